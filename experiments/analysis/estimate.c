#include "experiments/analysis/estimate.h"

#include "experiments/analysis/selector.h"

number_list values_of(const record_list *records, const char *expression) {
    number_list values = {0};
    FOR_EACH_VALUE(measured, *records) {
        double value = record_ok(measured) ? field_evaluate(measured, NULL, expression) : NAN;
        if (!isnan(value))
            LIST_PUSH(values, value);
    }
    return values;
}

estimate estimate_median(number_list values) {
    return estimate_between(median(values), quantile(values, 0), quantile(values, 1), values.count);
}

estimate median_of(const record_list *records, const char *expression) {
    AUTO_FREE number_list values = values_of(records, expression);
    return estimate_median(values);
}

/* Samples that are not all positive give their median. */
static estimate geometric_mean(number_list samples) {
    AUTO_FREE number_list logarithms = {0};
    FOR_EACH_VALUE(sample, samples)
        LIST_PUSH(logarithms, log(sample));
    double centre = mean(logarithms), radius = confidence_radius(logarithms);
    if (!isfinite(centre) || samples.count == 1)
        return estimate_median(samples);
    return estimate_between(exp(centre), exp(centre - radius), exp(centre + radius), samples.count);
}

/* By the median, as one lucky round would choose a slower backend, and flatter its rivals. */
static const record *of_fastest_backend(const group *twins) {
    AUTO(groups) backends = groups_by_field(&twins->records, "backend_spec");
    const record *fastest = first_of(twins);
    double least = INFINITY;
    FOR_EACH(backend, backends.list) {
        double ns = median_of(&backend->records, "comparison_ns").value;
        if (isnan(ns))
            ns = median_of(&backend->records, "charged_op_ns").value;
        if (ns < least) {
            least = ns;
            fastest = first_of(backend);
        }
    }
    return fastest;
}

wed_status baseline_choose(baseline *base, const record_list *records, const char *selected_by,
                           const string_list *apart, bool takes_fastest, wed_error *error) {
    AUTO_FREE record_list chosen = select_records(records, selected_by);
    *base = (baseline){.keys = keys_without(apart, NULL)};
    strings_add(&base->keys, "instance_digest");
    base->twins = group_by(NULL, &base->keys, &chosen);
    if (chosen.count == 0) {
        AUTO_FREE char *why = selector_explain(records, selected_by);
        return FAIL(error, WED_INVALID, "for the baseline, %s", why);
    }
    FOR_EACH(set, base->twins.list) {
        const record *first = takes_fastest ? of_fastest_backend(set) : first_of(set);
        const char *backend = record_text(first, "backend_spec");
        size_t kept = 0;
        FOR_EACH_VALUE(twin, set->records)
            if (record_is(twin, "backend_spec", backend))
                set->records.items[kept++] = twin;
            else if (!takes_fastest && record_cell(twin, "instance_digest"))
                return FAIL(error, WED_INVALID,
                            "the baseline is both %s and %s; add to `over` what tells them apart",
                            backend, record_text(twin, "backend_spec"));
        set->records.count = kept;
    }
    return WED_OK;
}

void baseline_free(baseline *base) {
    string_list_free(&base->keys);
    groups_free(&base->twins);
}

/* Of the same round, if there is one. */
static const record *twin_in(const baseline *base, const record *measured) {
    const group *twins = group_of(&base->twins, NULL, &base->keys, measured);
    const record *best = NULL;
    FOR_EACH_VALUE(twin, twins ? twins->records : (record_list){0})
        if (record_ok(twin) &&
            field_number(twin, "alignment") == field_number(measured, "alignment") &&
            (!best || field_number(twin, "round") == field_number(measured, "round")))
            best = twin;
    return best;
}

estimate ratio_to_baseline(const record_list *records, const char *expression,
                           const baseline *base) {
    bool divides = !strstr(expression, "over_");
    AUTO_FREE number_list values = {0};
    FOR_EACH_VALUE(measured, *records) {
        const record *twin = record_ok(measured) ? twin_in(base, measured) : NULL;
        double value = twin ? field_evaluate(measured, twin, expression) : NAN;
        value /= twin && divides ? field_evaluate(twin, NULL, expression) : 1;
        if (isfinite(value))
            LIST_PUSH(values, value);
    }
    return divides ? geometric_mean(values) : estimate_median(values);
}

estimate ratio_by_rounds(const record_list *of, const char *expression, const record_list *over,
                         const char *over_expression) {
    AUTO(groups) rounds = group_by_value(of, "round");
    AUTO(groups) others = group_by_value(over ? over : of, "round");
    AUTO_FREE number_list samples = {0};
    /* Only rounds that both sides have, so that the interval holds the noise of both. */
    FOR_EACH(turn, rounds.list) {
        const group *twin = groups_find(&others, turn->name);
        double divisor = !twin ? NAN : over ? median_of(&twin->records, over_expression).value : 1;
        double sample = median_of(&turn->records, expression).value / divisor;
        if (!isnan(sample))
            LIST_PUSH(samples, sample);
    }
    return geometric_mean(samples);
}
