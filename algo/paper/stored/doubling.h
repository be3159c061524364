/* One walk down the whole hint, at ever wider levels until the answer is proved: the query of the
 * paper's Section 3, with its corollary for small distances. */
#ifndef PAPER_STORED_DOUBLING_H
#define PAPER_STORED_DOUBLING_H

#include "paper/stored/levels.h"

/* The distance, or more than the threshold. `hint` has the fewest edits possible, and at most
 * w->max_edits. Unless `path` is NULL, an optimal alignment is appended to it. */
int64_t doubling_walk(levels *ladder, const model *w, const script *hint, script *path);

#endif
