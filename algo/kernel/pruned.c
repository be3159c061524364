#include "kernel/pruned.h"

#include "kernel/kernels.h"

/* Up to this many middle indices, finding the corners costs more than it saves. */
enum { DENSE_PRODUCT_VIAS = 24, DENSE_APPLY_VIAS = 48 };

typedef struct corners {
    const matrix *a, *b;
    int64_t sums; /* computed so far */
} corners;

SPECIALISED int64_t first_best_as(matrix a, matrix b, int64_t row, int64_t column, via_range range,
                                  bool wide) {
    int64_t winner = range.first, best = INT64_MAX;
    for (int64_t via = range.first; via <= range.last; via++) {
        int64_t sum = matrix_get(&a, row, via, wide) + matrix_get(&b, via, column, wide);
        winner = sum < best ? via : winner;
        best = min64(best, sum);
    }
    return winner;
}

/* At the left edge of this tile of columns, or at the last column for the tile after the last. */
static int64_t first_best(corners *search, int64_t row, int64_t tile, via_range range) {
    if (range.first == range.last)
        return range.first;
    int64_t column = min64(tile * PRODUCT_SIDE, search->b->columns - 1);
    search->sums += range.last - range.first + 1;
    return search->a->wide ? first_best_as(*search->a, *search->b, row, column, range, true)
                           : first_best_as(*search->a, *search->b, row, column, range, false);
}

/* Fills best[low..high] for one row, by halving. */
static void halve_corners(corners *search, int64_t row, int64_t *best, int64_t low, int64_t high,
                          via_range range) {
    if (low > high)
        return;
    int64_t middle = (low + high) / 2;
    best[middle] = first_best(search, row, middle, range);
    halve_corners(search, row, best, low, middle - 1, (via_range){range.first, best[middle]});
    halve_corners(search, row, best, middle + 1, high, (via_range){best[middle], range.last});
}

/* Fills best[0..tiles] for a row, given those of a row below it (Knuth's bounds). */
static void raise_corners(corners *search, int64_t row, int64_t *best, const int64_t *below,
                          int64_t tiles) {
    for (int64_t tile = 0; tile <= tiles; tile++)
        best[tile] =
            first_best(search, row, tile, (via_range){tile ? best[tile - 1] : 0, below[tile]});
}

static void multiply_rows(context *ctx, const matrix *out, const matrix *a, const matrix *b,
                          int64_t row, int64_t rows, const via_range *ranges) {
    matrix out_rows = matrix_part(out, row, rows, 0, out->columns);
    matrix a_rows = matrix_part(a, row, rows, 0, a->columns);
    ctx->kernels->by_width[out->wide]->product_strip(&out_rows, &a_rows, b, ranges);
    int64_t vias = 0;
    for (int64_t tile = 0; tile * PRODUCT_SIDE < b->columns; tile++)
        vias += ranges[tile].last - ranges[tile].first + 1;
    tally(ctx, MATRIX_ENTRIES, rows * vias * PRODUCT_SIDE);
}

bool pruned_product(context *ctx, const matrix *out, const matrix *a, const matrix *b) {
    int64_t tiles = ceil_div(b->columns, PRODUCT_SIDE);
    via_range all = {0, a->columns - 1};
    scratch_mark mark = ctx->scratch;
    via_range *ranges = scratch_alloc(ctx, tiles, sizeof *ranges);
    int64_t *top = scratch_alloc(ctx, 2 * (tiles + 1), sizeof *top);
    if (!ranges || !top)
        return false;
    if (a->columns <= (a->rows > 1 ? DENSE_PRODUCT_VIAS : DENSE_APPLY_VIAS)) {
        for (int64_t tile = 0; tile < tiles; tile++)
            ranges[tile] = all;
        multiply_rows(ctx, out, a, b, 0, a->rows, ranges);
        scratch_release(ctx, mark);
        return true;
    }
    corners search = {.a = a, .b = b};
    int64_t *bottom = top + tiles + 1;
    halve_corners(&search, a->rows - 1, bottom, 0, tiles, all);
    for (int64_t row = round_up(a->rows, PRODUCT_SIDE) - PRODUCT_SIDE; row >= 0;
         row -= PRODUCT_SIDE) {
        bool is_last_row = row == a->rows - 1;
        if (!is_last_row)
            raise_corners(&search, row, top, bottom, tiles);
        const int64_t *first = is_last_row ? bottom : top;
        for (int64_t tile = 0; tile < tiles; tile++)
            ranges[tile] = (via_range){first[tile], bottom[tile + 1]};
        multiply_rows(ctx, out, a, b, row, min64(PRODUCT_SIDE, a->rows - row), ranges);
        for (int64_t tile = 0; tile <= tiles; tile++)
            bottom[tile] = first[tile];
    }
    tally(ctx, MATRIX_ENTRIES, 2 * search.sums);
    scratch_release(ctx, mark);
    return true;
}
