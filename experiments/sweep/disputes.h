/* Sends each instance on which the points of a plan disagree to a referee (check/referee.h), in a
 * process like any point's. Its record has the role `referee`. */
#ifndef EXPERIMENTS_SWEEP_DISPUTES_H
#define EXPERIMENTS_SWEEP_DISPUTES_H

#include "experiments/sweep/runner.h"

/* Between the words of two points, for `wedbench measure`. */
#define DISPUTE_SEPARATOR "versus"

/* `results` has the points' records, and gains those of the referees. */
wed_status disputes_settle(const plan *points, store *results, const machine *host, appender *out,
                           wed_error *error);

#endif
