/* From a batch to a pair whose threshold is small. The construction is ours: it steers by forbidden
 * edits, where the paper needs long rulers.
 *
 *     G_i = clock_i ( X_i ) [ B ]      X = G_0 $ G_1 ... G_m      Y = $ G_0 G_1 ... G_m
 *
 * B is the batch's Y, and G_0 has X_1. The strings are two edits apart, but `$` cannot be edited.
 * So an alignment deletes G_0 and runs one gadget off the main diagonal, where it pays 1 for each
 * clock and for each symbol in which X_i differs from X_(i-1). To reach the end it must spread
 * some G_i over two gadgets of Y. Square brackets cannot be inserted, and only round ones turn
 * into them, so X_i must meet B, at the batch's surcharges. Inserting a clock costs what leaving
 * early saves, so every i costs the same but for its triangles. */
#ifndef GEN_FAMILY_COMPACT_H
#define GEN_FAMILY_COMPACT_H

#include "gen/family/batch.h"
#include "gen/family/grades.h"

/* The length of a segment, whose factor is its stretch. */
segment_size compact_size(const batch *plan);
/* The distance for a triangle of this weight. */
wed_number compact_distance(const batch *plan, int64_t weight);
/* Forbids every edit but those that the parts [from, to) need. */
void compact_add_costs(const batch *plan, int64_t from, int64_t to, instance *problem);
/* Appends a segment for this part to both strings, and returns where it starts. */
int64_t compact_add_segment(const batch *plan, int64_t part, int64_t stretch, instance *problem);

enum { COMPACT_ROUND_LENGTH = 4 };
/* Moves the segment's $ in Y, expects the part's lightest triangle, and moves it back. */
void compact_add_round(const batch *plan, int64_t part, int64_t start, instance *problem);

#endif
