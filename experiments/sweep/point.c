#include "experiments/sweep/point.h"

#include <unistd.h>

#include "experiments/measure/driver.h"
#include "experiments/store/record.h"
#include "experiments/sweep/template.h"
#include "experiments/system/system.h"
#include "gen/cost_models.h"
#include "gen/io/lines.h"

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

static const wed_option choice_options[] = {{.name = "family"}, {.name = "backend"}, {0}};

/* A plug-in's options become fields of its records, and must leave these alone. */
static const char reserved_names[] =
    " schema id point status backend family label section spec build machine commit compiler flags"
    " cpu system finished message plugin operations passes warnings"
    " repetitions min_time stride timeout memory"
    " n k seed ops sigma workload distance edits block costs max_cost period defects segments"
    " path record by format encoding vertices tau parts triangle threshold ";

/* These mean the same to every backend, and to a template. */
static const char shared_names[] = " gamma kernel profile threads ";

static bool is_among(const char *names, const char *name) {
    AUTO_FREE char *padded = must_format(" %s ", name);
    return strstr(names, padded);
}

char *locate_input(const char *spec_path, const char *path) {
    if (path[0] == '/')
        return must_copy(path);
    AUTO_FREE char *program = program_path();
    const char *data = getenv("WEDBENCH_DATA");
    char *places[] = {
        must_format("%.*s%s", (int)(base_name(spec_path) - spec_path), spec_path, path),
        must_copy(path),
        data ? must_format("%s/%s", data, path)
             : must_format("%.*sdata/%s", (int)(base_name(program) - program), program, path),
    };
    size_t found = 0;
    while (found < COUNT_OF(places) && access(places[found], F_OK) != 0)
        found++;
    char *located = must_copy(found < COUNT_OF(places) ? places[found] : path);
    for (size_t i = 0; i < COUNT_OF(places); i++)
        free(places[i]);
    return located;
}

char *locate_backend(const char *spec_path, const char *backend) {
    const char *end = strstr(backend, ".so:");
    if (!end && !ends_with(backend, ".so"))
        return must_copy(backend);
    AUTO_FREE char *path =
        must(strndup(backend, end ? (size_t)(end - backend) + 3 : strlen(backend)));
    AUTO_FREE char *located = locate_input(spec_path, path);
    return must_format("%s%s", located, backend + strlen(path));
}

bool point_names_file(const char *name, const char *value) {
    return *value &&
           (!strcmp(name, "path") || !strcmp(name, "variants") || !strcmp(name, "against") ||
            (!strcmp(name, "costs") && cost_model_is_table(value)));
}

/* Of several options with one name, the key is typed by one that also takes words. */
static void offer(const wed_option *options, suggestion *nearest, const wed_option **found) {
    const wed_option *match = option_find(options, nearest->typed);
    if (match && (!*found || (match->choices && !(*found)->choices)))
        *found = match;
    for (; !*found && options && options->name; options++)
        suggestion_offer(nearest, options->name);
}

static void offer_known(suggestion *nearest, const wed_option **found) {
    backend_origin origin;
    offer(choice_options, nearest, found);
    offer(measurement_options, nearest, found);
    offer(limit_options, nearest, found);
    for (size_t i = 0; family_at(i); i++)
        offer(family_at(i)->options, nearest, found);
    for (size_t i = 0; backend_known_at(i, &origin); i++)
        offer(backend_known_at(i, &origin)->options, nearest, found);
}

static wed_status offer_plugins(const spec *source, const spec_key *backends, suggestion *nearest,
                                const wed_option **found, wed_error *error) {
    AUTO(string_list) items = spec_items(backends);
    wed_status status = WED_OK;
    for (size_t i = 0; status == WED_OK && !*found && i < items.count; i++) {
        backend_choice choice;
        AUTO_FREE char *located = locate_backend(source->path, items.items[i]);
        if ((status = backend_choose(located, &choice, error)) != WED_OK)
            locate_error(error, backends->file, backends->line);
        else if (choice.origin == ORIGIN_PLUGIN)
            offer(choice.backend->options, nearest, found);
    }
    return status;
}

/* n, k and seed keep their usual types. */
static void offer_template_keys(const spec_section *section, suggestion *nearest,
                                const wed_option **found) {
    static const char *const holders[] = {"command", "path"};
    for (size_t i = 0; i < COUNT_OF(holders); i++) {
        const wed_option *options =
            template_family(&family_command, part_text(section, holders[i], ""))->options;
        offer(options + 1, nearest, found);
    }
}

static bool is_reserved(const char *name) { return is_among(reserved_names, name); }

wed_status point_option_for_key(const spec *source, const spec_section *section,
                                const spec_key *key, const wed_option **option, bool *of_plugin,
                                wed_error *error) {
    suggestion nearest = {.typed = key->name};
    const spec_key *backends = spec_find(section, "backend");
    *option = NULL;
    if (backends && !is_reserved(key->name))
        TRY(offer_plugins(source, backends, &nearest, option, error));
    *of_plugin = *option;
    if (!*option)
        offer_template_keys(section, &nearest, option);
    if (!*option)
        offer_known(&nearest, option);
    for (size_t i = 0; !*option && key->inherited && i < source->grids.count; i++)
        offer_template_keys(&source->grids.items[i], &nearest, option);
    /* A key above the first section may be meant for the plug-in of another one. */
    for (size_t i = 0; !*option && key->inherited && i < source->grids.count; i++)
        if ((backends = spec_find(&source->grids.items[i], "backend")))
            TRY(offer_plugins(source, backends, &nearest, option, error));
    return *option ? WED_OK
                   : FAIL(error, WED_INVALID, "%s:%ld: unknown key '%s'%s", key->file, key->line,
                          key->name, nearest.text);
}

static wed_status check_option_names(const wed_backend *plugin, wed_error *error) {
    for (const wed_option *option = plugin->options; option && option->name; option++) {
        if (is_reserved(option->name))
            return FAIL(error, WED_INVALID,
                        "the option '%s' of %s already means something in a sweep; rename it",
                        option->name, plugin->name);
    }
    return WED_OK;
}

wed_status point_start(point *measured, const char *family_name, const char *backend,
                       wed_error *error) {
    TRY(family_find(family_name, &measured->family, error));
    measured->has_template = false;
    TRY(backend_choose(backend, &measured->backend, error));
    if (measured->backend.origin == ORIGIN_PLUGIN)
        TRY(check_option_names(measured->backend.backend, error));
    TRY(options_init(&measured->instance, measured->family->options, error));
    TRY(options_init(&measured->measurement, measurement_options, error));
    return options_init(&measured->limits, limit_options, error);
}

/* Whether a record has a field of this name for something other than the instance. */
static bool is_taken(const char *key) {
    static const char *const endings[] = {"_ns", "_work", "_bytes", "_rule", "_digest"};
    static const char others[] = " round role inputs generator jobs backend_spec command ";
    AUTO_FREE char *padded = must_format(" %s ", key);
    const char *reserved = strstr(reserved_names, padded);
    bool taken = (reserved && reserved < strstr(reserved_names, " n ")) || strstr(others, padded) ||
                 option_find(measurement_options, key) || option_find(limit_options, key);
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        taken |= ends_with(key, endings[i]);
    return taken;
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
        if (is_taken(keys.items[i]) || !strcmp(keys.items[i], base->template_option))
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

wed_status point_check_owner(const point *measured, const char *name, bool is_of_plugin,
                             wed_error *error) {
    const wed_option *of_instance = option_find(measured->instance.options, name);
    bool is_of_template = is_template_key(of_instance);
    bool is_ours = (measured->backend.origin != ORIGIN_PLUGIN &&
                    option_find(measured->backend.values.options, name)) ||
                   (of_instance && !is_of_template) || option_find(measurement_options, name) ||
                   option_find(limit_options, name);
    if (!is_ours || !(is_of_plugin || is_of_template) || is_among(shared_names, name))
        return WED_OK;
    return is_of_plugin
               ? FAIL(error, WED_INVALID,
                      "the key %s is ambiguous, as a plug-in has that option too; write "
                      "FILE.so:%s=VALUE for the plug-in's",
                      name, name)
               : FAIL(error, WED_INVALID, "{%s} is ambiguous, as %s has that option too; rename it",
                      name, measured->backend.name);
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
