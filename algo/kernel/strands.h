/* The core of a Monge matrix, read as strands: so much mass enters a rectangle of the alignment
 * graph by one boundary edge, and leaves it by another. Under unit costs they are Tiskin's
 * seaweeds.
 *
 * An edge has the index of the vertex after it. So a strand lowers all cells of the matrix from row
 * `in` and column `out` on, by its mass. */
#ifndef KERNEL_STRANDS_H
#define KERNEL_STRANDS_H

#include "kernel/matrix.h"

typedef struct strand {
    int32_t in, out;
    int64_t mass;
} strand;

/* Sorted by `out` and then by `in`, with each pair at most once. */
typedef struct strands {
    strand *items;
    int64_t count;
} strands;

/* Strands whose edges, on both ends, count from `origin`. */
typedef struct placed_strands {
    strands list;
    int64_t origin;
} placed_strands;

/* `second` after `first`. They meet in the `shared` edges, each of which has the same mass on both
 * sides; other strands pass unchanged. All edges are below `size`. The result is on the heap.
 *
 * It halves the shared edges, as Gawrychowski, Gorbachev and Kociumaka do (arXiv:2408.04613), and
 * takes O(c log shared + size) for c strands. */
bool strands_product(context *ctx, placed_strands first, placed_strands second, index_range shared,
                     int64_t size, strands *result);

static inline void strands_count_steps(context *ctx, int64_t steps) {
    tally(ctx, MATRIX_ENTRIES, steps);
    tally(ctx, STRAND_STEPS, steps);
}

#endif
