#include "experiments/analysis/summary.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "experiments/analysis/describe.h"
#include "experiments/analysis/fields.h"
#include "experiments/analysis/fit.h"
#include "experiments/analysis/ratio.h"
#include "experiments/analysis/selector.h"

enum { SLOPE_VALUES_LEAST = 3 };

wed_status baseline_choose(groups *baseline, const record_list *records, const char *selected_by,
                           wed_error *error) {
    record_list chosen = select_records(records, selected_by);
    *baseline = groups_by_field(&chosen, "instance_digest");
    free(chosen.items);
    if (baseline->list.count == 0) {
        char *why = selector_explain(records, selected_by);
        error_write(error, "for the baseline, %s", why);
        free(why);
        return WED_INVALID;
    }
    for (size_t i = 0; i < baseline->list.count; i++) {
        const record_list *twins = &baseline->list.items[i].records;
        const char *first = record_text(twins->items[0], "backend_spec");
        for (size_t j = 1; *baseline->list.items[i].name && j < twins->count; j++)
            if (!record_is(twins->items[j], "backend_spec", first))
                return FAIL(error, WED_INVALID,
                            "the baseline is both %s and %s; add to `over` what tells them apart",
                            first, record_text(twins->items[j], "backend_spec"));
    }
    return WED_OK;
}

/* Takes over the list. */
static summary of_samples(number_list values) {
    summary found = {median(values), quantile(values, 0), quantile(values, 1), values.count};
    free(values.items);
    return found;
}

summary summarise(const record_list *spot, const char *expression) {
    number_list values = {0};
    for (size_t i = 0; i < spot->count; i++) {
        double value =
            record_ok(spot->items[i]) ? field_evaluate(spot->items[i], NULL, expression) : NAN;
        if (!isnan(value))
            LIST_PUSH(values, value);
    }
    return of_samples(values);
}

static const record *twin_in(const groups *baseline, const record *measured) {
    const group *twins = groups_find(baseline, record_text(measured, "instance_digest"));
    const record *best = NULL;
    for (size_t i = 0; twins && i < twins->records.count; i++) {
        const record *twin = twins->records.items[i];
        if (record_ok(twin) &&
            field_number(twin, "alignment") == field_number(measured, "alignment") &&
            (!best || field_number(twin, "round") == field_number(measured, "round")))
            best = twin;
    }
    return best;
}

summary summarise_against(const record_list *spot, const char *expression, const groups *baseline) {
    bool divides = !strstr(expression, "over_");
    number_list values = {0};
    for (size_t i = 0; i < spot->count; i++) {
        const record *twin = record_ok(spot->items[i]) ? twin_in(baseline, spot->items[i]) : NULL;
        if (!twin)
            continue;
        double value = field_evaluate(spot->items[i], twin, expression);
        if (divides)
            value /= field_evaluate(twin, NULL, expression);
        if (isfinite(value))
            LIST_PUSH(values, value);
    }
    ratio interval = divides ? ratio_of_samples(values) : (ratio){NAN, NAN, NAN};
    summary found = of_samples(values);
    return isnan(interval.low)
               ? found
               : (summary){interval.value, interval.low, interval.high, found.samples};
}

static double slope_of(const record_list *path, const char *expression, const char *variable) {
    number_list x = {0}, y = {0};
    for (size_t i = 0; i < path->count; i++) {
        double across = log(field_evaluate(path->items[i], NULL, variable));
        double up = log(field_evaluate(path->items[i], NULL, expression));
        if (record_ok(path->items[i]) && isfinite(across + up)) {
            LIST_PUSH(x, across);
            LIST_PUSH(y, up);
        }
    }
    double slope = least_squares_slope(x, y);
    free(x.items);
    free(y.items);
    return slope;
}

summary summarise_slope(const record_list *path, const char *expression, const char *variable) {
    size_t values = count_distinct(path, variable, true);
    groups replicates = fit_replicates(path, expression);
    number_list slopes = {0};
    for (size_t i = 0; values >= SLOPE_VALUES_LEAST && i < replicates.list.count; i++)
        if (count_distinct(&replicates.list.items[i].records, variable, true) == values)
            LIST_PUSH(slopes, slope_of(&replicates.list.items[i].records, expression, variable));
    double centre = mean(slopes), radius = slopes.count > 1 ? confidence_radius(slopes) : 0;
    groups_free(&replicates);
    free(slopes.items);
    return (summary){centre, centre - radius, centre + radius, slopes.count};
}

const char *first_failure(const record_list *spot) {
    for (size_t i = 0; i < spot->count; i++)
        if (!record_ok(spot->items[i]))
            return record_text(spot->items[i], "status");
    return NULL;
}
