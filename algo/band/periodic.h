/* Rows of periodic text: one box and its matrix powers (the block lemma's case sed_k = 0).
 *
 * Building takes O(h^2 log) whatever the length, and crossing any part O(h log). */
#ifndef BAND_PERIODIC_H
#define BAND_PERIODIC_H

#include "band/box.h"

enum { POWERS_MOST = 34 };

typedef struct periodic {
    box unit;                    /* a whole number of periods */
    matrix *powers[POWERS_MOST]; /* powers[i] crosses 2^i units */
    int power_count;
    bool settled;  /* the last power is its own square, so it stands for all higher ones */
    matrix *whole; /* of all the rows, where no power is that */
} periodic;

/* The rows [from, to) of `text` and their margins, as far as they exist, have this period. Call
 * periodic_free whatever the result. */
bool periodic_build(context *ctx, periodic *run, const model *w, view text, int64_t from,
                    int64_t to, int64_t period, int64_t half, bool with_whole);
void periodic_free(context *ctx, periodic *run);
/* The matrix of all its rows, if it was built with one. */
const matrix *periodic_matrix(const periodic *run);
bool periodic_cross(const periodic *run, walk *at, int64_t origin, int64_t from, int64_t to);

#endif
