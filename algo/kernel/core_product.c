/* The product of two packed matrices. */
#include "kernel/core.h"

#include "kernel/core_layout.h"

static matrix *product_of_empty(context *ctx, const matrix *a, const matrix *b) {
    int64_t size = a->rows;
    index_range all = {0, size};
    int64_t *left = scratch_alloc(ctx, 2 * size, sizeof *left);
    if (!left)
        return NULL;
    int64_t *top = left + size;
    for (int64_t i = 0; i < size; i++)
        left[i] = top_at(a, i, a->wide);
    if (!core_apply(ctx, left, all, b, all, top))
        return NULL;
    for (int64_t i = 0; i < size; i++)
        left[i] = left_at(a, i, a->wide) - left_at(a, 0, a->wide);
    return core_assemble(ctx, (core_frame){left, top, size, a->wide}, (placed_strands){0});
}

/* How the first row of `a` and the first column of `b` together change over each middle edge. */
static int64_t slope_at(const matrix *a, const matrix *b, int64_t edge) {
    return top_at(a, edge, a->wide) - top_at(a, edge - 1, a->wide) + left_at(b, edge, b->wide) -
           left_at(b, edge - 1, b->wide);
}

/* Strands multiply where each middle edge has the same mass on both sides, and that mass is its
 * slope. So each edge gets strands on both sides: with the index 0, which lowers everything
 * and adds to the slope, or with the index `size`, which lowers nothing. */
static bool balance(context *ctx, const matrix *a, const matrix *b, strands *first,
                    strands *second) {
    int32_t size = (int32_t)a->rows;
    int64_t *excess = scratch_alloc(ctx, 2 * (int64_t)size, sizeof *excess);
    first->items = scratch_alloc(ctx, core_count(a) + 2 * size, sizeof(strand));
    second->items = scratch_alloc(ctx, core_count(b) + 2 * size, sizeof(strand));
    if (!excess || !first->items || !second->items)
        return false;
    int64_t *excess_of_a = excess, *excess_of_b = excess + size;
    for (int32_t edge = 1; edge < size; edge++)
        excess_of_a[edge] = excess_of_b[edge] = -slope_at(a, b, edge);
    for (int64_t i = 0; i < core_count(a); i++)
        excess_of_a[core_strand(a, i).out] += core_strand(a, i).mass;
    for (int64_t i = 0; i < core_count(b); i++)
        excess_of_b[core_strand(b, i).in] += core_strand(b, i).mass;
    for (int32_t edge = 1, i = 0; edge < size; edge++) {
        if (excess_of_b[edge] > 0)
            first->items[first->count++] = (strand){0, edge, excess_of_b[edge]};
        for (; i < core_count(a) && core_strand(a, i).out == edge; i++)
            first->items[first->count++] = core_strand(a, i);
        if (excess_of_a[edge] < 0)
            first->items[first->count++] = (strand){size, edge, -excess_of_a[edge]};
        if (excess_of_a[edge] > 0)
            second->items[second->count++] = (strand){edge, 0, excess_of_a[edge]};
    }
    for (int64_t i = 0; i < core_count(b); i++)
        second->items[second->count++] = core_strand(b, i);
    for (int32_t edge = 1; edge < size; edge++)
        if (excess_of_b[edge] < 0)
            second->items[second->count++] = (strand){edge, size, -excess_of_b[edge]};
    return true;
}

static matrix *product_by_strands(context *ctx, const matrix *a, const matrix *b) {
    int64_t size = a->rows;
    placed_strands first = {0}, second = {0}, both = {0};
    int64_t *left = scratch_alloc(ctx, 2 * size, sizeof *left);
    if (!left || !balance(ctx, a, b, &first.list, &second.list) ||
        !strands_product(ctx, first, second, (index_range){1, size}, size + 1, &both.list))
        return NULL;
    int64_t *top = left + size;
    for (int64_t i = 0; i < size; i++) {
        left[i] = left_at(a, i, a->wide);
        top[i] = top_at(b, i, b->wide);
    }
    matrix *product = core_assemble(ctx, (core_frame){left, top, size, a->wide}, both);
    heap_free(ctx, both.list.items);
    return product;
}

matrix *core_product(context *ctx, const matrix *a, const matrix *b) {
    scratch_mark mark = ctx->scratch;
    matrix *product =
        core_count(a) == 0 ? product_of_empty(ctx, a, b) : product_by_strands(ctx, a, b);
    scratch_release(ctx, mark);
    return product;
}
