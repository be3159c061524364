/* What a backend pays on first use: time that is neither in its build nor in a settled pass. */
#ifndef EXPERIMENTS_MEASURE_LATE_H
#define EXPERIMENTS_MEASURE_LATE_H

#include "gen/support/support.h"

/* Every pass counts, also those that only calibrate a benchmark. */
typedef struct pass_totals {
    double ns;
    uint64_t late_work;
} pass_totals;

typedef struct late_cost {
    double ns;
    size_t passes;           /* until the backend had settled; at least 1 */
    uint64_t recurring_work; /* late work that every pass does, and that is thus in its time */
} late_cost;

/* `settled_ns` is the time of a typical pass. */
late_cost late_cost_of_passes(const pass_totals *passes, size_t count, double settled_ns);
/* What a first query or pass took beyond a typical one, if that is more than noise. */
double late_excess(double first_ns, double typical_ns);

#endif
