/* A window of an editing trace. X is the document at its start, and Y follows the patches. */

#include <jansson.h>

#include "gen/family/family.h"
#include "gen/io/bytes.h"

typedef struct letter {
    wed_symbol symbol;
    bool is_new; /* typed within the window */
} letter;

/* The document as two stacks that meet at the latest patch. */
typedef struct replay {
    const char *path;
    instance *problem;
    LIST(letter) before, after;
    int64_t patches, start, end;
    int64_t edits, most_edits; /* letters of X that are gone, and new ones that are there */
} replay;

/* Jansson has checked that it is UTF-8. */
static symbol_list code_points(const json_t *text) {
    symbol_list found = {0};
    const char *at = json_string_value(text), *end = at ? at + json_string_length(text) : at;
    for (; at != end; at = g_utf8_next_char(at))
        LIST_PUSH(found, g_utf8_get_char(at));
    return found;
}

static void move_to(replay *document, size_t at) {
    while (document->before.count > at)
        LIST_PUSH(document->after, document->before.items[--document->before.count]);
    while (document->before.count < at)
        LIST_PUSH(document->before, document->after.items[--document->after.count]);
}

static void type_in(replay *document, const symbol_list *text, bool is_new) {
    for (size_t i = 0; i < text->count; i++)
        LIST_PUSH(document->before, (letter){text->items[i], is_new});
}

static void open_window(replay *document) {
    move_to(document, document->before.count + document->after.count);
    for (size_t i = 0; i < document->before.count; i++)
        LIST_PUSH(document->problem->text[WED_X], document->before.items[i].symbol);
    document->edits = document->most_edits = 0;
}

static wed_status apply_patch(replay *document, json_t *patch, wed_error *error) {
    json_int_t at, removed,
        length = (json_int_t)document->before.count + (json_int_t)document->after.count;
    json_t *typed;
    if (json_unpack(patch, "[IIo]", &at, &removed, &typed) != 0 || !json_is_string(typed))
        return FAIL(error, WED_INVALID, "%s: patch %lld is not [position, deleted, \"inserted\"]",
                    document->path, (long long)document->patches);
    if (at < 0 || removed < 0 || at > length || removed > length - at)
        return FAIL(error, WED_INVALID,
                    "%s: patch %lld removes %lld at %lld, but the document has %lld code points",
                    document->path, (long long)document->patches, removed, at, length);
    if (document->patches == document->start)
        open_window(document);
    bool is_inside = document->patches++ >= document->start;
    AUTO_FREE symbol_list text = code_points(typed);
    move_to(document, (size_t)at);
    for (json_int_t i = 0; i < removed; i++)
        document->edits += document->after.items[--document->after.count].is_new ? -1 : 1;
    type_in(document, &text, is_inside);
    document->edits += (int64_t)text.count;
    document->most_edits = max64(document->most_edits, document->edits);
    if (is_inside)
        instance_put(document->problem, WED_Y, at, at + removed, text.items, text.count);
    return WED_OK;
}

static wed_status apply_all(replay *document, const json_t *root, wed_error *error) {
    const json_t *transactions = json_object_get(root, "txns");
    if (!json_is_array(transactions) || json_object_get(root, "numAgents"))
        return FAIL(error, WED_INVALID,
                    "%s is no editing trace of one author, with \"txns\" that hold \"patches\"",
                    document->path);
    AUTO_FREE symbol_list first = code_points(json_object_get(root, "startContent"));
    type_in(document, &first, false);
    for (size_t i = 0; i < json_array_size(transactions); i++) {
        const json_t *patches = json_object_get(json_array_get(transactions, i), "patches");
        if (!json_is_array(patches))
            return FAIL(error, WED_INVALID, "%s: transaction %zu has no \"patches\"",
                        document->path, i);
        for (size_t j = 0; j < json_array_size(patches) && document->patches < document->end; j++)
            TRY(apply_patch(document, json_array_get(patches, j), error));
    }
    if (document->patches < document->end)
        return FAIL(error, WED_INVALID, "%s has %lld patches, and start + ops is %lld",
                    document->path, (long long)document->patches, (long long)document->end);
    if (document->start == document->end)
        open_window(document);
    return WED_OK;
}

static wed_status read_trace(const char *path, json_t **root, wed_error *error) {
    AUTO_FREE text_buffer bytes = {0};
    json_error_t why;
    buffer_append(&bytes, "", 0);
    wed_status status = bytes_read_all(path, false, &bytes, error);
    size_t mark = strncmp(bytes.items, "\xef\xbb\xbf", 3) ? 0 : 3;
    if (status == WED_OK &&
        !(*root = json_loadb(bytes.items + mark, bytes.count - mark, JSON_ALLOW_NUL, &why)))
        status = FAIL(error, WED_INVALID, "%s:%d: not JSON: %s", path, why.line, why.text);
    return status;
}

static wed_status generate(const option_values *chosen, instance *problem, wed_error *error) {
    replay document = {.path = options_text(chosen, "path"),
                       .problem = problem,
                       .start = option_whole(chosen, "start")};
    document.end = document.start + option_whole(chosen, "ops");
    if (!*document.path)
        return FAIL(error, WED_INVALID, "the family trace needs path=FILE");
    json_auto_t *root = NULL;
    TRY(read_trace(document.path, &root, error));
    wed_status status = apply_all(&document, root, error);
    free(document.before.items);
    free(document.after.items);
    return status == WED_OK
               ? family_finish_recorded(chosen, problem, document.most_edits, &(lexicon){0}, error)
               : status;
}

static const wed_option options[] = {
    {.name = "path",
     .initial = "",
     .help = "an editing trace in JSON, compressed or not",
     .type = WED_OPTION_TEXT},
    {.name = "start",
     .initial = "0",
     .help = "the patches before the window",
     .type = WED_OPTION_INTEGER,
     .least = 0,
     .most = GENERATED_MOST},
    {.name = "ops",
     .initial = "2000",
     .help = "the patches in the window",
     .type = WED_OPTION_INTEGER,
     .least = 0,
     .most = 1 << 24},
    OPTIONS_OF_RECORDINGS,
    {0},
};

const family family_trace = {.name = "trace",
                             .summary = "keystrokes recorded while a document was written",
                             .options = options,
                             .generate = generate};
