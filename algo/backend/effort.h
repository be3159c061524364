/* Rough prices for `auto` to choose by, in nanoseconds of a core with wide vectors. A wrong price
 * costs time and never correctness. */
#ifndef BACKEND_EFFORT_H
#define BACKEND_EFFORT_H

#include "band/levels.h"

/* Of the work that has been counted. */
double effort_so_far(const context *ctx);

/* Estimates for strings of this length. */
double effort_of_band(const model *w, int64_t length, int64_t hops);
double effort_of_windows(int64_t hops, int64_t edits); /* on the easiest text */
double effort_of_tree_walk(const level *own, int64_t length, int64_t edits);
double effort_of_tree_build(const level *own, int64_t length);
/* The most edits for which a wavefront is cheaper than a band. */
int64_t effort_affordable_edits(const model *w, int64_t length);

#endif
