#include "experiments/analysis/setup.h"

#include "experiments/analysis/fields.h"
#include "experiments/sweep/point.h"
#include "shared/options.h"

static void add_key(string_list *keys, const char *name, size_t length) {
    FOR_EACH_VALUE(key, *keys)
        if (!strncmp(key, name, length) && !key[length])
            return;
    LIST_PUSH(*keys, must(strndup(name, length)));
}

void setup_add_instance_keys(string_list *keys, const record *measured) {
    static const wed_option of_unknown_family[] = {{.name = "n"}, {.name = "k"}, {0}};
    const wed_option *option = field_family_options(measured);
    add_key(keys, "family", strlen("family"));
    for (option = option ? option : of_unknown_family; option->name; option++)
        if (strcmp(option->name, "seed") != 0)
            add_key(keys, option->name, strlen(option->name));
    if (record_cell(measured, "inputs"))
        add_key(keys, "inputs", strlen("inputs"));
}

void setup_add_backend_keys(string_list *keys, const record *measured) {
    add_key(keys, "backend", strlen("backend"));
    if (record_cell(measured, "gamma"))
        add_key(keys, "gamma", strlen("gamma"));
    for (const char *at = strchr(record_text(measured, "backend_spec"), ':'); at && *at;
         at += 1 + strcspn(at + 1, ","))
        if (at[1 + strcspn(at + 1, "=,")] == '=')
            add_key(keys, at + 1, strcspn(at + 1, "="));
    if (field_number(measured, "alignment") > 0)
        add_key(keys, "alignment", strlen("alignment"));
}

char *setup_name(const record *measured) {
    static const char *const others[] = {"backend_spec", "family", "n",         "k",
                                         "seed",         "stride", "alignment", "inputs"};
    text_buffer name = {0};
    char space[32];
    const wed_option *options = field_family_options(measured);
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        /* A size that is no option is known only once the instance has been made. */
        bool is_derived = options && !others[i][1] && !option_find(options, others[i]);
        buffer_format(&name, "%s\n", is_derived ? "" : field_text(measured, others[i], space));
    }
    for (; options && options->name; options++) {
        const char *value = field_text(measured, options->name, space);
        buffer_format(&name, "%s\n",
                      point_names_file(options->name, value) && !strchr(value, '{') ? "" : value);
    }
    return name.items;
}

groups group_by_setup(const record_list *records) {
    groups points = {0};
    FOR_EACH_VALUE(measured, *records) {
        AUTO_FREE char *name = setup_name(measured);
        groups_add(&points, name, measured);
    }
    return points;
}
