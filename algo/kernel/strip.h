/* What the kernels share with bits.c: a strip of columns, as one bit per column. */
#ifndef KERNEL_STRIP_H
#define KERNEL_STRIP_H

#include <stdint.h>

enum { STRIP_WORDS_MOST = 16, PLANES_MOST = 32 };

/* Symbols are numbered, and each bit of the numbers is a plane. */
typedef struct bit_strip {
    uint64_t rises[STRIP_WORDS_MOST], falls[STRIP_WORDS_MOST]; /* from each column to the next */
    uint64_t absent[STRIP_WORDS_MOST];                         /* symbols that no row has */
    uint64_t planes[PLANES_MOST][STRIP_WORDS_MOST];
} bit_strip;

typedef struct strip_job {
    bit_strip *strip;
    /* A word of equal bits at [plane * plane_stride - row], with a strip's words to spare. */
    const uint64_t *row_planes;
    int64_t plane_stride;
    int planes;
    int8_t *carries; /* by row: the change down the strip's left edge, and then down its right */
    int64_t from, to;
} strip_job;

/* One row of one word, or of a vector of words. Carries are 0 or 1. */
#define MYERS_STEP(type, same, rises, falls, rise_in, fall_in, rise_out, fall_out) \
    do { \
        type free = (same) | (fall_in), steady = (same) | (falls); \
        type level = (((free & (rises)) + (rises)) ^ (rises)) | free; \
        type rises_down = (falls) | ~(level | (rises)), falls_down = (rises)&level; \
        type rose = rises_down << 1 | (rise_in), fell = falls_down << 1 | (fall_in); \
        (rise_out) = rises_down >> 63; \
        (fall_out) = falls_down >> 63; \
        (rises) = fell | ~(steady | rose); \
        (falls) = rose & steady; \
    } while (0)

#endif
