#include "experiments/cli/unbounded.h"

#include "shared/number.h"

enum { FIRST_EDITS = 16 };

/* Where doubling starts, and a k that no finite distance exceeds. */
static void threshold_range(const instance *problem, wed_number *first, wed_number *last) {
    cost_range costs = instance_cost_range(problem);
    double x_length = (double)problem->text[WED_X].count,
           y_length = (double)problem->text[WED_Y].count;
    double ceiling = fmin(ceil(costs.costliest) * (x_length + y_length + 1), 0x1p61);
    int exponent = (int)ceil(
        log2(fmin(costs.cheapest * fmax(FIRST_EDITS, fabs(x_length - y_length)), ceiling)));
    *first = exponent >= 0 ? number_whole(INT64_C(1) << exponent)
                           : (wed_number){1, INT64_C(1) << -exponent};
    *last = number_whole((int64_t)ceiling);
}

static wed_status solve_within(unbounded_query *job, wed_number k, wed_error *error) {
    instance bounded = *job->problem;
    bounded.k = k;
    wed_costs *rounded = number_is_finite(k) ? costs_fit(&bounded, &job->rounding) : NULL;
    bounded.costs = rounded ? rounded : bounded.costs;
    wed_free(job->pair);
    wed_status status = instance_create(&bounded, job->config, &job->pair, error);
    wed_costs_free(rounded);
    TRY(status);
    status = wed_distance(job->pair, &job->distance, job->wants_alignment ? &job->alignment : NULL);
    return status == WED_OK ? WED_OK : FAIL(error, status, "%s", wed_message(job->pair));
}

wed_status unbounded_distance(unbounded_query *job, wed_error *error) {
    wed_number given = job->problem->k, k, last;
    threshold_range(job->problem, &k, &last);
    if (number_is_finite(given))
        return solve_within(job, number_compare(given, last) < 0 ? given : last, error);
    if (job->takes_infinity && job->problem->cost_error == 0) {
        /* A finite k may still do: costs are rounded to fit it, and expensive ones drop out. */
        wed_status status = solve_within(job, NUMBER_INFINITY, error);
        if (status != WED_LIMIT)
            return status;
    }
    for (; number_compare(k, last) < 0; number_add_scaled(&k, k, 1, 1)) {
        TRY(solve_within(job, k, error));
        if (number_is_finite(job->distance))
            return WED_OK;
        if (job->config.progress)
            job->config.progress(job->config.progress_user, k);
    }
    return solve_within(job, last, error);
}

double unbounded_edits_bound(const unbounded_query *job) {
    const instance *problem = job->problem;
    double lengths = (double)(problem->text[WED_X].count + problem->text[WED_Y].count);
    double cheapest = instance_cost_range(problem).cheapest - job->rounding.error;
    wed_number reached = number_is_finite(job->distance) ? job->distance : problem->k;
    return cheapest > 0 ? fmin(lengths, ceil(number_to_double(reached) / cheapest)) : lengths;
}
