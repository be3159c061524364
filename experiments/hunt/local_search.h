/* Iterated local search, for the greatest value in a space whose axes are lists.
 *
 * It samples at random, climbs from the best sample by changing a few axes at a time, and starts
 * again when that no longer gains. The caller asks for a position, finds its value, and tells it.
 */
#ifndef EXPERIMENTS_HUNT_LOCAL_SEARCH_H
#define EXPERIMENTS_HUNT_LOCAL_SEARCH_H

#include "gen/random.h"
#include "gen/support/support.h"

enum { SEARCH_AXES_MOST = 128 };

/* An axis may be longer at one position than at another, as `edits = 1 .. k` is. So a place on it
 * is kept as a share of its length. */
typedef struct coordinate {
    double share;  /* from 0 to 1; NaN where it is yet to be drawn */
    int64_t count; /* of the axis's values; 0 if it plays no part at this position */
    bool is_ordered;
} coordinate;

typedef struct position {
    coordinate at[SEARCH_AXES_MOST];
} position;

typedef struct valued_position {
    position where;
    double value; /* -infinity while there is none */
} valued_position;

typedef struct local_search {
    rng random;
    size_t axis_count;
    bool only_samples;
    valued_position best, current;
    LIST(position) starts; /* to be tried first */
    size_t samples_left, steps_without_gain, restarts;
    size_t lucky_axis;  /* the step that has just gained, which is tried again, doubled */
    int64_t lucky_step; /* 0 for none */
} local_search;

/* With `only_samples` it never climbs. */
local_search local_search_start(size_t axis_count, uint64_t seed, bool only_samples);
/* Tries this position first, and so needs fewer samples. */
void local_search_start_from(local_search *state, const position *where);
void local_search_free(local_search *state);
position local_search_ask(local_search *state);
/* The index that the position takes on an axis of `count` values. Call it for each axis that
 * plays a part, before telling. */
int64_t local_search_resolve(local_search *state, position *where, size_t axis, int64_t count,
                             bool is_ordered);
/* NaN where the position has no value. */
void local_search_tell(local_search *state, const position *where, double value);

#endif
