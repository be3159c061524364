/* What the commands that measure a spec share: `sweep`, `submit` and `hunt`. */
#ifndef EXPERIMENTS_CLI_SPEC_RUN_H
#define EXPERIMENTS_CLI_SPEC_RUN_H

#include "experiments/analysis/claim.h"
#include "experiments/cli/command.h"
#include "experiments/sweep/runner.h"

#define FLAG_OUT \
    FLAG_TEXT(0, "out", "DIR", NULL, \
              "the folder of results (default: results/local/NAME for NAME.ini)")
#define FLAG_RETRY FLAG_SWITCH("retry", "run failed and skipped points again, and skip none")
#define FLAG_JOBS \
    FLAG_NUMBER('j', "jobs", "N", "1", WED_OPTION_INTEGER, 1, 1 << 16, \
                "points at a time, each on a physical core of its own")

/* The caller frees both. A bare name may stand for an installed spec. */
char *sweep_spec_path(const invocation *call);
char *sweep_folder(const invocation *call);

typedef struct spec_run {
    char *spec_path, *folder;
    spec source;
    claim_list claims; /* and targets */
    machine host;
    const char *build; /* names this program */
    size_t jobs;
    store results;
    appender out;
} spec_run;

/* Reads and checks the spec, and changes nothing. Call spec_run_free whatever the result. */
wed_status spec_run_read(spec_run *run, const invocation *call, wed_error *error);
/* Claims the cores, makes the folder and loads its records. */
wed_status spec_run_start(spec_run *run, wed_error *error);
/* Loads the folder again if it has new records, settles any dispute among these points unless they
 * are NULL, and saves what the cross-check found. */
wed_status spec_run_settle(spec_run *run, const plan *points, wed_error *error);
void spec_run_free(spec_run *run);

/* In forecast.c. */
wed_status sweep_forecast(const invocation *call, const plan *points, const char *folder,
                          wed_error *error);

#endif
