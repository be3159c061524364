/* A spec as a space to search. Its first axis is the section, and each key of any section is one.
 */
#ifndef EXPERIMENTS_HUNT_SPACE_H
#define EXPERIMENTS_HUNT_SPACE_H

#include "experiments/hunt/local_search.h"
#include "experiments/sweep/plan.h"

typedef struct space {
    const spec *source;
    string_list axes;
    string_list each; /* keys that are not searched: each combination of their values is a case */
    LIST(string_list) cases; /* their values, in the spec's order */
} space;

/* `each` is a list of keys, or "". Call space_free whatever the result. */
wed_status space_make(space *keys, const spec *source, const char *each, wed_error *error);
void space_free(space *keys);
/* Such as "k=64 gamma=0.5"; empty if there is only the one case. The caller frees it. */
char *space_describe_case(const space *keys, size_t index);
/* The last case before this one that differs from it in that key of `each` alone, or -1. */
int64_t space_neighbour(const space *keys, size_t index, size_t key);
/* The points at a position: one instance, under every backend of its section. There are none if
 * that section lacks the case. Call plan_free whatever the result. */
wed_status space_plan(plan *points, const space *keys, size_t index, planner *planning,
                      local_search *state, position *where, wed_error *error);

#endif
