#include "experiments/sweep/description.h"

#include "experiments/store/record.h"
#include "experiments/sweep/generator.h"
#include "experiments/sweep/template.h"
#include "experiments/system/system.h"
#include "gen/cost_models.h"
#include "shared/number.h"

static uint64_t absorb(uint64_t digest, const char *text) {
    return digest_of(text, strlen(text) + 1, digest);
}

static void add_argument(description *out, const char *name, const char *value) {
    if (name)
        buffer_format(&out->arguments, "%s=", name);
    buffer_append(&out->arguments, value, strlen(value) + 1);
}

static wed_status find_input(json_t *known_inputs, const char *spec_path, const char *path,
                             const char **located, uint64_t *digest, wed_error *error) {
    json_t *known = json_object_get(known_inputs, path);
    if (!known) {
        AUTO_FREE char *found = locate_input(spec_path, path);
        wed_status status =
            strcmp(path, "-") ? digest_file(found, digest, error)
                              : FAIL(error, WED_INVALID, "a sweep reads files, not standard input");
        if (status == WED_OK) {
            known = must(json_pack("[oI]", json_string_nocheck(found), (json_int_t)*digest));
            json_object_set_new_nocheck(known_inputs, path, known);
        }
        TRY(status);
    }
    *located = json_string_value(json_array_get(known, 0));
    *digest = (uint64_t)json_integer_value(json_array_get(known, 1));
    return WED_OK;
}

static void put_option(json_t *fields, const wed_option *option, const char *text) {
    wed_number number;
    bool is_text = option->type == WED_OPTION_TEXT && !is_template_key(option);
    if (is_text || wed_number_parse(text, &number, NULL) != WED_OK)
        put_text(fields, option->name, text);
    else if (number.den == 1)
        put_whole(fields, option->name, number.num);
    else
        json_object_set_new(fields, option->name, json_real(number_to_double(number)));
}

/* Only what differs from its default enters the point's name, so that a later release can add
 * options and still recognise the point. A file enters by its content. */
static wed_status add_options(json_t *known_inputs, const combination *chosen,
                              const option_values *values, bool of_backend, description *out,
                              wed_error *error) {
    for (const wed_option *option = values->options; option && option->name; option++) {
        const char *name = option->name, *text = values->text[option - values->options],
                   *located = text;
        const setting *given = combination_find(chosen, name);
        bool sizes = !strcmp(name, "n") || !strcmp(name, "k") || !strcmp(name, "seed");
        put_option(out->fields, option, text);
        if (given && given->rule && !of_backend) {
            AUTO_FREE char *field = must_format("%s_rule", name);
            put_text(out->fields, field, given->rule);
        }
        if (of_backend || (!sizes && !strcmp(text, option->initial)))
            continue;
        uint64_t content = 0;
        bool is_of_template = is_template_key(option) ||
                              (out->template_option && !strcmp(name, out->template_option));
        if (!is_of_template && point_names_file(name, text) &&
            find_input(known_inputs, chosen->spec->path, text, &located, &content, error) !=
                WED_OK) {
            if (!strcmp(name, "costs"))
                cost_model_check(text, error); /* it may know better than "no such file" */
            return at_setting(chosen, name, WED_INVALID, error);
        }
        out->inputs = content ? mix64(out->inputs) ^ content : out->inputs;
        out->point = absorb(absorb(out->point ^ content, name), content ? "" : text);
        out->instance = absorb(absorb(out->instance ^ content, name), text);
        if (!sizes)
            out->series = absorb(absorb(out->series ^ content, name),
                                 given && given->rule ? given->rule : text);
        buffer_format(&out->label, " %s=%s", name, text);
        add_argument(out, name, located);
    }
    return WED_OK;
}

/* Like a plug-in, these files enter the id and not the point: once they change, a new record takes
 * the old one's place. */
static wed_status add_generator(json_t *known_inputs, const combination *chosen,
                                const point *measured, description *out, wed_error *error) {
    AUTO(string_list) paths = {0};
    wed_status status = WED_OK;
    if (point_runs_a_command(measured)) {
        AUTO(generator) program = generator_new(chosen->spec->path, &measured->instance);
        status = generator_files(&program, &paths, error);
    } else {
        LIST_PUSH(paths, point_filled_path(measured, chosen->spec->path));
    }
    for (size_t i = 0; status == WED_OK && i < paths.count; i++) {
        const char *located;
        uint64_t content = 0;
        status = find_input(known_inputs, "", paths.items[i], &located, &content, error);
        out->generator = mix64(out->generator) ^ content;
    }
    put_name(out->fields, "generator", out->generator);
    return at_setting(chosen, out->template_option, status, error);
}

/* The first round is the point itself, so raising `rounds` only adds records. */
static void add_role(description *out) {
    put_whole(out->fields, "round", out->round);
    if (out->round > 1) {
        out->point = mix64(out->point + (uint64_t)out->round);
        buffer_format(&out->label, " round=%d", out->round);
    }
    if (out->is_witness) {
        out->point = absorb(out->point, "witness");
        out->series = absorb(out->series, "witness");
        put_text(out->fields, "role", "witness");
        buffer_format(&out->label, " (witness)");
    }
}

static void put_traits(json_t *fields, const wed_traits *traits) {
    if (traits->version && *traits->version)
        put_text(fields, "peer_version", traits->version);
    if (traits->note)
        put_text(fields, "backend_note", traits->note);
    if (traits->is_inexact)
        put_whole(fields, "backend_inexact", 1);
    put_whole(fields, "backend_recomputes", traits->recomputes != 0);
    put_whole(fields, "backend_grows_with_n", traits->grows_with_n != 0);
}

static wed_status describe(json_t *known_inputs, const combination *chosen, const point *measured,
                           const char *backend, description *out, wed_error *error) {
    put_text(out->fields, "backend", measured->backend.name);
    put_text(out->fields, "backend_spec", measured->backend.spec);
    put_text(out->fields, "family", measured->family->name);
    buffer_format(&out->label, "%s %s", measured->backend.spec, measured->family->name);
    out->point = out->series = absorb(0, out->label.items);
    add_argument(out, NULL, measured->family->name);
    add_argument(out, NULL, backend);
    for (const wed_option *option = measured->backend.values.options; option && option->name;
         option++)
        add_argument(out, option->name, options_text(&measured->backend.values, option->name));
    put_whole(out->fields, "n", 0);
    put_whole(out->fields, "k", 0);
    put_whole(out->fields, "seed", 0);
    out->template_option = measured->has_template ? measured->family->template_option : NULL;
    TRY(add_options(known_inputs, chosen, &measured->instance, false, out, error));
    if (measured->has_template)
        TRY(add_generator(known_inputs, chosen, measured, out, error));
    uint64_t of_instance = absorb(out->instance, measured->family->name);
    TRY(add_options(known_inputs, chosen, &measured->measurement, false, out, error));
    out->instance = of_instance;
    add_role(out);
    TRY(add_options(known_inputs, chosen, &measured->backend.values, true, out, error));
    put_traits(out->fields, &measured->backend.traits);
    if (!json_is_number(json_object_get(out->fields, "n")))
        put_whole(out->fields, "n", 0);
    if (!json_is_number(json_object_get(out->fields, "k")))
        put_whole(out->fields, "k", 0);
    if (out->inputs)
        put_name(out->fields, "inputs", out->inputs);
    put_text(out->fields, "label", out->label.items);
    put_text(out->fields, "spec", chosen->spec->path);
    put_text(out->fields, "section", chosen->section->name);
    return WED_OK;
}

static wed_status add_plugin(json_t *known_inputs, const char *path, description *out,
                             wed_error *error) {
    const char *located;
    TRY(find_input(known_inputs, "", path, &located, &out->plugin, error));
    put_name(out->fields, "plugin", out->plugin);
    AUTO_FREE char *file = realpath(located, NULL);
    put_text(out->fields, "plugin_file", file ? file : located);
    return WED_OK;
}

wed_status description_make(description *out, json_t *known_inputs, const combination *chosen,
                            const point *measured, const char *backend, wed_error *error) {
    out->fields = must(json_object());
    TRY(describe(known_inputs, chosen, measured, backend, out, error));
    if (measured->backend.origin == ORIGIN_PLUGIN)
        TRY(at_setting(chosen, "backend",
                       add_plugin(known_inputs, measured->backend.path, out, error), error));
    put_name(out->fields, "point", out->point);
    put_option(out->fields, &limit_options[0], options_text(&measured->limits, "timeout"));
    return WED_OK;
}

void description_free(description *out) {
    json_decref(out->fields);
    free(out->label.items);
    free(out->arguments.items);
}
