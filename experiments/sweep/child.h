/* The process that measures one point. It cannot outlive its sweep. */
#ifndef EXPERIMENTS_SWEEP_CHILD_H
#define EXPERIMENTS_SWEEP_CHILD_H

#include <sys/types.h>

#include "experiments/sweep/plan.h"

/* The child writes JSON objects here, one per line. Its standard output is a plug-in's to use. */
enum { CHILD_RESULT_DESCRIPTOR = 3 };

typedef struct child {
    const planned *point; /* NULL for a free slot */
    pid_t process;
    int results;
    int64_t started;
    uint64_t memory;
    uint64_t kills_before;    /* for memory, in our control group */
    const char *broken_limit; /* "timeout" or "memory", once it was killed for one */
} child;

typedef enum child_state { CHILD_RUNNING, CHILD_ENDED, CHILD_INTERRUPTED } child_state;

/* `processors` is a list such as "2,3". */
wed_status child_start(child *worker, const planned *point, const char *processors, uint64_t memory,
                       wed_error *error);
/* Enforces the limits. Once the child has ended, adds its status and measurements to `out`. */
child_state child_poll(child *worker, json_t *out);
void child_kill(child *worker);

#endif
