/* What the backends on ropes share: both strings, the hint, and any levels over X. */
#ifndef BACKEND_DYNAMIC_H
#define BACKEND_DYNAMIC_H

#include "backend/engine.h"
#include "paper/stored/levels.h"

typedef struct dynamic {
    engine *owner;
    fingerprint_key key;
    rope text[2]; /* by wed_side */
    extender reader;
    levels ladder; /* all zeros without levels */
    script hint;
    matches probe_matches;
} dynamic;

/* The distance from X to `other`, or more than the threshold. `known` and `path` may be NULL. */
typedef int64_t dynamic_solver(dynamic *pair, const rope *other, matches *known, script *path);

/* Makes a zeroed state of `size` bytes that starts with a `dynamic`. `plan` is NULL for no levels.
 */
wed_status dynamic_create(wed_host *host, const wed_strings *strings, const levels_plan *plan,
                          size_t size, void **state);
void dynamic_destroy(void *state);
wed_status dynamic_update(wed_host *host, void *state, const wed_change *change);
wed_status dynamic_query(dynamic *pair, const wed_query *query, dynamic_solver *solve,
                         int64_t *distance);

/* Fills pair->hint by Landau-Vishkin. False if more edits are needed than k pays for. */
bool dynamic_find_hint(dynamic *pair, const rope *other, matches *known);

#endif
