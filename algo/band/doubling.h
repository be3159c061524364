/* The band of `auto` and `corridor`: passes under rising limits, until one reaches the end.
 *
 * A pass costs about its limit times the rows, and one that fails tells little. So once passes get
 * costlier than an upper bound from anchors, that bound takes the place of doubling. */
#ifndef BAND_DOUBLING_H
#define BAND_DOUBLING_H

#include "band/row.h"

typedef struct band_request {
    int64_t first_limit;
    bool is_bounded; /* by the first limit: some alignment costs no more */
    int64_t limit;
    bool is_whole; /* the table is that of both whole strings, so a failed pass is progress */
    script *path;  /* may be NULL */
} band_request;

/* A first limit with some room above a distance that is likely, and above the lengths' difference.
 */
int64_t band_limit_near(const grid *table, int64_t likely);
/* The distance if it is within the limit, and then appends an optimal alignment; otherwise more. */
int64_t band_search(const grid *table, band_request wanted);

#endif
