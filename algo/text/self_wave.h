/* Self-edit distances, by wavefronts: how far a text aligns with itself off the main diagonal. */
#ifndef TEXT_SELF_WAVE_H
#define TEXT_SELF_WAVE_H

#include "text/extender.h"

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
