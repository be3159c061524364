/* Which keys tell a figure's panels, series and spots apart. */
#include "experiments/analysis/arrangement.h"
#include "experiments/backends/choice.h"
#include "experiments/sweep/expression.h"
#include "shared/options.h"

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
    return strings_have(&keys->of_instance, name) || strings_have(&keys->of_backend, name) ||
           !strcmp(name, "seed") || !strcmp(name, "round") || !strcmp(name, "stride");
}

/* The keys in an expression differ from spot to spot. */
static void place(roles *keys, const record_list *records, const char *expression) {
    AUTO(string_list) names = expression_names(expression);
    if (is_setting(keys, expression) || axis_is_named(records, expression))
        strings_add(&keys->spots, expression);
    FOR_EACH_VALUE(name, names)
        if (is_setting(keys, name))
            strings_add(&keys->spots, name);
}

/* Keys without a role follow `leader` where that has one, and otherwise go to `usual`. */
static void assign_rest(roles *keys, const string_list *rest, const string_list *pooled,
                        const char *leader, string_list *usual) {
    string_list *const lists[] = {&keys->spots, &keys->panels, &keys->series};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        usual = strings_have(lists[i], leader) ? lists[i] : usual;
    FOR_EACH_VALUE(key, *rest)
        if (!strings_have(pooled, key) && !strings_have(lists[0], key) &&
            !strings_have(lists[1], key) && !strings_have(lists[2], key))
            strings_add(usual, key);
}

/* An option at its default is spelt out by no record, but may still be asked for as a panel. */
static void add_default_options(roles *keys) {
    FOR_EACH_VALUE(key, keys->panels) {
        bool is_option = false;
        backend_origin origin;
        for (size_t j = 0; backend_known_at(j, &origin); j++)
            is_option |= option_find(backend_known_at(j, &origin)->options, key) != NULL;
        if (is_option && strings_find(&keys->of_instance, key) < 0)
            strings_add(&keys->of_backend, key);
    }
}

roles roles_assign(const spec_section *part, const record_list *records,
                   const string_list *origin) {
    roles keys = roles_of(records);
    keys.panels = part_list(part, "panels");
    keys.series = part_list(part, "series");
    keys.spots = part_list(part, "along");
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
            strings_add(&keys.by_value, named[i]->items[j]);
    AUTO(string_list) pooled = part_list(part, "pool");
    for (size_t i = 0; part_is(part, "worst", "yes") && i < keys.of_instance.count; i++)
        strings_add(&pooled, keys.of_instance.items[i]);
    assign_rest(&keys, &keys.of_instance, &pooled, "instance", &keys.panels);
    assign_rest(&keys, &keys.of_backend, &pooled, "backend",
                is_stack ? &keys.panels : &keys.series);
    assign_rest(&keys, origin, &pooled, "", &keys.panels);
    return keys;
}
