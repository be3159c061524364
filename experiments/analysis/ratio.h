/* Ratios between sets of records, with an interval from the spread between processes. */
#ifndef EXPERIMENTS_ANALYSIS_RATIO_H
#define EXPERIMENTS_ANALYSIS_RATIO_H

#include "experiments/store/record.h"

/* The 95% interval is NaN for a single sample. */
typedef struct ratio {
    double value, low, high;
} ratio;

/* Records, and the expression to take of each. Failed records do not count. */
typedef struct quantity {
    const record_list *records;
    const char *expression;
} quantity;

/* The geometric mean. Samples that are not all positive give their median, and no interval. */
ratio ratio_of_samples(number_list samples);
double quantity_median(quantity values);
/* One sample for each round: the median of `of` over that of `over`, which may have no list. */
ratio ratio_by_rounds(quantity of, quantity over);

typedef struct worst_ratio {
    ratio worst;
    const record *of, *over; /* where it is; NULL if the two share no instance */
    size_t pairs;
} worst_ratio;

/* Each point of `of` against the least of `over` on the same instance: the greatest ratio, or the
 * least. */
worst_ratio ratio_at_worst(quantity of, quantity over, bool least);

/* Such as "3.2 (2.9 to 3.6)". The caller frees it. */
char *describe_ratio(ratio found);

#endif
