/* Models that are compiled once for each k, and shared by all who use the same rules. */
#ifndef RUNTIME_COMPILED_H
#define RUNTIME_COMPILED_H

#include "runtime/model.h"

typedef struct compiled {
    compilation link;
    wed_number k;
    model w;               /* users copy it, and share its tables */
    wed_costs *rounded;    /* in place of the rules; may be NULL */
    wed_rounding rounding; /* of a cost */
    wed_status status;     /* costs that are too fine are found so only once, too */
    wed_error error;
    heap memory;
} compiled;

/* What the costs hold for this k; NULL if that is nothing yet. It lives until they change. */
const compiled *compiled_find(const wed_costs *costs, wed_number k);
/* The same, but compiled if need be, and for the caller to release. `costs` may be NULL. *found is
 * NULL on failure. */
wed_status compiled_acquire(const wed_costs *costs, wed_number k, compiled **found,
                            wed_error *error);

static inline void compiled_release(compiled *used) {
    compilation_release(used ? &used->link : NULL);
}

#endif
