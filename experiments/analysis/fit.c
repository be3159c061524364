#include "experiments/analysis/fit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "experiments/analysis/describe.h"
#include "experiments/analysis/fields.h"

enum { CONTROL_GROWTH_LEAST = 4, CONTROL_GROWTH = 16 };
#define COLLINEAR 0.98

static const char *const metrics[] = {"build_work", "update_work", "query_work",
                                      "build_ns",   "update_ns",   "query_ns"};

/* Exponents of n and of k, by phase, as docs/algorithms.md bounds them. Where a bound is the least
 * of two, each exponent is the greater. */
static const struct {
    const char *backend, *profile;
    double build[2], update[2], query[2];
    double build_per_gamma, query_per_gamma; /* in the exponent of k */
} theory[] = {
    {"naive", "tuned", {1, 0}, {1, 0}, {1, 1}, 0, 0},
    {"ckw", "paper", {1, 0}, {0, 0}, {0.5, 3}, 0, 0},
    {"ckw", "tuned", {1, 0}, {0, 0}, {1, 4}, 0, 0},
    {"simple", "paper", {1, 1}, {0, 2}, {0, 2}, 0, 0},
    {"simple", "tuned", {1, 2}, {0, 3}, {0, 3}, 0, 0},
    {"tradeoff", "paper", {1, 0}, {0, 2}, {0, 3}, 1, -1},
    {"tradeoff", "tuned", {1, 1}, {0, 3}, {1, 4}, 1, 0},
};

static double predicted(const record *result, const char *metric, int of_k) {
    const char *profile = record_is(result, "profile", "paper") ? "paper" : "tuned";
    double gamma = of_k ? fmax(0, record_number(result, "gamma")) : 0;
    for (size_t i = 0; i < COUNT_OF(theory); i++) {
        if (!record_is(result, "backend", theory[i].backend) ||
            strcmp(profile, theory[i].profile) != 0)
            continue;
        if (starts_with(metric, "build"))
            return theory[i].build[of_k] + theory[i].build_per_gamma * gamma;
        if (starts_with(metric, "update"))
            return theory[i].update[of_k];
        return theory[i].query[of_k] + theory[i].query_per_gamma * gamma;
    }
    return NAN;
}

const char *fitted_verdict(fitted exponent) {
    return isnan(exponent.found.value + exponent.bound)
               ? ""
               : verdict_word(verdict_at_most(exponent.found, exponent.bound));
}

static bool has_tiles(const record *result) {
    return record_is(result, "backend", "simple") || record_is(result, "backend", "tradeoff");
}

/* The logarithm that is fitted; not finite for a record that cannot take part. */
static double log_cost(const record *result, const char *metric) {
    bool tiled = starts_with(metric, "build") && has_tiles(result);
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

/* Fills the exponents that these points can give, and says why not the others. Their intervals come
 * from the scatter about the plane. */
static const char *regress(const record_list *records, const char *metric, estimate exponents[2]) {
    size_t values[2] = {count_distinct(records, "n", true), count_distinct(records, "k", true)};
    double s[3][3];
    sum_products(records, metric, s);
    exponents[0] = exponents[1] = (estimate){NAN, NAN};
    if (values[0] < SLOPE_VALUES_LEAST && values[1] < SLOPE_VALUES_LEAST)
        return "too few points: a fit needs three values of n or of k";
    bool both = values[0] > 1 && values[1] > 1;
    if (both && fabs(s[0][1]) > COLLINEAR * sqrt(s[0][0] * s[1][1]))
        return "cannot separate n from k: they grow together";
    if (both && records->count < 4)
        return "too few points: a fit in both n and k needs four";
    double slopes[2], spreads[2], residuals = s[2][2];
    for (int v = 0; v < 2; v++) {
        double shared = both ? s[0][1] / s[!v][!v] : 0;
        spreads[v] = s[v][v] - shared * s[0][1];
        slopes[v] = values[v] > 1 ? (s[v][2] - shared * s[!v][2]) / spreads[v] : 0;
        residuals -= slopes[v] * s[v][2];
    }
    double rounds = fmax(1, (double)count_distinct(records, "round", true));
    double freedom = (double)records->count / rounds - 2 - both;
    double scatter =
        freedom >= 1 ? student_quantile(freedom) * sqrt(fmax(0, residuals) / freedom) : NAN;
    for (int v = 0; v < 2; v++)
        if (values[v] >= SLOPE_VALUES_LEAST)
            exponents[v] = (estimate){slopes[v], scatter / sqrt(spreads[v])};
    if (isnan(exponents[0].value))
        return "too few values of n";
    return isnan(exponents[1].value) ? "too few values of k" : "";
}

static const group *fullest(const groups *all) {
    const group *best = all->list.items;
    for (size_t i = 1; i < all->list.count; i++)
        best = all->list.items[i].records.count > best->records.count ? &all->list.items[i] : best;
    return best;
}

/* Only seeds with as many points as the fullest count, as others cover another range. */
static fit fit_metric(const record_list *good, const char *metric, const char *ignored) {
    const record *first = good->items[0];
    fit row = {describe_backend(first, ignored), describe_instance(first, ignored), metric,
               .note = ""};
    groups seeds = replicates_of(good, metric);
    size_t most = fullest(&seeds)->records.count;
    number_list found[2] = {{0}, {0}};
    estimate exponents[2] = {{NAN, NAN}, {NAN, NAN}};
    for (size_t i = 0; i < seeds.list.count; i++) {
        if (seeds.list.items[i].records.count < most)
            continue;
        row.note = regress(&seeds.list.items[i].records, metric, exponents);
        row.seeds++;
        row.points += most;
        for (int v = 0; v < 2; v++)
            LIST_PUSH(found[v], exponents[v].value);
    }
    for (int v = 0; v < 2; v++) {
        if (row.seeds > 1)
            exponents[v] = (estimate){mean(found[v]), confidence_radius(found[v])};
        free(found[v].items);
    }
    row.in_n = (fitted){exponents[0], predicted(first, metric, 0)};
    row.in_k = (fitted){exponents[1], predicted(first, metric, 1)};
    groups_free(&seeds);
    return row;
}

fit_list fit_exponents(const record_list *records, const char *pooled) {
    char *ignored = must_format("n k vertices %s", pooled);
    fit_list fits = {0};
    groups series = group_records_in_order(records, ignored, ignored);
    for (size_t i = 0; i < series.list.count; i++) {
        bool has_numbers = true;
        for (size_t m = 0; has_numbers && m < COUNT_OF(metrics); m++) {
            record_list good = usable(&series.list.items[i].records, metrics[m]);
            if (good.count > 0) {
                fit row = fit_metric(&good, metrics[m], ignored);
                /* One row says it for all metrics. */
                has_numbers = !isnan(row.in_n.found.value) || !isnan(row.in_k.found.value);
                row.metric = has_numbers ? row.metric : "all";
                LIST_PUSH(fits, row);
            }
            free(good.items);
        }
    }
    groups_free(&series);
    free(ignored);
    return fits;
}

fit_list fit_against(const record_list *records, const char *key, const char *pooled) {
    char *ignored = must_format("%s %s", key, pooled);
    record_list measured = without_witnesses(records);
    groups series = group_records_in_order(&measured, ignored, ignored);
    fit_list fits = {0};
    for (size_t i = 0; i < series.list.count * COUNT_OF(metrics); i++) {
        const record_list *members = &series.list.items[i / COUNT_OF(metrics)].records;
        const char *metric = metrics[i % COUNT_OF(metrics)];
        slope found = slope_of(members, (power_law){metric, key});
        if (!isnan(found.exponent.value))
            LIST_PUSH(fits, (fit){.backend = describe_backend(members->items[0], ignored),
                                  .instance = describe_instance(members->items[0], ignored),
                                  .metric = metric,
                                  .in_k = {found.exponent, NAN},
                                  .points = members->count,
                                  .seeds = found.replicates});
    }
    groups_free(&series);
    free(measured.items);
    free(ignored);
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

static fitted along_k(const record_list *records, const char *cost, double bound) {
    return (fitted){slope_of(records, (power_law){cost, "k"}).exponent, bound};
}

static path_fit fit_path(const record_list *good, const record_list *all, const char *pooled) {
    char *ignored = must_format("k %s", pooled);
    const record *first = good->items[0];
    path_fit path = {describe_backend(first, ignored), describe_instance(first, ignored), first,
                     .sizes = count_distinct(good, "k", true)};
    /* The query of naive is linear in n, and has no bound in k alone. */
    double bound = record_is(first, "backend", "naive") ? NAN : predicted(first, "query", 1);
    path.query = along_k(good, "query_work", bound);
    path.op = along_k(good, "op_work", bound);
    path.op_with_late = along_k(good, "op_work + late_build_work / max(1, operations)", bound);
    path.build =
        along_k(good, has_tiles(first) ? "build_work / n / log2(max(k, 2))" : "build_work / n",
                predicted(first, "build", 1));
    find_control(&path, good, all);
    free(ignored);
    return path;
}

path_list fit_paths(const record_list *records, const char *pooled) {
    char *ignored = must_format("n k %s", pooled);
    path_list paths = {0};
    groups series = group_records_in_order(records, ignored, ignored);
    for (size_t i = 0; i < series.list.count; i++) {
        record_list good = usable(&series.list.items[i].records, "query_work");
        groups rules = groups_by_field(&good, "n_rule");
        for (const group *rule = rules.list.items;
             rule && rule < rules.list.items + rules.list.count; rule++)
            if (*rule->name && count_distinct(&rule->records, "k", true) >= SLOPE_VALUES_LEAST)
                LIST_PUSH(paths, fit_path(&rule->records, &good, pooled));
        groups_free(&rules);
        free(good.items);
    }
    groups_free(&series);
    free(ignored);
    return paths;
}

void paths_free(path_list *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        free(paths->items[i].backend);
        free(paths->items[i].instance);
    }
    free(paths->items);
}
