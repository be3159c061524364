/* The crosser of Cassis, Kociumaka and Wellnitz: it builds blocks for one window, and keeps
 * nothing.
 *
 * It follows the window's self-alignment. Long periodic stretches get matrix powers, and the rest
 * gets phrases of length sqrt(N/d), for O(min(d^3, sqrt(N d^3))) up to logarithms. */
#ifndef BAND_AFRESH_H
#define BAND_AFRESH_H

#include "band/block.h"

typedef struct section {
    int64_t from, to;
    int64_t period; /* 0: not periodic */
    self_alignment path;
    bool built;
    block *block;
} section;

typedef struct afresh {
    crosser crosser;
    extender *reader;
    const rope *text;
    const model *w;
    int64_t half, phrase_length;
    section *sections; /* none for a short window */
    int64_t count, capacity;
} afresh;

afresh afresh_crosser(extender *reader, const rope *text);

#endif
