#include "gen/io/wed_file.h"

#include <inttypes.h>

#include "shared/number.h"

enum { SYMBOLS_PER_LINE = 32 };

/* In the order of op_kind, whose first three are also the wed_edit_kinds. */
static const char *const op_names[] = {"ins",  "del",   "sub",    "cut",
                                       "copy", "probe", "expect", "put"};
static const char *const header_names[] = {"wed", "k", "cost", "x", "y"};

const char *wed_file_keyword(op_kind kind) { return op_names[kind]; }

#define BAD(...) LINE_FAIL(&reader->lines, error, WED_INVALID, __VA_ARGS__)

static size_t index_of(const char *const *names, size_t count, const char *word) {
    size_t index = 0;
    while (index < count && strcmp(names[index], word) != 0)
        index++;
    return index;
}

static bool at_end(wed_reader *reader) {
    while (*reader->rest == ' ' || *reader->rest == '\t')
        reader->rest++;
    return !*reader->rest;
}

/* Empty at the end of the line. */
static const char *take_word(wed_reader *reader) {
    at_end(reader);
    char *word = reader->rest, *end = word;
    while (*end && *end != ' ' && *end != '\t')
        end++;
    reader->rest = end + (*end != '\0');
    *end = '\0';
    return word;
}

/* Moves to the next line that holds something, unless one is waiting. */
static wed_status peek(wed_reader *reader, wed_error *error) {
    while (!reader->keyword) {
        TRY(lines_next(&reader->lines, &reader->rest, error));
        if (!reader->rest)
            break;
        reader->rest[strcspn(reader->rest, "#")] = '\0';
        plain_punctuation(reader->rest);
        reader->keyword = at_end(reader) ? NULL : take_word(reader);
    }
    return WED_OK;
}

static wed_status end_line(wed_reader *reader, wed_error *error) {
    if (!at_end(reader))
        return BAD("unexpected '%.40s' at the end of the %s line", take_word(reader),
                   reader->keyword);
    reader->keyword = NULL;
    return WED_OK;
}

static wed_status parse_whole(wed_reader *reader, const char *word, const char *what, uint64_t most,
                              uint64_t *value, wed_error *error) {
    const char *at = word;
    for (*value = 0; *at >= '0' && *at <= '9' && *value <= most; at++)
        *value = *value * 10 + (uint64_t)(*at - '0');
    if (!*word)
        return BAD("the %s line lacks a %s", reader->keyword, what);
    return *at || *value > most
               ? BAD("a %s is an integer from 0 to %" PRIu64 ", not '%.40s'", what, most, word)
               : WED_OK;
}

static wed_status take_position(wed_reader *reader, uint64_t *at, wed_error *error) {
    return parse_whole(reader, take_word(reader), "position", WED_MAX_LENGTH, at, error);
}

static wed_status take_symbol(wed_reader *reader, wed_symbol *symbol, wed_error *error) {
    uint64_t value;
    TRY(parse_whole(reader, take_word(reader), "symbol", UINT32_MAX, &value, error));
    *symbol = (wed_symbol)value;
    return WED_OK;
}

static wed_status take_rule_side(wed_reader *reader, int64_t *side, wed_error *error) {
    const char *word = take_word(reader);
    uint64_t value = 0;
    bool any = !strcmp(word, "*"), gap = !strcmp(word, "-");
    if (!any && !gap)
        TRY(parse_whole(reader, word, "symbol", UINT32_MAX, &value, error));
    *side = (int64_t)value;
    if (any || gap)
        *side = any ? WED_ANY : WED_GAP;
    return WED_OK;
}

static wed_status located(const wed_reader *reader, wed_status status, wed_error *error) {
    if (status != WED_OK)
        locate_error(error, reader->lines.source.name, reader->lines.number);
    return status;
}

static wed_status take_number(wed_reader *reader, wed_number *number, wed_error *error) {
    if (at_end(reader))
        return BAD("the %s line lacks a number", reader->keyword);
    return located(reader, wed_number_parse(take_word(reader), number, error), error);
}

static wed_status read_header_line(wed_reader *reader, instance *header, wed_error *error) {
    if (!strcmp(reader->keyword, "k")) {
        if (reader->k_line)
            return BAD("k was already given on line %ld", reader->k_line);
        reader->k_line = reader->lines.number;
        TRY(take_number(reader, &header->k, error));
        return header->k.num < 0 ? BAD("k must not be negative") : WED_OK;
    }
    if (!strcmp(reader->keyword, "cost")) {
        int64_t from, to;
        wed_number cost;
        TRY(take_rule_side(reader, &from, error));
        TRY(take_rule_side(reader, &to, error));
        TRY(take_number(reader, &cost, error));
        return located(reader, wed_costs_set(header->costs, from, to, cost, error), error);
    }
    if (!strcmp(reader->keyword, "wed"))
        return BAD("a second wed line; a file holds one instance");
    for (wed_symbol symbol; !at_end(reader);) {
        TRY(take_symbol(reader, &symbol, error));
        LIST_PUSH(header->text[reader->keyword[0] == 'x' ? WED_X : WED_Y], symbol);
    }
    return WED_OK;
}

static bool is_header(const char *keyword) {
    return index_of(header_names, COUNT_OF(header_names), keyword) < COUNT_OF(header_names);
}

static wed_status check_operation(const wed_reader *reader, size_t *kind, wed_error *error) {
    *kind = index_of(op_names, COUNT_OF(op_names), reader->keyword);
    if (*kind < COUNT_OF(op_names))
        return WED_OK;
    if (is_header(reader->keyword))
        return BAD("%s lines must come before the operations", reader->keyword);
    suggestion nearest = {.typed = reader->keyword};
    for (size_t i = 0; i < COUNT_OF(op_names) + COUNT_OF(header_names); i++)
        suggestion_offer(&nearest, i < COUNT_OF(op_names) ? op_names[i]
                                                          : header_names[i - COUNT_OF(op_names)]);
    return BAD("unknown keyword '%.40s'%s", reader->keyword, nearest.text);
}

wed_status wed_reader_open(wed_reader *reader, const char *path, instance *header,
                           wed_error *error) {
    *reader = (wed_reader){0};
    *header = instance_new();
    TRY(lines_open(&reader->lines, path, STREAM_BYTES_MOST, error));
    TRY(peek(reader, error));
    if (!reader->keyword || strcmp(reader->keyword, "wed") != 0)
        return BAD("an instance starts with the line 'wed %d'", WED_FILE_VERSION);
    uint64_t version;
    TRY(parse_whole(reader, take_word(reader), "version", UINT32_MAX, &version, error));
    if (version != WED_FILE_VERSION)
        return BAD("this is format version %" PRIu64 ", and this wedbench reads version %d",
                   version, WED_FILE_VERSION);
    for (;;) {
        TRY(end_line(reader, error));
        TRY(peek(reader, error));
        if (!reader->keyword || !is_header(reader->keyword))
            break;
        TRY(read_header_line(reader, header, error));
    }
    size_t kind;
    if (reader->keyword)
        TRY(check_operation(reader, &kind, error));
    return reader->k_line
               ? WED_OK
               : BAD("the threshold is missing: add a line such as 'k 10' before the operations");
}

static wed_status read_probe(wed_reader *reader, edit_list *edits, wed_error *error) {
    while (!at_end(reader)) {
        const char *word = take_word(reader);
        wed_edit edit = {.kind = (wed_edit_kind)index_of(op_names, OP_CUT, word)};
        if (edit.kind > WED_SUBSTITUTE)
            return BAD("a probe's edits are ins, del and sub, not '%.40s'", word);
        TRY(take_position(reader, &edit.at, error));
        if (edit.kind != WED_DELETE)
            TRY(take_symbol(reader, &edit.symbol, error));
        LIST_PUSH(*edits, edit);
    }
    return WED_OK;
}

static bool has_range(op_kind kind) { return kind == OP_CUT || kind == OP_COPY || kind == OP_PUT; }
static bool has_position(op_kind kind) { return kind <= OP_SUBSTITUTE || kind == OP_COPY; }

static wed_status read_update(wed_reader *reader, op *step, wed_error *error) {
    const char *side = take_word(reader);
    if (strcmp(side, "x") != 0 && strcmp(side, "y") != 0)
        return BAD("%s needs the string x or y, not '%.40s'", reader->keyword, side);
    step->side = side[0] == 'x' ? WED_X : WED_Y;
    if (has_range(step->kind)) {
        TRY(take_position(reader, &step->from, error));
        TRY(take_position(reader, &step->to, error));
    }
    if (has_position(step->kind))
        TRY(take_position(reader, &step->at, error));
    for (wed_symbol symbol; step->kind == OP_PUT && !at_end(reader);) {
        TRY(take_symbol(reader, &symbol, error));
        LIST_PUSH(step->symbols, symbol);
    }
    return step->kind == OP_INSERT || step->kind == OP_SUBSTITUTE
               ? take_symbol(reader, &step->symbol, error)
               : WED_OK;
}

wed_status wed_reader_next(wed_reader *reader, op *step, bool *ended, wed_error *error) {
    TRY(peek(reader, error));
    *ended = !reader->keyword;
    if (*ended)
        return WED_OK;
    size_t kind;
    TRY(check_operation(reader, &kind, error));
    *step = (op){.kind = (op_kind)kind,
                 .edits = {step->edits.items, 0, step->edits.capacity},
                 .symbols = {step->symbols.items, 0, step->symbols.capacity}};
    if (kind == OP_EXPECT)
        TRY(take_number(reader, &step->expected, error));
    else if (kind == OP_PROBE)
        TRY(read_probe(reader, &step->edits, error));
    else
        TRY(read_update(reader, step, error));
    return end_line(reader, error);
}

void wed_reader_close(wed_reader *reader) { lines_close(&reader->lines); }

wed_status wed_file_read(const char *path, instance *problem, wed_error *error) {
    wed_reader reader;
    wed_status status = wed_reader_open(&reader, path, problem, error);
    for (bool ended = false; status == WED_OK && !ended;) {
        op step = {0};
        status = wed_reader_next(&reader, &step, &ended, error);
        if (status == WED_OK && !ended)
            LIST_PUSH(problem->ops, step);
        else
            op_free(&step);
    }
    wed_reader_close(&reader);
    return status;
}

static void write_rule_side(FILE *out, int64_t side) {
    if (side < 0)
        fputs(side == WED_ANY ? " *" : " -", out);
    else
        fprintf(out, " %" PRId64, side);
}

void wed_file_write_op(FILE *out, const op *step) {
    char number[WED_NUMBER_CHARS];
    fputs(op_names[step->kind], out);
    if (op_is_update(step))
        fprintf(out, " %c", "xy"[step->side]);
    if (has_range(step->kind))
        fprintf(out, " %" PRIu64 " %" PRIu64, step->from, step->to);
    if (has_position(step->kind))
        fprintf(out, " %" PRIu64, step->at);
    if (step->kind == OP_INSERT || step->kind == OP_SUBSTITUTE)
        fprintf(out, " %" PRIu32, step->symbol);
    if (step->kind == OP_EXPECT)
        fprintf(out, " %s", wed_number_format(step->expected, number));
    for (size_t i = 0; i < step->symbols.count; i++)
        fprintf(out, " %" PRIu32, step->symbols.items[i]);
    for (size_t i = 0; i < step->edits.count; i++) {
        const wed_edit *edit = &step->edits.items[i];
        fprintf(out, " %s %" PRIu64, op_names[edit->kind], edit->at);
        if (edit->kind != WED_DELETE)
            fprintf(out, " %" PRIu32, edit->symbol);
    }
    fputc('\n', out);
}

void wed_file_write(FILE *out, const instance *problem, const char *comment) {
    char number[WED_NUMBER_CHARS];
    fprintf(out, "wed %d\n", WED_FILE_VERSION);
    if (comment)
        fprintf(out, "# %.*s\n", (int)strcspn(comment, "\r\n"), comment);
    fprintf(out, "k %s\n", wed_number_format(problem->k, number));
    for (size_t i = 0; i < problem->costs->count; i++) {
        const cost_rule *rule = &problem->costs->rules[i];
        fputs("cost", out);
        write_rule_side(out, rule->from);
        write_rule_side(out, rule->to);
        fprintf(out, " %s\n", wed_number_format(rule->cost, number));
    }
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        const symbol_list *text = &problem->text[side];
        for (size_t i = 0; i < text->count; i++) {
            if (i % SYMBOLS_PER_LINE == 0)
                fputc("xy"[side], out);
            fprintf(out,
                    (i + 1) % SYMBOLS_PER_LINE && i + 1 < text->count ? " %" PRIu32
                                                                      : " %" PRIu32 "\n",
                    text->items[i]);
        }
    }
    for (size_t i = 0; i < problem->ops.count; i++)
        wed_file_write_op(out, &problem->ops.items[i]);
}
