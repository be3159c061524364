/* The boundary distance matrices of a rectangle of the alignment graph and of its quadrants.
 *
 * This stands in for Klein's algorithm, and gives the paper's lemma on a box with one changing
 * string. For sides of about l, building takes O(l^2 log l) and crossing any rows O(l log l).
 *
 * Boundary vertices are indexed by diagonal, as column - row + rows. An input and an output share
 * each index, so crossing a tile rewrites a frontier in place. Matrices hold distances in the
 * augmented graph, whose back edges keep them Monge. */
#ifndef PAPER_PIECES_TILE_H
#define PAPER_PIECES_TILE_H

#include "kernel/matrix.h"
#include "runtime/model.h"

typedef struct tile tile;

/* Copies its symbols. Unless `boundary` is NULL, the caller takes over the whole tile's matrix. */
tile *tile_build(context *ctx, const model *w, const wed_symbol *columns, int64_t column_count,
                 const wed_symbol *rows, int64_t row_count, matrix **boundary);
void tile_free(context *ctx, tile *box);

/* Crosses rows [from, to). frontier[column - row] holds the distances along the top and the left
 * of those rows, and ends up with those along their bottom and right. */
bool tile_cross(context *ctx, const model *w, const tile *box, int64_t from, int64_t to,
                int64_t *frontier, int64_t dead);

#endif
