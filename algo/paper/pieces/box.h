/* A few rows of the band of X against X: the paper's subgraph G_i with its matrix D_{i,i+1}.
 *
 * For O(h) rows, tiles give the matrix in O(h^2 log h) and cross any part in O(h log h). The tuned
 * profile takes vectorised DP for either where that is cheaper. */
#ifndef PAPER_PIECES_BOX_H
#define PAPER_PIECES_BOX_H

#include "paper/pieces/tiled_box.h"

typedef struct box {
    int64_t rows, half;
    matrix *band;
    bool leaves_band; /* some of its paths do */
    /* Its parts are crossed by one of these two, or by DP. */
    tile *dense;
    phrases *cut;
    double rent; /* what DP has spent on its parts, in cells; negative once tiles did not fit */
} box;

/* Call box_free whatever the result. */
bool box_build(context *ctx, box *piece, box_site site);
/* Only the matrix, in either form. */
matrix *box_matrix(context *ctx, box_site site);
void box_free(context *ctx, box *piece);

static inline bool box_has_tiles(const box *piece) { return piece->dense || piece->cut; }

/* Crosses rows [from, to) of X, where the box starts at row `origin`. */
bool box_cross(const box *piece, walk *at, int64_t origin, int64_t from, int64_t to);
/* Call it before box_cross, with the costs that the box was built for. One without tiles gets them,
 * as late work, once DP on its parts has cost as much. */
bool box_charge_rent(box *piece, const walk *at, int64_t origin, int64_t rows);

#endif
