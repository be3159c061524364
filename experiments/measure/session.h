/* One backend on one instance: its passes, and all that they have measured. */
#ifndef EXPERIMENTS_MEASURE_SESSION_H
#define EXPERIMENTS_MEASURE_SESSION_H

#include "experiments/measure/breakdown.h"
#include "experiments/measure/footprint.h"
#include "experiments/measure/late.h"
#include "experiments/measure/shim.h"
#include "gen/instance.h"
#include "gen/support/statistics.h"

enum { REPETITIONS_MOST = 100 };

typedef struct driver_plan {
    wed_config config;
    int repetitions;
    double min_seconds; /* for each repetition */
    int64_t stride;     /* only every stride-th operation is answered */
    bool alignment;     /* queries ask for it */
    bool stages;        /* a last pass times them */
} driver_plan;

enum { LATENCIES_MOST = 1 << 17 };
enum phase { UPDATE, QUERY, BOTH, PHASES };

typedef struct session {
    const instance *problem;
    driver_plan plan;
    wed *pair;
    wed_status status;
    wed_error *error;
    bool checking;            /* the first pass */
    LIST(wed_number) answers; /* of the first pass: the initial one, then those that were timed */
    size_t answered;          /* in this pass */
    int64_t steps;
    uint64_t work[BOTH], most_work[PHASES];
    double first_query_ns, longest[PHASES];
    number_list latencies[PHASES], builds;
    number_list quickest[BOTH]; /* of each update and each query, over all passes */
    size_t timed[BOTH];         /* those in this pass so far */
    LIST(pass_totals) passes;
    footprint memory;
    breakdown counts;
} session;

/* Whether each pass leaves the strings as it found them, so that the next needs no new build. */
static inline bool session_loops(const session *run) {
    return run->problem->cyclic && run->steps > 0;
}
static inline int64_t session_queries(const session *run) {
    return max64(1, ceil_div(run->steps, run->plan.stride));
}

/* All of these give false on failure, which `status` and `error` then tell. `ns` is added to, by
 * phase. The first two are shim bodies, whose `user` is the session. */
bool session_build(void *user, double ns[SHIM_PARTS]);
bool session_pass(void *user, double ns[SHIM_PARTS]);
/* The two parts of a pass. An instance without operations is timed on its first query. */
bool session_ask_first(session *run, double ns[SHIM_PARTS]);
bool session_time_operations(session *run, double ns[SHIM_PARTS]);
/* Books the counters' rise since the last call to this phase, in the first pass. */
void session_count(session *run, counted_phase phase);

#endif
