#include "experiments/analysis/claim.h"

#include "experiments/analysis/fields.h"
#include "gen/io/lines.h"
#include "shared/options.h"

static const struct {
    const char *name;
    bool is_expression;
    const char *choices;
} claim_keys[] = {
    {.name = "title"},
    {.name = "says"},
    {.name = "of"},
    {.name = "each"},
    {.name = "figure"},
    {.name = "run"},
    {.name = "applies"},
    {.name = "cost", .is_expression = true},
    {.name = "against", .is_expression = true},
    {.name = "logs", .is_expression = true},
    {.name = "from", .is_expression = true},
    {.name = "bound", .is_expression = true},
    {.name = "step", .is_expression = true},
    {.name = "at_most", .is_expression = true},
    {.name = "build", .is_expression = true},
    {.name = "update", .is_expression = true},
    {.name = "query", .is_expression = true},
    {.name = "lower", .is_expression = true},
    {.name = "sides", .choices = "1|2"},
    {.name = "phase", .choices = "build|update|query"},
};

static wed_status check_key(const spec_key *key, wed_error *error) {
    suggestion nearest = {.typed = key->name};
    for (size_t i = 0; i < COUNT_OF(claim_keys); i++) {
        char checked[OPTION_CHARS];
        suggestion_offer(&nearest, claim_keys[i].name);
        if (strcmp(claim_keys[i].name, key->name) != 0)
            continue;
        if (claim_keys[i].choices && *key->value)
            return option_normalise(
                &(wed_option){.name = key->name, .choices = claim_keys[i].choices}, key->value,
                checked, error);
        return claim_keys[i].is_expression && *key->value ? field_check_syntax(key->value, error)
                                                          : WED_OK;
    }
    return FAIL(error, WED_INVALID, "unknown key '%s' in a claim%s", key->name, nearest.text);
}

/* A part's own test replaces the one that it would inherit. */
static const char *const tests[] = {"bound", "step", "at_most"};

static size_t count_tests(const spec_section *part) {
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(tests); i++)
        count += part_text(part, tests[i], NULL) != NULL;
    return count;
}

static spec_section completed(const spec_section *given, const section_list *earlier) {
    spec_section part = {.name = must_copy(given->name), .line = given->line};
    spec_inherit(&part, given);
    for (size_t i = 0; count_tests(given) > 0 && i < COUNT_OF(tests); i++)
        if (!spec_find(given, tests[i]))
            LIST_PUSH(part.keys, (spec_key){.name = must_copy(tests[i]), .value = must_copy("")});
    if (!spec_find(given, "phase")) /* it names one part */
        LIST_PUSH(part.keys, (spec_key){.name = must_copy("phase"), .value = must_copy("")});
    for (size_t i = earlier->count; i-- > 0;)
        if (!strcmp(earlier->items[i].name, given->name))
            spec_inherit(&part, &earlier->items[i]);
    return part;
}

/* *line becomes that of a fault. */
static wed_status add_part(section_list *parts, const spec_section *given, long *line,
                           wed_error *error) {
    FOR_EACH(key, given->keys) {
        *line = key->line;
        TRY(check_key(key, error));
    }
    *line = given->line;
    spec_section part = completed(given, parts);
    LIST_PUSH(*parts, part);
    if (is_theory(&part))
        return WED_OK;
    if (!*part.name || !part_text(&part, "cost", NULL) || count_tests(&part) != 1)
        return FAIL(error, WED_INVALID,
                    "a claim needs a name, the key cost, and one of bound, step and at_most");
    if (part_text(&part, "step", NULL) && !part_text(&part, "each", NULL))
        return FAIL(error, WED_INVALID,
                    "step compares neighbouring rows, so it needs the key each");
    return WED_OK;
}

wed_status claims_read(section_list *parts, const spec *source, wed_error *error) {
    *parts = (section_list){0};
    FOR_EACH(claim, source->claims) {
        long line;
        if (add_part(parts, claim, &line, error) != WED_OK) {
            locate_error(error, claim->file, line);
            claims_free(parts);
            return WED_INVALID;
        }
    }
    return WED_OK;
}

void claims_free(section_list *parts) {
    FOR_EACH(part, *parts)
        spec_section_free(part);
    free(parts->items);
    *parts = (section_list){0};
}
