/* Long matches between two strings that are already known, so that a wavefront can jump them.
 *
 * A query reads the known list and writes the matches that it used to the next one. Updates trim
 * and shift the known list, so every entry is always true. */
#ifndef TEXT_MATCHES_H
#define TEXT_MATCHES_H

#include "runtime/context.h"
#include "wed_backend.h"

typedef struct match {
    int64_t at[2]; /* by wed_side */
    int64_t length;
} match;

typedef struct match_list {
    match *items;
    int64_t count, capacity;
} match_list;

typedef struct matches {
    match_list known, next;
} matches;

bool matches_note(context *ctx, matches *memo, match found);
/* Makes the noted matches the known ones. */
void matches_turn_over(matches *memo);
/* Knows only what lies between the edits of a probe. */
bool matches_from_edits(context *ctx, matches *memo, const wed_edit *edits, size_t count,
                        int64_t x_length);
/* Never allocates: where there is no room for both halves of a split match, one is forgotten. */
void matches_follow_change(matches *memo, const wed_change *change);
/* Call before the lookups of a query. */
void matches_sort(matches *memo);
/* How many symbols are known to match from these positions on. */
int64_t matches_lookup(const matches *memo, int64_t x, int64_t y);
void matches_free(context *ctx, matches *memo);

#endif
