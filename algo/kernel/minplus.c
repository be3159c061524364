#include "kernel/minplus.h"

#include "kernel/monotone.h"
#include "kernel/pruned.h"

static bool suits_vectors(const context *ctx, const matrix *m) {
    return ctx->tuning->prunes && (m->padded || m->columns >= PRODUCT_SIDE);
}

static bool apply_pruned(context *ctx, const int64_t *v, const matrix *m, int64_t *minima) {
    matrix in = {.rows = 1, .columns = m->rows, .wide = m->wide};
    matrix out = {.rows = 1, .columns = m->columns, .wide = m->wide};
    in.cells = scratch_alloc(ctx, in.columns, sizeof *v);
    out.cells = scratch_alloc(ctx, out.columns + PRODUCT_SIDE, sizeof *v);
    if (!in.cells || !out.cells)
        return false;
    for (int64_t i = 0; i < in.columns; i++)
        matrix_set(&in, 0, i, v[i], in.wide);
    if (!pruned_product(ctx, &out, &in, m))
        return false;
    for (int64_t j = 0; j < out.columns; j++)
        minima[j] = matrix_get(&out, 0, j, out.wide);
    return true;
}

bool monge_apply(context *ctx, int64_t *v, const matrix *m, int64_t dead) {
    int64_t size = m->rows, low = 0, high = size;
    while (low < high && v[low] >= dead)
        low++;
    while (high > low && v[high - 1] >= dead)
        high--;
    if (low == high)
        return true;
    scratch_mark mark = ctx->scratch;
    matrix live = matrix_part(m, low, high - low, 0, size);
    int64_t *minima = scratch_alloc(ctx, size, sizeof *minima);
    bool done = minima && (suits_vectors(ctx, m) ? apply_pruned(ctx, v + low, &live, minima)
                                                 : monotone_apply(ctx, v + low, &live, minima));
    for (int64_t column = 0; done && column < size; column++)
        v[column] = min64(minima[column], dead);
    scratch_release(ctx, mark);
    return done;
}

bool monge_product(context *ctx, const matrix *out, const matrix *a, const matrix *b) {
    return ctx->tuning->prunes && b->columns >= PRODUCT_SIDE ? pruned_product(ctx, out, a, b)
                                                             : monotone_product(ctx, out, a, b);
}

matrix *band_product(context *ctx, const matrix *a, const matrix *b) {
    matrix *out = matrix_new(ctx, a->rows, a->wide, true);
    if (!out || (suits_vectors(ctx, b) ? pruned_product : monotone_product)(ctx, out, a, b))
        return out;
    heap_free(ctx, out);
    return NULL;
}
