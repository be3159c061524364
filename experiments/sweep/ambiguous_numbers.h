/* Numbers in a spec that are valid, but have two readings. These refuse them. */
#ifndef EXPERIMENTS_SWEEP_AMBIGUOUS_NUMBERS_H
#define EXPERIMENTS_SWEEP_AMBIGUOUS_NUMBERS_H

#include "experiments/sweep/spec.h"

/* For a key that takes numbers, and its items. */
wed_status check_separators(const spec_key *key, const string_list *items, bool takes_fractions,
                            wed_error *error);
/* For a range that was written without a step. */
wed_status check_missing_step(const spec_key *key, const char *range, double first, double last,
                              wed_error *error);

#endif
