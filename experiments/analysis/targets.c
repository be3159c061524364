#include "experiments/analysis/targets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "experiments/store/groups.h"
#include "experiments/sweep/expression.h"
#include "gen/io/lines.h"

static const char *const known_keys[] = {"of",          "over",     "pairs",  "metric",
                                         "over_metric", "at_least", "at_most"};

static const char *value_of(const spec_section *target, const char *name, const char *otherwise) {
    const spec_key *key = spec_find(target, name);
    return key ? key->value : otherwise;
}

static double any_field(const void *scope, const char *name) {
    (void)scope;
    return 2 + (double)strlen(name);
}

static double record_field(const void *scope, const char *name) {
    return record_number(scope, name);
}

static wed_status validate_key(const spec_key *key, wed_error *error) {
    suggestion nearest = {.typed = key->name};
    double value;
    for (size_t i = 0; i < COUNT_OF(known_keys); i++) {
        if (!strcmp(known_keys[i], key->name))
            return i < 3 ? WED_OK : expression_evaluate(key->value, any_field, NULL, &value, error);
        suggestion_offer(&nearest, known_keys[i]);
    }
    return FAIL(error, WED_INVALID, "unknown key '%s' in a target%s", key->name, nearest.text);
}

wed_status targets_validate(const spec *own, wed_error *error) {
    for (const spec_section *target = own->targets.items;
         target && target < own->targets.items + own->targets.count; target++) {
        for (size_t i = 0; i < target->keys.count; i++) {
            if (validate_key(&target->keys.items[i], error) != WED_OK) {
                locate_error(error, own->path, target->keys.items[i].line);
                return WED_INVALID;
            }
        }
        const spec_key *pairs = spec_find(target, "pairs");
        if (pairs && (strcmp(pairs->value, "worst") != 0 || !spec_find(target, "over")))
            return FAIL(error, WED_INVALID, "%s:%ld: write pairs = worst, beside a key over",
                        own->path, pairs->line);
        if (!spec_find(target, "of") ||
            !spec_find(target, "at_least") == !spec_find(target, "at_most"))
            return FAIL(error, WED_INVALID,
                        "%s:%ld: a target needs the key of, and one of at_least and at_most",
                        own->path, target->line);
    }
    return WED_OK;
}

/* A selector is "field=value field=value ...". */
static bool is_selected(const record *own, const char *selector) {
    char *copy = must_copy(selector), *rest;
    bool selected = record_ok(own);
    for (char *field = strtok_r(copy, " \t", &rest); selected && field;
         field = strtok_r(NULL, " \t", &rest)) {
        char *wanted = field + strcspn(field, "=");
        double number;
        if (*wanted)
            *wanted++ = '\0';
        selected = isnan(record_number(own, field))
                       ? record_is(own, field, wanted)
                       : expression_evaluate(wanted, record_field, own, &number, NULL) == WED_OK &&
                             number == record_number(own, field);
    }
    free(copy);
    return selected;
}

static double median_of(const record_list *records, const char *selector, const char *metric) {
    number_list values = {0};
    for (size_t i = 0; i < records->count; i++) {
        double value;
        if (is_selected(records->items[i], selector) &&
            expression_evaluate(metric, record_field, records->items[i], &value, NULL) == WED_OK)
            LIST_PUSH(values, value);
    }
    double middle = median(values);
    free(values.items);
    return middle;
}

/* Each record of `of` against the best of `over` on its instance; the ratio furthest from good. */
static double worst_pair(const spec_section *target, const record_list *records, bool at_least) {
    const char *metric = value_of(target, "metric", "op_ns");
    groups instances = groups_by_field(records, "instance_digest");
    double worst = NAN;
    for (size_t i = 0; i < instances.list.count; i++) {
        const record_list *all = &instances.list.items[i].records;
        double best = NAN;
        for (size_t j = 0; j < all->count; j++)
            best = fmin(best, median_of(&(record_list){all->items + j, 1, 1},
                                        value_of(target, "over", ""),
                                        value_of(target, "over_metric", metric)));
        for (size_t j = 0; j < all->count; j++) {
            double value =
                median_of(&(record_list){all->items + j, 1, 1}, value_of(target, "of", ""), metric);
            worst = at_least ? fmin(worst, value / best) : fmax(worst, value / best);
        }
    }
    groups_free(&instances);
    return worst;
}

target_result target_evaluate(const spec_section *target, const record_list *records) {
    const char *metric = value_of(target, "metric", "op_ns"),
               *over = value_of(target, "over", NULL);
    bool at_least = spec_find(target, "at_least");
    double bound = NAN;
    expression_evaluate(value_of(target, at_least ? "at_least" : "at_most", ""), any_field, NULL,
                        &bound, NULL);
    target_result result = {.value = median_of(records, value_of(target, "of", ""), metric)};
    result.value /= over ? median_of(records, over, value_of(target, "over_metric", metric)) : 1;
    if (spec_find(target, "pairs"))
        result.value = worst_pair(target, records, at_least);
    snprintf(result.bound, sizeof result.bound, "at %s %g", at_least ? "least" : "most", bound);
    result.verdict = isnan(result.value)                                          ? "not measured"
                     : (at_least ? result.value >= bound : result.value <= bound) ? "met"
                                                                                  : "missed";
    return result;
}

void targets_print(FILE *out, const spec *own, const record_list *records) {
    for (size_t i = 0; i < own->targets.count; i++) {
        target_result result = target_evaluate(&own->targets.items[i], records);
        fprintf(out, "%-12s %8.3g  %-13s %s\n", result.verdict, result.value, result.bound,
                own->targets.items[i].name);
    }
}
