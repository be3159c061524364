/* Numbers in a spec that are valid, but hardly mean what their writer meant. */
#ifndef EXPERIMENTS_SWEEP_AMBIGUOUS_NUMBERS_H
#define EXPERIMENTS_SWEEP_AMBIGUOUS_NUMBERS_H

#include "experiments/sweep/spec.h"

/* For a key that takes numbers, and its items. */
void warn_of_separators(const spec_key *key, const string_list *items, bool takes_fractions);
/* For a range that was written without a step. */
void warn_of_missing_step(const spec_key *key, const char *range, double first, double last);

#endif
