#include "experiments/analysis/comparison.h"

/* No process is this unlucky, so one pair of them can confirm such a change. */
#define BEYOND_LUCK 3.0
/* Unless it had to share its core, which a calibration of a few milliseconds hardly feels. */
#define OWN_CORE_SHARE 0.9
/* Calibrations on a steady machine differ by this much. */
#define CALIBRATION_NOISE 1.03
#define ROUNDING 1e-9

static const char *const phases[] = {"op", "update", "query", "build"};

char *metric_named(const char *text) {
    for (size_t i = 0; i < COUNT_OF(phases); i++)
        if (!strcmp(text, phases[i]))
            return must_format("%s_ns", text);
    return must_copy(text);
}

/* The phase whose mean time the metric is; NULL for any other metric. */
static const char *phase_of(const char *metric) {
    for (size_t i = 0; i < COUNT_OF(phases); i++)
        if (starts_with(metric, phases[i]) && !strcmp(metric + strlen(phases[i]), "_ns"))
            return phases[i];
    return NULL;
}

/* Logarithms, as noise in times is proportional. */
static number_list log_values(const record_list *rounds, const char *expression) {
    number_list values = values_of(rounds, expression);
    FOR_EACH(value, values)
        *value = log(*value);
    return values;
}

static double test_processes(const change *point, const char *expression, estimate *interval) {
    AUTO_FREE number_list before = log_values(point->runs[0], expression);
    AUTO_FREE number_list after = log_values(point->runs[1], expression);
    double difference = mean(after) - mean(before), radius = welch_radius(before, after);
    double p_value = welch_p_value(before, after);
    *interval =
        estimate_between(exp(difference), exp(difference - radius), exp(difference + radius), 1);
    return p_value;
}

static double test_repetitions(const change *point, const char *phase) {
    char field[32];
    snprintf(field, sizeof field, "%s_samples_ns", phase);
    number_list samples[2];
    for (int side = 0; side < 2; side++) {
        samples[side] = record_numbers(point->runs[side]->items[0], field);
        for (size_t i = 0; i < samples[side].count; i++)
            samples[side].items[i] = log(fmax(samples[side].items[i], 1));
    }
    double p_value = welch_p_value(samples[0], samples[1]);
    free(samples[0].items);
    free(samples[1].items);
    return p_value;
}

static bool has_rounds(const change *point) {
    return point->processes[0] > 1 && point->processes[1] > 1;
}

static double work_of(const record_list *rounds, const char *phase) {
    AUTO_FREE char *field = must_format("%s_work", phase);
    double work = median_of(rounds, field).value;
    double late = median_of(rounds, "late_build_work / max(operations, 1)").value;
    bool queries = !strcmp(phase, "op") || !strcmp(phase, "query");
    return work + (queries && late > 0 ? late : 0);
}

static double ratio_of_medians(const change *point, const char *expression) {
    double before = median_of(point->runs[0], expression).value,
           after = median_of(point->runs[1], expression).value;
    return before == after ? 1 : after / before;
}

/* The p-value is the weaker of two: of the times as measured, and of those over the calibration's.
 */
static double measure_time(change *point, const char *time) {
    AUTO_FREE char *steadied = must_format("(%s) / probe_ns", time);
    for (int side = 0; side < 2; side++) {
        AUTO_FREE number_list times = log_values(point->runs[side], time);
        point->values[side] = exp(mean(times));
    }
    estimate corrected;
    double p_value = test_processes(point, time, &point->metric);
    p_value = fmax(p_value, test_processes(point, steadied, &corrected));
    point->drift = point->metric.value / corrected.value;
    if (has_rounds(point))
        return p_value;
    return phase_of(time) ? test_repetitions(point, phase_of(time)) : NAN;
}

/* Counts have no noise, but a size such as resident_bytes has, and rounds then show it. */
static double measure_count(change *point, const char *count) {
    for (int side = 0; side < 2; side++)
        point->values[side] = median_of(point->runs[side], count).value;
    double p_value = test_processes(point, count, &point->metric);
    point->metric.value = ratio_of_medians(point, count);
    point->drift = NAN;
    return point->metric.high > point->metric.low * (1 + ROUNDING) ? p_value : NAN;
}

static double measure_change(change *point, const char *metric) {
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < point->runs[side]->count; i++)
            point->processes[side] += record_ok(point->runs[side]->items[i]);
    const char *phase = phase_of(metric) ? phase_of(metric) : "op";
    AUTO_FREE char *most = must_format("%s_max_work", phase);
    point->work = work_of(point->runs[1], phase) / work_of(point->runs[0], phase);
    point->most_work = ratio_of_medians(point, most);
    return is_time(metric) ? measure_time(point, metric) : measure_count(point, metric);
}

static bool answers_differ(const record *before, const record *after) {
    return record_is(before, "instance_digest", record_text(after, "instance_digest")) &&
           !record_is(before, "answers_digest", record_text(after, "answers_digest"));
}

static bool all_ok(const change *point, int side) {
    return point->processes[side] == point->runs[side]->count;
}

static const char *judge_time(const change *point, comparison_rule rule) {
    /* Each factor is in the direction of the change, so that above 1 supports it. */
    bool slower = point->metric.value > 1;
    double sign = slower ? 1 : -1, measured = pow(point->metric.value, sign);
    double corrected = isnan(point->drift) ? measured : measured / pow(point->drift, sign);
    double least = 1 + rule.threshold;
    double share = median_of(point->runs[slower], "cpu_share").value;
    const char *confirmed = slower ? "regression" : "faster";
    if (!(measured > least))
        return "same";
    if (phase_of(rule.metric) && pow(point->work, sign) > least)
        return slower ? "regression: more work" : "faster: less work";
    bool drift_explains_most = measured / corrected > fmax(corrected, CALIBRATION_NOISE);
    if (corrected <= least)
        return drift_explains_most ? "unconfirmed: the machine drifted"
                                   : "unconfirmed: too near the threshold";
    if (!has_rounds(point) && fmin(measured, corrected) < BEYOND_LUCK)
        return "unconfirmed: too few rounds";
    if (share < OWN_CORE_SHARE && corrected * share < (has_rounds(point) ? least : BEYOND_LUCK))
        return "unconfirmed: the core was shared";
    if (isnan(point->q_value))
        return "unconfirmed: too few repetitions";
    return point->q_value < rule.alpha ? confirmed : "unconfirmed: not significant";
}

static const char *judge_count(const change *point, comparison_rule rule) {
    bool has_risen = point->values[1] > point->values[0];
    if (!(fmax(point->metric.value, 1 / point->metric.value) > 1 + rule.threshold))
        return "same";
    if (point->q_value >= rule.alpha)
        return "unconfirmed: not significant";
    return has_risen ? "regression" : "less";
}

static const char *judge(const change *point, comparison_rule rule) {
    if (!all_ok(point, 0))
        return all_ok(point, 1) ? "fixed" : "failed in both";
    if (!all_ok(point, 1))
        return "regression: no longer ok";
    if (answers_differ(point->runs[0]->items[0], point->runs[1]->items[0]))
        return "regression: answers differ";
    if (isnan(point->values[0] + point->values[1]))
        return "not recorded";
    if (!is_time(rule.metric))
        return judge_count(point, rule);
    const char *by_time = judge_time(point, rule);
    bool has_spike = phase_of(rule.metric) && point->most_work > 1 + rule.threshold;
    return has_spike && !starts_with(by_time, "regression")
               ? "regression: a costlier single operation"
               : by_time;
}

void changes_judge(change_list *changes, comparison_rule rule) {
    AUTO_FREE number_list q_values = {0};
    FOR_EACH(point, *changes)
        LIST_PUSH(q_values, measure_change(point, rule.metric));
    adjust_for_many_tests(q_values);
    for (size_t i = 0; i < q_values.count; i++) {
        changes->items[i].q_value = q_values.items[i];
        changes->items[i].verdict = judge(&changes->items[i], rule);
    }
}

bool change_is_regression(const change *point) {
    return !strncmp(point->verdict, "regression", strlen("regression"));
}
