/* An optimal alignment from stored vectors. Going back from the end, each stretch between two of
 * them is cut into shorter ones, in the narrow band that its known end allows, until its table is
 * small. */
#ifndef BAND_BACKTRACK_H
#define BAND_BACKTRACK_H

#include "band/row.h"

/* `kept` starts at row 0, and is exact along some optimal path, whose cost is given. Positions are
 * those of the rope that X is a view of. */
bool band_trace(const grid *table, const checkpoints *kept, int64_t cost, script *path);

#endif
