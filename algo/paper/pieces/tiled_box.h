/* A box on cores: its text is cut into phrases of about a half-width, and its matrix is the product
 * of the shared tiles of those that meet in the band. */
#ifndef PAPER_PIECES_TILED_BOX_H
#define PAPER_PIECES_TILED_BOX_H

#include "paper/pieces/band_matrix.h"
#include "paper/pieces/phrases.h"

/* Whether the tiles are to cross parts of the box. Those of short phrases would lose to DP. */
typedef enum parts_wanted { PARTS_NEVER, PARTS_IF_LONG, PARTS_ALWAYS } parts_wanted;

/* Cuts the text and plans its tiles. False on failure, and if they would cost more than the limit.
 * Call phrases_free whatever the result. */
bool tiled_box_plan(context *ctx, phrases *cut, box_site site, parts_wanted parts,
                    double price_limit);
/* Once the tiles are built. Its paths may leave the band within a tile. NULL on failure, and if a
 * core turns out dense. */
matrix *tiled_box_matrix(context *ctx, const phrases *cut, box_site site);
/* For few rows, with no tiles. Its paths stay in the band. */
matrix *combed_box_matrix(context *ctx, box_site site);

#endif
