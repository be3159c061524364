/* What `tradeoff` stores for a block. Its shifted self-edit distance s decides, and each form is
 * built within the paper's budget of about h^2.
 *
 *                   paper                          tuned
 *     s = 0         a box, its powers, a matrix    a run from the level's pool
 *     s is small    phrases and their tiles        a matrix if the defects are few, or else phrases
 *     otherwise     nothing                        nothing */
#ifndef PAPER_PIECES_BLOCK_KINDS_H
#define PAPER_PIECES_BLOCK_KINDS_H

#include "paper/pieces/block.h"

block *block_as_in_the_paper(extender *reader, block_site site);

/* What stored rows tell of the self-edit distance of any fragment that holds them, where that
 * distance is at most twice the half-width. */
typedef struct repetition {
    int64_t edits;  /* they add at least this much */
    int64_t period; /* and end it soon, unless it is about twice this or more */
} repetition;

block *block_tuned(extender *reader, block_site site, run_pool *pool, repetition *known);
/* A pooled block for any number of rows, if they and their margins are periodic. */
block *block_if_periodic(extender *reader, block_site site, run_pool *pool, repetition *known);

#endif
