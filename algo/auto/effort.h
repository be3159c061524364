/* Rough prices for `auto` to choose by, in nanoseconds of a core with wide vectors. A wrong price
 * costs time and never correctness. */
#ifndef AUTO_EFFORT_H
#define AUTO_EFFORT_H

#include "core/attempt.h"
#include "paper/stored/levels.h"

/* Tells the context what its counted work costs under these costs. */
void effort_set_prices(context *ctx, const model *w);

/* Of rows that are taken in one go. */
double effort_of_rows(const context *ctx, const model *w, int64_t rows, int64_t width);
/* Of a wavefront with this budget, for strings whose lengths differ by `difference`. */
double effort_of_wavefront(const context *ctx, int64_t edits, int64_t difference);
/* Of refining a hint, on the easiest text. */
double effort_of_windows(const context *ctx, int64_t max_edits, int64_t edits);
double effort_of_tree_walk(const context *ctx, const level *width, int64_t length, int64_t edits);
double effort_of_tree_build(const context *ctx, const level *width, int64_t length);
/* Of indexing Y and chaining a first alignment. */
double effort_of_keeping(const context *ctx, int64_t x_length, int64_t y_length);

#endif
