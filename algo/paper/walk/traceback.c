#include "paper/walk/traceback.h"

#include <string.h>

#include "kernel/kernels.h"

enum { TABLE_ROWS = 16, PLAIN_PARTS = 8 };

/* The path is known from (column, the current step's last row) on, and `cost` is what is left. */
typedef struct tracer {
    walk *at;
    script *path;
    int64_t column, cost;
} tracer;

static bool take(tracer *back, wed_edit_kind kind, wed_symbol from, wed_symbol to) {
    back->column -= kind != WED_INSERT;
    edit step = {back->column, kind, from, to};
    back->cost -= edit_cost(back->at->w, step);
    return (kind == WED_SUBSTITUTE && from == to) || script_push(back->at->ctx, back->path, step);
}

static bool delete_down_to(tracer *back, int64_t column) {
    while (back->column > column)
        if (!take(back, WED_DELETE, view_at(back->at->columns, back->column - 1), 0))
            return false;
    return true;
}

static bool lost(const tracer *back) {
    return CONTEXT_FAIL(
        back->at->ctx, WED_INTERNAL,
        "no alignment has the computed cost; did the cost oracle change an answer?");
}

static bool follow_table(tracer *back, const walk_step *step, const band_job *job,
                         const int64_t *table) {
    const model *w = job->w;
    for (int64_t row = step->rows - 1; row >= 0;) {
        int64_t i = back->column - (step->frame + row + 1) + back->at->centre;
        if (i < 0)
            return lost(back);
        const int64_t *above = row ? table + (row - 1) * job->width : step->before;
        wed_symbol from = job->columns[row + i], to = job->rows[row];
        wed_edit_kind kind = WED_DELETE;
        if (above[i] + model_substitution(w, from, to) == back->cost)
            kind = WED_SUBSTITUTE;
        else if (i + 1 < job->width && above[i + 1] + model_insertion(w, to) == back->cost)
            kind = WED_INSERT;
        if (!take(back, kind, from, to))
            return false;
        row -= kind != WED_DELETE;
    }
    return true;
}

static bool trace_by_table(tracer *back, const walk_step *step) {
    walk *at = back->at;
    context *ctx = at->ctx;
    band_job job = {
        .w = at->w,
        .columns =
            view_read(ctx, at->columns, step->frame - at->centre, step->rows + at->width - 1),
        .rows = step->inserted ? &step->symbol : view_read(ctx, at->rows, step->frame, step->rows),
        .row_count = step->rows - 1,
        .width = at->width,
        .dead = at->dead,
        .v = at->v};
    int64_t *table = scratch_alloc(ctx, step->rows * at->width, sizeof *table);
    tally(ctx, DP_CELLS, job.row_count * job.width);
    tally(ctx, DP_ROWS, job.row_count);
    return job.columns && job.rows && table &&
           (job.row_count == 0 || plain_band_rows(ctx, &job, table)) &&
           follow_table(back, step, &job, table);
}

static bool trace_steps(tracer *back, const walk_step *step);

/* Walks a step again in smaller ones. */
static bool trace_inside(tracer *back, const walk_step *step) {
    walk *at = back->at;
    int64_t from = step->frame, to = from + step->rows;
    at->latest = NULL;
    at->alive = true;
    if (step->split >= 0)
        return at->crosser->advance(at->crosser, at, from, step->split) &&
               at->crosser->advance(at->crosser, at, step->split, to) &&
               trace_steps(back, at->latest);
    int64_t part = max64(TABLE_ROWS, ceil_div(step->rows, PLAIN_PARTS));
    for (; from + part < to; from += part)
        if (!walk_plain(at, from, from + part))
            return false;
    return walk_record(at, from, to, -1) && trace_steps(back, at->latest);
}

/* The part of the vector that a path can use in plain rows, if it ends at `target` with this cost.
 */
static diagonal_range usable_part(const tracer *back, const walk_step *step, int64_t target) {
    const walk *at = back->at;
    diagonal_range part = {target, target};
    for (int64_t i = 0; i < at->width; i++) {
        int64_t spare = back->cost - step->before[i] - abs64(i - target) * at->w->cheapest_indel;
        if (spare < 0)
            continue;
        spare /= 2 * at->w->cheapest_indel;
        part = (diagonal_range){min64(part.low, min64(i, target) - spare),
                                max64(part.high, max64(i, target) + spare)};
    }
    return (diagonal_range){max64(part.low, 0), min64(part.high, at->width - 1)};
}

/* A wide band is walked again only where the path can be. */
static bool trace_narrowed(tracer *back, const walk_step *step, diagonal_range part) {
    walk *wide = back->at, narrow = *wide;
    narrow.width = part.high - part.low + 1;
    narrow.centre -= part.low;
    size_t bytes = (size_t)narrow.width * sizeof *narrow.v;
    walk_step *cut = scratch_alloc(wide->ctx, 1, sizeof *cut + bytes);
    if (!cut)
        return false;
    *cut = *step;
    memcpy(cut->before, step->before + part.low, bytes);
    memcpy(narrow.v, cut->before, bytes);
    back->at = &narrow;
    bool traced = step->rows <= TABLE_ROWS ? trace_by_table(back, cut) : trace_inside(back, cut);
    back->at = wide;
    return traced;
}

static bool trace_step(tracer *back, const walk_step *step) {
    walk *at = back->at;
    /* Deletions of the hint may have moved the frame past this step's right edge. */
    int64_t first_column = step->frame + step->rows - at->centre;
    if (!delete_down_to(back, first_column + at->width - 1))
        return false;
    if (back->column < first_column)
        return lost(back);
    if (!step->inserted && step->before[back->column - first_column] == back->cost &&
        view_fragments_equal(at->ctx, at->columns, back->column - step->rows, at->rows, step->frame,
                             step->rows)) {
        back->column -= step->rows;
        return true;
    }
    scratch_mark mark = at->ctx->scratch;
    diagonal_range part = step->split < 0 ? usable_part(back, step, back->column - first_column)
                                          : (diagonal_range){0, at->width - 1};
    bool traced = trace_narrowed(back, step, part);
    scratch_release(at->ctx, mark);
    return traced;
}

static bool trace_steps(tracer *back, const walk_step *step) {
    for (; step; step = step->previous)
        if (!trace_step(back, step))
            return false;
    return true;
}

bool traceback(walk *at, int64_t start, int64_t column, int64_t cost, script *path) {
    tracer back = {at, path, column, cost};
    int64_t first = path->count;
    if (!trace_steps(&back, at->latest) || !delete_down_to(&back, start))
        return false;
    script_reverse(path, first);
    return (back.column == start && back.cost == 0) || lost(&back);
}
