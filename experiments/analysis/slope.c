/* Exponents of power laws. */
#include "experiments/analysis/estimate.h"

#define COLLINEAR 0.98

static double log_of(const record *measured, const char *expression) {
    return expression ? log(field_evaluate(measured, NULL, expression)) : 0;
}

static char *place_of(const record *measured, power_law law) {
    return must_format("%.15g %.15g", log_of(measured, law.variable),
                       log_of(measured, law.covariate));
}

/* The records that can be fitted, by their values of the variables. */
static groups by_place(const record_list *records, power_law law) {
    groups places = {0};
    FOR_EACH_VALUE(measured, *records) {
        AUTO_FREE char *name = place_of(measured, law);
        if (record_ok(measured) &&
            isfinite(log_of(measured, law.variable) + log_of(measured, law.cost) +
                     log_of(measured, law.covariate)))
            groups_add(&places, name, measured);
    }
    return places;
}

/* Seeds, or the rounds of a single seed where a time is fitted. Rounds repeat counted work exactly,
 * so they would make its interval look narrow. */
static groups replicates_of(const record_list *records, const char *cost) {
    groups seeds = group_by_value(records, "replicate_seed");
    if (seeds.list.count > 1 || !is_time(cost))
        return seeds;
    groups_free(&seeds);
    return group_by_value(records, "round");
}

/* Those of the replicate that has most, and that `earlier` has too. */
static groups places_to_fit(const groups *replicates, const record_list *earlier, power_law law) {
    groups fullest = {0};
    FOR_EACH(replicate, replicates->list) {
        AUTO(groups) own = by_place(&replicate->records, law);
        AUTO(groups) shared = by_place(earlier ? earlier : &replicate->records, law);
        AUTO(groups) both = {0};
        FOR_EACH(place, own.list)
            if (groups_find(&shared, place->name))
                groups_add(&both, place->name, place->records.items[0]);
        if (both.list.count > fullest.list.count)
            SWAP(both, fullest);
    }
    return fullest;
}

/* One point for each place, so that repeating a measurement does not narrow the interval. Adds the
 * mean logarithm of the cost there, times `sign`; NaN where the replicate lacks it. */
static void add_costs(number_list costs, double sign, const groups *places, const group *replicate,
                      power_law law) {
    AUTO(groups) own = replicate ? by_place(&replicate->records, law) : (groups){0};
    FOR_EACH(place, places->list) {
        const group *here = groups_find(&own, place->name);
        AUTO_FREE number_list logarithms = {0};
        FOR_EACH_VALUE(measured, here ? here->records : (record_list){0})
            LIST_PUSH(logarithms, log_of(measured, law.cost));
        costs.items[place_at] += sign * mean(logarithms);
    }
}

/* What a line in `along` does not explain of the values. The caller frees the list. */
static number_list less_trend(number_list values, number_list along, double slope) {
    number_list rest = {0};
    FOR_EACH_VALUE(value, values)
        LIST_PUSH(rest, value - (isnan(slope) ? 0 : slope * along.items[value_at]));
    return rest;
}

/* The slope of y in x, with z held still. */
static estimate regress(number_list x, number_list y, number_list z) {
    double x_in_z = least_squares_slope(z, x), z_in_x = least_squares_slope(x, z);
    AUTO_FREE number_list own_x = less_trend(x, z, x_in_z);
    AUTO_FREE number_list own_y = less_trend(y, z, least_squares_slope(z, y));
    size_t fitted = isnan(x_in_z) ? 2 : 3;
    if (x_in_z * z_in_x > COLLINEAR * COLLINEAR || x.count <= fitted)
        return exactly(NAN);
    double slope = least_squares_slope(own_x, own_y);
    double radius = least_squares_radius(own_x, own_y, x.count - fitted);
    return estimate_between(slope, slope - radius, slope + radius, 1);
}

static void find_local_slopes(estimate *found, const groups *values, number_list x, number_list y,
                              number_list z) {
    AUTO_FREE number_list rest = less_trend(y, x, found->value);
    AUTO_FREE number_list level = less_trend(y, z, least_squares_slope(z, rest));
    double x_before = NAN, y_before = NAN;
    found->local_low = found->local_high = NAN;
    FOR_EACH(value, values->list) {
        double here = log(strtod(value->name, NULL));
        AUTO_FREE number_list heights = {0};
        FOR_EACH_VALUE(across, x)
            if (fabs(across - here) < 1e-12)
                LIST_PUSH(heights, level.items[across_at]);
        found->local_low = fmin(found->local_low, (mean(heights) - y_before) / (here - x_before));
        found->local_high = fmax(found->local_high, (mean(heights) - y_before) / (here - x_before));
        x_before = here;
        y_before = mean(heights);
    }
}

/* Stein's interval stays exact although the pilot's spread decides how many seeds follow it. */
static estimate mean_over_replicates(number_list exponents, size_t pilot) {
    number_list first = exponents;
    first.count = pilot > 1 && pilot < first.count ? pilot : first.count;
    double centre = mean(exponents);
    double radius = confidence_radius(first) * sqrt((double)first.count / (double)exponents.count);
    return estimate_between(centre, centre - radius, centre + radius, exponents.count);
}

estimate slope_of(const record_list *records, const record_list *earlier, power_law law) {
    AUTO(groups) replicates = replicates_of(records, law.cost);
    AUTO(groups) twins = earlier ? replicates_of(earlier, law.cost) : (groups){0};
    AUTO(groups) places = places_to_fit(&replicates, earlier, law);
    AUTO_FREE record_list firsts = {0};
    AUTO_FREE number_list x = {0}, z = {0}, sum = {0}, exponents = {0};
    FOR_EACH(place, places.list) {
        LIST_PUSH(firsts, place->records.items[0]);
        LIST_PUSH(x, log_of(first_of(place), law.variable));
        LIST_PUSH(z, log_of(first_of(place), law.covariate));
        LIST_PUSH(sum, 0);
    }
    AUTO(groups) values = group_by_value(&firsts, law.variable);
    estimate found = exactly(NAN);
    FOR_EACH(replicate, replicates.list) {
        AUTO_FREE number_list y = {must_zeroed(x.count, sizeof(double)), x.count, x.count};
        add_costs(y, 1, &places, replicate, law);
        if (earlier)
            add_costs(y, -1, &places, groups_find(&twins, replicate->name), law);
        estimate line = regress(x, y, z);
        if (isnan(line.value) || values.list.count < SLOPE_VALUES_LEAST)
            continue;
        found = line;
        LIST_PUSH(exponents, line.value);
        FOR_EACH(total, sum)
            *total += y.items[total_at];
    }
    if (exponents.count == 0)
        return estimate_between(NAN, NAN, NAN, 0);
    found = exponents.count > 1 ? mean_over_replicates(exponents, law.pilot) : found;
    FOR_EACH(total, sum)
        *total /= (double)exponents.count;
    find_local_slopes(&found, &values, x, sum, z);
    found.points = x.count;
    return found;
}

record_list worst_cases(const record_list *records, power_law law) {
    AUTO_FREE record_list real = {0};
    FOR_EACH_VALUE(measured, *records)
        if (!is_void(measured))
            LIST_PUSH(real, measured);
    AUTO(groups) values = group_by_value(&real, law.variable);
    AUTO(string_list) of_process = strings_split("replicate_seed round", " ");
    record_list worst = {0};
    FOR_EACH(value, values.list) {
        AUTO(groups) processes = group_by(NULL, &of_process, &value->records);
        FOR_EACH(process, first_failure(&value->records) ? (groups){0}.list : processes.list)
            LIST_PUSH(worst, costliest_of(&process->records, law.cost));
    }
    return worst;
}
