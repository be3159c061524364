/* Part of vector.inc: min-plus products, PRODUCT_SIDE columns at a time. */

#define SIDE_VECTORS (PRODUCT_SIDE / LANES)
#define ROWS_AT_ONCE (8 / SIDE_VECTORS) /* so that their minima fill eight registers */

/* The cells of `out` and `a` start at the first of `rows` rows, and those of `out` and `b` at the
 * first column. */
KERNEL_PART void IN_TABLE(product_tile)(matrix out, matrix a, matrix b, via_range range, int rows) {
    const LANE *left = a.cells, *right = (const LANE *)b.cells + range.first * b.stride;
    VEC best[ROWS_AT_ONCE][SIDE_VECTORS];
#pragma GCC unroll 8
    for (int i = 0; i < rows; i++)
#pragma GCC unroll 4
        for (int j = 0; j < SIDE_VECTORS; j++)
            best[i][j] = AT(right + j * LANES) + left[i * a.stride + range.first];
    for (int64_t via = range.first + 1; via <= range.last; via++) {
        right += b.stride;
#pragma GCC unroll 8
        for (int i = 0; i < rows; i++)
#pragma GCC unroll 4
            for (int j = 0; j < SIDE_VECTORS; j++)
                best[i][j] = V_MIN(best[i][j], AT(right + j * LANES) + left[i * a.stride + via]);
    }
#pragma GCC unroll 8
    for (int i = 0; i < rows; i++)
#pragma GCC unroll 4
        for (int j = 0; j < SIDE_VECTORS; j++)
            AT((LANE *)out.cells + i * out.stride + j * LANES) = best[i][j];
}

/* The last tile is moved left to fit. It goes first, so that its neighbour overwrites the columns
 * for which its range is wrong. */
KERNEL_PART void IN_TABLE(product_rows)(matrix out, matrix a, matrix b, const via_range *ranges,
                                        int64_t first_row, int rows) {
    LANE *out_row = (LANE *)out.cells + first_row * out.stride, *b_row = b.cells;
    a.cells = (LANE *)a.cells + first_row * a.stride;
    for (int64_t tile = ceil_div(b.columns, PRODUCT_SIDE) - 1; tile >= 0; tile--) {
        int64_t column = clamp64(b.columns - PRODUCT_SIDE, 0, tile * PRODUCT_SIDE);
        out.cells = out_row + column;
        b.cells = b_row + column;
        IN_TABLE(product_tile)(out, a, b, ranges[tile], rows);
    }
}

KERNEL void IN_TABLE(product_strip)(const matrix *out, const matrix *a, const matrix *b,
                                    const via_range *ranges) {
    int64_t row = 0;
    for (; row + ROWS_AT_ONCE <= a->rows; row += ROWS_AT_ONCE)
        IN_TABLE(product_rows)(*out, *a, *b, ranges, row, ROWS_AT_ONCE);
    for (; row < a->rows; row++)
        IN_TABLE(product_rows)(*out, *a, *b, ranges, row, 1);
}

#undef SIDE_VECTORS
#undef ROWS_AT_ONCE
