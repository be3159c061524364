/* A Monge matrix kept as its first column, its first row and its core: the nonzero second
 * differences (Gorbachev and Kociumaka, arXiv:2404.06401).
 *
 * For width W and a core of c entries it takes O(W + c) memory, and so does a product with a vector
 * in time. Whoever only uses a matrix calls minplus.h, which takes either form. */
#ifndef KERNEL_CORE_H
#define KERNEL_CORE_H

#include "kernel/strands.h"

/* Whether this core is smaller and faster than the dense form. */
bool core_pays(const context *ctx, int64_t size, int64_t count, bool wide);

/* A packed copy of a square Monge matrix. NULL on failure, and if the dense form is smaller or
 * faster. O(W + c log W). */
matrix *core_pack(context *ctx, const matrix *dense);
/* The core of a dense matrix's transpose, on the heap. False on failure, and if it has more than
 * `most` entries. */
bool core_of_transpose(context *ctx, const matrix *dense, int64_t most, strands *core);
/* A dense, padded copy. O(W^2). */
matrix *core_expand(context *ctx, const matrix *packed);
/* The product of `v`, over `live` rows, with the matrix: `minima` gets the `wanted` columns. */
bool core_apply(context *ctx, const int64_t *v, index_range live, const matrix *packed,
                index_range wanted, int64_t *minima);
/* a * b, packed. O((W + c) log W), and O(W + c) if the core of `a` is empty. */
matrix *core_product(context *ctx, const matrix *a, const matrix *b);

/* Cell (i, j) is left[i] + top[j], less the strands that lower it. */
typedef struct core_frame {
    int64_t *left, *top;
    int64_t size;
    bool wide;
} core_frame;

/* The strands may reach beyond the matrix. The frame is overwritten. */
matrix *core_assemble(context *ctx, core_frame frame, placed_strands core);
matrix *core_copy(context *ctx, const matrix *packed);
bool core_equal(context *ctx, const matrix *a, const matrix *b);

/* Its entries, in the order of strands. */
int64_t core_count(const matrix *packed);
strand core_strand(const matrix *packed, int64_t index);
/* What a packed matrix takes at least. */
double core_least_bytes(int64_t size, bool wide);

#endif
