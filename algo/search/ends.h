/* The exact distance and start of some ends, by whichever method costs least. */
#ifndef SEARCH_ENDS_H
#define SEARCH_ENDS_H

#include "search/matrices.h"

typedef struct end_solver {
    context *ctx;
    const search_plan *plan;
    int64_t pattern;
    hit_list *hits;
    pattern_matrices matrices;
    double overpaid; /* by DP, where built matrices would have been cheaper */
} end_solver;

/* Appends those of the text's ends [first, last] that are within the limit. */
bool ends_solve(end_solver *solver, int64_t text, int64_t first, int64_t last);

#endif
