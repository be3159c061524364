/* Profiles whose methods switch at sizes that plain DP can check. The linker sends engine_tune
 * here.
 */
#ifndef CTEST_ALGO_LOW_TUNING_H
#define CTEST_ALGO_LOW_TUNING_H

#include "runtime/tuning.h"

/* Everything on cores, from the narrowest band on. */
tuning tuning_low(void);
/* Unless it is NULL, objects take this profile in place of the tuned one. */
extern const tuning *forced_tuning;

#endif
