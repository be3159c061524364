/* Finds out whether the costs among the symbols supplied so far are of a backend's class. Symbols
 * that leave the strings are not forgotten. */
#ifndef RUNTIME_COST_CLASS_H
#define RUNTIME_COST_CLASS_H

#include "runtime/model.h"
#include "wed_backend.h"

/* All zeros, but for `wanted`, is a valid start. */
typedef struct cost_class_watch {
    wed_cost_class wanted;
    wed_symbol *seen; /* one for each class of symbols, and two that no rule names */
    int64_t seen_count, seen_capacity;
    map first_of; /* by class, or by symbol under an oracle: 1 + the first symbol met */
    bool has_two_unnamed;
} cost_class_watch;

/* Fails as unsupported, naming the backend, at the first symbol that does not fit. */
bool cost_class_admit(context *ctx, cost_class_watch *watch, const model *w,
                      const wed_symbol *symbols, int64_t count, const char *backend);
void cost_class_free(context *ctx, cost_class_watch *watch);

#endif
