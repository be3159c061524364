#include "experiments/analysis/targets.h"

#include "experiments/analysis/fields.h"
#include "experiments/analysis/selector.h"
#include "experiments/analysis/verdict.h"
#include "experiments/sweep/expression.h"
#include "gen/io/lines.h"

static const char *const known_keys[] = {"of",          "over",     "pairs",  "metric",
                                         "over_metric", "at_least", "at_most"};

static const char *value_of(const spec_section *target, const char *name, const char *otherwise) {
    const spec_key *key = spec_find(target, name);
    return key ? key->value : otherwise;
}

static double no_field(const void *scope, const char *name) {
    (void)scope;
    (void)name;
    return NAN;
}

static wed_status validate_key(const spec_key *key, wed_error *error) {
    suggestion nearest = {.typed = key->name};
    for (size_t i = 0; i < COUNT_OF(known_keys); i++) {
        if (!strcmp(known_keys[i], key->name))
            return i < 3 ? WED_OK : field_check_syntax(key->value, error);
        suggestion_offer(&nearest, known_keys[i]);
    }
    return FAIL(error, WED_INVALID, "unknown key '%s' in a target%s", key->name, nearest.text);
}

wed_status targets_validate(const spec *source, wed_error *error) {
    for (const spec_section *target = source->targets.items;
         target && target < source->targets.items + source->targets.count; target++) {
        FOR_EACH(key, target->keys) {
            if (validate_key(key, error) != WED_OK) {
                locate_error(error, target->file, key->line);
                return WED_INVALID;
            }
        }
        const spec_key *pairs = spec_find(target, "pairs");
        if (pairs && (strcmp(pairs->value, "worst") != 0 || !spec_find(target, "over")))
            return FAIL(error, WED_INVALID, "%s:%ld: write pairs = worst, beside a key over",
                        target->file, pairs->line);
        if (!spec_find(target, "of") ||
            !spec_find(target, "at_least") == !spec_find(target, "at_most"))
            return FAIL(error, WED_INVALID,
                        "%s:%ld: a target needs the key of, and one of at_least and at_most",
                        target->file, target->line);
    }
    return WED_OK;
}

static ratio measure(const spec_section *target, const record_list *records, const record **where) {
    const char *metric = value_of(target, "metric", "op_ns");
    AUTO_FREE record_list measured = select_records(records, value_of(target, "of", ""));
    AUTO_FREE record_list baseline = select_records(records, value_of(target, "over", ""));
    quantity of = {&measured, metric};
    quantity over = {spec_find(target, "over") ? &baseline : NULL,
                     value_of(target, "over_metric", metric)};
    worst_ratio result = {0};
    if (spec_find(target, "pairs"))
        result = ratio_at_worst(of, over, spec_find(target, "at_least"));
    else
        result.worst = ratio_by_rounds(of, over);
    *where = result.of;
    return result.worst;
}

target_result target_evaluate(const spec_section *target, const record_list *records) {
    bool at_least = spec_find(target, "at_least");
    double bound = NAN;
    expression_evaluate(value_of(target, at_least ? "at_least" : "at_most", ""), no_field, NULL,
                        &bound, NULL);
    target_result result = {0};
    result.found = measure(target, records, &result.where);
    snprintf(result.bound, sizeof result.bound, "at %s %g", at_least ? "least" : "most", bound);
    static const char *const words[] = {
        [NOT_MEASURED] = "not measured", [REPRODUCED] = "met", [EXCEEDED] = "missed"};
    result.verdict = words[at_least ? verdict_of_limit(bound, result.found.value)
                                    : verdict_of_limit(result.found.value, bound)];
    result.in_doubt = result.found.low < bound && bound < result.found.high;
    return result;
}

char *target_remark(target_result result) {
    text_buffer out = {0};
    buffer_append(&out, "", 0);
    if (result.found.high > result.found.low * 1.0005)
        buffer_format(&out, "95%%: %.3g to %.3g%s", result.found.low, result.found.high,
                      result.in_doubt ? ", so unconfirmed" : "");
    if (result.where)
        buffer_format(&out, "%sworst at %s", out.count ? "; " : "",
                      record_text(result.where, "label"));
    return out.items;
}

void targets_print(FILE *out, const spec *source, const record_list *records) {
    for (size_t i = 0; i < source->targets.count; i++) {
        target_result result = target_evaluate(&source->targets.items[i], records);
        AUTO_FREE char *remark = target_remark(result);
        fprintf(out, "%-12s %8.3g  %-13s %s", result.verdict, result.found.value, result.bound,
                source->targets.items[i].name);
        fprintf(out, *remark ? " (%s)\n" : "%s\n", remark);
    }
}
