#include "experiments/analysis/bounds.h"

#include "experiments/analysis/describe.h"
#include "experiments/analysis/fields.h"
#include "experiments/analysis/selector.h"

static double log_of(const record *measured, const char *expression) {
    return log(field_evaluate(measured, NULL, expression));
}

static bound_fit fit_series(const record_list *series, power_law wanted) {
    bound_fit row = {
        .cost = wanted.cost, .bound = wanted.variable, .sizes = count_distinct(series, "n", true)};
    AUTO_FREE number_list bounds = {0}, costs = {0};
    double least = INFINITY, most = -INFINITY;
    FOR_EACH_VALUE(curve, *series) {
        double bound = log_of(curve, wanted.variable);
        double cost = log_of(curve, wanted.cost);
        if (!record_ok(curve) || !isfinite(bound + cost))
            continue;
        LIST_PUSH(bounds, bound);
        LIST_PUSH(costs, cost);
        row.first_ratio = bound < least ? exp(cost - bound) : row.first_ratio;
        row.last_ratio = bound > most ? exp(cost - bound) : row.last_ratio;
        least = fmin(least, bound);
        most = fmax(most, bound);
    }
    row.slope = row.sizes >= SLOPE_VALUES_LEAST ? least_squares_slope(bounds, costs) : NAN;
    row.backend = describe_backend(series->items[0], "");
    row.instance = describe_instance(series->items[0], "tau parts");
    return row;
}

bound_list fit_bounds(const theory *known, const record_list *records) {
    bound_list fits = {0};
    FOR_EACH_VALUE(part, known->parts) {
        power_law wanted = {part_text(part, "cost", ""), part_text(part, "lower", NULL)};
        AUTO_FREE record_list good = wanted.variable
                                         ? select_records(records, part_text(part, "applies", ""))
                                         : (record_list){0};
        AUTO(groups) series = group_records_in_order(&good, "tau parts", "");
        FOR_EACH(curve, series.list)
            if (count_distinct(&curve->records, "n", true) > 1)
                LIST_PUSH(fits, fit_series(&curve->records, wanted));
    }
    return fits;
}

void bounds_free(bound_list *fits) {
    FOR_EACH(row, *fits) {
        free(row->backend);
        free(row->instance);
    }
    free(fits->items);
}
