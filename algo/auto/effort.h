/* Rough prices for `auto` to choose by, in nanoseconds of a core with wide vectors. A wrong price
 * costs time and never correctness. */
#ifndef AUTO_EFFORT_H
#define AUTO_EFFORT_H

#include "paper/stored/levels.h"
#include "runtime/attempt.h"

/* Tells the context what its counted work costs under these costs. */
void effort_set_prices(context *ctx, const model *w);

/* Of rows that are taken in one go. */
double effort_of_rows(const context *ctx, const model *w, int64_t rows, int64_t width);
/* The same in band/pass.h, which can also use bytes. */
double effort_of_pass(const context *ctx, const model *w, int64_t rows, int64_t width);
/* Of a wavefront with this budget, for strings whose lengths differ by `difference`. */
double effort_of_wavefront(const context *ctx, int64_t edits, int64_t difference);
/* The same with its extensions on ropes. */
double effort_of_hint(const context *ctx, int64_t edits, int64_t difference);
/* Of the two wavefronts of flat/waves.h. `goal` is the length of X less that of the other string.
 */
double effort_of_flat_wave(const context *ctx, int64_t edits);
double effort_of_gap_wave(const context *ctx, const model *w, int64_t distance, int64_t goal);
/* Of making ropes of so many symbols in all. */
double effort_of_ropes(const context *ctx, int64_t symbols);
/* Of handing over an alignment that is known. */
double effort_of_listing(const context *ctx, int64_t edits);
/* Of refining a hint, on the easiest text. */
double effort_of_windows(const context *ctx, int64_t max_edits, int64_t edits);
/* `stops` is the number of pieces that hold an edit. */
double effort_of_tree_walk(const context *ctx, level_shape width, int64_t length, int64_t stops);
double effort_of_tree_build(const context *ctx, level_shape width, int64_t length);
/* Of indexing Y, and of chaining and proving a first alignment of so many edits. */
double effort_of_keeping(const context *ctx, int64_t x_length, int64_t y_length, int64_t edits);

#endif
