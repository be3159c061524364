/* The kernels in plain C, for every processor. */
#include <string.h>

#include "kernel/kernels.h"

/* `costs[choice[i]]` is the cost of substituting the row's symbol for columns[i]. */
static void plain_row(int64_t *v, int64_t width, const wed_symbol *columns, wed_symbol symbol,
                      const int64_t *costs, const uint32_t *choice, const int64_t *deletions,
                      int64_t insertion, int64_t dead) {
    int64_t left = dead;
    for (int64_t i = 0; i < width; i++) {
        int64_t diagonal = v[i] + (costs[choice[i]] & -(int64_t)(columns[i] != symbol));
        v[i] = left = min64(min64(diagonal, v[i + 1] + insertion), left + deletions[i]);
    }
}

bool plain_band_rows(context *ctx, const band_job *job, int64_t *table) {
    const model *w = job->w;
    int64_t width = job->width, count = job->row_count + width - 1;
    bool by_class = model_costs_into(w, 0);
    scratch_mark mark = ctx->scratch;
    int64_t *v = scratch_alloc(ctx, 2 * width + 1 + count, sizeof *v);
    uint32_t *choice = scratch_alloc(ctx, count, sizeof *choice);
    if (!v || !choice)
        return false;
    int64_t *asked = v + width + 1, *deletions = asked + width;
    for (int64_t j = 0; j < count; j++) {
        choice[j] = by_class ? model_class(w, job->columns[j]) : (uint32_t)j;
        deletions[j] = model_deletion(w, job->columns[j]);
    }
    memcpy(v, job->v, (size_t)width * sizeof *v);
    v[width] = job->dead;
    for (int64_t row = 0; row < job->row_count; row++) {
        wed_symbol symbol = job->rows[row];
        for (int64_t i = 0; !by_class && i < width; i++)
            asked[i] = model_substitution(w, job->columns[row + i], symbol);
        plain_row(v, width, job->columns + row, symbol,
                  by_class ? model_costs_into(w, symbol) : asked, by_class ? choice + row : choice,
                  deletions + row, model_insertion(w, symbol), job->dead);
        if (table)
            memcpy(table + row * width, v, (size_t)width * sizeof *v);
    }
    for (int64_t i = 0; i < width; i++)
        job->v[i] = min64(v[i], job->dead);
    scratch_release(ctx, mark);
    return true;
}

static bool rows_without_table(context *ctx, const band_job *job) {
    return plain_band_rows(ctx, job, NULL);
}

SPECIALISED void product_as(matrix out, matrix a, matrix b, const via_range *ranges, bool wide) {
    for (int64_t i = 0; i < a.rows; i++) {
        for (int64_t j = 0; j < b.columns; j++) {
            via_range range = ranges[j / PRODUCT_SIDE];
            int64_t best = INT64_MAX;
            for (int64_t via = range.first; via <= range.last; via++)
                best = min64(best, matrix_get(&a, i, via, wide) + matrix_get(&b, via, j, wide));
            matrix_set(&out, i, j, best, wide);
        }
    }
}

static void product_strip(const matrix *out, const matrix *a, const matrix *b,
                          const via_range *ranges) {
    if (out->wide)
        product_as(*out, *a, *b, ranges, true);
    else
        product_as(*out, *a, *b, ranges, false);
}

static bool prepend_rows(context *ctx, const prepend_job *job) {
    const matrix *band = job->band;
    int64_t width = band->rows;
    scratch_mark mark = ctx->scratch;
    int64_t *to_target = scratch_alloc(ctx, width, sizeof *to_target);
    if (!to_target)
        return false;
    for (int64_t target = 0; target < band->columns; target++) {
        for (int64_t i = 0; i < width; i++)
            to_target[i] = matrix_get(band, i, target, band->wide) + job->gaps_below[i];
        for (int64_t row = job->row_count - 1; row >= 0; row--) {
            const int64_t *diagonals = job->diagonals + row * width;
            int64_t best = INT64_MAX;
            for (int64_t i = width - 1; i > 0; i--)
                to_target[i] = best =
                    min64(best, min64(to_target[i] + diagonals[i], to_target[i - 1]));
            to_target[0] = min64(best, to_target[0] + diagonals[0]);
        }
        for (int64_t i = 0; i < width; i++)
            matrix_set(band, i, target, to_target[i] - job->gaps_on_top[i], band->wide);
    }
    scratch_release(ctx, mark);
    return true;
}

static void cross_from_source(const sources_job *job, int64_t source) {
    bool wide = job->out.wide;
    matrix masses = {.cells = (void *)job->masses_before};
    int64_t *frontier = job->workspace, own = matrix_get(&masses, 0, source, wide);
    for (int64_t index = 0; index < job->out.rows; index++) {
        int64_t vertex = input_behind(job, index);
        int64_t up = matrix_get(&masses, 0, min64(vertex, job->row_count), wide) - own;
        int64_t back = own - matrix_get(&masses, 0, max64(vertex, job->row_count), wide);
        frontier[index] = max64(max64(up, back), 0);
    }
    for (int64_t row = job->top; row < job->row_count; row++) {
        matrix gains = {.cells = (void *)job->gains[row]};
        int64_t *at = frontier + job->row_count - row;
        for (int64_t column = job->left; column < job->column_count; column++)
            at[column] =
                min64(min64(at[column] - matrix_get(&gains, 0, column, wide), at[column + 1]),
                      at[column - 1]);
    }
    for (int64_t target = 0; target < job->out.rows; target++)
        matrix_set(&job->out, target, source, frontier[target], wide);
}

static void cross_from_sources(const sources_job *job) {
    for (int64_t i = job->first_source; i < min64(job->first_source + PRODUCT_SIDE, job->out.rows);
         i++)
        cross_from_source(job, i);
}

enum { PLAIN_STRIP_WORDS = 4 };

static void strip_rows(const strip_job *shared) {
    const strip_job job = *shared;
    bit_strip *strip = job.strip;
    for (int64_t row = job.from; row < job.to; row++) {
        uint64_t no_rise = job.carries[row].no_rise, fall = job.carries[row].fall;
        for (int i = 0; i < PLAIN_STRIP_WORDS; i++) {
            uint64_t same = ~strip->absent[i];
            for (int plane = 0; plane < job.planes; plane++)
                same &= strip->planes[plane][i] ^
                        job.row_planes[strip_row_plane(job.plane_stride, plane, row)];
            MYERS_STEP(uint64_t, same, strip->rises[i], strip->falls[i], no_rise, fall);
        }
        job.carries[row] = (strip_carry){(uint32_t)no_rise, (uint32_t)fall};
    }
}

const lane_kernels plain_lanes = {.band_rows = rows_without_table,
                                  .product_strip = product_strip,
                                  .prepend_rows = prepend_rows,
                                  .cross_from_sources = cross_from_sources,
                                  .strip_rows = strip_rows,
                                  .strip_words = PLAIN_STRIP_WORDS};
