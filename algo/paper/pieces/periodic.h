/* Rows of periodic text: one box and its matrix powers (the block lemma's case sed_k = 0).
 *
 * Building takes O(h^2 log) whatever the length, and crossing any part O(h log). Only paths along
 * one diagonal are free, so the powers converge: once one is its own square, it stands for every
 * longer run. */
#ifndef PAPER_PIECES_PERIODIC_H
#define PAPER_PIECES_PERIODIC_H

#include "paper/pieces/stack.h"

enum { POWERS_MOST = 34 };

typedef struct periodic {
    box unit;                    /* a whole number of periods; its matrix is powers[0] */
    matrix *powers[POWERS_MOST]; /* powers[i] crosses 2^i units; the shortest may be NULL */
    int power_count;
    bool settled;   /* the last power is its own square */
    int64_t stride; /* a power starts at a multiple of this many rows */
} periodic;

typedef struct periodic_plan {
    const wed_symbol *word; /* the text from the first row on */
    int64_t period, half;
    int64_t longest;        /* the most rows that will be crossed at once */
    int64_t shortest_power; /* fewer rows are left to DP, and their powers are not kept */
    bool is_stored;         /* it outlasts the query, so its size counts */
} periodic_plan;

/* The rows from which a box and its powers are cheaper than DP, in the tuned profile. */
int64_t periodic_break_even(const context *ctx, int64_t half, int64_t period);

/* Call periodic_free whatever the result. */
bool periodic_build(context *ctx, periodic *run, const model *w, periodic_plan plan);
void periodic_free(context *ctx, periodic *run);

/* Both take rows [from, to), which with their margins repeat the word that starts at `origin`. */
bool periodic_cross(const periodic *run, walk *at, int64_t origin, int64_t from, int64_t to);
bool periodic_stack(const periodic *run, band_stack *stack, int64_t origin, int64_t from,
                    int64_t to);

#endif
