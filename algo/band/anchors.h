/* A quick upper bound on the distance: the cost of the best alignment near a chain of shared
 * k-mers. A poor chain costs time, never correctness. */
#ifndef BAND_ANCHORS_H
#define BAND_ANCHORS_H

#include "band/row.h"

/* Above `limit` if that alignment is costlier, or on failure. */
int64_t anchors_upper_bound(const grid *table, int64_t limit);

#endif
