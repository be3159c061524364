/* A stretch of rows with whatever was prepared for crossing it (the paper's block lemma).
 *
 * A block depends only on its own text and a margin of one half-width to each side. */
#ifndef PAPER_PIECES_BLOCK_H
#define PAPER_PIECES_BLOCK_H

#include "paper/pieces/phrases.h"
#include "paper/pieces/run_pool.h"
#include "paper/pieces/sections.h"

/* NULL is a block with nothing stored, which plain DP crosses. So test ctx->status for failure. */
typedef struct block block;

/* Rows [from, to) of `text`, in a band of this half-width. */
typedef struct block_site {
    const model *w;
    const rope *text;
    int64_t from, to, half;
} block_site;

/* A piece of `simple`: one box, whatever the text. */
block *block_build_box(context *ctx, block_site site);
block *block_build_periodic(context *ctx, block_site site, int64_t period, bool with_matrix);
block *block_build_phrases(context *ctx, block_site site, const self_alignment *path,
                           int64_t length);
/* Periodic rows that own nothing but a reference into the pool. */
block *block_build_pooled(context *ctx, block_site site, int64_t period, run_pool *pool);
/* Another reference to a pooled block's run, for rows that start where its own do. */
block *block_share(context *ctx, const block *pooled);
/* Rows with few defects: their matrix, and their sections, counted from the first row. Takes over
 * both, also on failure. */
block *block_from_patches(context *ctx, matrix *whole, sections parts);
void block_free(context *ctx, block *stored);
/* With their blocks. */
void sections_free(context *ctx, sections *list);

/* The matrix of all its rows; NULL for the kinds that have none. */
const matrix *block_matrix(const block *stored);
bool block_is_pooled(const block *stored);
/* Whether both are pooled, and `first` describes the rows of `second`, `distance` further on, too.
 */
bool block_continues(const block *first, const block *second, int64_t distance);

/* Both take rows [from, to) of a block that starts at row `origin`. */
bool block_cross(const block *stored, walk *at, int64_t origin, int64_t from, int64_t to);
bool block_stack(const block *stored, band_stack *stack, int64_t origin, int64_t from, int64_t to);

#endif
