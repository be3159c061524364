/* Reads a spec, and the specs that it includes. The INI libraries cut long section names, or merge
 * sections of one name, and have no continued lists. */
#include "experiments/sweep/inclusion.h"
#include "gen/io/lines.h"

enum {
    SPEC_LINE_MOST = 1 << 16,

    INCLUDES_DEEPEST = 8,
    INCLUDES_MOST = 1000
};
#define TARGET_PREFIX "target:"

/* Sections that are about results. Both lists of keys have a space around each. */
typedef struct section_kind {
    const char *prefix;
    const char *telling_keys; /* a grid may have the prefix too, so it takes one of these */
    const char *prose_keys;   /* they stand as typed, and go on in lines that are indented */
} section_kind;

static const section_kind figure_kind = {
    "figure:", " of x y like kind value over series panels layers rename ",
    " title caption heading x_label y_label guide_label rename "};
static const section_kind claim_kind = {
    "claim:", " says of cost against bound at_most step applies lower ", " title says run "};

typedef struct parser {
    spec *source;
    line_reader lines;
    spec_section shared, inclusion, *current;
    size_t text_before_section;
    const struct parser *includer; /* NULL for the outermost spec */
    wed_error *error;
} parser;

/* A comment starts at '#' or ';' outside quotes, first on the line or after a space. */
static char *without_comment(char *line) {
    bool quoted = false;
    for (char *at = line; *at; at++) {
        quoted ^= *at == '"' && (quoted || strchr(at + 1, '"'));
        if (!quoted && (*at == '#' || *at == ';') &&
            (at == line || at[-1] == ' ' || at[-1] == '\t')) {
            *at = '\0';
            break;
        }
    }
    return trim(line);
}

static wed_status open_section(parser *state, char *line) {
    if (!ends_with(line, "]"))
        return LINE_FAIL(&state->lines, state->error, WED_INVALID,
                         "a section starts with [name], alone on its line");
    line[strlen(line) - 1] = '\0';
    char *name = trim(line + 1);
    bool target = !strncmp(name, TARGET_PREFIX, strlen(TARGET_PREFIX));
    spec_section section = {.name = must_copy(target ? trim(name + strlen(TARGET_PREFIX)) : name),
                            .file = state->source->path,
                            .line = state->lines.number};
    if (is_inclusion(section.name)) {
        state->inclusion = section;
        state->current = &state->inclusion;
        return WED_OK;
    }
    section_list *list = target ? &state->source->targets : &state->source->grids;
    LIST_PUSH(*list, section);
    state->current = &list->items[list->count - 1];
    return WED_OK;
}

static bool is_named_as(const spec_section *section, const section_kind *kind) {
    return section->name && starts_with(section->name, kind->prefix);
}

static bool is_among(const char *keys, const char *name, size_t length) {
    AUTO_FREE char *padded = must_format(" %.*s ", (int)length, name);
    return strstr(keys, padded);
}

static bool is_prose(const spec_section *section, const char *name, size_t length) {
    const section_kind *kind = is_named_as(section, &claim_kind) ? &claim_kind : &figure_kind;
    return is_named_as(section, kind) && is_among(kind->prose_keys, name, length);
}

static bool starts_as_a_key(const char *line) {
    line += strspn(line, "abcdefghijklmnopqrstuvwxyz_");
    return line[strspn(line, " \t")] == '=';
}

static bool has_telling_key(const spec_section *section, const section_kind *kind) {
    for (size_t i = 0; is_named_as(section, kind) && i < section->keys.count; i++)
        if (is_among(kind->telling_keys, section->keys.items[i].name,
                     strlen(section->keys.items[i].name)))
            return true;
    return false;
}

/* A later part may have only a heading, as it keeps the keys of the first. */
static bool is_of_kind(const section_list *all, size_t index, const section_kind *kind) {
    const spec_section *section = &all->items[index];
    for (size_t i = 0; is_named_as(section, kind) && i <= index; i++)
        if (!strcmp(all->items[i].name, section->name) && has_telling_key(&all->items[i], kind))
            return true;
    return false;
}

static wed_status parse(spec *source, const parser *includer, wed_error *error);

static wed_status check_nesting(const parser *state, const char *path) {
    const spec_section *named = &state->inclusion;
    wed_error *error = state->error;
    AUTO_FREE char *included = realpath(path, NULL);
    int depth = 0;
    bool is_full = state->source->included.count >= INCLUDES_MOST;
    for (const parser *outer = state; outer; outer = outer->includer, depth++) {
        AUTO_FREE char *own = realpath(outer->source->path, NULL);
        if (included && own && !strcmp(included, own))
            return FAIL(error, WED_INVALID, "%s:%ld: %s includes itself", named->file, named->line,
                        path);
    }
    if (depth > INCLUDES_DEEPEST || is_full)
        return FAIL(error, WED_LIMIT,
                    "%s:%ld: includes may be nested %d deep, and a spec may have %d of them",
                    named->file, named->line, INCLUDES_DEEPEST, INCLUDES_MOST);
    return WED_OK;
}

/* Puts the sections of the other file in place of the one that names it, once its keys are read. */
static wed_status finish_inclusion(parser *state) {
    spec_section *named = &state->inclusion;
    spec *source = state->source;
    if (state->current != named)
        return WED_OK;
    state->current = &state->shared;
    LIST_PUSH(source->included, inclusion_path(named));
    AUTO(spec) other = {.path = source->included.items[source->included.count - 1]};
    wed_status status = check_nesting(state, other.path);
    if (status == WED_OK)
        status = parse(&other, state, state->error);
    if (status == WED_OK)
        status = inclusion_fill(named, &other, state->error);
    if (status == WED_OK) {
        source->text.count = state->text_before_section;
        inclusion_move(source, &other);
    }
    spec_section_free(named);
    *named = (spec_section){0};
    return status;
}

static wed_status take_key(parser *state, const char *name, const char *value) {
    const spec_key *twin = spec_find(state->current, name);
    if (twin)
        return LINE_FAIL(&state->lines, state->error, WED_INVALID,
                         "%s was already given on line %ld", name, twin->line);
    if (state->current->keys.count == SPEC_KEYS_MOST / 2)
        return LINE_FAIL(&state->lines, state->error, WED_LIMIT, "a section may have %d keys",
                         SPEC_KEYS_MOST / 2);
    LIST_PUSH(state->current->keys, (spec_key){must_copy(name), must_copy(value),
                                               state->source->path, state->lines.number, false});
    return WED_OK;
}

static wed_status take_line(parser *state, char *line) {
    if (line[strspn(line, " \t")] == '[') {
        TRY(finish_inclusion(state));
        state->text_before_section = state->source->text.count;
    }
    buffer_format(&state->source->text, "%s\n", line);
    spec_section *section = state->current;
    spec_key *last = section->keys.count ? &section->keys.items[section->keys.count - 1] : NULL;
    bool is_indented = *line == ' ' || *line == '\t';
    line = trim(line);
    bool adds_prose = is_indented && last && is_prose(section, last->name, strlen(last->name)) &&
                      !starts_as_a_key(line);
    if (!adds_prose && !is_prose(section, line, strcspn(line, " \t=")))
        plain_punctuation(line);
    line = without_comment(line);
    if (strlen(line) > SPEC_LINE_MOST || state->source->text.count > SPEC_BYTES_MOST)
        return LINE_FAIL(&state->lines, state->error, WED_LIMIT,
                         "a line may have %d bytes and a spec 64 MiB; use ranges", SPEC_LINE_MOST);
    if (!*line || *line == '[')
        return *line ? open_section(state, line) : WED_OK;
    char *sign = line + strcspn(line, "=:");
    if (last && (adds_prose || (ends_with(last->value, ",") && *sign != '='))) {
        AUTO_FREE char *start = last->value;
        last->value = must_format("%s %s", start, line);
        return WED_OK;
    }
    if (!*sign)
        return LINE_FAIL(&state->lines, state->error, WED_INVALID,
                         "expected 'key = value' or '[section]', not '%.60s'", line);
    *sign = '\0';
    return take_key(state, trim(line), trim(sign + 1));
}

static wed_status take_lines(parser *state) {
    TRY(lines_open(&state->lines, state->source->path, SPEC_BYTES_MOST, state->error));
    for (char *line;;) {
        TRY(lines_next(&state->lines, &line, state->error));
        if (!line)
            return finish_inclusion(state);
        TRY(take_line(state, line));
    }
}

static void set_apart(spec *source, const section_kind *kind, section_list *list) {
    section_list grids = {0};
    for (size_t i = 0; i < source->grids.count; i++) {
        section_list *own = is_of_kind(&source->grids, i, kind) ? list : &grids;
        LIST_PUSH(*own, source->grids.items[i]);
    }
    for (size_t i = 0; i < list->count; i++) {
        AUTO_FREE char *name = list->items[i].name;
        list->items[i].name = must_copy(trim(name + strlen(kind->prefix)));
    }
    free(source->grids.items);
    source->grids = grids;
}

/* Figures and claims stay among the grids. */
static wed_status parse(spec *source, const parser *includer, wed_error *error) {
    parser state = {.source = source, .includer = includer, .error = error};
    state.current = &state.shared;
    wed_status status = take_lines(&state);
    for (size_t i = 0; i < source->grids.count; i++) {
        spec_section *section = &source->grids.items[i];
        if (!is_of_kind(&source->grids, i, &figure_kind) &&
            !is_of_kind(&source->grids, i, &claim_kind))
            spec_inherit(section, &state.shared);
        if (status == WED_OK && section->keys.count > SPEC_KEYS_MOST)
            status = FAIL(error, WED_LIMIT,
                          "%s:%ld: a section may have %d keys with those that it inherits",
                          section->file, section->line, SPEC_KEYS_MOST);
    }
    spec_section_free(&state.shared);
    spec_section_free(&state.inclusion);
    lines_close(&state.lines);
    return status;
}

wed_status spec_read(spec *source, const char *path, wed_error *error) {
    *source = (spec){.path = path};
    TRY(parse(source, NULL, error));
    if (source->grids.count + source->targets.count == 0)
        return FAIL(error, WED_INVALID,
                    "%s:1: no section; a grid starts with a line such as [my sweep]", path);
    set_apart(source, &figure_kind, &source->figures);
    set_apart(source, &claim_kind, &source->claims);
    return WED_OK;
}
