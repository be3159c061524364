#include "band/backtrack.h"

#include "band/pass.h"
#include "walk/path_end.h"

enum { TABLE_ROWS = 12, TABLE_CELLS = 1024, PIECES = 8 };

typedef struct tracer {
    const grid *table;
    int64_t row;
    path_end end;
} tracer;

static bool trace_in_table(tracer *at, const row_vector *top, diagonal_range band) {
    context *ctx = at->table->ctx;
    int64_t rows = at->row - top->row, width = band.high - band.low + 1,
            first = top->row + band.low;
    scratch_mark mark = ctx->scratch;
    band_job job = {.w = at->table->w,
                    .columns = view_read(ctx, at->table->x, first, rows + width - 1),
                    .rows = view_read(ctx, at->table->y, top->row, rows),
                    .row_count = rows,
                    .width = width,
                    .dead = at->end.cost + 1,
                    .v = scratch_alloc(ctx, width, sizeof(int64_t))};
    bool going = job.v && row_read(at->table, top, first, width, job.dead, job.v) &&
                 path_end_cross_rows(&at->end, job, first);
    at->row = top->row;
    scratch_release(ctx, mark);
    return going;
}

static bool trace_through(tracer *at, const checkpoints *kept);

static bool trace_to(tracer *at, const row_vector *top) {
    const grid *table = at->table;
    if (table->w->has_even_gaps && at->row > top->row) {
        int64_t run = matches_at(table, at->row, at->end.column, at->row - top->row, true);
        at->row -= run;
        at->end.column -= run;
    }
    int64_t rows = at->row - top->row, goal = at->end.column - at->row;
    if (rows <= 0)
        return true;
    diagonal_range band = diagonals_from(table->w, top, (extent){0}, goal, at->end.cost);
    band =
        (diagonal_range){clamp64(band.low, -at->row, goal), clamp64(band.high, goal, goal + rows)};
    if (rows <= TABLE_ROWS || rows * (band.high - band.low + 1) <= TABLE_CELLS)
        return trace_in_table(at, top, band);
    checkpoints inner = {0};
    bool going = checkpoints_between(table, top, at->row, min64(PIECES, ceil_div(rows, TABLE_ROWS)),
                                     band, at->end.cost + 1, &inner) &&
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
    tracer at = {table,
                 table->y.length,
                 {table->ctx, table->w, path, table->x.origin, table->x.length, cost}};
    int64_t first = path->count;
    bool going = trace_through(&at, kept) && path_end_delete_down_to(&at.end, table->x, 0);
    script_reverse(path, first);
    return going;
}
