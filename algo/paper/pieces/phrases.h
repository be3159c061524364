/* Rows of nearly periodic text: phrases that mostly repeat, and one tile for each distinct pair
 * of phrases that meet in the band (the block lemma's case 1 <= sed_k <= k).
 *
 * With s edits in the self-alignment and phrases of length about l, building takes
 * O(rows + (s + h/l) h l log l) and crossing O(h/l) per row. Phrases are identified by content,
 * so a poor cut costs time and never correctness. The tuned profile takes shared tiles, and dense
 * ones only if a core turns out dense. */
#ifndef PAPER_PIECES_PHRASES_H
#define PAPER_PIECES_PHRASES_H

#include "paper/pieces/shared_tiles.h"
#include "paper/pieces/tile.h"
#include "text/self_wave.h"
#include "walk/walk.h"

typedef struct phrase {
    int64_t start; /* from the first row; the left margin is negative */
    uint32_t content;
    int32_t rule; /* under shared tiles */
    bool fresh;   /* no equal phrase starts shortly before it */
} phrase;

typedef struct phrases {
    phrase *list; /* one more than `count`, for the end */
    int64_t count, longest;
    shared_tiles shared; /* empty if the dense tiles below are used */
    map tile_of_pair;    /* 1 + index into `tiles` */
    tile **tiles;
    int64_t tile_count, tile_capacity;
} phrases;

static inline int64_t phrase_length(const phrase *piece) { return piece[1].start - piece->start; }

/* Cuts the rows [from, to) and their margins along `path`. Call phrases_free whatever the result.
 */
bool phrases_build(context *ctx, phrases *cut, const model *w, view text, int64_t from, int64_t to,
                   const self_alignment *path, int64_t length, int64_t half);
void phrases_free(context *ctx, phrases *cut);
bool phrases_cross(const phrases *cut, walk *at, int64_t origin, int64_t from, int64_t to);

#endif
