/* What the kernels share with bits.c: a strip of columns, as one bit per column. */
#ifndef KERNEL_STRIP_H
#define KERNEL_STRIP_H

#include <stdbool.h>
#include <stdint.h>

enum { STRIP_WORDS_MOST = 16, PLANES_MOST = 32 };

/* Symbols are numbered, and each bit of the numbers is a plane. */
typedef struct bit_strip {
    uint64_t rises[STRIP_WORDS_MOST], falls[STRIP_WORDS_MOST]; /* from each column to the next */
    uint64_t absent[STRIP_WORDS_MOST];                         /* symbols that no row has */
    uint64_t planes[PLANES_MOST][STRIP_WORDS_MOST];
} bit_strip;

/* The change down one row at a strip's edge; each is 0 or 1. */
typedef struct strip_carry {
    uint32_t no_rise, fall;
} strip_carry;

typedef struct strip_job {
    bit_strip *strip;
    /* See strip_row_plane. There is room for a strip's words beyond the rows, on both sides. */
    const uint64_t *row_planes;
    int64_t plane_stride;
    int planes;
    bool has_absent;
    strip_carry *carries; /* by row: down the strip's left edge, and then down its right */
    int64_t from, to;
} strip_job;

/* Where a row's word lies, all of whose bits are the inverse of its bit in this plane. The words of
 * the rows 2, 4, ... before it follow. */
static inline int64_t strip_row_plane(int64_t plane_stride, int plane, int64_t row) {
    return (INT64_C(2) * plane + (row & 1)) * plane_stride - (row - (row & 1)) / 2;
}

/* One row of one word, or of a vector of words. The carries go in and come out. Keeping "no rise"
 * in place of "rise" spares two negations. */
#define MYERS_STEP(type, same, rises, falls, no_rise, fall) \
    do { \
        type free = (same) | (fall), steady = (same) | (falls); \
        type level = (((free & (rises)) + (rises)) ^ (rises)) | free; \
        type no_rises_down = ~(falls) & (level | (rises)), falls_down = (rises)&level; \
        type stayed = no_rises_down << 1 | (no_rise), fell = falls_down << 1 | (fall); \
        (no_rise) = no_rises_down >> 63; \
        (fall) = falls_down >> 63; \
        (rises) = fell | (~steady & stayed); \
        (falls) = ~stayed & steady; \
    } while (0)

#endif
