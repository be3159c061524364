/* Sellers's DP, one symbol of the text at a time, on the rows that are within the limit. */
#ifndef SEARCH_COLUMNS_H
#define SEARCH_COLUMNS_H

#include "search/plan.h"

typedef struct dp_column {
    int64_t *v;          /* by position in the pattern */
    int64_t first, last; /* those that may be alive */
    int64_t at;          /* the symbols of the text before it */
} dp_column;

/* In scratch, with one start. */
bool column_start(const end_window *ends, dp_column *now, int64_t start);
/* Goes on up to `until`, or dies, with a new start at each position up to `last_start`. It lowers
 * the values of the ends that it passes. */
void column_advance(const end_window *ends, dp_column *now, int64_t last_start, int64_t until);

#endif
