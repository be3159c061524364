#include "gen/io/sequence.h"

enum { NAMES_SHOWN = 5, NAME_CHARS_SHOWN = 60 };

/* An option as the user would write it. */
#define OPTION(file, name) ((file)->request.has_flags ? "--" name " " : name "=")

static const char *name_of(const sequence_file *file) { return file->records.lines.source.name; }
static bool is_text(const sequence_file *file) { return file->guess.format == FORMAT_TEXT; }
static bool is_set(const char *option) { return option && *option; }

static wed_status open_file(sequence_file *file, text_unit unit, wed_error *error) {
    const sequence_request *request = &file->request;
    line_reader *lines = &file->records.lines;
    TRY(lines_open(lines, request->path, STREAM_BYTES_MOST, error));
    lines->source.encoding = request->encoding;
    file->records.advice = request->has_flags ? "; for plain text, give --format text"
                                              : "; for plain text, give format=text";
    file->guess.format = format_by_option(request->format);
    if (!is_text(file) && unit != BY_CHARS)
        return FAIL(error, WED_INVALID, "%s holds residues, not words or lines; leave out %s%s",
                    format_title(file->guess.format), OPTION(file, "format"), request->format);
    if (strcmp(request->format, "auto") != 0)
        return WED_OK;
    TRY(lines_look_ahead(lines, error));
    format_guess guess = format_guess_from(&lines->ahead);
    if (guess.foreign && unit != BY_LINES)
        return FAIL(error, WED_INVALID, "%s is %s, or compare it as it stands with %stext",
                    name_of(file), guess.foreign, OPTION(file, "format"));
    if (unit == BY_CHARS)
        file->guess = guess;
    if (is_set(request->record) && file->guess.could_be == FORMAT_FASTA)
        file->guess = (format_guess){.format = FORMAT_FASTA};
    return WED_OK;
}

/* A file on its own is a family's, whose instance must stay the same. */
static wed_status settle(sequence_file *file, const sequence_file *other, wed_error *error) {
    sequence_format second = file->guess.could_be;
    if (is_text(file) && !is_text(other))
        file->guess.format = second;
    else if (file->guess.is_open && (other == file ? second != FORMAT_BARE : other->guess.could_be))
        return FAIL(error, WED_INVALID,
                    "%s could be %s, or plain text in which line breaks, spaces and case count; "
                    "give %s%s or %stext",
                    name_of(file), format_title(second), OPTION(file, "format"),
                    format_option(second), OPTION(file, "format"));
    if (is_text(file) && !is_text(other) && file->records.lines.ahead.count > 0)
        return FAIL(error, WED_INVALID,
                    "%s is plain text, but %s is %s; %stext reads both as text, and a line "
                    "'>name' makes a sequence FASTA",
                    name_of(file), name_of(other), format_title(other->guess.format),
                    OPTION(file, "format"));
    file->records.format = file->guess.format;
    return WED_OK;
}

wed_status sequence_files_open(sequence_file *files, size_t count, lexicon *words,
                               wed_error *error) {
    for (size_t i = 0; i < count; i++)
        TRY(open_file(&files[i], words->unit, error));
    for (size_t i = 0; i < count; i++) {
        TRY(settle(&files[i], &files[count - 1 - i], error));
        words->folds_case |= !is_text(&files[i]);
    }
    return WED_OK;
}

static wed_status keep_record(const sequence_file *file, sequence *read, wed_error *error) {
    const record_reader *record = &file->records;
    size_t count = 0;
    if (record->residues.count == 0 &&
        (record->format == FORMAT_GENBANK || record->format == FORMAT_EMBL))
        return LINE_FAIL(&record->lines, error, WED_INVALID,
                         "the record holds annotations but no sequence; download it with that");
    LIST_RESERVE(read->symbols, record->residues.count + 1);
    FOR_EACH_VALUE(residue, record->residues) {
        read->symbols.items[count] = (wed_symbol)residue;
        count += !file->request.drops_gaps || (residue != '-' && residue != '.');
    }
    read->symbols.count = count;
    if (record->name_length > 0)
        g_strlcpy(read->name, record->header.items,
                  MIN(record->name_length + 1, sizeof read->name));
    else
        snprintf(read->name, sizeof read->name, "#%zu", record->number);
    return WED_OK;
}

wed_status sequence_next(sequence_file *file, lexicon *words, sequence *read, bool *found,
                         wed_error *error) {
    if (!is_text(file)) {
        TRY(records_next(&file->records, found, error));
        return *found ? keep_record(file, read, error) : WED_OK;
    }
    char *line;
    TRY(lines_next(&file->records.lines, &line, error));
    read->symbols.count = 0;
    return (*found = line) ? plain_text_append(&file->records.lines,
                                               file->request.drops_space ? g_strchomp(line) : line,
                                               words, &read->symbols, error)
                           : WED_OK;
}

/* By its name, its whole header or its number. "#2" is always a number. */
static bool is_wanted(const record_reader *record, const char *wanted) {
    char number[24];
    snprintf(number, sizeof number, "%zu", record->number);
    return !strcmp(wanted + (*wanted == '#'), number) ||
           (*wanted != '#' && starts_with(record->header.items, wanted) &&
            (strlen(wanted) == record->name_length || strlen(wanted) == record->header.count));
}

/* With `count` = 2, both strings come from this file. */
static wed_status find_records(sequence_file *file, const char *const *wanted, size_t count,
                               sequence *read, wed_error *error) {
    record_reader *record = &file->records;
    AUTO_FREE text_buffer names = buffer_new();
    size_t taken[2] = {0}, unset = 0;
    for (bool found;;) {
        TRY(records_next(record, &found, error));
        if (!found)
            break;
        if (record->number <= NAMES_SHOWN + 1)
            buffer_join(&names, ", ", record->number > NAMES_SHOWN ? "..." : "%.*s",
                        (int)MIN(record->name_length, NAME_CHARS_SHOWN), record->header.items);
        for (size_t i = 0; i < count; i++) {
            if (is_set(wanted[i]) ? !is_wanted(record, wanted[i]) : record->number != i + 1)
                continue;
            if (taken[i])
                return FAIL(error, WED_INVALID,
                            "%s: '%s' could be record '#%zu' or '#%zu'; write one of these",
                            name_of(file), wanted[i], taken[i], record->number);
            taken[i] = record->number;
            TRY(keep_record(file, &read[i], error));
        }
    }
    for (size_t i = 0; i < count; i++) {
        unset += !is_set(wanted[i]);
        if (is_set(wanted[i]) && !taken[i])
            return FAIL(error, WED_INVALID,
                        "%s has no record named '%s'; its %zu records are %s, and '#1' chooses the "
                        "first",
                        name_of(file), wanted[i], record->number, names.items);
    }
    if (unset == 0 || (unset == count && record->number == count))
        return WED_OK;
    return FAIL(error, WED_INVALID, "%s has %zu record%s (%s); %s", name_of(file), record->number,
                record->number == 1 ? "" : "s", names.items,
                !file->request.has_flags ? "choose one by name or number with record=1"
                : count == 1 ? "choose one by name or number with --record 1, or with --record-x "
                               "and --record-y; --all takes every record of Y"
                : record->format == FORMAT_SEQ
                    ? "choose two with --record-x and --record-y; --all takes every pair"
                    : "give a second file, or choose two with --record-x and --record-y");
}

wed_status sequence_take(sequence_file *file, lexicon *words, sequence *read, wed_error *error) {
    const sequence_request *request = &file->request;
    if (!is_text(file))
        return find_records(file, &request->record, 1, read, error);
    if (is_set(request->record))
        return FAIL(error, WED_INVALID, "%s is plain text, so it has no record '%s'", name_of(file),
                    request->record);
    return plain_text_read(&file->records.lines, request->drops_space, words, &read->symbols,
                           &read->starts, error);
}

void sequence_file_free(sequence_file *file) { record_reader_free(&file->records); }

wed_status sequence_read(const sequence_request *request, lexicon *words, sequence *read,
                         wed_error *error) {
    AUTO(sequence_file) file = {.request = *request};
    AUTO_FREE text_buffer bytes = {0};
    if (words->unit != BY_BYTES) {
        TRY(sequence_files_open(&file, 1, words, error));
        return sequence_take(&file, words, read, error);
    }
    TRY(bytes_read_all(request->path, true, &bytes, error));
    FOR_EACH_VALUE(byte, bytes)
        LIST_PUSH(read->symbols, (unsigned char)byte);
    return WED_OK;
}

static wed_status read_pair(sequence_file files[2], lexicon *words, sequence read[2],
                            wed_error *error) {
    bool has_two = files[1].request.path;
    if (!has_two && words->unit != BY_CHARS)
        return FAIL(error, WED_INVALID, "--by needs a second file");
    TRY(words->unit == BY_BYTES ? WED_OK : sequence_files_open(files, 1 + has_two, words, error));
    for (int side = 0; has_two && side < 2; side++)
        TRY(words->unit == BY_BYTES ? sequence_read(&files[side].request, words, &read[side], error)
                                    : sequence_take(&files[side], words, &read[side], error));
    if (!has_two && is_text(files))
        return FAIL(error, WED_INVALID,
                    "%s is plain text, and holds no two records; give a second file. "
                    "Many " TEXT_PAIRS_ADVICE,
                    name_of(files));
    const char *wanted[2] = {files[0].request.record, files[1].request.record};
    return has_two ? WED_OK : find_records(files, wanted, 2, read, error);
}

wed_status sequence_read_pair(const sequence_request requests[2], lexicon *words, sequence read[2],
                              wed_error *error) {
    sequence_file files[2] = {{.request = requests[0]}, {.request = requests[1]}};
    wed_status status = read_pair(files, words, read, error);
    sequence_file_free(&files[0]);
    sequence_file_free(&files[1]);
    return status;
}

void sequence_free(sequence *read) {
    free(read->symbols.items);
    free(read->starts.items);
    *read = (sequence){0};
}
