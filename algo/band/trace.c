#include "band/trace.h"

#include "band/pass.h"
#include "kernel/kernels.h"

enum { TABLE_ROWS = 12, TABLE_CELLS = 1024, PIECES = 8 };

/* The vertex that the alignment has been followed back to. */
typedef struct tracer {
    const grid *table;
    int64_t row, column, cost;
    script *path;
} tracer;

static bool step_back(tracer *at, wed_edit_kind kind, wed_symbol from, wed_symbol to) {
    edit step = {
        .kind = kind, .from = kind == WED_INSERT ? 0 : from, .to = kind == WED_DELETE ? 0 : to};
    at->row -= kind != WED_DELETE;
    at->column -= kind != WED_INSERT;
    step.at = at->table->x.origin + at->column;
    if (kind == WED_SUBSTITUTE && from == to)
        return true;
    at->cost -= edit_cost(at->table->w, step);
    return script_push(at->table->ctx, at->path, step);
}

static bool trace_in_table(tracer *at, const row_vector *top, diagonal_range band) {
    context *ctx = at->table->ctx;
    const model *w = at->table->w;
    int64_t rows = at->row - top->row, width = band.high - band.low + 1,
            first = top->row + band.low;
    scratch_mark mark = ctx->scratch;
    int64_t *cells = scratch_alloc(ctx, (rows + 2) * width, sizeof *cells);
    band_job job = {.w = w,
                    .columns = view_read(ctx, at->table->x, first, rows + width - 1),
                    .rows = view_read(ctx, at->table->y, top->row, rows),
                    .row_count = rows,
                    .width = width,
                    .dead = at->cost + 1,
                    .v = cells ? cells + (rows + 1) * width : NULL};
    bool going = cells && job.columns && job.rows &&
                 row_read(at->table, top, first, width, job.dead, cells) &&
                 row_read(at->table, top, first, width, job.dead, job.v) &&
                 plain_band_rows(ctx, &job, cells + width);
    tally(ctx, DP_CELLS, rows * width);
    while (going && at->row > top->row) {
        int64_t above = at->row - top->row - 1, i = at->column - at->row - band.low;
        const int64_t *before = cells + above * width + i;
        wed_symbol from = job.columns[above + i], to = job.rows[above];
        if (at->column > 0 && before[0] + model_substitution(w, from, to) == at->cost)
            going = step_back(at, WED_SUBSTITUTE, from, to);
        else if (i + 1 < width && before[1] + model_insertion(w, to) == at->cost)
            going = step_back(at, WED_INSERT, from, to);
        else if (i > 0 && at->column > 0)
            going = step_back(at, WED_DELETE, from, to);
        else
            going = CONTEXT_FAIL(ctx, WED_INTERNAL, "an alignment leaves its band");
    }
    scratch_release(ctx, mark);
    return going;
}

static bool trace_through(tracer *at, const checkpoints *kept);

static bool trace_to(tracer *at, const row_vector *top) {
    const grid *table = at->table;
    if (table->w->has_even_gaps && at->row > top->row) {
        int64_t run = matches_at(table, at->row, at->column, at->row - top->row, true);
        at->row -= run;
        at->column -= run;
    }
    int64_t rows = at->row - top->row, goal = at->column - at->row;
    if (rows <= 0)
        return true;
    diagonal_range band = diagonals_from(table->w, top, (extent){0}, goal, at->cost);
    band =
        (diagonal_range){clamp64(band.low, -at->row, goal), clamp64(band.high, goal, goal + rows)};
    if (rows <= TABLE_ROWS || rows * (band.high - band.low + 1) <= TABLE_CELLS)
        return trace_in_table(at, top, band);
    checkpoints inner = {0};
    bool going = checkpoints_between(table, top, at->row, min64(PIECES, ceil_div(rows, TABLE_ROWS)),
                                     band, at->cost + 1, &inner) &&
                 trace_through(at, &inner);
    checkpoints_free(table->ctx, &inner);
    return going && trace_to(at, top);
}

static bool trace_through(tracer *at, const checkpoints *kept) {
    for (int64_t i = kept->count - 1; i >= 0; i--)
        if (!trace_to(at, &kept->rows[i]))
            return false;
    return true;
}

bool band_trace(const grid *table, const checkpoints *kept, int64_t cost, script *path) {
    tracer at = {.table = table,
                 .row = table->y.length,
                 .column = table->x.length,
                 .cost = cost,
                 .path = path};
    int64_t first = path->count;
    bool going = trace_through(&at, kept);
    while (going && at.column > 0)
        going = step_back(&at, WED_DELETE, view_at(table->x, at.column - 1), 0);
    script_reverse(path, first);
    return going;
}
