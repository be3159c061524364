/* What the keys of a section stand for. */
#include "experiments/sweep/point.h"

#include "experiments/sweep/template.h"
#include "gen/io/lines.h"

/* A plug-in's options become fields of its records, and must leave these alone. */
static const char record_fields[] =
    " schema id point status backend family label section spec build machine commit compiler flags"
    " cpu system finished message plugin operations passes warnings"
    " repetitions min_time stride timeout memory ";
static const char instance_fields[] =
    " n k seed ops sigma workload distance edits block costs max_cost period defects segments"
    " path record by format encoding vertices tau parts triangle threshold ";

/* These mean the same to every backend, and to a template. */
static const char shared_names[] = " gamma kernel profile threads ";

static bool is_among(const char *names, const char *name) {
    AUTO_FREE char *padded = must_format(" %s ", name);
    return strstr(names, padded);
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

static bool is_reserved(const char *name) {
    return is_among(record_fields, name) || is_among(instance_fields, name);
}

wed_status key_find_option(const spec *source, const spec_section *section, const spec_key *key,
                           const wed_option **option, bool *of_plugin, wed_error *error) {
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

wed_status key_check_plugin_options(const wed_backend *plugin, wed_error *error) {
    for (const wed_option *option = plugin->options; option && option->name; option++) {
        if (is_reserved(option->name))
            return FAIL(error, WED_INVALID,
                        "the option '%s' of %s already means something in a sweep; rename it",
                        option->name, plugin->name);
    }
    return WED_OK;
}

bool key_is_taken(const char *key) {
    static const char *const endings[] = {"_ns", "_work", "_bytes", "_rule", "_digest"};
    static const char others[] = " round role inputs generator jobs backend_spec command ";
    bool taken = is_among(record_fields, key) || is_among(others, key) ||
                 option_find(measurement_options, key) || option_find(limit_options, key);
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        taken |= ends_with(key, endings[i]);
    return taken;
}

wed_status key_check_owner(const point *measured, const char *name, bool is_of_plugin,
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
