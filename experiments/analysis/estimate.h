/* One number from a group of records, with its spread. Failed records do not count. */
#ifndef EXPERIMENTS_ANALYSIS_ESTIMATE_H
#define EXPERIMENTS_ANALYSIS_ESTIMATE_H

#include "experiments/analysis/roles.h"

/* Each number is NaN where the records cannot give it. */
typedef struct estimate {
    double value, low, high; /* the 95% interval; for a median, the range */
    size_t samples;
    size_t points;                /* that each sample of a slope is fitted to; else 0 */
    double local_low, local_high; /* of the slopes between neighbouring values */
} estimate;

static inline estimate estimate_between(double value, double low, double high, size_t samples) {
    return (estimate){.value = value, .low = low, .high = high, .samples = samples};
}
static inline estimate exactly(double value) { return estimate_between(value, value, value, 1); }

/* The expression in each good record that has it. The caller frees the list. */
number_list values_of(const record_list *records, const char *expression);
estimate estimate_median(number_list values);
estimate median_of(const record_list *records, const char *expression);

/* The records that others are measured against. */
typedef struct baseline {
    string_list keys; /* in which a record and its twin agree */
    groups twins;
} baseline;

/* Twins share an instance, and the keys in `apart`. Where several backends are selected for one,
 * it takes the fastest or fails. Call baseline_free whatever the result. */
wed_status baseline_choose(baseline *base, const record_list *records, const char *selected_by,
                           const string_list *apart, bool takes_fastest, wed_error *error);
void baseline_free(baseline *base);
/* Each record against its twin: the geometric mean of the expression's ratios; or, if that names
 * fields as over_FIELD, its median as it stands. */
estimate ratio_to_baseline(const record_list *records, const char *expression,
                           const baseline *base);
/* The geometric mean over rounds, each of which gives a ratio of medians. `over` may be NULL. */
estimate ratio_by_rounds(const record_list *of, const char *expression, const record_list *over,
                         const char *over_expression);

enum { SLOPE_VALUES_LEAST = 3 };

typedef struct power_law {
    const char *cost, *variable; /* expressions over fields */
    const char *covariate;       /* a second variable, whose exponent is fitted too; may be NULL */
    size_t pilot; /* unless 0, only the spread of this many seeds sets the interval */
} power_law;

/* In slope.c: the exponent of the variable in the cost, less that in `earlier` unless this is NULL.
 * Each replicate is fitted by least squares on logarithms, and the estimate is their mean. A single
 * one takes its interval from the scatter about the line. */
estimate slope_of(const record_list *records, const record_list *earlier, power_law law);
/* For each value of the variable, each seed and each round: the record with the greatest cost. A
 * value at which some record failed has no known worst case, and is left out. The caller frees the
 * list. */
record_list worst_cases(const record_list *records, power_law law);

#endif
