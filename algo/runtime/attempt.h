/* Where failures end: at the end of a public call, or of an attempt.
 *
 * Code runs on after a failure, and what it computes then is arbitrary. So a failure is taken back
 * only here, and that drops every cache which was opened since the call or the attempt began. */
#ifndef RUNTIME_ATTEMPT_H
#define RUNTIME_ATTEMPT_H

#include "runtime/context.h"

/* A cache is whatever one call computes and a later one relies on. Open it before each change;
 * `drop` must leave it empty and usable. */
void cache_open(context *ctx, void *cache, void (*drop)(context *ctx, void *cache));

/* Ends a public call, and returns its status. */
wed_status context_end_call(context *ctx);

/* The cost of all counted work so far. */
double context_effort(const context *ctx);

/* An attempt is work that is given up, like a failure, once it has cost more than its budget or
 * runs out of memory. Attempts may be nested. */
typedef struct attempt {
    double outer_limit;
    scratch_mark scratch;
    uint64_t openings;
    bool began_well;
} attempt;

attempt attempt_start(context *ctx, double budget);
/* Whether this attempt was given up, which is then no failure any more. */
bool attempt_end(context *ctx, attempt begun);
/* Long loops ask this now and then. False after any failure. */
bool attempt_goes_on(context *ctx);

#endif
