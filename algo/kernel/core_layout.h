/* The inside of a packed matrix, for the files of kernel/core.h. */
#ifndef KERNEL_CORE_LAYOUT_H
#define KERNEL_CORE_LAYOUT_H

#include "kernel/matrix.h"

typedef struct place {
    int32_t row, column;
} place;

/* The cells are the first column, the first row and the entries' drops, in the matrix's lanes. An
 * entry lowers all cells from its row and its column on. Entries are sorted by column. */
typedef struct packed_matrix {
    matrix head;
    int64_t count;
    place *places;
} packed_matrix;

static inline const packed_matrix *inside(const matrix *packed) {
    return (const packed_matrix *)packed;
}

SPECIALISED int64_t left_at(const matrix *packed, int64_t row, bool wide) {
    return matrix_get(packed, 0, row, wide);
}

SPECIALISED int64_t top_at(const matrix *packed, int64_t column, bool wide) {
    return matrix_get(packed, 0, packed->rows + column, wide);
}

SPECIALISED int64_t drop_at(const matrix *packed, int64_t entry, bool wide) {
    return matrix_get(packed, 0, 2 * packed->rows + entry, wide);
}

/* Steps on a core take one entry at a time, where those on a dense matrix take a vector. */
static inline void count_steps(context *ctx, int64_t steps) {
    tally(ctx, MATRIX_ENTRIES, steps);
    tally(ctx, CORE_STEPS, steps);
}

#endif
