/* A stretch of rows with whatever was prepared for crossing it (the paper's block lemma).
 *
 * A block depends only on its own text and a margin of one half-width to each side. */
#ifndef BAND_BLOCK_H
#define BAND_BLOCK_H

#include "band/periodic.h"
#include "band/phrases.h"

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
/* A block of `tradeoff`: its shifted self-edit distance picks the kind. */
block *block_build_by_kind(extender *reader, block_site site);
void block_free(context *ctx, block *stored);

/* The matrix of all its rows; NULL for the kinds that have none. */
const matrix *block_matrix(const block *stored);
bool block_cross(const block *stored, walk *at, int64_t origin, int64_t from, int64_t to);

#endif
