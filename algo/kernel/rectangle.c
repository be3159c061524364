#include "kernel/rectangle.h"

#include "kernel/core.h"
#include "kernel/kernels.h"

/* Rows with the same symbol share their line. In scratch. */
static const void **list_gains(context *ctx, const rectangle *area, bool wide) {
    const model *w = area->w;
    const void **lines = scratch_alloc(ctx, area->row_count, sizeof *lines);
    matrix table = {.cells = scratch_alloc(ctx, area->row_count * area->column_count, wide ? 8 : 4),
                    .stride = area->column_count};
    for (int64_t row = 0; lines && table.cells && row < area->row_count; row++) {
        wed_symbol symbol = area->rows[row];
        int64_t earlier = row - 1;
        while (earlier >= 0 && area->rows[earlier] != symbol)
            earlier--;
        lines[row] = earlier >= 0 ? lines[earlier] : matrix_cell(&table, row, 0, wide);
        if (earlier >= 0)
            continue;
        int64_t insertion = model_insertion(w, symbol);
        for (int64_t column = 0; column < area->column_count; column++)
            matrix_set(&table, row, column,
                       model_deletion(w, area->columns[column]) + insertion -
                           model_substitution(w, area->columns[column], symbol),
                       wide);
    }
    return table.cells ? lines : NULL;
}

/* In scratch. */
static const void *list_masses_before(context *ctx, const rectangle *area, bool wide) {
    int64_t rows = area->row_count, edges = rows + area->column_count, sum = 0;
    matrix sums = {.cells = scratch_alloc(ctx, edges + PRODUCT_SIDE, wide ? 8 : 4)};
    for (int64_t i = 0; sums.cells && i < edges + PRODUCT_SIDE; i++) {
        matrix_set(&sums, 0, i, sum, wide);
        if (i < edges)
            sum += i < rows ? row_mass(area, rows - 1 - i) : column_mass(area, i - rows);
    }
    return sums.cells;
}

static bool cross_from_all(context *ctx, const rectangle *area, const matrix *out) {
    int64_t rows = area->row_count, columns = area->column_count;
    sources_job job = {.gains = list_gains(ctx, area, out->wide),
                       .masses_before = list_masses_before(ctx, area, out->wide),
                       .row_count = rows,
                       .column_count = columns,
                       .workspace = scratch_alloc(ctx, out->rows * PRODUCT_SIDE, out->wide ? 8 : 4),
                       .out = *out};
    if (!job.gains || !job.masses_before || !job.workspace)
        return false;
    for (; job.first_source < out->rows; job.first_source += PRODUCT_SIDE) {
        job.top = max64(rows - (job.first_source + PRODUCT_SIDE - 1), 0);
        job.left = max64(job.first_source - rows, 0);
        ctx->kernels->by_width[out->wide]->cross_from_sources(&job);
        int64_t cells = (rows - job.top) * (columns - job.left) * PRODUCT_SIDE;
        tally(ctx, DP_CELLS, cells);
        tally(ctx, PREPENDED_CELLS, cells);
    }
    return true;
}

bool rectangle_by_dp(context *ctx, const rectangle *area, strands *result) {
    int64_t size = area->row_count + area->column_count + 1;
    bool wide = rectangle_is_wide(area->w, size);
    scratch_mark mark = ctx->scratch;
    matrix out = {
        .rows = size, .columns = size, .stride = round_up(size, PRODUCT_SIDE), .wide = wide};
    out.cells = scratch_alloc(ctx, size * out.stride, wide ? 8 : 4);
    *result = (strands){0};
    bool is_done = out.cells && cross_from_all(ctx, area, &out) &&
                   core_of_transpose(ctx, &out, size * ctx->tuning->core_per_row_most, result);
    scratch_release(ctx, mark);
    return is_done;
}

/* Index 0 is the bottom left corner. Only gaps and back edges lead to it, and from it. */
matrix *rectangle_matrix(context *ctx, const rectangle *area, strands core, int64_t first,
                         int64_t size, bool wide) {
    const model *w = area->w;
    int64_t rows = area->row_count, columns = area->column_count;
    scratch_mark mark = ctx->scratch;
    int64_t *left = scratch_alloc(ctx, 2 * (first + size), sizeof *left);
    if (!left)
        return NULL;
    int64_t *top = left + first + size;
    left[0] = top[0] = 0;
    for (int64_t i = 1; i < first + size; i++) {
        left[i] =
            left[i - 1] + (i <= rows ? model_insertion(w, area->rows[rows - i]) : w->back_edge);
        top[i] =
            top[i - 1] + (i <= columns ? model_deletion(w, area->columns[i - 1]) : w->back_edge);
    }
    matrix *packed = core_assemble(ctx, (core_frame){left + first, top + first, size, wide},
                                   (placed_strands){core, -first});
    scratch_release(ctx, mark);
    return packed;
}
