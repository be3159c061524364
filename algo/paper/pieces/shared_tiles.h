/* Tiles as cores, one for each distinct pair of a grammar's rules. A pair of leaves is solved by DP
 * or combed, and any other tile is the product of its two halves.
 *
 * With sparse cores, a tile of side l takes O(l^2) if no two of its parts are equal, and O(l log l)
 * for each defect if its text is periodic. Some of its rows are crossed in O(l log l). */
#ifndef PAPER_PIECES_SHARED_TILES_H
#define PAPER_PIECES_SHARED_TILES_H

#include "kernel/matrix.h"
#include "paper/pieces/grammar.h"
#include "runtime/model.h"

typedef struct rule_pair {
    int32_t column, row;
} rule_pair;

/* Start from zeros and the costs. Parse into `words`, plan each tile that is wanted, and then build
 * them. */
typedef struct shared_tiles {
    const model *w; /* only until they are built */
    grammar words;
    bool keeps_parts; /* so that parts of the wanted tiles can be crossed */
    double price;     /* of building what is planned, in cells of vectorised DP */
    struct shared_tile *items;
    int64_t count, capacity;
    map index_of_pair; /* 1 + its index */
} shared_tiles;

/* Of a product over so many shared edges, beside others that it only passes on. */
double shared_tiles_price_of_product(const context *ctx, int64_t shared, int64_t others);
/* False on failure, and once the price is above the limit. */
bool shared_tiles_plan(context *ctx, shared_tiles *set, rule_pair wanted, double price_limit);
/* False on failure, and if a core turns out dense. `text` is what was parsed. */
bool shared_tiles_build(context *ctx, shared_tiles *set, const wed_symbol *text);
void shared_tiles_free(context *ctx, shared_tiles *set);

/* Of a tile that was wanted; packed. */
const matrix *shared_tiles_matrix(const shared_tiles *set, rule_pair wanted);

/* Whether the rows of this rule are worth crossing by tiles. Only those have them. */
static inline bool shared_tiles_suit(const context *ctx, const shared_tiles *set, int32_t row) {
    return set->words.rules[row].length >= ctx->tuning->shortest_phrase;
}

/* Some rows of the band: those of one rule, and the columns that the band has there. */
typedef struct tile_strip {
    index_range rows, columns;
    int64_t *frontier; /* as in tile_cross */
    int64_t dead;
} tile_strip;

/* Crosses what the strip has of a wanted tile, whose corner is at this column and row. */
bool shared_tiles_cross(context *ctx, const shared_tiles *set, rule_pair tile, int64_t left,
                        int64_t top, const tile_strip *strip);

#endif
