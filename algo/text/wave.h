/* The unweighted distance and the hint, by wavefronts. */
#ifndef TEXT_WAVE_H
#define TEXT_WAVE_H

#include "runtime/script.h"
#include "text/extender.h"
#include "text/frame.h"

/* The unweighted distance from x to y; -1 above `budget`, or on failure. Unless `hint` is NULL it
 * receives an optimal alignment, which takes O(distance^2) memory. `memo` may be NULL. */
int64_t wave_edit_distance(extender *reader, const rope *x, const rope *y, matches *memo,
                           int64_t budget, script *hint);
/* The same for a fragment of each. */
int64_t wave_edit_distance_in(extender *reader, const rope *x, const rope *y, frame part,
                              matches *memo, int64_t budget, script *hint);
/* The most symbols of the fragment of x that so many edits get through. */
int64_t wave_reach(extender *reader, const rope *x, const rope *y, frame part, int64_t budget);

#endif
