#include "experiments/sweep/recipe.h"

#include "experiments/sweep/generator.h"
#include "experiments/sweep/template.h"
#include "experiments/system/system.h"

static char *recipe_of_command(const point *measured, const char *spec_path) {
    AUTO(generator) program = generator_new(spec_path, &measured->instance);
    AUTO_FREE text_buffer folder = {0};
    shell_quote_if_needed(&folder, program.folder);
    return strcmp(program.folder, ".") ? must_format("(cd %s && %s)", folder.items, program.quoted)
                                       : must_copy(program.quoted);
}

/* The caller frees it. */
static char *located_value(const point *measured, const char *spec_path, const char *name) {
    const char *value = options_text(&measured->instance, name);
    if (measured->has_template && !strcmp(name, measured->family->template_option))
        return point_filled_path(measured, spec_path);
    return point_names_file(name, value) ? locate_input(spec_path, value) : must_copy(value);
}

char *recipe_of(const point *measured, const char *spec_path) {
    if (point_runs_a_command(measured))
        return recipe_of_command(measured, spec_path);
    text_buffer recipe = {0};
    buffer_format(&recipe, "wedbench gen %s", measured->family->name);
    for (const wed_option *option = measured->family->options; option->name; option++) {
        if (is_template_key(option) ||
            options_is(&measured->instance, option->name, option->initial))
            continue;
        AUTO_FREE char *value = located_value(measured, spec_path, option->name);
        AUTO_FREE char *word = must_format("%s=%s", option->name, value);
        buffer_append(&recipe, " ", 1);
        shell_quote_if_needed(&recipe, word);
    }
    return recipe.items;
}
