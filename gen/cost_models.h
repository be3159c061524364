/* The named cost models, and the choice between them and a user's table. */
#ifndef GEN_COST_MODELS_H
#define GEN_COST_MODELS_H

#include "gen/instance.h"
#include "gen/io/lexicon.h"

typedef struct cost_choice {
    const char *name; /* unit, uniform, heavy, dna, "insertion,deletion,substitution", or the path
                         of a table */
    wed_number costliest; /* W, for uniform and heavy */
    uint64_t seed;

} cost_choice;

bool cost_model_is_table(const char *name);
/* Explains a name that is surely wrong. */
wed_status cost_model_check(const char *name, wed_error *error);
/* Adds the rules to `problem`. `words` turns a table's labels into symbols. */
wed_status cost_model_apply(instance *problem, cost_choice choice, const symbol_list *alphabet,
                            lexicon *words, wed_error *error);
/* Rounds a user's costs if the instance's k demands it, and says so. */
void cost_model_fit(instance *problem, const char *name);

#endif
