#include "gen/io/sequence.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gen/io/lines.h"

enum { NAMES_SHOWN = 5 };
#define SPACES " \t\v\f"
#define AS_TEXT "; for plain text, set the format to text"

typedef struct reading {
    sequence_request *request;
    line_reader lines;
    char *line; /* NULL at the end */
    lexicon *words;
    symbol_list *out;
    wed_error *error;
    size_t records, matches;
    text_buffer names; /* the first few, for messages */
} reading;

static wed_status advance(reading *file) {
    if (file->out->count > (uint64_t)WED_MAX_LENGTH)
        return LINE_FAIL(&file->lines, file->error, WED_LIMIT,
                         "the sequence is longer than 2^32 symbols");
    return lines_next(&file->lines, &file->line, file->error);
}

static bool is_blank(const char *line) { return !line[strspn(line, SPACES)]; }

static wed_status skip_blank_lines(reading *file) {
    while (file->line && is_blank(file->line))
        TRY(advance(file));
    return WED_OK;
}

/* Counts the record that the current line starts, and says whether it is the wanted one. */
static bool start_record(reading *file) {
    const char *wanted = file->request->record, *header = trim(trim(file->line) + 1);
    size_t length = strcspn(header, SPACES);
    if (file->records++ < NAMES_SHOWN)
        buffer_format(&file->names, "%s%.*s", file->records > 1 ? ", " : "",
                      (int)min64((int64_t)length, 60), header);
    bool matches = !wanted || !*wanted || !strcmp(header, wanted) ||
                   (strlen(wanted) == length && !strncmp(header, wanted, length));
    file->matches += matches;
    if (matches)
        snprintf(file->request->name, sizeof file->request->name, "%.*s", (int)length, header);
    return matches && file->matches == 1;
}

static wed_status take_residues(reading *file, bool keep, size_t *count) {
    plain_punctuation(file->line);
    for (const char *at = file->line; *at; at++) {
        unsigned char letter = (unsigned char)*at;
        if (isspace(letter))
            continue;
        if (!isalpha(letter) && !strchr("*-.", letter))
            return LINE_FAIL(&file->lines, file->error, WED_INVALID,
                             "column %td holds '%c', which is no residue" AS_TEXT,
                             at - file->line + 1, isprint(letter) ? letter : '?');
        if (keep)
            LIST_PUSH(*file->out, (wed_symbol)toupper(letter));
        (*count)++;
    }
    return advance(file);
}

static char first_mark(const char *line) { return line[strspn(line, SPACES)]; }

static wed_status read_fasta(reading *file) {
    size_t residues = 0;
    for (bool keep = false; file->line;) {
        char mark = first_mark(file->line);
        keep = mark == '>' ? start_record(file) : keep;
        if (mark && !strchr(">;", mark) && file->records == 0)
            return LINE_FAIL(&file->lines, file->error, WED_INVALID,
                             "a FASTA record starts with '>'");
        TRY(mark == '>' || mark == ';' ? advance(file) : take_residues(file, keep, &residues));
    }
    return WED_OK;
}

static wed_status read_fastq_record(reading *file) {
    if (first_mark(file->line) != '@')
        return LINE_FAIL(&file->lines, file->error, WED_INVALID,
                         "a FASTQ record starts with '@'" AS_TEXT);
    bool keep = start_record(file);
    size_t residues = 0, qualities = 0;
    TRY(advance(file));
    while (file->line && first_mark(file->line) != '+')
        TRY(take_residues(file, keep, &residues));
    if (!file->line)
        return LINE_FAIL(&file->lines, file->error, WED_INVALID,
                         "the FASTQ record has no '+' line" AS_TEXT);
    TRY(advance(file));
    /* By count, since a quality line may itself start with '@'. */
    while (file->line && qualities < residues) {
        qualities += strlen(trim(file->line));
        TRY(advance(file));
    }
    if (qualities != residues)
        return LINE_FAIL(&file->lines, file->error, WED_INVALID,
                         "the FASTQ record has %zu bases but %zu qualities", residues, qualities);
    return skip_blank_lines(file);
}

static wed_status read_records(reading *file, bool fastq) {
    const char *wanted = file->request->record, *name = file->lines.source.name;
    if (file->words->unit >= BY_WORDS)
        return FAIL(file->error, WED_INVALID, "%s holds residues, not words or lines" AS_TEXT,
                    name);
    file->words->folds_case = true;
    buffer_append(&file->names, "", 0);
    while (file->line)
        TRY(fastq ? read_fastq_record(file) : read_fasta(file));
    const char *more = file->records > NAMES_SHOWN ? ", ..." : "";
    if (file->matches == 1)
        return WED_OK;
    if (!wanted || !*wanted)
        return FAIL(file->error, WED_INVALID,
                    "%s has %zu records (%s%s); choose one by name with the option record", name,
                    file->records, file->names.items, more);
    return FAIL(file->error, WED_INVALID, "%s has %zu records named '%s'; its records are %s%s",
                name, file->matches, wanted, file->names.items, more);
}

static wed_status take_text_line(reading *file, bool first) {
    text_unit unit = file->words->unit;
    const char *at = file->line;
    if (unit == BY_CHARS && !first)
        LIST_PUSH(*file->out, '\n');
    for (size_t length; *at; at += length) {
        wed_symbol code;
        if (!(length = utf8_decode(at, &code)))
            return LINE_FAIL(&file->lines, file->error, WED_INVALID,
                             "byte %td is not UTF-8; name the encoding (such as windows-1252), or "
                             "compare by bytes",
                             at - file->line + 1);
        if (unit == BY_CHARS)
            LIST_PUSH(*file->out, code);
    }
    if (unit == BY_LINES)
        LIST_PUSH(*file->out, lexicon_intern(file->words, file->line, strlen(file->line)));
    for (at = file->line; unit == BY_WORDS && *(at += strspn(at, SPACES));
         at += strcspn(at, SPACES))
        LIST_PUSH(*file->out, lexicon_intern(file->words, at, strcspn(at, SPACES)));
    return WED_OK;
}

static wed_status read_text(reading *file) {
    sequence_request *request = file->request;
    if (request->record && *request->record)
        return FAIL(file->error, WED_INVALID, "%s is plain text, so it has no record '%s'",
                    file->lines.source.name, request->record);
    for (bool first = true, dropped = file->lines.number > 1; file->line;) {
        size_t length = strlen(file->line), kept = length;
        while (!request->keeps_space && kept > 0 && strchr(SPACES, file->line[kept - 1]))
            file->line[--kept] = '\0';
        if (kept > 0 || request->keeps_space) {
            TRY(take_text_line(file, first));
            first = false;
            request->dropped_space |= dropped && file->words->unit != BY_WORDS;
        }
        dropped |= !request->keeps_space && (kept == 0 || kept < length);
        TRY(advance(file));
    }
    return WED_OK;
}

static wed_status read_any(reading *file) {
    const sequence_request *request = file->request;
    TRY(lines_open(&file->lines, request->path, request->encoding, file->error));
    TRY(advance(file));
    if (!request->keeps_space)
        TRY(skip_blank_lines(file));
    int mark = file->line && !strcmp(request->format, "auto") ? first_mark(file->line) : 0;
    bool fastq = mark == '@' || !strcmp(request->format, "fastq");
    return fastq || mark == '>' || !strcmp(request->format, "fasta") ? read_records(file, fastq)
                                                                     : read_text(file);
}

static wed_status read_bytes(const char *path, symbol_list *out, wed_error *error) {
    text_buffer bytes = {0};
    wed_status status = bytes_read_all(path, &bytes, error);
    LIST_RESERVE(*out, bytes.count);
    for (size_t i = 0; i < bytes.count; i++)
        LIST_PUSH(*out, (unsigned char)bytes.items[i]);
    free(bytes.items);
    return status;
}

wed_status sequence_read(sequence_request *request, lexicon *words, symbol_list *out,
                         wed_error *error) {
    if (words->unit == BY_BYTES)
        return read_bytes(request->path, out, error);
    reading file = {.request = request, .words = words, .out = out, .error = error};
    wed_status status = read_any(&file);
    lines_close(&file.lines);
    free(file.names.items);
    return status;
}
