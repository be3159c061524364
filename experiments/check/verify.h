/* Holds a backend against the reference DP, and shrinks a case that it fails. */
#ifndef EXPERIMENTS_CHECK_VERIFY_H
#define EXPERIMENTS_CHECK_VERIFY_H

#include "gen/instance.h"

typedef enum verdict {
    VERDICT_RIGHT,
    VERDICT_WRONG,
    VERDICT_UNSUPPORTED,
    VERDICT_BAD_CASE
} verdict;

enum { TOTALS_MOST = 128 };

/* Checks every answer with and without its alignment, which is re-scored. A backend may decline
 * probes: then it is right, and `why` has its reason. Unless `totals` is NULL,
 * the backend's counters are added to it, in the order of wed_counter_name. */
verdict verify_instance(const instance *problem, wed_config config, uint64_t totals[TOTALS_MOST],
                        wed_error *why);
/* The same in a child process, so that a crash or a hang is a verdict too. */
verdict verify_isolated(const instance *problem, wed_config config, unsigned seconds,
                        wed_error *why);

/* Makes a failing case smaller while it still fails, then adds the right answers as `expect` lines.
 */
void shrink_instance(instance *problem, wed_config config, unsigned seconds);

#endif
