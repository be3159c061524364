/* Exponents of any records, beside theory. They get no verdict, which takes a claim. */
#include "experiments/analysis/selector.h"
#include "experiments/report/claims.h"
#include "experiments/sweep/expression.h"

const char fit_method[] = "Each seed is fitted by least squares on logarithms, and an estimate is "
                          "the mean over seeds with its 95% interval. With one "
                          "seed, the rounds of a time take their place, or else the scatter about "
                          "the line does. Local slopes are those between "
                          "neighbouring values. Theory is the backend's upper bound, which a "
                          "family may approach from below on a steeper slope; so only "
                          "claims, which take the worst case, get verdicts. The build of simple "
                          "and tradeoff is first divided by log k, the depth of a tile.";
const char bounds_method[] = "A slope is that of log cost against log bound, so 1 means that the "
                             "cost grows as the bound does. The ratios are cost / bound "
                             "at the smallest and the largest size. The bounds are asymptotic, "
                             "hold for the worst case, and rest on the APSP Hypothesis: "
                             "small instances neither confirm nor refute them.";

/* Records that differ only in the keys that are fitted or pooled, and their names. */
typedef struct series_set {
    roles keys;
    string_list of_instance, of_backend;
    groups all;
} series_set;

static series_set series_of(const record_list *records, const char *cost, const char *free_keys) {
    AUTO(string_list) varied = strings_split(free_keys, ", ");
    series_set found = {.keys = roles_of(records)};
    found.of_instance = keys_without(&found.keys.of_instance, &varied);
    found.of_backend = keys_without(&found.keys.of_backend, &varied);
    AUTO(string_list) which = keys_without(&found.of_instance, NULL),
                      origin = keys_of_origin(records, cost, free_keys);
    FOR_EACH_VALUE(key, origin)
        strings_add(&found.of_backend, key);
    FOR_EACH_VALUE(key, found.of_backend)
        strings_add(&which, key);
    found.all = group_by(&found.keys, &which, records);
    return found;
}

static void series_set_free(series_set *set) {
    roles_free(&set->keys);
    string_list_free(&set->of_instance);
    string_list_free(&set->of_backend);
    groups_free(&set->all);
}

static table series_table(void) {
    table out = {0};
    table_add_columns(&out, IN_TEXT | IN_LATEX | AS_HEADING, "series");
    table_add_columns(&out, IN_CSV, "instance|backend");
    return out;
}

static void add_names(table *out, const series_set *set, const record *measured) {
    AUTO_FREE char *input = roles_describe(&set->keys, &set->of_instance, NULL, measured);
    AUTO_FREE char *backend = roles_describe(&set->keys, &set->of_backend, NULL, measured);
    table_add(out, "%s: %s", input, backend);
    table_add(out, "%s", input);
    table_add(out, "%s", backend);
}

/* The bounds of the record's backend, from the spec swept last that has some. */
static const spec_section *theory_of(const claim_sheet *sheet, const record *measured) {
    static const spec_section none;
    for (size_t i = sheet->declared.count; i-- > 0;)
        FOR_EACH(said, sheet->declared.items[i])
            if (said->kind == CLAIM_THEORY && !part_text(&said->part, "lower", NULL) &&
                selects(part_text(&said->part, "applies", ""), measured))
                return &said->part;
    return &none;
}

typedef struct sizes {
    const record *measured;
    double n, k;
} sizes;

static double look_up(const void *scope, const char *name) {
    const sizes *at = scope;
    return !strcmp(name, "n")   ? at->n
           : !strcmp(name, "k") ? at->k
                                : field_number(at->measured, name);
}

static double local_exponent(const char *bound, sizes at, const char *variable) {
    double before = NAN, after = NAN;
    expression_evaluate(bound, look_up, &at, &before, NULL);
    *(*variable == 'n' ? &at.n : &at.k) *= 2;
    expression_evaluate(bound, look_up, &at, &after, NULL);
    return log2(after / before);
}

/* A bound such as min(k^3, sqrt(n * k^3)) has two regimes, and the steeper one counts. */
static double exponent_in(const char *bound, const record *measured, const char *variable) {
    return fmax(local_exponent(bound, (sizes){measured, 0x1p20, 0x1p18}, variable),
                local_exponent(bound, (sizes){measured, 0x1p60, 0x1p4}, variable));
}

static void add_exponent_columns(table *out, const char *prefix) {
    AUTO_FREE char *for_readers = must_format("%sexponent|%slocal slopes", prefix, prefix);
    AUTO_FREE char *flat =
        must_format("%sexponent|%sci95|%slocal low|%slocal high", prefix, prefix, prefix, prefix);
    AUTO_FREE char *theory = must_format("%stheory", prefix);
    table_add_columns(out, IN_TEXT | IN_LATEX, for_readers);
    table_add_columns(out, IN_CSV, flat);
    table_add_columns(out, *prefix ? IN_ALL : 0, theory);
}

static void add_exponent(table *out, estimate found, double theory) {
    const double numbers[] = {found.value, found.high - found.value, found.local_low,
                              found.local_high, theory};
    table_add_slope(out, found);
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        table_add_number(out, 2, isnan(found.value) ? NAN : numbers[i]);
}

/* Adds a row, and returns true, if the records give an exponent. */
static bool add_fit(table *out, const series_set *set, const group *series,
                    const spec_section *theory, const char *metric, const char *against) {
    AUTO_FREE char *phase = must(strndup(metric, strcspn(metric, "_")));
    AUTO_FREE char *cost = must_format(
        "%s / (%s)", metric, strcmp(phase, "build") ? "1" : part_text(theory, "logs", "1"));
    estimate in_n =
        against ? exactly(NAN) : slope_of(&series->records, NULL, (power_law){cost, "n", "k", 0});
    estimate in_k = slope_of(&series->records, NULL,
                             against ? (power_law){.cost = metric, .variable = against}
                                     : (power_law){cost, "k", "n", 0});
    estimate either = isnan(in_k.value) ? in_n : in_k;
    if (isnan(either.value))
        return false;
    add_names(out, set, first_of(series));
    table_add(out, "%s", metric);
    if (against)
        table_add(out, "%s", against);
    else
        add_exponent(out, in_n, exponent_in(part_text(theory, phase, ""), first_of(series), "n"));
    add_exponent(out, in_k, exponent_in(part_text(theory, phase, ""), first_of(series), "k"));
    table_add(out, "%zu", either.points * either.samples);
    table_add(out, "%zu", either.samples);
    return true;
}

table table_of_fits(const claim_sheet *sheet, const record_list *records, const char *against,
                    const char *pooled, text_buffer *unfitted) {
    static const char *const metrics[] = {"build_work", "update_work", "query_work",
                                          "build_ns",   "update_ns",   "query_ns"};
    table out = series_table();
    table_add_columns(&out, IN_ALL, against ? "metric|against" : "metric");
    if (!against)
        add_exponent_columns(&out, "n ");
    add_exponent_columns(&out, against ? "" : "k ");
    table_add_columns(&out, IN_TEXT | IN_CSV, "points|seeds");
    AUTO_FREE char *free_keys = must_format("%s %s", against ? against : "n k vertices", pooled);
    AUTO_FREE record_list measured = without_witnesses(records);
    AUTO(series_set) set = series_of(&measured, "work", free_keys);
    size_t too_few = 0;
    FOR_EACH(series, set.all.list) {
        bool is_fitted = false;
        for (size_t i = 0; i < COUNT_OF(metrics); i++) {
            AUTO(series_set) by_origin = series_of(&series->records, metrics[i], free_keys);
            FOR_EACH(own, by_origin.all.list)
                is_fitted |= add_fit(&out, by_origin.all.list.count > 1 ? &by_origin : &set, own,
                                     theory_of(sheet, first_of(own)), metrics[i], against);
        }
        too_few += !is_fitted;
    }
    if (too_few > 0)
        buffer_format(
            unfitted, "%zu of %zu series have too few points: a fit needs three values of %s",
            too_few, set.all.list.count,
            against
                ? against
                : "n or of k, which must not grow together; --against k fits along such a path");
    return out;
}

static void add_bound(table *out, const series_set *set, const group *series, power_law law) {
    AUTO_FREE char *ratio = must_format("(%s) / (%s)", law.cost, law.variable);
    AUTO_FREE record_list good = {0};
    FOR_EACH_VALUE(measured, series->records)
        if (record_ok(measured) && isfinite(log(field_evaluate(measured, NULL, ratio))))
            LIST_PUSH(good, measured);
    AUTO(groups) values = group_by_value(&good, law.variable);
    if (values.list.count < 2)
        return;
    add_names(out, set, first_of(series));
    table_add(out, "%s", law.cost);
    table_add(out, "%s", law.variable);
    table_add_number(out, 2, slope_of(&good, NULL, law).value);
    table_add(out, "%.3g", median_of(&values.list.items->records, ratio).value);
    table_add(out, "%.3g", median_of(&LAST_OF(values.list).records, ratio).value);
    table_add(out, "%zu", values.list.count);
}

table table_of_bounds(const claim_sheet *sheet, const record_list *records) {
    table out = series_table();
    table_add_columns(&out, IN_ALL, "cost|bound|slope|first ratio|last ratio|sizes");
    FOR_EACH(claims, sheet->declared) {
        FOR_EACH(said, *claims) {
            power_law law = {.cost = part_text(&said->part, "cost", ""),
                             .variable = part_text(&said->part, "lower", NULL)};
            AUTO_FREE record_list chosen =
                law.variable ? select_records(records, part_text(&said->part, "applies", ""))
                             : (record_list){0};
            AUTO(series_set) set = series_of(&chosen, law.cost, "tau parts");
            FOR_EACH(series, set.all.list)
                add_bound(&out, &set, series, law);
        }
    }
    return out;
}
