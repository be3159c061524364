#include "experiments/cli/find.h"

enum { BATCH_RESIDUES = 1 << 22, BATCH_RECORDS = 1 << 16 };

static sequence_request request_for(const invocation *call, const char *path, const char *format) {
    return (sequence_request){.path = path,
                              .format = format,
                              .encoding = flag_text(call, "encoding"),
                              .drops_gaps = true,
                              .has_flags = true};
}

/* A pattern that is typed has itself for a name. */
static wed_status add_typed(search_input *input, const line_reader *lines, const char *text,
                            wed_error *error) {
    LIST_PUSH(input->patterns, (sequence){0});
    sequence *added = &LAST_OF(input->patterns);
    g_strlcpy(added->name, text, sizeof added->name);
    if (input->is_plain && input->words.unit != BY_BYTES)
        return plain_text_append(lines, text, &input->words, &added->symbols, error);
    for (const char *at = text; *at; at++) {
        if (!input->is_plain && !g_ascii_isalpha(*at) && *at != '*' && !g_ascii_isspace(*at))
            return LINE_FAIL(lines, error, WED_INVALID,
                             "the pattern '%.60s' has more than residues; "
                             "patterns with names go in FASTA",
                             text);
        if (input->is_plain || !g_ascii_isspace(*at))
            LIST_PUSH(added->symbols,
                      (unsigned char)(input->is_plain ? *at : g_ascii_toupper(*at)));
    }
    if (!input->is_plain && strpbrk(g_strstrip(added->name), " \t"))
        return LINE_FAIL(lines, error, WED_INVALID,
                         "'%.60s' could be one pattern, or a name and a "
                         "pattern; close the space, or use FASTA",
                         text);
    return WED_OK;
}

static wed_status read_patterns(search_input *input, sequence_file *file, wed_error *error) {
    for (bool found = true; found;) {
        char *line = NULL;
        sequence next = {0};
        wed_status status = file->guess.format == FORMAT_TEXT
                                ? lines_next(&file->records.lines, &line, error)
                                : sequence_next(file, &input->words, &next, &found, error);
        if (file->guess.format != FORMAT_TEXT && found && status == WED_OK)
            LIST_PUSH(input->patterns, next);
        else
            sequence_free(&next);
        TRY(status);
        found = file->guess.format == FORMAT_TEXT ? line != NULL : found;
        if (line && line[strspn(line, " \t")])
            TRY(add_typed(input, &file->records.lines, line, error));
    }
    return WED_OK;
}

/* Residues without a header are a sequence if the patterns are. */
static wed_status open_text(search_input *input, sequence_file *patterns, wed_error *error) {
    sequence_file *file = &input->file;
    const invocation *call = input->call;
    bool has_sequences = patterns->guess.format != FORMAT_TEXT;
    file->request = request_for(call, call->operands[0], flag_text(call, "format"));
    if (input->words.unit != BY_BYTES)
        TRY(sequence_files_open(file, 1, &input->words, error));
    if (file->guess.could_be == FORMAT_BARE && has_sequences)
        file->guess.format = file->records.format = FORMAT_BARE;
    else if (file->guess.is_open)
        return FAIL(error, WED_INVALID,
                    "%s could be a bare sequence, or plain text in which line breaks and "
                    "case count; give --format bare or --format text",
                    file->request.path);
    input->is_plain = file->guess.format == FORMAT_TEXT;
    input->words.folds_case = !input->is_plain;
    if (input->is_plain && has_sequences &&
        (input->words.unit == BY_BYTES || file->records.lines.ahead.count > 0))
        return FAIL(error, WED_INVALID, "%s is plain text, but the patterns are %s; give --format",
                    file->request.path, format_title(patterns->guess.format));
    return WED_OK;
}

wed_status search_input_open(search_input *input, wed_error *error) {
    const invocation *call = input->call;
    AUTO(sequence_file) patterns = {0};
    const char *typed = flag_text(call, "pattern");
    if ((call->operand_count == 2) == (typed != NULL))
        return FAIL(error, WED_INVALID, "give a file of patterns, or one with --pattern");
    if (!typed && !strcmp(call->operands[0], "-") && !strcmp(call->operands[1], "-"))
        return FAIL(error, WED_INVALID, "only one of the two files can come from standard input");
    if (!typed) {
        bool is_text = !strcmp(flag_text(call, "format"), "text");
        patterns.request = request_for(call, call->operands[1], is_text ? "text" : "auto");
        wed_status status = sequence_files_open(&patterns, 1, &input->words, error);
        if (status != WED_OK)
            return FAIL(error, status,
                        patterns.records.lines.source.descriptor < 0
                            ? "%s; a pattern itself goes after --pattern"
                            : "%s",
                        error->message);
    }
    TRY(open_text(input, &patterns, error));
    TRY(typed ? add_typed(input, &(line_reader){.source.name = "--pattern"}, typed, error)
              : read_patterns(input, &patterns, error));
    FOR_EACH(pattern, input->patterns)
        if (pattern->symbols.count == 0)
            return FAIL(error, WED_INVALID, "the pattern '%s' is empty", pattern->name);
    return input->patterns.count ? WED_OK
                                 : FAIL(error, WED_INVALID, "%s has no pattern", call->operands[1]);
}

static void add_text(text_batch *batch, wed_text text, const char *name, size_t length) {
    LIST_PUSH(batch->texts, text);
    LIST_PUSH(batch->name_at, batch->names.count);
    buffer_append(&batch->names, name, length);
    batch->names.count++;
}

/* The residues of a long record are taken over, and not copied. */
static void add_record(text_batch *batch, record_reader *record) {
    text_buffer *residues = &record->residues;
    size_t kept = residues->count ? strcspn(residues->items, "-.") : 0;
    for (size_t i = kept; i < residues->count; i++)
        if (residues->items[i] != '-' && residues->items[i] != '.')
            residues->items[kept++] = residues->items[i];
    residues->count = kept;
    if (batch->residues.count == 0 && kept > BATCH_RESIDUES)
        SWAP(batch->residues, *residues);
    else
        buffer_append(&batch->residues, kept ? residues->items : "", kept);
    if (record->name_length == 0) {
        buffer_format(&record->header, "#%zu", record->number);
        record->name_length = record->header.count;
    }
    add_text(batch, (wed_text){NULL, kept, 1}, record->header.items, record->name_length);
}

wed_status search_input_next(search_input *input, wed_error *error) {
    text_batch *batch = &input->batch;
    batch->texts.count = batch->name_at.count = batch->residues.count = batch->names.count = 0;
    if (input->is_plain && !input->has_ended) {
        input->has_ended = true;
        TRY(input->words.unit == BY_BYTES
                ? sequence_read(&input->file.request, &input->words, &batch->plain, error)
                : sequence_take(&input->file, &input->words, &batch->plain, error));
        add_text(batch, narrowest_text(&batch->plain.symbols, &batch->residues),
                 input->file.request.path, strlen(input->file.request.path));
        return WED_OK;
    }
    while (!input->has_ended && batch->residues.count < BATCH_RESIDUES &&
           batch->texts.count < BATCH_RECORDS) {
        bool found;
        TRY(records_next(&input->file.records, &found, error));
        input->has_ended = !found;
        if (found)
            add_record(batch, &input->file.records);
    }
    const char *next = batch->residues.items;
    FOR_EACH(text, batch->texts) {
        text->symbols = next;
        next += text->length;
    }
    return WED_OK;
}

void search_input_free(search_input *input) {
    FOR_EACH(pattern, input->patterns)
        sequence_free(pattern);
    free(input->patterns.items);
    free(input->batch.texts.items);
    free(input->batch.name_at.items);
    free(input->batch.residues.items);
    free(input->batch.names.items);
    sequence_free(&input->batch.plain);
    sequence_file_free(&input->file);
    lexicon_free(&input->words);
}
