/* Finds out whether a substitution that costs nothing can occur between the symbols supplied so
 * far.
 *
 * Until one can, the model's least positive cost bounds every edit, and every algorithm holds. From
 * then on only plain DP does, for good: symbols that leave the strings are not forgotten. */
#ifndef RUNTIME_FREE_PAIRS_H
#define RUNTIME_FREE_PAIRS_H

#include "runtime/model.h"

/* All zeros is a valid start. */
typedef struct free_pairs {
    bool *is_seen;    /* by class */
    wed_symbol *seen; /* one symbol of each class, in order of arrival */
    uint32_t seen_count;
    bool is_found;
    wed_symbol from, to;
} free_pairs;

/* Stops at the first pair. False only if memory runs out. */
bool free_pairs_scan(context *ctx, free_pairs *watch, const model *w, const wed_symbol *symbols,
                     int64_t count);
/* Returns to an earlier `seen_count`, after a change that did not take place. */
void free_pairs_rewind(free_pairs *watch, const model *w, uint32_t seen_count);
void free_pairs_free(context *ctx, free_pairs *watch);

#endif
