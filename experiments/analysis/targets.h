/* A spec's [target: ...] sections: ratios between points of one run, with a bound to meet. */
#ifndef EXPERIMENTS_ANALYSIS_TARGETS_H
#define EXPERIMENTS_ANALYSIS_TARGETS_H

#include <stdio.h>

#include "experiments/store/record.h"
#include "experiments/sweep/spec.h"

typedef struct target_result {
    double value; /* NaN if a point is missing */
    char bound[48];
    const char *verdict; /* "met", "missed" or "not measured" */
} target_result;

wed_status targets_validate(const spec *own, wed_error *error);
/* For a target that passed validation. */
target_result target_evaluate(const spec_section *target, const record_list *records);
void targets_print(FILE *out, const spec *own, const record_list *records);

#endif
