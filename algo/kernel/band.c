#include "kernel/band.h"

enum { VECTOR_ROWS_LEAST = 6, VECTOR_CELLS_LEAST = 192, BIT_ROWS_LEAST = 3, BIT_WIDTH_LEAST = 192 };

bool band_suits_bits(const context *ctx, const model *w, int64_t rows, int64_t width) {
    return ctx->tuning->uses_bits && w->cheapest == w->dearest && !w->has_free_pair &&
           rows >= BIT_ROWS_LEAST && width >= BIT_WIDTH_LEAST;
}

bool band_rows(context *ctx, const band_job *job) {
    tally(ctx, DP_ROWS, job->row_count);
    if (band_suits_bits(ctx, job->w, job->row_count, job->width))
        return bit_band_rows(ctx, job);
    int64_t cells = job->row_count * job->width;
    tally(ctx, DP_CELLS, cells);
    if (job->row_count < VECTOR_ROWS_LEAST || cells < VECTOR_CELLS_LEAST)
        return plain_band_rows(ctx, job, NULL);
    int64_t swing = (2 * job->row_count + job->width + VECTOR_BYTES) * job->w->dearest + job->dead;
    return ctx->kernels->by_width[swing >= NARROW_LIMIT]->band_rows(ctx, job);
}
