/* A rectangle of the alignment graph, and the two forms of its matrix: strands, and packed. The
 * matrix is that of paper/pieces/tile.h, with its back edges. */
#ifndef KERNEL_RECTANGLE_H
#define KERNEL_RECTANGLE_H

#include "kernel/strands.h"
#include "runtime/model.h"

typedef struct rectangle {
    const model *w;
    const wed_symbol *columns, *rows;
    int64_t column_count, row_count;
} rectangle;

/* What a column's edges carry, and a row's. */
static inline int64_t column_mass(const rectangle *area, int64_t column) {
    return area->w->back_edge + model_deletion(area->w, area->columns[column]);
}
static inline int64_t row_mass(const rectangle *area, int64_t row) {
    return area->w->back_edge + model_insertion(area->w, area->rows[row]);
}

/* For one with so many inputs. A mass is at most two back edges. */
static inline bool rectangle_is_wide(const model *w, int64_t size) {
    return size * w->back_edge >= NARROW_LIMIT;
}

/* By vectorised DP from every input, which suits a small one: O(l^3) for sides of l. The result is
 * on the heap. False on failure, and if the core is dense. */
bool rectangle_by_dp(context *ctx, const rectangle *area, strands *result);

/* A packed matrix from a rectangle's strands: `size` inputs and as many outputs, from index `first`
 * on. */
matrix *rectangle_matrix(context *ctx, const rectangle *area, strands core, int64_t first,
                         int64_t size, bool wide);

#endif
