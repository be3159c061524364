/* Seeded cases for testing a backend. Random strings hardly exercise the paper's algorithms, so
 * most cases are of the hard kinds: periodic cores, moved markers and patchwork. */
#ifndef EXPERIMENTS_CHECK_CASES_H
#define EXPERIMENTS_CHECK_CASES_H

#include "gen/instance.h"

/* Strings start with at most about `longest` symbols. */
instance case_generate(uint64_t seed, int64_t longest);

#endif
