#include "experiments/analysis/selector.h"

#include "experiments/analysis/fields.h"
#include "experiments/store/store.h"

enum { VALUES_SHOWN = 12 };

/* By relation. */
static const char *const signs[] = {"=", "!=", "<=", ">=", "<", ">"};

static const char *read_value(const char *text, string_list *values) {
    const char *closing = *text == '"' ? strchr(text + 1, '"') : NULL;
    size_t length = closing ? (size_t)(closing - text) - 1 : strcspn(text, " \t");
    char *whole = must(strndup(text + (closing != NULL), length));
    LIST_PUSH(*values, whole);
    for (const char *part = strchr(whole, '|') ? whole : NULL; part;) {
        LIST_PUSH(*values, must(strndup(part, strcspn(part, "|"))));
        part = strchr(part, '|');
        part = part ? part + 1 : NULL;
    }
    return closing ? closing + 1 : text + length;
}

selector selector_parse(const char *text) {
    selector terms = {0};
    while (*(text += strspn(text, " \t"))) {
        size_t length = strcspn(text, "=!<> \t");
        term next = {.field = must(strndup(text, length))};
        text += length;
        for (size_t i = 0; i < COUNT_OF(signs); i++) {
            if (!strncmp(text, signs[i], strlen(signs[i]))) {
                next.holds = (relation)i;
                text += strlen(signs[i]);
                break;
            }
        }
        text = read_value(text, &next.values);
        LIST_PUSH(terms, next);
    }
    return terms;
}

void selector_free(selector *terms) {
    FOR_EACH(condition, *terms) {
        free(condition->field);
        string_list_free(&condition->values);
    }
    free(terms->items);
}

static bool equals_any(const term *condition, const record *measured) {
    char space[32];
    double number = field_number(measured, condition->field);
    FOR_EACH_VALUE(value, condition->values)
        if (isnan(number) ? !strcmp(field_text(measured, condition->field, space), value)
                          : !strchr(value, '|') && field_evaluate(measured, NULL, value) == number)
            return true;
    return false;
}

bool term_matches(const term *condition, const record *measured) {
    if (condition->holds == EQUAL || condition->holds == UNEQUAL)
        return equals_any(condition, measured) == (condition->holds == EQUAL);
    double excess = field_number(measured, condition->field) -
                    field_evaluate(measured, NULL, condition->values.items[0]);
    if (excess == 0)
        return condition->holds == AT_MOST || condition->holds == AT_LEAST;
    return condition->holds == AT_MOST || condition->holds == BELOW ? excess < 0 : excess > 0;
}

bool selects(const char *text, const record *measured) {
    AUTO(selector) terms = selector_parse(text);
    bool matches = true;
    for (size_t i = 0; matches && i < terms.count; i++)
        matches = term_matches(&terms.items[i], measured);
    return matches;
}

/* Leaves the list as it is, and returns false, if no record matches. */
static bool narrow(record_list *records, const term *condition) {
    size_t kept = 0;
    FOR_EACH_VALUE(measured, *records)
        if (term_matches(condition, measured))
            records->items[kept++] = measured;
    records->count = kept ? kept : records->count;
    return kept > 0;
}

/* A scope has a record once for each section of its point. */
static void drop_repeats(record_list *records) {
    size_t kept = 0;
    FOR_EACH_VALUE(measured, *records)
        if (kept == 0 || !record_is(measured, "id", record_text(records->items[kept - 1], "id")))
            records->items[kept++] = measured;
    records->count = kept;
}

record_list select_records(const record_list *records, const char *text) {
    AUTO(selector) terms = selector_parse(text);
    record_list chosen = without_witnesses(records);
    FOR_EACH(condition, terms)
        if (!narrow(&chosen, condition))
            chosen.count = 0;
    drop_repeats(&chosen);
    return chosen;
}

char *selector_left_out(const record_scope *scope, const char *text) {
    record_list outside = select_records(&scope->others, text);
    free(outside.items);
    return outside.count ? must_format("left out: %zu record%s of points that its spec lacks",
                                       outside.count, outside.count > 1 ? "s" : "")
                         : NULL;
}

char *selector_explain(const record_list *records, const char *text) {
    AUTO(selector) terms = selector_parse(text);
    AUTO_FREE record_list left = without_witnesses(records);
    text_buffer why = {0};
    size_t failed = 0;
    while (failed < terms.count && narrow(&left, &terms.items[failed]))
        failed++;
    buffer_format(&why, "no record is selected");
    if (failed < terms.count) {
        const term *condition = &terms.items[failed];
        AUTO(string_list) values = distinct_values(&left, condition->field);
        buffer_format(&why, " by %s%s%s: %s", condition->field, signs[condition->holds],
                      condition->values.items[0],
                      values.count ? "the values there are" : "none has that field");
        for (size_t i = 0; i < values.count && i <= VALUES_SHOWN; i++)
            buffer_format(&why, "%s %s", i ? "," : "", i < VALUES_SHOWN ? values.items[i] : "…");
    }
    return why.items;
}
