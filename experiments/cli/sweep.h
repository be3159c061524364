/* What `sweep` and `submit` share. */
#ifndef EXPERIMENTS_CLI_SWEEP_H
#define EXPERIMENTS_CLI_SWEEP_H

#include "experiments/cli/command.h"
#include "experiments/sweep/plan.h"

#define FLAG_OUT \
    FLAG_TEXT(0, "out", "DIR", NULL, \
              "the folder of results (default: results/local/NAME for NAME.ini)")
#define FLAG_RETRY FLAG_SWITCH("retry", "run failed and skipped points again, and skip none")

/* The caller frees both. A bare name may stand for an installed spec. */
char *sweep_spec_path(const invocation *call);
char *sweep_folder(const invocation *call);

/* In forecast.c. */
wed_status sweep_forecast(const invocation *call, const plan *points, const char *folder,
                          wed_error *error);

#endif
