/* Landau-Vishkin wavefronts: one core for the hint and for both self-edit distances.
 *
 * A budget of t edits takes O(t^2) extensions. */
#ifndef TEXT_WAVE_H
#define TEXT_WAVE_H

#include "core/script.h"
#include "text/extender.h"
#include "text/frame.h"

/* The unweighted distance from x to y; -1 above `budget`, or on failure. Unless `hint` is NULL it
 * receives an optimal alignment, which takes O(distance^2) memory. `memo` may be NULL. */
int64_t wave_edit_distance(extender *reader, const rope *x, const rope *y, matches *memo,
                           int64_t budget, script *hint);
/* The same for a fragment of each. */
int64_t wave_edit_distance_in(extender *reader, const rope *x, const rope *y, frame part,
                              matches *memo, int64_t budget, script *hint);
/* The edits of some alignment, by a narrow wave that follows its leader: O(budget) extensions.
 * Mostly the distance itself, unless a long gap misleads it. -1 above `budget`, or on failure. */
int64_t wave_upper_bound(extender *reader, const rope *x, const rope *y, matches *memo,
                         int64_t budget);

/* The longest prefix of text[from..to), or suffix, with self-edit distance at most `budget`. */
int64_t wave_repetitive_length(extender *reader, const rope *text, int64_t from, int64_t to,
                               int64_t budget, bool suffix);

/* text[i] = text[i - shift] for i in [from, to). */
typedef struct self_run {
    int64_t from, to, shift;
} self_run;

typedef struct self_alignment {
    const self_run *runs; /* edits + 1 of them, in order; in scratch */
    int64_t edits;
    int64_t end; /* how far the budget reached */
} self_alignment;

/* The shifted self-edit distance of text[from..to), which may start up to `free_shift` off the
 * main diagonal. If it exceeds `budget`, the path covers the longest prefix that does not. */
bool wave_shifted_self_alignment(extender *reader, const rope *text, int64_t from, int64_t to,
                                 int64_t free_shift, int64_t budget, self_alignment *path);

#endif
