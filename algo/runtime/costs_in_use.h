/* Lowers the model's upper bounds to the costs among the symbols supplied so far, so that a costly
 * rule for a symbol that occurs nowhere costs nothing. The bounds only rise: symbols that leave the
 * strings are not forgotten. */
#ifndef RUNTIME_COSTS_IN_USE_H
#define RUNTIME_COSTS_IN_USE_H

#include "runtime/model.h"

/* All zeros is one that leaves the model as it is. */
typedef struct costs_in_use {
    bool is_watching; /* some bound is still below that of all rules */
    int64_t costliest, costliest_insertion, costliest_deletion; /* of all rules */
    bool has_even_gaps;
} costs_in_use;

/* Before any symbol is admitted. It does nothing for uniform costs, an oracle or very many classes.
 */
bool costs_in_use_start(context *ctx, costs_in_use *watch, model *w);
void costs_in_use_admit(costs_in_use *watch, model *w, const wed_symbol *symbols, int64_t count);
/* A copy with the bounds of all rules, for what outlasts an update. */
model costs_of_all_rules(const costs_in_use *watch, const model *w);

#endif
