/* Min-plus products with Monge matrices, by whichever method the profile picks, and the form in
 * which such a matrix is stored.
 *
 * A vector takes O(size) and a matrix O(size^2), up to a logarithm. */
#ifndef KERNEL_MINPLUS_H
#define KERNEL_MINPLUS_H

#include "kernel/matrix.h"

/* Takes over a square Monge matrix, or NULL, and returns it in the form to store: packed if the
 * profile does that and it pays. It never fails: without memory, the matrix stays as it is. */
matrix *monge_store(context *ctx, matrix *m);
/* What a stored matrix takes at least. */
double monge_stored_bytes(const context *ctx, int64_t size, bool wide);

/* Takes over a packed matrix, or NULL, and returns it dense if its core does not pay. */
matrix *monge_settle(context *ctx, matrix *packed);

/* These take either form. */

/* v = v * m, for the middle `width` rows and columns of a square m. Values at or above `dead` come
 * out as `dead`. */
bool monge_apply(context *ctx, int64_t *v, int64_t width, const matrix *m, int64_t dead);
/* The product of two band matrices, in either form. */
matrix *band_product(context *ctx, const matrix *a, const matrix *b);
/* In the same form; a dense one is padded. */
matrix *band_copy(context *ctx, const matrix *m);
/* Equal matrices in different forms count as distinct. */
bool band_equal(context *ctx, const matrix *a, const matrix *b);
/* Takes over a matrix, or NULL, and returns it dense; NULL on failure. */
matrix *band_make_dense(context *ctx, matrix *m);

/* out = a * b, for dense matrices of any compatible shapes. */
bool monge_product(context *ctx, const matrix *out, const matrix *a, const matrix *b);

#endif
