/* Min-plus products with Monge matrices, entry by entry (the paper's Fact on SMAWK). */
#ifndef KERNEL_MONOTONE_H
#define KERNEL_MONOTONE_H

#include "kernel/matrix.h"

/* minima = v * m, by SMAWK. */
bool monotone_apply(context *ctx, const int64_t *v, const matrix *m, int64_t *minima);
/* out = a * b, by Knuth's bounds. */
bool monotone_product(context *ctx, const matrix *out, const matrix *a, const matrix *b);

#endif
