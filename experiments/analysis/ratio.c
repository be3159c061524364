#include "experiments/analysis/ratio.h"

#include "experiments/analysis/fields.h"
#include "experiments/analysis/setup.h"

ratio ratio_of_samples(number_list samples) {
    AUTO_FREE number_list logarithms = {0};
    FOR_EACH_VALUE(sample, samples)
        LIST_PUSH(logarithms, log(sample));
    double centre = mean(logarithms), radius = confidence_radius(logarithms);
    if (!isfinite(centre) || samples.count == 1)
        return (ratio){median(samples), NAN, NAN};
    return (ratio){exp(centre), exp(centre - radius), exp(centre + radius)};
}

/* Of one round, or of all for 0. */
static double median_in_round(quantity values, int round) {
    AUTO_FREE number_list found = {0};
    FOR_EACH_VALUE(measured, *values.records) {
        if (!record_ok(measured) || (round && field_number(measured, "round") != round))
            continue;
        double value = field_evaluate(measured, NULL, values.expression);
        if (!isnan(value))
            LIST_PUSH(found, value);
    }
    return median(found);
}

double quantity_median(quantity values) { return median_in_round(values, 0); }

static int count_rounds(quantity values) {
    double rounds = 0;
    for (size_t i = 0; values.records && i < values.records->count; i++)
        rounds = fmax(rounds, fmin(field_number(values.records->items[i], "round"), ROUNDS_MOST));
    return (int)rounds;
}

ratio ratio_by_rounds(quantity of, quantity over) {
    /* Only rounds that both sides have, so that the interval holds the noise of both. */
    AUTO_FREE number_list samples = {0};
    for (int round = 1, rounds = count_rounds(of); round <= rounds; round++) {
        double sample =
            median_in_round(of, round) / (over.records ? median_in_round(over, round) : 1);
        if (!isnan(sample))
            LIST_PUSH(samples, sample);
    }
    return ratio_of_samples(samples);
}

static const record_list *least_point(const groups *points, const char *expression) {
    const record_list *best = NULL;
    double least = INFINITY;
    for (size_t i = 0; i < points->list.count; i++) {
        double value = quantity_median((quantity){&points->list.items[i].records, expression});
        best = value < least ? &points->list.items[i].records : best;
        least = fmin(least, value);
    }
    return best;
}

worst_ratio ratio_at_worst(quantity of, quantity over, bool least) {
    worst_ratio result = {.worst = {NAN, NAN, NAN}};
    AUTO(groups) points = group_by_setup(of.records);
    AUTO(groups) instances = groups_by_field(over.records, "instance_digest");
    for (size_t i = 0; i < points.list.count; i++) {
        const record_list *point = &points.list.items[i].records;
        const group *twins =
            groups_find(&instances, record_text(point->items[0], "instance_digest"));
        AUTO(groups) rivals = twins ? group_by_setup(&twins->records) : (groups){0};
        const record_list *best = least_point(&rivals, over.expression);
        ratio found = best ? ratio_by_rounds((quantity){point, of.expression},
                                             (quantity){best, over.expression})
                           : (ratio){.value = NAN};
        if (best && !isnan(found.value)) {
            result.pairs++;
            if (!result.of || (found.value < result.worst.value) == least)
                result = (worst_ratio){found, point->items[0], best->items[0], result.pairs};
        }
    }
    return result;
}

static void append_rounded(text_buffer *out, const char *before, double value) {
    buffer_format(out, value >= 999.5 && value < 1e7 ? "%s%.0f" : "%s%.3g", before, value);
}

char *describe_ratio(ratio found) {
    text_buffer out = {0};
    append_rounded(&out, "", found.value);
    if (found.high > found.low * 1.0005) {
        append_rounded(&out, " (", found.low);
        append_rounded(&out, " to ", found.high);
        buffer_format(&out, ")");
    }
    return out.items;
}
