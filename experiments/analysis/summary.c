#include "experiments/analysis/summary.h"

#include "experiments/analysis/fields.h"
#include "experiments/analysis/ratio.h"
#include "experiments/analysis/selector.h"
#include "experiments/analysis/slope.h"

static void keep_fastest(record_list *twins) {
    const char *speed =
        record_cell(twins->items[0], "comparison_ns") ? "-comparison_ns" : "-charged_op_ns";
    const char *fastest = record_text(costliest_of(twins, speed), "backend_spec");
    size_t kept = 0;
    for (size_t i = 0; i < twins->count; i++)
        if (record_is(twins->items[i], "backend_spec", fastest))
            twins->items[kept++] = twins->items[i];
    twins->count = kept;
}

wed_status baseline_choose(groups *baseline, const record_list *records, const char *selected_by,
                           bool takes_fastest, wed_error *error) {
    AUTO_FREE record_list chosen = select_records(records, selected_by);
    *baseline = groups_by_field(&chosen, "instance_digest");
    if (baseline->list.count == 0) {
        AUTO_FREE char *why = selector_explain(records, selected_by);
        error_write(error, "for the baseline, %s", why);
        return WED_INVALID;
    }
    for (size_t i = 0; i < baseline->list.count; i++) {
        record_list *twins = &baseline->list.items[i].records;
        if (takes_fastest)
            keep_fastest(twins);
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
    FOR_EACH_VALUE(measured, *spot) {
        double value = record_ok(measured) ? field_evaluate(measured, NULL, expression) : NAN;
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
    FOR_EACH_VALUE(measured, *spot) {
        const record *twin = record_ok(measured) ? twin_in(baseline, measured) : NULL;
        if (!twin)
            continue;
        double value = field_evaluate(measured, twin, expression);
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

summary summarise_slope(const record_list *path, const char *expression, const char *variable) {
    slope found = slope_of(path, (power_law){expression, variable});
    double centre = found.exponent.value, radius = found.exponent.radius;
    return (summary){centre, centre - radius, centre + radius, found.replicates};
}
