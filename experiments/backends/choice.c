#include "experiments/backends/choice.h"

#include <dlfcn.h>
#include <unistd.h>

#include "experiments/backends/peer.h"
#include "experiments/backends/program.h"
#include "experiments/system/system.h"
#include "shared/number.h"
#include "shared/traits.h"

#define NAME_CHARS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"

static const peer_backend *const peers[] = {&backend_wfa2, &backend_edlib, &backend_parasail,
                                            &backend_rapidfuzz};

static size_t count_built_in(void) {
    size_t count = 0;
    while (wed_backend_at(count))
        count++;
    return count;
}

const wed_backend *backend_known_at(size_t index, backend_origin *origin) {
    size_t built_in = count_built_in();
    *origin = index < built_in ? ORIGIN_LIBRARY : ORIGIN_PEER;
    if (index < built_in)
        return wed_backend_at(index);
    return index - built_in < COUNT_OF(peers) ? &peers[index - built_in]->backend : NULL;
}

const wed_traits *backend_known_traits(const char *name) {
    for (size_t i = 0; wed_backend_at(i); i++)
        if (!strcmp(wed_backend_at(i)->name, name))
            return wed_traits_at(i);
    for (size_t i = 0; i < COUNT_OF(peers); i++)
        if (!strcmp(peers[i]->backend.name, name))
            return &peers[i]->traits;
    return NULL;
}

static wed_status find_known(const char *name, const wed_backend **found, backend_origin *origin,
                             wed_error *error) {
    suggestion nearest = {.typed = name};
    for (size_t i = 0; (*found = backend_known_at(i, origin)); i++) {
        if (!strcmp((*found)->name, name))
            return WED_OK;
        suggestion_offer(&nearest, (*found)->name);
    }
    return FAIL(error, WED_INVALID, "unknown backend '%s'%s", name, nearest.text);
}

static bool is_name(const char *name) { return name && *name && !name[strspn(name, NAME_CHARS)]; }

static wed_status take_program(backend_choice *choice, const char *options, wed_error *error) {
    if (access(choice->path, X_OK) != 0)
        return FAIL(error, WED_INVALID, "cannot run the backend %s: %s", choice->path,
                    access(choice->path, F_OK) ? "there is no such file" : "it needs chmod +x");
    choice->backend = program_backend(choice->path, options);
    choice->traits = program_traits;
    choice->origin = ORIGIN_PLUGIN;
    if (!is_name(choice->backend->name))
        return FAIL(error, WED_INVALID, "%s needs a name of letters, digits, '-' and '_'",
                    choice->path);
    return WED_OK;
}

/* A file that is no library, and is not named as one, is a program. */
static wed_status load_plugin(backend_choice *choice, const char *options, wed_error *error) {
    const char *path = choice->path;
    AUTO_FREE char *local = must_format("%s%s", strchr(path, '/') ? "" : "./", path);
    void *library = dlopen(local, RTLD_NOW | RTLD_LOCAL);
    if (!library && !strstr(base_name(path), ".so"))
        return take_program(choice, options, error);
    if (!library)
        return FAIL(error, WED_INVALID, "cannot load the plug-in %s", dlerror());
    const wed_backend *plugin = dlsym(library, "wed_plugin");
    if (!plugin)
        return FAIL(error, WED_INVALID, "%s is no plug-in: it does not define wed_plugin", path);
    if (plugin->version != WED_BACKEND_VERSION)
        return FAIL(
            error, WED_INVALID,
            "%s was built for backend interface version %u, and this wedbench has version %d; "
            "rebuild it against the installed wed_backend.h",
            path, plugin->version, WED_BACKEND_VERSION);
    if (!is_name(plugin->name) || !plugin->query)
        return FAIL(error, WED_INVALID,
                    "%s needs a query function, and a name of letters, digits, '-' and '_'", path);
    for (const wed_option *option = plugin->options; option && option->name; option++)
        if (!is_name(option->name))
            return FAIL(error, WED_INVALID,
                        "%s: an option's name has only letters, digits, '-' and '_'", path);
    const wed_traits *declared = dlsym(library, "wed_plugin_traits");
    if (declared && declared->size == 0)
        return FAIL(error, WED_INVALID, "%s: wed_plugin_traits needs .size = sizeof(wed_traits)",
                    path);
    choice->traits = traits_completed(plugin, declared);
    choice->backend = plugin;
    choice->origin = ORIGIN_PLUGIN;
    return WED_OK;
}

/* Moves label=NAME from the given options to the name. */
static wed_status take_label(backend_choice *choice, wed_error *error) {
    static const char key[] = "label=";
    char *at = choice->given_options;
    while (*at && !starts_with(at, key)) {
        at += strcspn(at, ",");
        at += *at == ',';
    }
    if (!*at || option_find(choice->backend->options, "label"))
        return WED_OK;
    size_t length = strcspn(at, ",");
    snprintf(choice->name, sizeof choice->name, "%.*s", (int)(length - strlen(key)),
             at + strlen(key));
    if (at[length])
        memmove(at, at + length + 1, strlen(at + length));
    else
        *(at > choice->given_options ? at - 1 : at) = '\0';
    if (!is_name(choice->name))
        return FAIL(error, WED_INVALID, "a label has letters, digits, '-' and '_'; not '%.60s'",
                    choice->name);
    return WED_OK;
}

size_t backend_path_length(const char *text) {
    const char *library_end = strstr(text, ".so:");
    size_t length = library_end              ? (size_t)(library_end - text) + strlen(".so")
                    : ends_with(text, ".so") ? strlen(text)
                                             : strcspn(text, ":");
    return strcspn(text, "./") < length ? length : 0;
}

wed_status backend_choose(const char *text, backend_choice *choice, wed_error *error) {
    size_t length = backend_path_length(text) ? backend_path_length(text) : strcspn(text, ":");
    const char *options = text + length + (text[length] == ':');
    if (length >= sizeof choice->path)
        return FAIL(error, WED_LIMIT, "a backend's name or path may have at most %zu bytes",
                    sizeof choice->path - 1);
    snprintf(choice->path, sizeof choice->path, "%.*s", (int)length, text);
    if (backend_path_length(text)) {
        TRY(load_plugin(choice, options, error));
    } else {
        TRY(find_known(choice->path, &choice->backend, &choice->origin, error));
        choice->traits = *backend_known_traits(choice->path);
        choice->path[0] = '\0';
    }
    if (strlen(options) >= sizeof choice->given_options)
        return FAIL(error, WED_LIMIT, "the options of %s are too long", choice->backend->name);
    memcpy(choice->given_options, options, strlen(options) + 1);
    snprintf(choice->name, sizeof choice->name, "%s", choice->backend->name);
    if (choice->origin == ORIGIN_PLUGIN)
        TRY(take_label(choice, error));
    if (choice->origin == ORIGIN_PLUGIN && backend_known_traits(choice->name))
        return FAIL(error, WED_INVALID, "the name '%s' is taken; write %s:label=NAME", choice->name,
                    choice->path);
    TRY(options_init(&choice->values, choice->backend->options, error));
    TRY(options_set_list(&choice->values, choice->backend->name, choice->given_options, error));
    return backend_respell(choice, error);
}

wed_status backend_respell(backend_choice *choice, wed_error *error) {
    const wed_option *options = choice->backend->options;
    size_t used = (size_t)snprintf(choice->spec, sizeof choice->spec, "%s", choice->name);
    for (size_t i = 0, name_end = used; options && options[i].name; i++) {
        char initial[OPTION_CHARS];
        TRY(option_normalise(&options[i], options[i].initial, initial, error));
        if (strcmp(initial, choice->values.text[i]) != 0)
            used += (size_t)snprintf(choice->spec + used, sizeof choice->spec - used, "%c%s=%s",
                                     used == name_end ? ':' : ',', options[i].name,
                                     choice->values.text[i]);
        if (used >= sizeof choice->spec)
            return FAIL(error, WED_LIMIT, "the options of %s are too long", choice->backend->name);
    }
    return WED_OK;
}

wed_config backend_config(const backend_choice *choice, uint64_t budget) {
    wed_config config = WED_CONFIG_INIT;
    config.backend = choice->spec;
    config.plugin = choice->origin == ORIGIN_LIBRARY ? NULL : choice->backend;
    config.plugin_traits = config.plugin ? &choice->traits : NULL;
    config.memory = budget ? budget : memory_available() / 2;
    return config;
}

bool backend_may_answer(const wed_config *config, wed_number answer, wed_number truth) {
    int order = number_compare(answer, truth);
    return order == 0 || (order > 0 && config->plugin_traits && config->plugin_traits->is_inexact);
}
