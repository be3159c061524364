#include "experiments/sweep/point.h"

#include <unistd.h>

#include "experiments/measure/driver.h"
#include "experiments/store/record.h"
#include "experiments/sweep/template.h"
#include "experiments/system/system.h"

enum { TEMPLATE_KEYS_MOST = 14 };
#define STRIDE_CHOICES "1|3|9|27|81"

const wed_option measurement_options[] = {
    {.name = "repetitions",
     .initial = "5",
     .help = "timed repetitions of the workload; with 0, the pass that counts work is timed",
     .type = WED_OPTION_INTEGER,
     .least = 0,
     .most = REPETITIONS_MOST},
    {.name = "min_time",
     .initial = "0.02",
     .help = "the least seconds of each repetition",
     .type = WED_OPTION_REAL,
     .least = 0,
     .most = 3600},
    {.name = "stride",
     .initial = "1",
     .help = "answer only every stride-th operation, for slow backends",
     .type = WED_OPTION_INTEGER,
     .choices = STRIDE_CHOICES,
     .least = 1,
     .most = 0},
    {.name = "alignment",
     .initial = "0",
     .help = "1: queries also return the alignment",
     .type = WED_OPTION_INTEGER,
     .least = 0,
     .most = 1},
    {.name = "stages",
     .initial = "1",
     .help = "0 spares the pass that times the stages of a query",
     .type = WED_OPTION_INTEGER,
     .least = 0,
     .most = 1},
    {0},
};

const wed_option limit_options[] = {
    {.name = "timeout",
     .initial = "600",
     .help = "the seconds allowed to each point",
     .type = WED_OPTION_REAL,
     .least = 0.001,
     .most = 1e7},
    {.name = "memory",
     .initial = "auto",
     .help = "the memory allowed to each point, such as 4G; auto shares what is free",
     .type = WED_OPTION_TEXT},
    {.name = "rounds",
     .initial = "1",
     .help = "processes for each point, taking turns with the other points",
     .type = WED_OPTION_INTEGER,
     .least = 1,
     .most = ROUNDS_MOST},
    {.name = "witness",
     .initial = "",
     .help = "a backend that checks the answers on each instance, and is not plotted",
     .type = WED_OPTION_TEXT},
    {.name = "witness_stride",
     .initial = "1",
     .help = "the stride of the witness",
     .type = WED_OPTION_INTEGER,
     .choices = STRIDE_CHOICES,
     .least = 1,
     .most = 0},
    {0},
};

const wed_option choice_options[] = {{.name = "family"}, {.name = "backend"}, {0}};

wed_status point_start(point *measured, const char *family_name, const char *backend,
                       wed_error *error) {
    TRY(family_find(family_name, &measured->family, error));
    measured->has_template = false;
    TRY(backend_choose(backend, &measured->backend, error));
    if (measured->backend.origin == ORIGIN_PLUGIN)
        TRY(key_check_plugin_options(measured->backend.backend, error));
    TRY(options_init(&measured->instance, measured->family->options, error));
    TRY(options_init(&measured->measurement, measurement_options, error));
    return options_init(&measured->limits, limit_options, error);
}

wed_status point_take_template(point *measured, const char *spec_path, const char *text,
                               wed_error *error) {
    const family *base = measured->family;
    /* A file may have braces in its name. */
    AUTO_FREE char *literal = locate_input(spec_path, text);
    AUTO(string_list) keys = template_keys(text);
    measured->has_template =
        base == &family_command || (keys.count > 0 && access(literal, F_OK) != 0);
    wed_status status = WED_OK;
    for (size_t i = 0; measured->has_template && status == WED_OK && i < keys.count; i++)
        if (key_is_taken(keys.items[i]) || !strcmp(keys.items[i], base->template_option))
            status = FAIL(error, WED_INVALID, "{%s} already means something in a sweep; rename it",
                          keys.items[i]);
        else if (i == TEMPLATE_KEYS_MOST)
            status = FAIL(error, WED_LIMIT, "%s may have %d keys", base->template_option,
                          TEMPLATE_KEYS_MOST);
    TRY(status);
    measured->family = measured->has_template ? template_family(base, text) : base;
    return options_init(&measured->instance, measured->family->options, error);
}

char *point_filled_path(const point *measured, const char *spec_path) {
    AUTO_FREE char *filled =
        template_fill(options_text(&measured->instance, "path"), &measured->instance);
    return locate_input(spec_path, filled);
}

wed_status point_set(point *measured, const char *name, const char *value, bool *taken,
                     wed_error *error) {
    option_values *const owners[] = {&measured->backend.values, &measured->instance,
                                     &measured->measurement, &measured->limits};
    uint64_t bytes;
    if (!strcmp(name, "memory") && strcmp(value, "auto") != 0)
        TRY(parse_bytes(value, &bytes, error));
    if (is_template_key(option_find(measured->instance.options, name)))
        TRY(options_set(&measured->instance, "the point", name, value, error));
    for (size_t i = 0; i < COUNT_OF(owners); i++)
        if ((*taken = option_find(owners[i]->options, name)))
            return options_set(owners[i], "the point", name, value, error);
    *taken = option_find(choice_options, name);
    return WED_OK;
}

wed_status point_finish(point *measured, wed_error *error) {
    TRY(options_set_list(&measured->backend.values, measured->backend.backend->name,
                         measured->backend.given_options, error));
    return backend_respell(&measured->backend, error);
}
