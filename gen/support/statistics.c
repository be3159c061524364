#include "gen/support/statistics.h"

#define MATHLIB_STANDALONE
#include <Rmath.h>

int compare_doubles(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double quantile(number_list values, double share) {
    if (values.count == 0)
        return NAN;
    AUTO_FREE double *sorted = memcpy(must_zeroed(values.count, sizeof *sorted), values.items,
                                      values.count * sizeof *sorted);
    qsort(sorted, values.count, sizeof *sorted, compare_doubles);
    double place = share * (double)(values.count - 1);
    double below = sorted[(size_t)floor(place)],
           value = below + (place - floor(place)) * (sorted[(size_t)ceil(place)] - below);
    return value;
}

double mean(number_list values) {
    double sum = 0;
    for (size_t i = 0; i < values.count; i++)
        sum += values.items[i];
    return values.count ? sum / (double)values.count : NAN;
}

double least_squares_slope(number_list x, number_list y) {
    double x_mean = mean(x), y_mean = mean(y), products = 0, squares = 0;
    for (size_t i = 0; i < x.count; i++) {
        products += (x.items[i] - x_mean) * (y.items[i] - y_mean);
        squares += pow(x.items[i] - x_mean, 2);
    }
    return squares > 0 ? products / squares : NAN;
}

static double variance_of_mean(number_list values) {
    double centre = mean(values), squares = 0;
    for (size_t i = 0; i < values.count; i++)
        squares += pow(values.items[i] - centre, 2);
    return values.count > 1 ? squares / (double)(values.count - 1) / (double)values.count : NAN;
}

/* P(|T| > t). */
static double student_tail(double t, double freedom) {
    return 2 * pt(-fabs(t), freedom, true, false);
}

double student_quantile(double freedom) { return qt(0.975, freedom, true, false); }

double least_squares_radius(number_list x, number_list y, size_t freedom) {
    double slope = least_squares_slope(x, y), x_mean = mean(x), y_mean = mean(y);
    double residuals = 0, squares = 0;
    for (size_t i = 0; i < x.count; i++) {
        residuals += pow(y.items[i] - y_mean - slope * (x.items[i] - x_mean), 2);
        squares += pow(x.items[i] - x_mean, 2);
    }
    return student_quantile((double)freedom) * sqrt(residuals / (double)freedom / squares);
}

double confidence_radius(number_list values) {
    return values.count > 1
               ? student_quantile((double)(values.count - 1)) * sqrt(variance_of_mean(values))
               : NAN;
}

static double welch_freedom(number_list first, number_list second) {
    double a = variance_of_mean(first), b = variance_of_mean(second);
    return fmax(1, pow(a + b, 2) /
                       (a * a / (double)(first.count - 1) + b * b / (double)(second.count - 1)));
}

double welch_radius(number_list first, number_list second) {
    double variance = variance_of_mean(first) + variance_of_mean(second);
    return variance > 0 ? student_quantile(welch_freedom(first, second)) * sqrt(variance)
                        : variance;
}

double welch_p_value(number_list first, number_list second) {
    double variance = variance_of_mean(first) + variance_of_mean(second);
    double difference = mean(first) - mean(second);
    if (isnan(variance))
        return NAN;
    return variance == 0 ? (double)(difference == 0)
                         : student_tail(difference / sqrt(variance), welch_freedom(first, second));
}

static int by_pointee(const void *a, const void *b) {
    return compare_doubles(*(double *const *)a, *(double *const *)b);
}

void adjust_for_many_tests(number_list p_values) {
    double **ranked = must_zeroed(p_values.count, sizeof *ranked), least = 1;
    size_t count = 0;
    for (size_t i = 0; i < p_values.count; i++)
        if (!isnan(p_values.items[i]))
            ranked[count++] = &p_values.items[i];
    qsort(ranked, count, sizeof *ranked, by_pointee);
    for (size_t rank = count; rank > 0; rank--)
        *ranked[rank - 1] = least = fmin(least, *ranked[rank - 1] * (double)count / (double)rank);
    free(ranked);
}
