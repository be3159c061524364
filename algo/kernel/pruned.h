/* Min-plus products that are both Monge and vectorised.
 *
 * The first best middle index rises with the row and with the column. It is found only at every
 * PRODUCT_SIDE-th of each, and a tile of the result is a dense product over the indices between
 * those of its two corners. For width W, a matrix takes O(W^2) and a vector O(W log W). */
#ifndef KERNEL_PRUNED_H
#define KERNEL_PRUNED_H

#include "kernel/matrix.h"

/* out = a * b. An `a` of one row may be any vector. Rows of `b` and `out` that are shorter than
 * PRODUCT_SIDE are read and written as if they were that long. */
bool pruned_product(context *ctx, const matrix *out, const matrix *a, const matrix *b);

#endif
