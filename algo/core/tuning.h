/* The crossover sizes that make a profile. Both profiles run the same code. */
#ifndef CORE_TUNING_H
#define CORE_TUNING_H

#include <stdint.h>

typedef struct tuning {
    int64_t dense_apply_width;   /* up to here a vector meets a matrix densely; beyond, by SMAWK */
    int64_t dense_product_width; /* the same for two matrices; beyond, by monotone argmins */
    int64_t tiled_half;          /* from this half-width on, band matrices come from tiles */
    int64_t tile_leaf;           /* the longest side of a tile that DP solves */
    int64_t shortest_phrase;     /* shorter phrases lose to plain DP */
    int64_t piece_halves;        /* rows of a piece of `simple`, in half-widths */
    int64_t first_level;         /* the narrowest half-width that is kept */
    int64_t plain_window_rows;   /* DP crosses any window this short */
    int64_t plain_window_area;   /* and any with at most this many cells per width squared */
} tuning;

extern const tuning tuning_tuned, tuning_paper;

#endif
