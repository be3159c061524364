/* Min-plus products with Monge matrices, by whichever method the profile picks.
 *
 * A vector takes O(size) and a matrix O(size^2), up to a logarithm. */
#ifndef KERNEL_MINPLUS_H
#define KERNEL_MINPLUS_H

#include "kernel/matrix.h"

/* v = v * m for a square m. Values at or above `dead` come out as `dead`. */
bool monge_apply(context *ctx, int64_t *v, const matrix *m, int64_t dead);
/* out = a * b, for any compatible shapes. */
bool monge_product(context *ctx, const matrix *out, const matrix *a, const matrix *b);
/* The product of two band matrices, as a new padded one. */
matrix *band_product(context *ctx, const matrix *a, const matrix *b);

#endif
