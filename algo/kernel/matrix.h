/* Distance matrices, with 32-bit entries where every sum of two fits and 64-bit ones otherwise.
 *
 * Entries are true distances, never capped: capping would destroy the Monge property. */
#ifndef KERNEL_MATRIX_H
#define KERNEL_MATRIX_H

#include "runtime/context.h"

#define NARROW_LIMIT (INT64_C(1) << 30)
enum { VECTOR_BYTES = 64, PRODUCT_SIDE = 16 };

typedef struct matrix {
    void *cells;
    int64_t rows, columns, stride;
    bool wide;
    bool padded; /* aligned rows of whole vectors; PRODUCT_SIDE entries can be read from any cell */
    bool is_packed; /* it has no cells to read, and only minplus.h takes it */
} matrix;

typedef struct index_range {
    int64_t from, to;
} index_range;

/* One allocation, freed by heap_free. */
matrix *matrix_new(context *ctx, int64_t size, bool wide, bool padded);
double matrix_bytes(int64_t size, bool wide);
/* A window onto the same cells. */
matrix matrix_part(const matrix *whole, int64_t row, int64_t rows, int64_t column, int64_t columns);
void matrix_copy(const matrix *to, const matrix *from);
/* to = from + amount, for one row each of the same lane width. */
void matrix_copy_plus(const matrix *to, const matrix *from, int64_t amount);
bool matrix_equal(context *ctx, const matrix *a, const matrix *b);

/* `wide` repeats m->wide, so that a hot loop can pass a constant. */
SPECIALISED int64_t matrix_get(const matrix *m, int64_t row, int64_t column, bool wide) {
    int64_t at = row * m->stride + column;
    return wide ? ((const int64_t *)m->cells)[at] : ((const int32_t *)m->cells)[at];
}

SPECIALISED char *matrix_cell(const matrix *m, int64_t row, int64_t column, bool wide) {
    return (char *)m->cells + (row * m->stride + column) * (wide ? 8 : 4);
}

SPECIALISED void matrix_set(const matrix *m, int64_t row, int64_t column, int64_t value,
                            bool wide) {
    int64_t at = row * m->stride + column;
    if (wide)
        ((int64_t *)m->cells)[at] = value;
    else
        ((int32_t *)m->cells)[at] = (int32_t)value;
}

#endif
