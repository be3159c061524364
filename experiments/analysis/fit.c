#include "experiments/analysis/fit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "experiments/analysis/describe.h"
#include "experiments/analysis/fields.h"

enum { VALUES_LEAST = 3, CONTROL_GROWTH_LEAST = 4, CONTROL_GROWTH = 16 };
#define COLLINEAR 0.98

static const char *const metrics[] = {"build_work", "update_work", "query_work",
                                      "build_ns",   "update_ns",   "query_ns"};

/* Exponents of n and of k, by phase. Those of tradeoff are for gamma = 0. */
static const struct {
    const char *backend;
    double build[2], update[2], query[2];
} theory[] = {
    {"naive", {1, 0}, {1, 0}, {1, 1}},
    {"ckw", {1, 0}, {0, 0}, {0, 3}},
    {"simple", {1, 1}, {0, 2}, {0, 2}},
    {"tradeoff", {1, 0}, {0, 2}, {0, 3}},
};

static double predicted(const record *result, const char *metric, int of_k) {
    double shift =
        of_k && record_is(result, "backend", "tradeoff") ? record_number(result, "gamma") : 0;
    for (size_t i = 0; i < COUNT_OF(theory); i++) {
        if (!record_is(result, "backend", theory[i].backend))
            continue;
        if (starts_with(metric, "build"))
            return theory[i].build[of_k] + shift;
        return starts_with(metric, "update") ? theory[i].update[of_k]
                                             : theory[i].query[of_k] - shift;
    }
    return NAN;
}

const char *estimate_verdict(estimate fitted) {
    double excess = fitted.value - fitted.predicted;
    if (isnan(excess))
        return "";
    if (fabs(excess) <= FIT_TOLERANCE)
        return "matches";
    return excess < 0 ? "below" : "above";
}

/* The logarithm that is fitted; not finite for a record that cannot take part. */
static double log_cost(const record *result, const char *metric) {
    bool tiled = starts_with(metric, "build") && (record_is(result, "backend", "simple") ||
                                                  record_is(result, "backend", "tradeoff"));
    return log(record_number(result, metric) /
               (tiled ? log2(fmax(record_number(result, "k"), 2)) : 1));
}

static record_list usable(const record_list *records, const char *metric) {
    record_list good = {0};
    for (size_t i = 0; i < records->count; i++) {
        record *result = records->items[i];
        if (record_ok(result) && !is_witness(result) && isfinite(log_cost(result, metric)) &&
            record_number(result, "n") > 0 && record_number(result, "k") > 0)
            LIST_PUSH(good, result);
    }
    return good;
}

/* Centred sums of products of (log n, log k, log cost). */
static void sum_products(const record_list *records, const char *metric, double sums[3][3]) {
    double means[3] = {0};
    memset(sums, 0, 9 * sizeof **sums);
    for (int centred = 0; centred < 2; centred++) {
        for (size_t i = 0; i < records->count; i++) {
            const record *result = records->items[i];
            double logs[3] = {log(record_number(result, "n")), log(record_number(result, "k")),
                              log_cost(result, metric)};
            for (int a = 0; a < 3; a++)
                means[a] += centred ? 0 : logs[a] / (double)records->count;
            for (int a = 0; centred && a < 9; a++)
                sums[a / 3][a % 3] += (logs[a / 3] - means[a / 3]) * (logs[a % 3] - means[a % 3]);
        }
    }
}

/* Fills the exponents that these points can give, and says why not the others. */
static const char *regress(const record_list *records, const char *metric, double exponents[2]) {
    size_t values[2] = {count_distinct(records, "n", true), count_distinct(records, "k", true)};
    double s[3][3];
    sum_products(records, metric, s);
    exponents[0] = exponents[1] = NAN;
    if (values[0] < VALUES_LEAST && values[1] < VALUES_LEAST)
        return "too few points: a fit needs three values of n or of k";
    bool both = values[0] > 1 && values[1] > 1;
    if (both && fabs(s[0][1]) > COLLINEAR * sqrt(s[0][0] * s[1][1]))
        return "cannot separate n from k: they grow together";
    if (both && records->count < 4)
        return "too few points: a fit in both n and k needs four";
    for (int v = 0; v < 2; v++)
        if (values[v] >= VALUES_LEAST)
            exponents[v] = both ? (s[v][2] * s[!v][!v] - s[!v][2] * s[0][1]) /
                                      (s[0][0] * s[1][1] - s[0][1] * s[0][1])
                                : s[v][2] / s[v][v];
    if (isnan(exponents[0]))
        return "too few values of n";
    return isnan(exponents[1]) ? "too few values of k" : "";
}

groups fit_replicates(const record_list *records, const char *expression) {
    groups seeds = groups_by_field(records, "seed");
    if (seeds.list.count > 1 || !strstr(expression, "_ns"))
        return seeds;
    groups_free(&seeds);
    return groups_by_field(records, "round");
}

static estimate over_seeds(number_list *by_seed, double theory_says) {
    estimate fitted = {mean(*by_seed), confidence_radius(*by_seed), theory_says};
    free(by_seed->items);
    return fitted;
}

static const group *fullest(const groups *all) {
    const group *best = all->list.items;
    for (size_t i = 1; i < all->list.count; i++)
        best = all->list.items[i].records.count > best->records.count ? &all->list.items[i] : best;
    return best;
}

/* Only seeds with as many points as the fullest count, as others cover another range. */
static fit fit_metric(const record_list *good, const char *metric) {
    const record *first = good->items[0];
    fit row = {describe_backend(first, ""), describe_instance(first, "n k vertices"), metric,
               .note = ""};
    groups seeds = fit_replicates(good, metric);
    size_t most = fullest(&seeds)->records.count;
    number_list found[2] = {{0}, {0}};
    for (size_t i = 0; i < seeds.list.count; i++) {
        double exponents[2];
        if (seeds.list.items[i].records.count < most)
            continue;
        row.note = regress(&seeds.list.items[i].records, metric, exponents);
        row.seeds++;
        row.points += most;
        for (int v = 0; v < 2; v++)
            LIST_PUSH(found[v], exponents[v]);
    }
    row.in_n = over_seeds(&found[0], predicted(first, metric, 0));
    row.in_k = over_seeds(&found[1], predicted(first, metric, 1));
    groups_free(&seeds);
    return row;
}

fit_list fit_exponents(const record_list *records) {
    fit_list fits = {0};
    groups series = group_records(records, "n k vertices", "");
    for (size_t i = 0; i < series.list.count; i++) {
        bool fitted = true;
        for (size_t m = 0; fitted && m < COUNT_OF(metrics); m++) {
            record_list good = usable(&series.list.items[i].records, metrics[m]);
            if (good.count > 0) {
                fit row = fit_metric(&good, metrics[m]);
                /* One row says it for all metrics. */
                fitted = !isnan(row.in_n.value) || !isnan(row.in_k.value);
                row.metric = fitted ? row.metric : "all";
                LIST_PUSH(fits, row);
            }
            free(good.items);
        }
    }
    groups_free(&series);
    return fits;
}

void fits_free(fit_list *fits) {
    for (size_t i = 0; i < fits->count; i++) {
        free(fits->items[i].backend);
        free(fits->items[i].instance);
    }
    free(fits->items);
}

/* The growth of n nearest to CONTROL_GROWTH at equal k and seed, and the worst ratio of query work
 * across it. */
static void find_control(path_fit *path, const record_list *on_path, const record_list *all) {
    path->control_growth = path->control_ratio = NAN;
    for (size_t i = 0; i < on_path->count * all->count; i++) {
        const record *small = on_path->items[i / all->count], *large = all->items[i % all->count];
        if (record_number(small, "k") != record_number(large, "k") ||
            record_number(small, "seed") != record_number(large, "seed") || !record_ok(large))
            continue;
        double growth = round(record_number(large, "n") / record_number(small, "n"));
        double ratio = record_number(large, "query_work") / record_number(small, "query_work");
        if (growth < CONTROL_GROWTH_LEAST ||
            fabs(log(growth / CONTROL_GROWTH)) > fabs(log(path->control_growth / CONTROL_GROWTH)))
            continue;
        path->control_ratio =
            growth == path->control_growth ? fmax(path->control_ratio, ratio) : ratio;
        path->control_growth = growth;
    }
}

static double slope_of_operations(const record_list *records, bool with_late) {
    number_list thresholds = {0}, costs = {0};
    for (size_t i = 0; i < records->count; i++) {
        const record *measured = records->items[i];
        double late = record_number(measured, "late_build_work") /
                      fmax(1, record_number(measured, "operations"));
        LIST_PUSH(thresholds, log(record_number(measured, "k")));
        LIST_PUSH(costs, log(record_number(measured, "op_work") + (with_late ? late : 0)));
    }
    double slope = least_squares_slope(thresholds, costs);
    free(thresholds.items);
    free(costs.items);
    return slope;
}

static path_fit fit_path(const record_list *good, const record_list *all) {
    const record *first = good->items[0];
    path_fit path = {describe_backend(first, ""), describe_instance(first, "k"), first,
                     .sizes = count_distinct(good, "k", true)};
    groups seeds = groups_by_field(good, "seed");
    number_list query = {0}, build = {0}, op = {0}, op_with_late = {0};
    for (size_t i = 0; i < seeds.list.count; i++) {
        double s[3][3];
        if (count_distinct(&seeds.list.items[i].records, "k", true) < path.sizes)
            continue;
        sum_products(&seeds.list.items[i].records, "query_work", s);
        LIST_PUSH(query, s[1][2] / s[1][1]);
        sum_products(&seeds.list.items[i].records, "build_work", s);
        LIST_PUSH(build, (s[1][2] - s[1][0]) / s[1][1]);
        LIST_PUSH(op, slope_of_operations(&seeds.list.items[i].records, false));
        LIST_PUSH(op_with_late, slope_of_operations(&seeds.list.items[i].records, true));
    }
    /* A query that is linear in n has no prediction in k alone. */
    path.query =
        over_seeds(&query, predicted(first, "query", 0) == 0 ? predicted(first, "query", 1) : NAN);
    path.build = over_seeds(&build, predicted(first, "build", 1));
    path.op = over_seeds(&op, path.query.predicted);
    path.op_with_late = over_seeds(&op_with_late, path.query.predicted);
    find_control(&path, good, all);
    groups_free(&seeds);
    return path;
}

path_list fit_paths(const record_list *records) {
    path_list paths = {0};
    groups series = group_records(records, "n k", "");
    for (size_t i = 0; i < series.list.count; i++) {
        record_list good = usable(&series.list.items[i].records, "query_work");
        groups rules = groups_by_field(&good, "n_rule");
        for (const group *rule = rules.list.items;
             rule && rule < rules.list.items + rules.list.count; rule++)
            if (*rule->name && count_distinct(&rule->records, "k", true) >= VALUES_LEAST)
                LIST_PUSH(paths, fit_path(&rule->records, &good));
        groups_free(&rules);
        free(good.items);
    }
    groups_free(&series);
    return paths;
}

void paths_free(path_list *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        free(paths->items[i].backend);
        free(paths->items[i].instance);
    }
    free(paths->items);
}
