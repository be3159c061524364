/* Sellers's DP with Ukkonen's cut-off, on many parts of a text at once: each has a byte lane. */
#ifndef KERNEL_LANES_H
#define KERNEL_LANES_H

#include "shared/base.h"

/* A symbol's code is its lowest four bits. */
enum { SEARCH_LANES = 32, LANE_CODES = 16 };

/* Sums saturate at 255, which is above the limit. */
typedef struct lanes_job {
    const uint8_t *codes; /* [column][lane] */
    int64_t columns, rows;
    const uint8_t *substitutions; /* [row][code] */
    const uint8_t *insertions;    /* [row] */
    uint8_t deletions[LANE_CODES];
    uint8_t limit;
    uint8_t *cells;  /* [row][lane]: the column before the first */
    uint32_t *found; /* [column]: a bit for each lane whose last row is within the limit */
} lanes_job;

typedef struct search_kernels {
    /* Gives lane i the bytes from i * stride on. `columns` is a multiple of LANE_CODES. */
    void (*spread)(const uint8_t *bytes, int64_t stride, int64_t columns, uint8_t *codes);
    /* Returns the rows that it filled, over all columns. */
    int64_t (*scan)(const lanes_job *job);
} search_kernels;

extern const search_kernels plain_search, avx2_search;

#endif
