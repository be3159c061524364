#include "kernel/minplus.h"

#include <math.h>

#include "kernel/core.h"
#include "kernel/monotone.h"
#include "kernel/pruned.h"
#include "runtime/attempt.h"

/* Of expanding two cores, multiplying them and packing the result, in the unit of runtime/tuning.h.
 */
enum { DENSE_ENTRY_PRICE = 25 };

matrix *monge_store(context *ctx, matrix *m) {
    if (!m || m->is_packed || !ctx->tuning->packs || ctx->status != WED_OK)
        return m;
    attempt packing = attempt_start(ctx, INFINITY);
    matrix *packed = core_pack(ctx, m);
    attempt_end(ctx, packing);
    if (!packed)
        return m;
    heap_free(ctx, m);
    return packed;
}

matrix *monge_settle(context *ctx, matrix *packed) {
    if (!packed || core_pays(ctx, packed->rows, core_count(packed), packed->wide))
        return packed;
    tally(ctx, MATRICES_PACKED, -1);
    tally(ctx, MATRICES_DENSE, 1);
    return band_make_dense(ctx, packed);
}

double monge_stored_bytes(const context *ctx, int64_t size, bool wide) {
    return ctx->tuning->packs ? core_least_bytes(size, wide) : matrix_bytes(size, wide);
}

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

static bool apply_to_part(context *ctx, const int64_t *v, index_range live, const matrix *m,
                          index_range wanted, int64_t *minima) {
    if (m->is_packed)
        return core_apply(ctx, v, live, m, wanted, minima);
    matrix part =
        matrix_part(m, live.from, live.to - live.from, wanted.from, wanted.to - wanted.from);
    return suits_vectors(ctx, &part) ? apply_pruned(ctx, v, &part, minima)
                                     : monotone_apply(ctx, v, &part, minima);
}

bool monge_apply(context *ctx, int64_t *v, int64_t width, const matrix *m, int64_t dead) {
    int64_t margin = (m->rows - width) / 2, low = 0, high = width;
    while (low < high && v[low] >= dead)
        low++;
    while (high > low && v[high - 1] >= dead)
        high--;
    if (low == high)
        return true;
    scratch_mark mark = ctx->scratch;
    int64_t *minima = scratch_alloc(ctx, width, sizeof *minima);
    bool done = minima && apply_to_part(ctx, v + low, (index_range){margin + low, margin + high}, m,
                                        (index_range){margin, margin + width}, minima);
    for (int64_t column = 0; done && column < width; column++)
        v[column] = min64(minima[column], dead);
    scratch_release(ctx, mark);
    return done;
}

bool monge_product(context *ctx, const matrix *out, const matrix *a, const matrix *b) {
    return ctx->tuning->prunes && b->columns >= PRODUCT_SIDE ? pruned_product(ctx, out, a, b)
                                                             : monotone_product(ctx, out, a, b);
}

static matrix *dense_product(context *ctx, const matrix *a, const matrix *b) {
    matrix *out = matrix_new(ctx, a->rows, a->wide, true);
    if (!out || (suits_vectors(ctx, b) ? pruned_product : monotone_product)(ctx, out, a, b))
        return out;
    heap_free(ctx, out);
    return NULL;
}

static bool suits_cores(const context *ctx, const matrix *a, const matrix *b) {
    if (!a->is_packed || !b->is_packed)
        return false;
    int64_t size = a->rows, strand_count = core_count(a) + core_count(b) + size;
    return core_count(a) == 0 || strand_count * ceil_log2(size) * ctx->tuning->strand_price <=
                                     size * size * DENSE_ENTRY_PRICE * (1 + a->wide);
}

matrix *band_product(context *ctx, const matrix *a, const matrix *b) {
    if (suits_cores(ctx, a, b))
        return monge_settle(ctx, core_product(ctx, a, b));
    matrix *expanded_a = a->is_packed ? core_expand(ctx, a) : NULL;
    matrix *expanded_b = b->is_packed ? core_expand(ctx, b) : NULL;
    matrix *out = NULL;
    if ((expanded_a || !a->is_packed) && (expanded_b || !b->is_packed))
        out = dense_product(ctx, expanded_a ? expanded_a : a, expanded_b ? expanded_b : b);
    heap_free(ctx, expanded_a);
    heap_free(ctx, expanded_b);
    return works_on_cores(ctx->tuning, a->rows / 2) ? monge_store(ctx, out) : out;
}

bool band_equal(context *ctx, const matrix *a, const matrix *b) {
    return a->is_packed == b->is_packed && (a->is_packed ? core_equal : matrix_equal)(ctx, a, b);
}

matrix *band_copy(context *ctx, const matrix *m) {
    if (m->is_packed)
        return core_copy(ctx, m);
    matrix *copy = matrix_new(ctx, m->rows, m->wide, true);
    if (copy) {
        matrix_copy(copy, m);
        tally(ctx, MATRIX_ENTRIES, m->rows * m->columns);
    }
    return copy;
}

matrix *band_make_dense(context *ctx, matrix *m) {
    if (!m || !m->is_packed)
        return m;
    matrix *dense = core_expand(ctx, m);
    heap_free(ctx, m);
    return dense;
}
