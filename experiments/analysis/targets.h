/* A spec's [target: ...] sections: ratios between points of one run, with a bound to meet. */
#ifndef EXPERIMENTS_ANALYSIS_TARGETS_H
#define EXPERIMENTS_ANALYSIS_TARGETS_H

#include "experiments/analysis/ratio.h"
#include "experiments/sweep/spec.h"

typedef struct target_result {
    ratio found; /* NaN if a point is missing */
    char bound[48];
    const char *verdict; /* "met", "missed" or "not measured" */
    bool in_doubt;       /* the bound lies within the interval */
    const record *where; /* of the worst pair, or NULL */
} target_result;

/* Fails at the first target with an unknown key or no bound, and names its line. */
wed_status targets_validate(const spec *source, wed_error *error);
/* For a target that passed validation. */
target_result target_evaluate(const spec_section *target, const record_list *records);
/* The interval, any doubt, and the place of the worst pair; may be empty. The caller frees it. */
char *target_remark(target_result result);
/* A line for each target of `source`, judged on `records`. */
void targets_print(FILE *out, const spec *source, const record_list *records);

#endif
