/* Quantiles, confidence intervals and tests. */
#ifndef GEN_SUPPORT_STATISTICS_H
#define GEN_SUPPORT_STATISTICS_H

#include "gen/support/support.h"

typedef LIST(double) number_list;

/* All NaN for an empty list. */
double quantile(number_list values, double share);
static inline double median(number_list values) { return quantile(values, 0.5); }
double mean(number_list values);
/* NaN unless x varies. */
double least_squares_slope(number_list x, number_list y);
/* Half the width of that slope's 95% interval, from the scatter about the line. */
double least_squares_radius(number_list x, number_list y, size_t freedom);
/* The t beyond which 5% lie, in both tails together. */
double student_quantile(double freedom);
/* Half the width of the 95% interval of the mean, by Student's t; NaN for fewer than two values. */
double confidence_radius(number_list values);
/* The two-sided p-value of Welch's t-test; NaN unless both lists have two values. */
double welch_p_value(number_list first, number_list second);
/* Half the width of the 95% interval of the difference of the means; NaN likewise. */
double welch_radius(number_list first, number_list second);
/* Turns p-values into Benjamini-Hochberg q-values, in place; NaN stays. */
void adjust_for_many_tests(number_list p_values);

int compare_doubles(const void *a, const void *b);

#endif
