/* Runs a program and all that it starts as one job, which has a bound on its memory and cannot
 * outlive its caller.
 *
 * The job is over once the program has ended and nothing holds its standard output open, as for a
 * shell's $(...). Whatever still runs then is killed. */
#ifndef EXPERIMENTS_SYSTEM_SUPERVISOR_H
#define EXPERIMENTS_SYSTEM_SUPERVISOR_H

#include <stdatomic.h>
#include <sys/types.h>

#include "gen/support/support.h"

enum { LAST_WORDS_MOST = 200 };

typedef struct job_request {
    char *const *arguments; /* up to a NULL; the first is looked for on PATH */
    const char *folder;     /* where it runs */
    int output;             /* a descriptor that receives its standard output */
    uint64_t memory;        /* for its processes and its output together; 0 for no bound */
    bool is_dialogue;       /* it then reads `input`, and writes to `output` itself */
    int input;
} job_request;

typedef struct job_outcome {
    atomic_bool is_called_off;
    atomic_uint_least64_t peak_bytes;
    bool is_over_memory;
    int ending;            /* the status of the program, as waitpid gives it */
    int background_ending; /* that of a process which it left running, and which then failed */
    char last_words[LAST_WORDS_MOST + 1]; /* the end of its standard error */
} job_outcome;

typedef struct job {
    pid_t supervisor;
    job_outcome *outcome; /* shared with it */
} job;

/* Call job_end whatever the result. */
job job_start(job_request request);
bool job_is_over(job running);
/* Waits until it is over, or ends it. Fails only for want of a process, a pipe or room for the
 * output. */
wed_status job_end(job running, bool waits, job_outcome *outcome, wed_error *error);
/* How it failed, with its last remark, as the end of a sentence. The caller frees it. */
char *job_describe_failure(job_outcome *outcome);

#endif
