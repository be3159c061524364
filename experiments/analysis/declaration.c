#include "experiments/analysis/declaration.h"

#include "experiments/analysis/fields.h"
#include "gen/io/lines.h"
#include "shared/options.h"

#define NAME_CHARS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"
#define SHARED_NAME "*" /* its keys go to every figure of the spec */
enum { NAME_MOST = 100, COUNT_MOST = 100 };

#define KEY_KIND(key, flag, value, choices, help) {key, value, choices},
static const key_kind key_kinds[] = {
    FIGURE_KEYS(KEY_KIND){"title", "TEXT", NULL}, {"caption", "TEXT", NULL}, {0}};

static wed_status check_value(const key_kind *kind, const char *name, const char *value,
                              wed_error *error) {
    char checked[OPTION_CHARS];
    wed_option option = {.name = name, .choices = kind->choices};
    if (!strcmp(kind->value, "EXPRESSION"))
        return field_check_syntax(value, error);
    if (!strcmp(name, "rename") && !strstr(value, "->"))
        return FAIL(error, WED_INVALID, "rename takes pairs such as 'old -> new | older -> newer'");
    if (!strcmp(kind->value, "INCHES"))
        option = (wed_option){.name = name, .type = WED_OPTION_REAL, .least = 2, .most = 40};
    if (!strcmp(kind->value, "EXPONENT"))
        option = (wed_option){.name = name, .type = WED_OPTION_REAL, .least = 0.001, .most = 10};
    if (!strcmp(kind->value, "N"))
        option =
            (wed_option){.name = name, .type = WED_OPTION_INTEGER, .least = 1, .most = COUNT_MOST};
    return option.choices || option.most > 0 ? option_normalise(&option, value, checked, error)
                                             : WED_OK;
}

static wed_status check_key(const spec_key *key, const char *noun, const key_kind *kinds,
                            wed_error *error) {
    suggestion nearest = {.typed = key->name};
    for (const key_kind *kind = kinds; kind->names; kind++) {
        AUTO(string_list) names = strings_split(kind->names, " ");
        if (strings_have(&names, key->name))
            return *key->value ? check_value(kind, key->name, key->value, error) : WED_OK;
        FOR_EACH_VALUE(name, names)
            suggestion_offer(&nearest, name);
    }
    return FAIL(error, WED_INVALID, "unknown key '%s' in a %s%s", key->name, noun, nearest.text);
}

wed_status section_check_keys(const spec_section *section, const char *noun, const key_kind *kinds,
                              wed_error *error) {
    FOR_EACH(key, section->keys) {
        if (check_key(key, noun, kinds, error) == WED_OK)
            continue;
        if (section->file)
            locate_error(error, section->file, key->line);
        return WED_INVALID;
    }
    return WED_OK;
}

/* The name becomes that of files, beside the shared scripts. */
static wed_status check_name(const char *name, wed_error *error) {
    if (!*name || name[strspn(name, NAME_CHARS)] || name[0] == '-' || strlen(name) > NAME_MOST ||
        !strcmp(name, "style") || !strcmp(name, "panels"))
        return FAIL(error, WED_INVALID,
                    "a figure's name has letters, digits, '-' and '_', and is neither style nor "
                    "panels; not '%.60s'",
                    name);
    return WED_OK;
}

/* With `narrows`, the records must meet the base's `of` as well. */
static spec_section merged(const spec_section *given, const spec_section *base, bool narrows) {
    spec_section part = {.name = must_copy(given->name), .line = given->line};
    FOR_EACH(key, given->keys) {
        const char *before = narrows && !strcmp(key->name, "of") ? part_text(base, "of", "") : "";
        if (strcmp(key->name, "like") != 0)
            LIST_PUSH(part.keys, (spec_key){.name = must_copy(key->name),
                                            .value = must_format("%s%s%s", before,
                                                                 *before ? " " : "", key->value),
                                            .line = key->line});
    }
    if (base)
        spec_inherit(&part, base);
    return part;
}

static declaration *find(const declaration_list *list, const char *name) {
    for (size_t i = 0; list && i < list->count; i++)
        if (!strcmp(list->items[i].name, name))
            return &list->items[i];
    return NULL;
}

/* Whether the last part has what its kind needs. */
static wed_status check_kind(const declaration *figure, wed_error *error) {
    static const char *const without_x[] = {"quantiles", "stack", "total", "performance", "table"};
    const spec_section *part = &figure->parts.items[figure->parts.count - 1];
    if (figure->parts.count > 1 &&
        (part_is(part, "kind", "table") || part_is(figure->parts.items, "kind", "table")))
        return FAIL(error, WED_INVALID, "a table has one part; give this one another name");
    if (part_is(part, "kind", "stack") && !part_text(part, "layers", NULL))
        return FAIL(error, WED_INVALID, "a stack needs layers, such as update_ns, query_ns");
    for (size_t i = 0; i < COUNT_OF(without_x); i++)
        if (part_is(part, "kind", without_x[i]))
            return WED_OK;
    return part_text(part, "x", NULL) ? WED_OK
                                      : FAIL(error, WED_INVALID, "a figure needs x, such as x = n");
}

static wed_status add_parts(declaration *figure, const spec_section *section,
                            const declaration_list *standard, wed_error *error) {
    const char *like = part_text(section, "like", NULL);
    if (!like) {
        size_t count = figure->parts.count;
        spec_section part = merged(section, count ? &figure->parts.items[count - 1] : NULL, false);
        LIST_PUSH(figure->parts, part);
        return check_kind(figure, error);
    }
    const declaration *model = find(standard, like);
    for (size_t i = 0; model && i < model->parts.count; i++)
        LIST_PUSH(figure->parts, merged(section, &model->parts.items[i], true));
    suggestion nearest = {.typed = like};
    for (size_t i = 0; standard && i < standard->count; i++)
        suggestion_offer(&nearest, standard->items[i].name);
    return model ? WED_OK
                 : FAIL(error, WED_INVALID, "no standard figure is called '%s'%s", like,
                        nearest.text);
}

static wed_status add_section(declaration_list *list, const spec_section *section,
                              const declaration_list *standard, wed_error *error) {
    if (!strcmp(section->name, SHARED_NAME))
        return WED_OK;
    TRY(check_name(section->name, error));
    declaration *figure = find(list, section->name);
    if (!figure) {
        LIST_PUSH(*list, (declaration){.name = must_copy(section->name)});
        figure = &list->items[list->count - 1];
    }
    return add_parts(figure, section, standard, error);
}

wed_status declarations_add(declaration_list *list, const spec *source,
                            const declaration_list *standard, wed_error *error) {
    AUTO(declaration_list) fresh = {0};
    FOR_EACH(section, source->figures) {
        TRY(section_check_keys(section, "figure", key_kinds, error));
        if (add_section(&fresh, section, standard, error) == WED_OK)
            continue;
        if (section->file)
            locate_error(error, section->file, section->line);
        return WED_INVALID;
    }
    FOR_EACH(figure, fresh) {
        FOR_EACH(section, source->figures)
            for (size_t i = 0; !strcmp(section->name, SHARED_NAME) && i < figure->parts.count; i++)
                spec_inherit(&figure->parts.items[i], section);
        figure->source = source;
        declaration *earlier = find(list, figure->name);
        if (!earlier)
            LIST_PUSH(*list, (declaration){0});
        earlier = earlier ? earlier : &LAST_OF(*list);
        SWAP(*earlier, *figure);
    }
    return WED_OK;
}

void declaration_list_free(declaration_list *list) {
    FOR_EACH(figure, *list) {
        FOR_EACH(part, figure->parts)
            spec_section_free(part);
        free(figure->parts.items);
        free(figure->name);
    }
    free(list->items);
    *list = (declaration_list){0};
}

char *declaration_text(const declaration *figure) {
    text_buffer out = {0};
    for (size_t i = 0; i < figure->parts.count; i++) {
        buffer_format(&out, "%s[figure: %s]\n", i ? "\n" : "", figure->name);
        for (size_t j = 0; key_kinds[j].names; j++) {
            const char *key = key_kinds[j].names,
                       *value = part_text(&figure->parts.items[i], key, "");
            if (strcmp(value, i ? part_text(&figure->parts.items[i - 1], key, "") : "") != 0)
                buffer_format(&out, "%s = %s\n", key, value);
        }
    }
    return out.items;
}
