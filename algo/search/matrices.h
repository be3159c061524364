/* Exact ends on repetitive text in Õ(k) for each start, by the matrices of `simple` for the
 * pattern. Charalampopoulos, Kociumaka and Wellnitz (arXiv:2510.17752) search with them in this
 * time.
 *
 * For O(k) starts at once, a wavefront finds one alignment with few edits. Every path from those
 * starts stays within O(k) diagonals of it, so one walk along it gives all their ends. */
#ifndef SEARCH_MATRICES_H
#define SEARCH_MATRICES_H

#include "paper/stored/levels.h"
#include "search/plan.h"

/* For one pattern. All zeros is a valid start. */
typedef struct pattern_matrices {
    compiled *tables;
    model w;
    fingerprint_key key;
    rope pattern, text;
    view covered; /* the part of a text that the rope holds */
    extender reader;
    levels ladder;
    script hint;
} pattern_matrices;

/* What one start costs, in cells of vectorised DP. */
double matrices_price(const search_pattern *pattern);
/* The plan must have transposed costs. */
bool ends_by_matrices(const end_window *ends, pattern_matrices *kept);
void pattern_matrices_free(context *ctx, pattern_matrices *kept);

#endif
