/* Wavefronts on flat strings. Each gives the exact distance. */
#ifndef FLAT_WAVES_H
#define FLAT_WAVES_H

#include "flat/strings.h"
#include "runtime/script.h"

typedef struct flat_search {
    context *ctx;
    const model *w;
    view x, y; /* whole flat strings, of one width */
    int64_t limit;
    /* Asked whenever the steps have about doubled, with the cost that is ruled out and the distance
     * that the progress so far suggests, which may pass the limit. */
    bool (*goes_on)(void *user, int64_t reached, int64_t likely);
    void *user;
} flat_search;

/* Both waves give it if they were stopped, and on failure. */
#define WAVE_UNDECIDED (-1)
#define WAVE_LIKELY_MOST (INT64_C(1) << 60)
/* Fewer steps take less time than asking whether to go on. */
enum { WAVE_STEPS_UNASKED = 4096 };

/* Under equal costs, from both ends (Marco-Sola et al., 2023): d^2 / 2 steps for d edits, a vector
 * of diagonals at a time. Returns the distance, or more than the limit. */
int64_t wave_under_equal_costs(const flat_search *search);

/* Where all insertions cost the same and all deletions do, whatever the substitutions cost. The
 * gaps that the lengths' difference forces are free, as in Wu, Manber, Myers and Miller's O(NP)
 * algorithm, so a long gap adds diagonals and no scores. Within the limit it appends an optimal
 * alignment, unless `path` is NULL. */
int64_t wave_under_even_gaps(const flat_search *search, script *path);

#endif
