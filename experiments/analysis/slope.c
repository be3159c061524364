#include "experiments/analysis/slope.h"

#include "experiments/analysis/fields.h"

groups replicates_of(const record_list *records, const char *cost) {
    groups seeds = {0};
    FOR_EACH_VALUE(measured, *records)
        groups_add_by_number(&seeds, replicate_seed(measured), measured);
    if (seeds.list.count > 1 || !strstr(cost, "_ns"))
        return seeds;
    groups_free(&seeds);
    return groups_by_field(records, "round");
}

static double log_of(const record *measured, const char *expression) {
    return log(field_evaluate(measured, NULL, expression));
}

/* The records that can be fitted, by the value of the variable. */
static groups by_value(const record_list *records, power_law law) {
    groups values = {0};
    FOR_EACH_VALUE(measured, *records)
        if (record_ok(measured) &&
            isfinite(log_of(measured, law.variable) + log_of(measured, law.cost)))
            groups_add_by_number(&values, field_evaluate(measured, NULL, law.variable), measured);
    return values;
}

static double mean_log(const record_list *records, const char *expression) {
    double sum = 0;
    FOR_EACH_VALUE(measured, *records)
        sum += log_of(measured, expression);
    return sum / (double)records->count;
}

/* One point for each value, so that repeating a measurement does not narrow the interval. */
static estimate fit_replicate(const record_list *records, const record_list *baseline,
                              power_law law, size_t values_needed) {
    AUTO(groups) values = by_value(records, law);
    AUTO(groups) others = baseline ? by_value(baseline, law) : (groups){0};
    AUTO_FREE number_list x = {0}, y = {0};
    FOR_EACH(value, values.list) {
        const group *here = value, *twin = groups_find(&others, here->name);
        if (baseline && !twin)
            continue;
        LIST_PUSH(x, mean_log(&here->records, law.variable));
        LIST_PUSH(y, mean_log(&here->records, law.cost) -
                         (twin ? mean_log(&twin->records, law.cost) : 0));
    }
    estimate line = {NAN, NAN};
    if (x.count >= values_needed && x.count >= SLOPE_VALUES_LEAST)
        line = (estimate){least_squares_slope(x, y), least_squares_radius(x, y)};
    return line;
}

static size_t count_shared_values(const record_list *records, const record_list *baseline,
                                  power_law law) {
    AUTO(groups) values = by_value(records, law);
    AUTO(groups) others = by_value(baseline ? baseline : records, law);
    size_t count = 0;
    FOR_EACH(value, values.list)
        count += groups_find(&others, value->name) != NULL;
    return count;
}

slope slope_difference(const record_list *records, const record_list *baseline, power_law law) {
    size_t values = count_shared_values(records, baseline, law);
    AUTO(groups) replicates = replicates_of(records, law.cost);
    AUTO(groups) twins = baseline ? replicates_of(baseline, law.cost) : (groups){0};
    AUTO_FREE number_list exponents = {0};
    estimate only = {NAN, NAN};
    for (size_t i = 0; i < replicates.list.count; i++) {
        const group *own = &replicates.list.items[i], *twin = groups_find(&twins, own->name);
        if (baseline && !twin)
            continue;
        estimate line = fit_replicate(&own->records, twin ? &twin->records : NULL, law, values);
        if (!isnan(line.value)) {
            LIST_PUSH(exponents, line.value);
            only = line;
        }
    }
    slope found = {only, exponents.count};
    if (exponents.count > 1)
        found.exponent = (estimate){mean(exponents), confidence_radius(exponents)};
    return found;
}

slope slope_of(const record_list *records, power_law law) {
    return slope_difference(records, NULL, law);
}

static void add_costliest_of_each_process(record_list *worst, const record_list *records,
                                          const char *cost) {
    AUTO(groups) turns = {0};
    FOR_EACH_VALUE(measured, *records) {
        AUTO_FREE char *name =
            must_format("%.17g %g", replicate_seed(measured), field_number(measured, "round"));
        groups_add(&turns, name, measured);
    }
    for (size_t i = 0; i < turns.list.count; i++)
        LIST_PUSH(*worst, costliest_of(&turns.list.items[i].records, cost));
}

record_list worst_cases(const record_list *records, power_law law) {
    AUTO(groups) values = {0};
    FOR_EACH_VALUE(measured, *records)
        if (!is_void(measured))
            groups_add_by_number(&values, field_evaluate(measured, NULL, law.variable), measured);
    record_list worst = {0};
    FOR_EACH(value, values.list)
        if (!first_failure(&value->records))
            add_costliest_of_each_process(&worst, &value->records, law.cost);
    return worst;
}
