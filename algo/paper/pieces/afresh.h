/* The crosser of Cassis, Kociumaka and Wellnitz: it builds blocks for one window, and keeps
 * nothing.
 *
 * It follows the window's self-alignment. Long periodic stretches get matrix powers, and the rest
 * gets phrases of length sqrt(N/d), for O(min(d^3, sqrt(N d^3))) up to logarithms. */
#ifndef PAPER_PIECES_AFRESH_H
#define PAPER_PIECES_AFRESH_H

#include "paper/pieces/block.h"

typedef struct afresh {
    crosser crosser;
    extender *reader;
    const rope *text;
    const model *w;
    int64_t half, phrase_length, budget;
    sections parts;    /* none where DP crosses the whole window */
    int64_t *previous; /* room for one vector, under iteration */
} afresh;

afresh afresh_crosser(extender *reader, const rope *text);

/* In place of `open`, for a crosser that hands over only parts of a window. If afresh_begin returns
 * true, anything may be worth building: name each part to afresh_cover, in order. */
bool afresh_begin(afresh *self, const model *w, window range);
void afresh_cover(afresh *self, int64_t from, int64_t to);

#endif
