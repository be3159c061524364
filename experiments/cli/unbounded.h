/* The distance of an instance's two strings, however large. */
#ifndef EXPERIMENTS_CLI_UNBOUNDED_H
#define EXPERIMENTS_CLI_UNBOUNDED_H

#include "gen/rounding.h"

typedef struct unbounded_query {
    const instance *problem; /* its k is the user's, and may be infinite */
    wed_config config;
    bool takes_infinity; /* the backend does; otherwise k is doubled until it suffices */
    bool wants_alignment;

    wed *pair; /* holds the alignment; the caller frees it */
    wed_number distance;
    wed_alignment alignment;
    cost_rounding rounding;
} unbounded_query;

/* Fills the second group of `job` from the first. It frees the `pair` of an earlier call. */
wed_status unbounded_distance(unbounded_query *job, wed_error *error);
/* The most edits that cost something in an optimal alignment, with the costs rounded or not. */
double unbounded_edits_bound(const unbounded_query *job);

#endif
