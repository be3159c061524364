/* One pass down a table, over only those columns that a path within a limit can still use.
 *
 * A column is dropped if its distance and the gaps that remain pass the limit, or if a neighbour
 * dominates it: whatever follows it costs at most one gap more from there. Where a single vertex is
 * left, a long run of matches is skipped. */
#ifndef BAND_PASS_H
#define BAND_PASS_H

#include "band/row.h"

typedef struct pass_result {
    int64_t cost; /* above the limit if no path is within it, or on failure */
    int64_t rows_reached;
} pass_result;

/* Unless `kept` is NULL, it receives vectors from the first row on, as memory allows. */
pass_result band_pass(const grid *table, int64_t limit, checkpoints *kept);
/* The symbols that match from a vertex on, or back from it; at most `most`. */
int64_t matches_at(const grid *table, int64_t row, int64_t column, int64_t most, bool backwards);

#endif
