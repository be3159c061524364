#include "experiments/analysis/roles.h"

#include "experiments/analysis/describe.h"
#include "experiments/analysis/fields.h"
#include "experiments/analysis/setup.h"
#include "experiments/backends/choice.h"
#include "experiments/sweep/expression.h"
#include "shared/options.h"

static bool has(const string_list *list, const char *key) {
    return list && strings_find(list, key) >= 0;
}

static void add(string_list *list, const char *key) {
    if (!has(list, key))
        LIST_PUSH(*list, must_copy(key));
}

bool axis_is_named(const record_list *records, const char *expression) {
    bool has_text = false;
    FOR_EACH_VALUE(measured, *records) {
        char space[32];
        if (!isnan(field_number(measured, expression)))
            return false;
        has_text |= *field_text(measured, expression, space) != '\0';
    }
    return has_text || !strcmp(expression, "instance");
}

static bool is_setting(const roles *keys, const char *name) {
    return has(&keys->of_instance, name) || has(&keys->of_backend, name) || !strcmp(name, "seed") ||
           !strcmp(name, "round") || !strcmp(name, "stride");
}

/* The keys in an expression differ from spot to spot. */
static void place(roles *keys, const record_list *records, const char *expression) {
    AUTO(string_list) names = expression_names(expression);
    if (is_setting(keys, expression) || axis_is_named(records, expression))
        add(&keys->spots, expression);
    FOR_EACH_VALUE(name, names)
        if (is_setting(keys, name))
            add(&keys->spots, name);
}

/* Keys without a role follow `leader` where that has one, and otherwise go to `usual`. */
static void assign_rest(roles *keys, const string_list *rest, const string_list *pooled,
                        const char *leader, string_list *usual) {
    string_list *const lists[] = {&keys->spots, &keys->panels, &keys->series};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        usual = has(lists[i], leader) ? lists[i] : usual;
    FOR_EACH_VALUE(key, *rest)
        if (!has(pooled, key) && !has(lists[0], key) && !has(lists[1], key) && !has(lists[2], key))
            add(usual, key);
}

/* An option at its default is spelt out by no record, but may still be asked for as a panel. */
static void add_default_options(roles *keys) {
    FOR_EACH_VALUE(key, keys->panels) {
        bool is_option = false;
        backend_origin origin;
        for (size_t j = 0; backend_known_at(j, &origin); j++)
            is_option |= option_find(backend_known_at(j, &origin)->options, key) != NULL;
        if (is_option && strings_find(&keys->of_instance, key) < 0)
            add(&keys->of_backend, key);
    }
}

roles roles_assign(const spec_section *part, const record_list *records) {
    roles keys = {.panels = part_list(part, "panels"),
                  .series = part_list(part, "series"),
                  .spots = part_list(part, "along")};
    FOR_EACH_VALUE(measured, *records) {
        setup_add_instance_keys(&keys.of_instance, measured);
        setup_add_backend_keys(&keys.of_backend, measured);
    }
    add_default_options(&keys);
    bool is_stack = part_is(part, "kind", "stack");
    const char *y = part_text(part, "y", is_stack ? "backend" : "");
    if (part_is(part, "kind", "fits"))
        place(&keys, records, part_text(part, "against", "k"));
    else if (part_is(part, "kind", "table") || part_is(part, "kind", "performance"))
        place(&keys, records, "instance");
    else if (!part_is(part, "kind", "total"))
        place(&keys, records, part_text(part, "x", ""));
    if (is_stack || part_is(part, "kind", "map") || axis_is_named(records, y))
        place(&keys, records, y);
    keys.by_value = part_list(part, "largest");
    const string_list *named[] = {&keys.spots, &keys.panels, &keys.series};
    for (size_t i = 0; i < COUNT_OF(named); i++)
        for (size_t j = 0; j < named[i]->count; j++)
            add(&keys.by_value, named[i]->items[j]);
    AUTO(string_list) pooled = part_list(part, "pool");
    for (size_t i = 0; part_is(part, "worst", "yes") && i < keys.of_instance.count; i++)
        add(&pooled, keys.of_instance.items[i]);
    assign_rest(&keys, &keys.of_instance, &pooled, "instance", &keys.panels);
    assign_rest(&keys, &keys.of_backend, &pooled, "backend",
                is_stack ? &keys.panels : &keys.series);
    return keys;
}

void roles_free(roles *keys) {
    string_list_free(&keys->of_instance);
    string_list_free(&keys->of_backend);
    string_list_free(&keys->panels);
    string_list_free(&keys->series);
    string_list_free(&keys->spots);
    string_list_free(&keys->by_value);
}

const char *roles_value(const roles *keys, const record *measured, const char *key,
                        char space[32]) {
    char rule_field[OPTION_CHARS];
    snprintf(rule_field, sizeof rule_field, "%s_rule", key);
    const char *rule = record_text(measured, rule_field);
    return *rule && !has(&keys->by_value, key) ? rule : field_text(measured, key, space);
}

char *roles_identify(const roles *keys, const string_list *which, const string_list *except,
                     const record *measured) {
    text_buffer name = {0};
    buffer_append(&name, "", 0);
    for (size_t i = 0; i < which->count; i++) {
        char space[32];
        const char *key = which->items[i];
        const char *value = has(except, key) ? "" : roles_value(keys, measured, key, space);
        buffer_append(&name, value, strlen(value));
        buffer_append(&name, "\n", 1);
    }
    return name.items;
}

static double rank_in(const record *measured, const char *key) {
    if (!strcmp(key, "backend"))
        return (double)backend_rank(measured);
    return strcmp(key, "family") ? field_number(measured, key) : (double)family_rank(measured);
}

int roles_compare(const string_list *which, const record *first, const record *second) {
    int order = 0;
    for (size_t i = 0; order == 0 && i < which->count; i++) {
        char spaces[2][32];
        double ranks[2] = {rank_in(first, which->items[i]), rank_in(second, which->items[i])};
        order = compare_doubles(&ranks[0], &ranks[1]);
        order = order ? order
                      : strcmp(field_text(first, which->items[i], spaces[0]),
                               field_text(second, which->items[i], spaces[1]));
    }
    return order;
}

static bool is_worth_saying(const roles *keys, const record *measured, const char *key,
                            const char *value) {
    if (!strcmp(key, "n") || !strcmp(key, "k") || !strcmp(key, "gamma"))
        return true;
    if (!strcmp(key, "ops") || !strcmp(key, "inputs"))
        return false;
    if (has(&keys->of_backend, key)) {
        AUTO_FREE char *spelt = must_format("%s=%s", key, value);
        return strstr(record_text(measured, "backend_spec"), spelt) ||
               (!strcmp(key, "alignment") && strcmp(value, "0") != 0);
    }
    const wed_option *option = option_find(field_family_options(measured), key);
    return !option || strcmp(value, option->initial) != 0;
}

/* A rule as it would stand in a paper: 2 * k^(3 - gamma) becomes 2·k^(3 − γ). */
static void describe_formula(text_buffer *out, const char *text) {
    static const char *const signs[][2] = {
        {"gamma", "γ"}, {"tau", "τ"}, {" * ", "·"}, {" - ", " − "}};
    while (*text) {
        size_t sign = 0;
        while (sign < COUNT_OF(signs) && !starts_with(text, signs[sign][0]))
            sign++;
        bool is_sign = sign < COUNT_OF(signs);
        buffer_append(out, is_sign ? signs[sign][1] : text, is_sign ? strlen(signs[sign][1]) : 1);
        text += is_sign ? strlen(signs[sign][0]) : 1;
    }
}

/* `number` is NaN for a word or a rule. */
static void describe_setting(text_buffer *out, const char *key, const char *value, double number) {
    static const char *const nouns[] = {"costs", "profile", "workload", "body"};
    for (size_t i = 0; i < COUNT_OF(nouns); i++) {
        if (!strcmp(key, nouns[i])) {
            buffer_format(out, "%s %s", base_name(value), key);
            return;
        }
    }
    if (!strcmp(key, "against")) {
        buffer_format(out, "against %s", base_name(value));
        return;
    }
    bool is_greek = !strcmp(key, "gamma") || !strcmp(key, "tau");
    if (is_greek)
        describe_formula(out, key);
    buffer_format(out, "%s = ", is_greek ? "" : key);
    AUTO_FREE char *count = isnan(number) ? NULL : describe_count(number);
    if (!count && strpbrk(value, "*^"))
        describe_formula(out, value);
    else
        buffer_format(out, "%s", count ? count : value);
}

char *roles_describe(const roles *keys, const string_list *which, const string_list *varying,
                     const record *measured) {
    text_buffer out = {0};
    buffer_append(&out, "", 0);
    if (has(which, "family"))
        buffer_format(&out, "%s", record_text(measured, "family"));
    if (has(which, "path") || (has(which, "command") && has(&keys->of_instance, "command"))) {
        AUTO_FREE text_buffer source = {0};
        describe_source(&source, measured);
        buffer_format(&out, "%s", source.count ? source.items + (out.count == 0) : "");
    }
    if (has(which, "backend")) {
        AUTO_FREE char *name = describe_backend_name(measured, true);
        buffer_format(&out, "%s%s", out.count ? ", " : "", name);
    }
    for (size_t i = 0; i < which->count; i++) {
        char space[32];
        const char *key = which->items[i], *value = roles_value(keys, measured, key, space);
        if (!*value || !strcmp(key, "family") || !strcmp(key, "backend") || !strcmp(key, "path") ||
            (!strcmp(key, "command") && has(&keys->of_instance, key)) ||
            !(has(varying, key) || is_worth_saying(keys, measured, key, value)))
            continue;
        buffer_format(&out, "%s", out.count ? ", " : "");
        describe_setting(&out, key, value, value == space ? field_number(measured, key) : NAN);
    }
    return out.items;
}
