/* The hits among some of the ends of all texts, for every pattern. */
#ifndef SEARCH_CHUNK_H
#define SEARCH_CHUNK_H

#include "search/plan.h"

/* How many ends to take at once. */
int64_t chunk_length(const search_plan *plan);
/* For the ends [from, to) in the order of plan->offsets. Those of one pattern come in that order.
 */
bool chunk_search(context *ctx, const search_plan *plan, int64_t from, int64_t to, hit_list *hits);

#endif
