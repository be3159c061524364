/* From the hits of all chunks to the sites that are reported. */
#ifndef SEARCH_SITES_H
#define SEARCH_SITES_H

#include "search/plan.h"

/* Appends the sites of one strand, in no order. Of the flags it heeds WED_EVERY_END, and WED_BEST
 * as far as to leave out a site that an earlier one beats. */
bool sites_find(context *ctx, const search_plan *plan, unsigned flags, int threads,
                hit_list *sites);

#endif
