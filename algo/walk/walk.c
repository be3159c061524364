#include "walk/walk.h"

#include <string.h>

#include "kernel/band.h"
#include "kernel/kernels.h"
#include "kernel/minplus.h"
#include "runtime/attempt.h"
#include "runtime/stage.h"

enum { BIT_ROWS_MOST = 16384 };

static walk_step *record(walk *at, walk_step step) {
    size_t bytes = (size_t)at->width * sizeof *at->v;
    walk_step *kept = scratch_alloc(at->ctx, 1, sizeof *kept + bytes);
    if (!kept)
        return NULL;
    *kept = step;
    kept->previous = at->latest;
    memcpy(kept->before, at->v, bytes);
    at->latest = kept;
    return kept;
}

bool walk_record(walk *at, int64_t from, int64_t to, int64_t split) {
    return !at->tracing ||
           record(at, (walk_step){.frame = from, .rows = to - from, .split = split});
}

void walk_check_alive(walk *at) {
    at->alive = at->v[clamp64(at->centre, 0, at->width - 1)] < at->dead;
    for (int64_t i = 0; !at->alive && i < at->width; i++)
        at->alive = at->v[i] < at->dead;
}

/* The entries that these rows can change: a band may be far wider than its table. Matrices cross
 * whole vectors, so a walk that has a crosser keeps all. */
static diagonal_range entries_in_table(const walk *at, int64_t frame, int64_t count) {
    if (at->crosser)
        return (diagonal_range){0, at->width - 1};
    int64_t low = clamp64(at->first_column + at->centre - frame - count, 0, at->width - 1);
    return (diagonal_range){low,
                            clamp64(at->columns.length + at->centre - frame, low, at->width - 1)};
}

/* `symbols` is NULL to read the row text. */
static bool run_rows(walk *at, int64_t frame, int64_t count, const wed_symbol *symbols) {
    context *ctx = at->ctx;
    stage outer = stage_enter(ctx, STAGE_DP);
    scratch_mark mark = ctx->scratch;
    diagonal_range part = entries_in_table(at, frame, count);
    int64_t width = part.high - part.low + 1;
    band_job job = {
        .w = at->w,
        .columns = view_read(ctx, at->columns, frame - at->centre + part.low, count + width - 1),
        .rows = symbols ? symbols : view_read(ctx, at->rows, frame, count),
        .row_count = count,
        .width = width,
        .dead = at->dead,
        .v = at->v + part.low};
    bool done = job.columns && job.rows && band_rows(ctx, &job);
    scratch_release(ctx, mark);
    int64_t column_zero = at->centre - frame - count;
    for (int64_t i = part.low; i < min64(at->width, at->first_column + column_zero); i++)
        at->v[i] = at->dead;
    for (int64_t i = part.high;
         !at->crosser && i >= part.low && i > at->columns.length + column_zero; i--)
        at->v[i] = at->dead;
    at->alive = at->v[clamp64(at->centre, part.low, part.high)] < at->dead;
    for (int64_t i = part.low; !at->alive && i <= part.high; i++)
        at->alive = at->v[i] < at->dead;
    stage_leave(ctx, outer);
    return done && attempt_goes_on(ctx);
}

/* Turning the vector into bits and back must be spread over many rows. */
static int64_t batch_rows(const walk *at, int64_t rows) {
    return band_suits_bits(at->ctx, at->w, rows, at->width)
               ? clamp64(at->width / 2, BAND_ROWS_MOST, BIT_ROWS_MOST)
               : BAND_ROWS_MOST;
}

bool walk_plain(walk *at, int64_t from, int64_t to) {
    if (from < to && !walk_record(at, from, to, -1))
        return false;
    int64_t batch = batch_rows(at, to - from);
    for (; from < to && at->alive; from += batch)
        if (!run_rows(at, from, min64(batch, to - from), NULL))
            return false;
    return true;
}

bool walk_matrix(walk *at, const matrix *band, int64_t from, int64_t to, int64_t split) {
    if (!walk_record(at, from, to, split) ||
        !monge_apply(at->ctx, at->v, at->width, band, at->dead))
        return false;
    walk_check_alive(at);
    return true;
}

int64_t *walk_open_frontier(const walk *at, int64_t slack) {
    int64_t *frontier = scratch_alloc(at->ctx, at->width + 2 * slack, sizeof *frontier);
    if (!frontier)
        return NULL;
    for (int64_t i = 0; i < slack; i++)
        frontier[i] = frontier[slack + at->width + i] = at->dead;
    memcpy(frontier + slack, at->v, (size_t)at->width * sizeof *frontier);
    return frontier + slack + at->centre;
}

void walk_close_frontier(walk *at, const int64_t *frontier) {
    memcpy(at->v, frontier - at->centre, (size_t)at->width * sizeof *frontier);
    walk_check_alive(at);
}

bool window_is_short(const context *ctx, window range) {
    int64_t rows = range.to - range.from, full_width = range.self_budget + 1;
    return rows <= ctx->tuning->plain_window_rows ||
           rows / full_width * (2 * range.half + 1) <= ctx->tuning->plain_window_area * full_width;
}

/* The vector starts at 0 in column `from`, and at the cost of deletions to its right. */
bool walk_start(walk *at, int64_t from) {
    at->first_column = from;
    const wed_symbol *ahead = view_read(at->ctx, at->columns, from, at->width - at->centre);
    if (!ahead)
        return false;
    for (int64_t i = 0; i < at->centre; i++)
        at->v[i] = at->dead;
    at->v[at->centre] = 0;
    for (int64_t i = at->centre + 1; i < at->width; i++)
        at->v[i] = min64(at->v[i - 1] + model_deletion(at->w, *ahead++), at->dead);
    at->alive = true;
    return true;
}

bool walk_edit(walk *at, edit step) {
    int64_t last = at->width - 1;
    size_t kept = (size_t)last * sizeof *at->v;
    if (step.kind == WED_DELETE) {
        wed_symbol entering = view_at(at->columns, step.at + last - at->centre);
        int64_t beyond = min64(at->v[last] + model_deletion(at->w, entering), at->dead);
        memmove(at->v, at->v + 1, kept);
        at->v[last] = beyond;
        tally(at->ctx, DP_CELLS, at->width);
        return true;
    }
    int64_t frame = step.at;
    if (step.kind == WED_INSERT) { /* step back a column, since the row moves the frame on */
        memmove(at->v + 1, at->v, kept);
        at->v[0] = at->dead;
        frame--;
    }
    if (at->tracing &&
        !record(at, (walk_step){.frame = frame, .rows = 1, .inserted = true, .symbol = step.to}))
        return false;
    return run_rows(at, frame, 1, &step.to);
}
