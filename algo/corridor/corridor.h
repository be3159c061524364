/* The corridor: exact updates on pairs that are far apart. docs/algorithms.md explains it.
 *
 * Invariant: a path with a vertex beside a gate costs at least the floor. So while the best path
 * through the gates costs no more than the floor, it is optimal. A change lowers the floor by its
 * gain, and costs the rectangles from it to where a gate's shape comes out as it was. */
#ifndef CORRIDOR_CORRIDOR_H
#define CORRIDOR_CORRIDOR_H

#include "corridor/gates.h"

/* A cache. All zeros is one that knows nothing. */
typedef struct corridor {
    gate_list gates; /* none if no path was within the limit: the floor then holds for all */
    int64_t floor;
    int64_t slack;
    int64_t through;                /* the sum of the rises */
    int64_t first_dirty, dirty_end; /* these gates include all dirty ones */
    row_vector spare;
} corridor;

/* The most by which a change can make any path cheaper. `text` is the string that it is about to
 * change. */
int64_t corridor_gain(const model *w, view text, const wed_change *change);
/* Call it after they have. */
void corridor_follow(context *ctx, corridor *kept, const wed_change *change, int64_t gain);

/* Builds it for paths within `slack` of the distance, which is at most `bound`; or within `slack`
 * of the threshold, if that is less. False on failure. */
bool corridor_build(const grid *table, corridor *kept, int64_t bound, int64_t slack);
/* True if *distance is the distance, or both are above the threshold. Otherwise the corridor must
 * be built again, and *distance is an upper bound, or INT64_MAX. */
bool corridor_distance(const grid *table, corridor *kept, int64_t *distance);
/* After corridor_distance has given one within the threshold. */
bool corridor_trace(const grid *table, const corridor *kept, script *path);
void corridor_drop(context *ctx, void *kept);

#endif
