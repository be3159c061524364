/* Reads a spec, and the specs that it includes. */
#include <ini.h>

#include "experiments/settings.h"
#include "experiments/sweep/inclusion.h"
#include "gen/io/lines.h"

enum {
    SPEC_LINE_MOST = 1 << 16,
    SPEC_BYTES_MOST = 1 << 26,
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
    int depth; /* of includes */
    wed_status status;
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

/* inih cuts long section names short and does not report empty sections, so headers are read here.
 */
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

static wed_status parse(spec *source, int depth, wed_error *error);

/* Puts the sections of the other file in place of the one that names it, once its keys are read. */
static wed_status finish_inclusion(parser *state) {
    spec_section *named = &state->inclusion;
    spec *source = state->source;
    if (state->current != named)
        return WED_OK;
    state->current = &state->shared;
    LIST_PUSH(source->included, inclusion_path(named));
    AUTO(spec) other = {.path = source->included.items[source->included.count - 1]};
    wed_status status = state->depth < INCLUDES_DEEPEST && source->included.count < INCLUDES_MOST
                            ? parse(&other, state->depth + 1, state->error)
                            : FAIL(state->error, WED_INVALID,
                                   "%s:%ld: too many includes; does a spec include itself?",
                                   named->file, named->line);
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

static wed_status prepare_line(parser *state, char *line, char *out, size_t size) {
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
    if (strlen(line) + 3 > size || state->source->text.count > SPEC_BYTES_MOST)
        return LINE_FAIL(&state->lines, state->error, WED_LIMIT,
                         "a line may have %zu bytes and a spec 64 MiB; use ranges", size - 3);
    size_t name_length = strcspn(line, "=:");
    bool continues = last && *line && *line != '[' &&
                     (adds_prose || (ends_with(last->value, ",") && line[name_length] != '='));
    snprintf(out, size, "%s\n", *line == '[' || continues ? "" : line);
    if (continues) {
        char *joined = must_format("%s %s", last->value, line);
        free(last->value);
        last->value = joined;
    } else if (*line && *line != '[' && !line[name_length]) {
        return LINE_FAIL(&state->lines, state->error, WED_INVALID,
                         "expected 'key = value' or '[section]', not '%.60s'", line);
    }
    return *line == '[' ? open_section(state, line) : WED_OK;
}

static char *feed_line(char *out, int size, void *stream) {
    parser *state = stream;
    char *line = NULL;
    if (state->status == WED_OK)
        state->status = lines_next(&state->lines, &line, state->error);
    if (line)
        state->status = prepare_line(state, line, out, (size_t)size);
    return line && state->status == WED_OK ? out : NULL;
}

static int take_key(void *user, const char *section, const char *name, const char *value) {
    (void)section;
    parser *state = user;
    const spec_key *twin = spec_find(state->current, name);
    if (twin)
        state->status = LINE_FAIL(&state->lines, state->error, WED_INVALID,
                                  "%s was already given on line %ld", name, twin->line);
    else if (state->current->keys.count == SPEC_KEYS_MOST / 2)
        state->status = LINE_FAIL(&state->lines, state->error, WED_LIMIT,
                                  "a section may have %d keys", SPEC_KEYS_MOST / 2);
    else
        LIST_PUSH(state->current->keys,
                  (spec_key){must_copy(name), must_copy(value), state->source->path,
                             state->lines.number, false});
    return state->status == WED_OK;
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
static wed_status parse(spec *source, int depth, wed_error *error) {
    parser state = {.source = source, .depth = depth, .error = error};
    state.current = &state.shared;
    state.status = lines_open(&state.lines, source->path, NULL, error);
    int bad_line = ini_parse_stream(feed_line, &state, take_key, &state);
    if (state.status == WED_OK && bad_line)
        state.status = FAIL(error, WED_INVALID, "%s:%d: expected 'key = value' or '[section]'",
                            source->path, bad_line);
    if (state.status == WED_OK)
        state.status = finish_inclusion(&state);
    for (size_t i = 0; i < source->grids.count; i++) {
        spec_section *section = &source->grids.items[i];
        if (!is_of_kind(&source->grids, i, &figure_kind) &&
            !is_of_kind(&source->grids, i, &claim_kind))
            spec_inherit(section, &state.shared);
        if (state.status == WED_OK && section->keys.count > SPEC_KEYS_MOST)
            state.status = FAIL(error, WED_LIMIT,
                                "%s:%ld: a section may have %d keys with those that it inherits",
                                section->file, section->line, SPEC_KEYS_MOST);
    }
    spec_section_free(&state.shared);
    spec_section_free(&state.inclusion);
    lines_close(&state.lines);
    return state.status;
}

wed_status spec_read(spec *source, const char *path, wed_error *error) {
    *source = (spec){.path = path};
#ifdef HAVE_INI_SETTINGS
    ini_max_line = SPEC_LINE_MOST;
    ini_allow_inline_comments = false;
#endif
    TRY(parse(source, 0, error));
    if (source->grids.count + source->targets.count == 0)
        return FAIL(error, WED_INVALID,
                    "%s:1: no section; a grid starts with a line such as [my sweep]", path);
    set_apart(source, &figure_kind, &source->figures);
    set_apart(source, &claim_kind, &source->claims);
    return WED_OK;
}
