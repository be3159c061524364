#include "experiments/sweep/inclusion.h"

#define PREFIX "include:"
#define NAME_CHARS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

bool is_inclusion(const char *section_name) {
    return starts_with(section_name, PREFIX) && ends_with(section_name, ".ini");
}

char *inclusion_path(const spec_section *inclusion) {
    const char *name = inclusion->name + strlen(PREFIX);
    name += strspn(name, " \t");
    int folder_length = name[0] == '/' ? 0 : (int)(base_name(inclusion->file) - inclusion->file);
    return must_format("%.*s%s", folder_length, inclusion->file, name);
}

/* Returns how often it occurred. */
static size_t fill_value(char **value, const spec_key *parameter) {
    text_buffer filled = {0};
    size_t uses = 0, length = strlen(parameter->name);
    buffer_append(&filled, "", 0);
    for (const char *at = *value; *at; at++) {
        bool names_it = *at == '$' && strspn(at + 1, NAME_CHARS) == length &&
                        starts_with(at + 1, parameter->name);
        buffer_append(&filled, names_it ? parameter->value : at,
                      names_it ? strlen(parameter->value) : 1);
        at += names_it ? length : 0;
        uses += names_it;
    }
    free(*value);
    *value = filled.items;
    return uses;
}

static size_t fill_sections(const section_list *sections, const spec_key *parameter) {
    size_t uses = 0;
    FOR_EACH(section, *sections)
        FOR_EACH(key, section->keys)
            uses += fill_value(&key->value, parameter);
    return uses;
}

wed_status inclusion_fill(const spec_section *inclusion, spec *other, wed_error *error) {
    FOR_EACH(parameter, inclusion->keys)
        if (fill_sections(&other->grids, parameter) + fill_sections(&other->targets, parameter) ==
            0)
            return FAIL(error, WED_INVALID, "%s:%ld: %s has no $%s", parameter->file,
                        parameter->line, other->path, parameter->name);
    return WED_OK;
}

static void move_sections(section_list *to, section_list *from, const char *prefix,
                          text_buffer *text) {
    FOR_EACH(section, *from) {
        buffer_format(text, "[%s%s]\n", prefix, section->name);
        FOR_EACH(key, section->keys)
            buffer_format(text, "%s = %s\n", key->name, key->value);
        buffer_format(text, "\n");
        LIST_PUSH(*to, *section);
    }
    from->count = 0;
}

void inclusion_move(spec *source, spec *other) {
    buffer_format(&source->text, "# Included from %s\n", base_name(other->path));
    move_sections(&source->grids, &other->grids, "", &source->text);
    move_sections(&source->targets, &other->targets, "target: ", &source->text);
    FOR_EACH_VALUE(path, other->included)
        LIST_PUSH(source->included, path);
    other->included.count = 0;
}
