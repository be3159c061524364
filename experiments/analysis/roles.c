#include "experiments/analysis/roles.h"

#include "experiments/store/store.h"
#include "experiments/sweep/point.h"
#include "shared/options.h"

static void add_keys(roles *keys, const record *measured) {
    static const wed_option of_unknown_family[] = {{.name = "n"}, {.name = "k"}, {0}};
    const wed_option *option = field_family_options(measured);
    strings_add(&keys->of_instance, "family");
    for (option = option ? option : of_unknown_family; option->name; option++)
        if (strcmp(option->name, "seed") != 0)
            strings_add(&keys->of_instance, option->name);
    if (record_cell(measured, "inputs"))
        strings_add(&keys->of_instance, "inputs");
    strings_add(&keys->of_backend, "backend");
    if (record_cell(measured, "gamma"))
        strings_add(&keys->of_backend, "gamma");
    const char *spelt = strchr(record_text(measured, "backend_spec"), ':');
    AUTO(string_list) settings = strings_split(spelt ? spelt + 1 : "", ",");
    FOR_EACH_VALUE(pair, settings)
        if (strchr(pair, '='))
            strings_add(&keys->of_backend, strsep(&pair, "="));
    if (field_number(measured, "alignment") > 0)
        strings_add(&keys->of_backend, "alignment");
}

roles roles_of(const record_list *records) {
    roles keys = {0};
    FOR_EACH_VALUE(measured, *records)
        add_keys(&keys, measured);
    if (rebuilt_plugin(records))
        strings_add(&keys.of_backend, "plugin");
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

string_list keys_without(const string_list *keys, const string_list *except) {
    string_list rest = {0};
    FOR_EACH_VALUE(key, keys ? *keys : (string_list){0})
        if (!strings_have(except, key))
            strings_add(&rest, key);
    return rest;
}

string_list keys_of_origin(const record_list *records, const char *expression, const char *asked) {
    static const char *const origins[] = {"machine", "build"};
    AUTO(string_list) named = strings_split(asked, " \t,=!<>");
    string_list keys = {0};
    for (size_t i = 0; is_time(expression) && i < COUNT_OF(origins); i++) {
        AUTO(string_list) values = distinct_values(records, origins[i]);
        if (values.count > 1 && !strings_have(&named, origins[i]))
            strings_add(&keys, origins[i]);
    }
    return keys;
}

const char *roles_value(const roles *keys, const record *measured, const char *key,
                        char space[32]) {
    char rule_field[OPTION_CHARS];
    snprintf(rule_field, sizeof rule_field, "%s_rule", key);
    const char *rule =
        keys && !strings_have(&keys->by_value, key) ? record_text(measured, rule_field) : "";
    return *rule ? rule : field_text(measured, key, space);
}

static char *identify(const roles *keys, const string_list *which, const record *measured) {
    text_buffer name = buffer_new();
    FOR_EACH_VALUE(key, *which) {
        char space[32];
        const char *value = roles_value(keys, measured, key, space);
        buffer_append(&name, value, strlen(value));
        buffer_append(&name, "\n", 1);
    }
    return name.items;
}

/* Backends and families come in the order of `wedbench list`, and unknown ones last. */
static double rank_in(const record *measured, const char *key) {
    size_t rank = 0;
    backend_origin origin;
    if (!strcmp(key, "backend"))
        while (backend_known_at(rank, &origin) &&
               !record_is(measured, key, backend_known_at(rank, &origin)->name))
            rank++;
    else if (!strcmp(key, "family"))
        while (family_at(rank) && !record_is(measured, key, family_at(rank)->name))
            rank++;
    else
        return field_number(measured, key);
    return (double)rank;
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

static int by_keys(const void *a, const void *b, void *which) {
    int order = roles_compare(which, first_of(a), first_of(b));
    return order ? order : strcmp(((const group *)a)->name, ((const group *)b)->name);
}

groups group_by(const roles *keys, const string_list *which, const record_list *records) {
    groups sets = {0};
    FOR_EACH_VALUE(measured, *records) {
        AUTO_FREE char *name = identify(keys, which, measured);
        groups_add(&sets, name, measured);
    }
    groups_sort(&sets, by_keys, which);
    return sets;
}

const group *group_of(const groups *all, const roles *keys, const string_list *which,
                      const record *measured) {
    AUTO_FREE char *name = identify(keys, which, measured);
    return groups_find(all, name);
}

static int by_value(const void *a, const void *b, void *expression) {
    double first = field_evaluate(first_of(a), NULL, expression),
           second = field_evaluate(first_of(b), NULL, expression);
    return compare_doubles(&first, &second);
}

groups group_by_value(const record_list *records, const char *expression) {
    groups values = {0};
    FOR_EACH_VALUE(measured, *records)
        groups_add_by_number(&values, field_evaluate(measured, NULL, expression), measured);
    groups_sort(&values, by_value, expression);
    return values;
}

groups group_by_setup(const record_list *records) {
    AUTO(string_list) keys = strings_split("backend_spec family seed stride alignment inputs", " ");
    groups points = {0};
    FOR_EACH_VALUE(measured, *records) {
        char space[32];
        AUTO_FREE char *start = identify(NULL, &keys, measured);
        AUTO_FREE text_buffer name = {0};
        const wed_option *option = field_family_options(measured);
        /* A size that is no option is known only once the instance has been made. */
        buffer_format(&name, option ? "%s" : "%s%.17g %.17g", start, record_number(measured, "n"),
                      record_number(measured, "k"));
        for (; option && option->name; option++) {
            const char *value = field_text(measured, option->name, space);
            bool is_file = point_names_file(option->name, value) && !strchr(value, '{');
            buffer_format(&name, "%s\n", is_file ? "" : value);
        }
        groups_add(&points, name.items, measured);
    }
    return points;
}
