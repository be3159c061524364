#include "experiments/analysis/fit.h"

#include "experiments/analysis/describe.h"
#include "experiments/analysis/fields.h"

#define COLLINEAR 0.98

static const char *const metrics[] = {"build_work", "update_work", "query_work",
                                      "build_ns",   "update_ns",   "query_ns"};

static const char *phase_of(const char *metric) {
    if (starts_with(metric, "build"))
        return "build";
    return starts_with(metric, "update") ? "update" : "query";
}

/* The caller frees it. */
static char *cost_of(const theory *known, const record *measured, const char *metric) {
    return must_format("%s / (%s)", metric,
                       starts_with(metric, "build") ? theory_build_logs(known, measured) : "1");
}

/* Not finite for a record that cannot take part. */
static double log_cost(const record *result, const char *cost) {
    return log(field_evaluate(result, NULL, cost));
}

static record_list usable(const record_list *records, const char *metric) {
    record_list good = {0};
    FOR_EACH_VALUE(result, *records)
        if (record_ok(result) && !is_witness(result) && isfinite(log_cost(result, metric)) &&
            record_number(result, "n") > 0 && record_number(result, "k") > 0)
            LIST_PUSH(good, result);
    return good;
}

enum { LOG_N, LOG_K, LOG_COST, LOGS };

/* Centred sums of products of the logarithms. */
static void sum_products(const record_list *records, const char *cost, double sums[LOGS][LOGS]) {
    const char *const expressions[LOGS] = {"n", "k", cost};
    number_list logs[LOGS] = {{0}};
    for (int a = 0; a < LOGS; a++)
        FOR_EACH_VALUE(measured, *records)
            LIST_PUSH(logs[a], log_cost(measured, expressions[a]));
    for (int a = 0; a < LOGS; a++) {
        for (int b = 0; b < LOGS; b++) {
            double means[2] = {mean(logs[a]), mean(logs[b])};
            sums[a][b] = 0;
            for (size_t i = 0; i < records->count; i++)
                sums[a][b] += (logs[a].items[i] - means[0]) * (logs[b].items[i] - means[1]);
        }
    }
    for (int a = 0; a < LOGS; a++)
        free(logs[a].items);
}

/* Fills the exponents that these points can give, and says why not the others. Their intervals come
 * from the scatter about the plane. */
static const char *regress(const record_list *records, const char *cost, estimate exponents[2]) {
    size_t values[2] = {count_distinct(records, "n", true), count_distinct(records, "k", true)};
    double s[LOGS][LOGS];
    sum_products(records, cost, s);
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
static fit fit_metric(const theory *known, const record_list *good, const char *metric,
                      const char *ignored) {
    const record *first = good->items[0];
    fit row = {describe_backend(first, ignored), describe_instance(first, ignored), metric,
               .note = ""};
    AUTO_FREE char *cost = cost_of(known, first, metric);
    AUTO(groups) seeds = replicates_of(good, metric);
    size_t most = fullest(&seeds)->records.count;
    number_list found[2] = {{0}, {0}};
    estimate exponents[2] = {{NAN, NAN}, {NAN, NAN}};
    FOR_EACH(seed, seeds.list) {
        if (seed->records.count < most)
            continue;
        row.note = regress(&seed->records, cost, exponents);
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
    row.in_n = theory_judge(known, first, phase_of(metric), "n", exponents[0]);
    row.in_k = theory_judge(known, first, phase_of(metric), "k", exponents[1]);
    return row;
}

fit_list fit_exponents(const theory *known, const record_list *records, const char *pooled) {
    AUTO_FREE char *ignored = must_format("n k vertices %s", pooled);
    fit_list fits = {0};
    AUTO(groups) series = group_records_in_order(records, ignored, ignored);
    FOR_EACH(curve, series.list) {
        bool has_numbers = true;
        for (size_t m = 0; has_numbers && m < COUNT_OF(metrics); m++) {
            AUTO_FREE record_list good = usable(&curve->records, metrics[m]);
            if (good.count > 0) {
                fit row = fit_metric(known, &good, metrics[m], ignored);
                /* One row says it for all metrics. */
                has_numbers = !isnan(row.in_n.found.value) || !isnan(row.in_k.found.value);
                row.metric = has_numbers ? row.metric : "all";
                LIST_PUSH(fits, row);
            }
        }
    }
    return fits;
}

fit_list fit_against(const record_list *records, const char *key, const char *pooled) {
    AUTO_FREE char *ignored = must_format("%s %s", key, pooled);
    AUTO_FREE record_list measured = without_witnesses(records);
    AUTO(groups) series = group_records_in_order(&measured, ignored, ignored);
    fit_list fits = {0};
    FOR_EACH(curve, series.list) {
        const record_list *members = &curve->records;
        for (size_t m = 0; m < COUNT_OF(metrics); m++) {
            const char *metric = metrics[m];
            slope found = slope_of(members, (power_law){metric, key});
            if (!isnan(found.exponent.value))
                LIST_PUSH(fits, (fit){.backend = describe_backend(members->items[0], ignored),
                                      .instance = describe_instance(members->items[0], ignored),
                                      .metric = metric,
                                      .in_k = {.found = found.exponent, .bound = NAN},
                                      .points = members->count,
                                      .seeds = found.replicates});
        }
    }
    return fits;
}

void fits_free(fit_list *fits) {
    FOR_EACH(row, *fits) {
        free(row->backend);
        free(row->instance);
    }
    free(fits->items);
}
