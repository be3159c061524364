/* The crossover sizes that make a profile. Both profiles run the same code. */
#ifndef RUNTIME_TUNING_H
#define RUNTIME_TUNING_H

#include <stdbool.h>
#include <stdint.h>

typedef struct tuning {
    bool prunes; /* products are pruned and vectorised, not taken entry by entry */
    int64_t
        core_half; /* from this half-width on, matrices are built as cores, and below it by DP */
    int64_t combed_rows;  /* there, a box this short is combed, and a longer one made of tiles */
    int64_t grammar_leaf; /* the fewest symbols of a leaf of paper/pieces/grammar.h */
    int64_t core_per_row_most; /* with more entries for each row, the dense forms take over */
    /* Of a combed cell, and of a strand for each halving of a product; in cells of vectorised DP.
     */
    int64_t comb_price, strand_price;
    int64_t tile_leaf;         /* the longest side of a tile that DP solves */
    int64_t shortest_phrase;   /* shorter phrases lose to plain DP */
    int64_t shortest_power;    /* and so do matrix powers of fewer rows */
    int64_t shortest_run;      /* and periodic sections of a block */
    int64_t piece_halves;      /* rows of a piece of `simple`, in half-widths */
    int64_t first_level;       /* the narrowest half-width that is kept */
    int64_t plain_window_rows; /* DP crosses any window this short */
    int64_t plain_window_area; /* and any with at most this many cells per width squared */
    bool packs; /* matrices are cores, see kernel/core.h; otherwise every box is a dense tile */
    bool crops; /* a walk uses the middle of a wider level's matrices */
    bool tuned_blocks; /* see paper/pieces/block_kinds.h */
    bool uses_bits;    /* wide bands are bit-parallel under uniform costs */
    bool iterates;     /* periodic rows are crossed by DP until the vector repeats */
} tuning;

static inline bool works_on_cores(const tuning *profile, int64_t half) {
    return profile->packs && half >= profile->core_half;
}

extern const tuning tuning_tuned, tuning_paper;
/* The tuned profile, and the methods that are no part of the published algorithms. */
extern const tuning tuning_auto;

#endif
