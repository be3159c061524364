#include "gen/io/records.h"

#include <glib.h>

#define SPACES " \t\v\f"
#define BAD(...) LINE_FAIL(&file->lines, error, WED_INVALID, __VA_ARGS__)

static wed_status advance(record_reader *file, wed_error *error) {
    return lines_next(&file->lines, &file->line, error);
}

static char *marked(const record_reader *file) { return file->line + strspn(file->line, SPACES); }

static wed_status skip_lines(record_reader *file, const char *comment_marks, wed_error *error) {
    while (file->line && strchr(comment_marks, *marked(file)))
        TRY(advance(file, error));
    return WED_OK;
}

static void name_record(record_reader *file, char *header, const char *name_ends) {
    header = trim(header);
    buffer_append(&file->header, header, strlen(header));
    file->name_length = strcspn(header, name_ends);
}

static wed_status take_residues(record_reader *file, text_buffer *out, wed_error *error) {
    bool has_positions =
        file->format != FORMAT_FASTA && file->format != FORMAT_FASTQ && file->format != FORMAT_SEQ;
    char *line = file->line, *kept = line;
    for (char *at = line; *at; at++) {
        if ((unsigned char)((*at | 0x20) - 'a') < 26) {
            *kept++ = (char)(*at & ~0x20);
            continue;
        }
        if (*at & 0x80)
            plain_punctuation(at);
        if (strchr("*-.", *at))
            *kept++ = *at;
        else if (!strchr(SPACES, *at) && !(has_positions && g_ascii_isdigit(*at)))
            return BAD("column %td holds '%c', which is no residue%s", at - line + 1,
                       g_ascii_isprint(*at) ? *at : '?', file->advice);
    }
    buffer_append(out, line, (size_t)(kept - line));
    if (out->count > (uint64_t)WED_MAX_LENGTH)
        return LINE_FAIL(&file->lines, error, WED_LIMIT,
                         "the sequence is longer than 2^32 symbols");
    return advance(file, error);
}

static wed_status read_fasta(record_reader *file, wed_error *error) {
    if (*marked(file) != '>')
        return BAD("a FASTA record starts with '>'%s", file->advice);
    name_record(file, marked(file) + 1, SPACES);
    TRY(advance(file, error));
    while (file->line && *marked(file) != '>')
        TRY(*marked(file) == ';' ? advance(file, error)
                                 : take_residues(file, &file->residues, error));
    return WED_OK;
}

static wed_status read_fastq(record_reader *file, wed_error *error) {
    if (*marked(file) != '@')
        return BAD("a FASTQ record starts with '@'%s", file->advice);
    name_record(file, marked(file) + 1, SPACES);
    TRY(advance(file, error));
    while (file->line && *marked(file) != '+')
        TRY(take_residues(file, &file->residues, error));
    if (!file->line)
        return BAD("the FASTQ record has no '+' line%s", file->advice);
    TRY(advance(file, error));
    /* By count, since a quality line may itself start with '@'. */
    size_t qualities = 0;
    while (file->line && qualities < file->residues.count) {
        qualities += strlen(trim(file->line));
        TRY(advance(file, error));
    }
    return qualities == file->residues.count
               ? WED_OK
               : BAD("the FASTQ record has %zu bases but %zu qualities", file->residues.count,
                     qualities);
}

/* The line with '>' is X, whichever comes first. */
static wed_status read_pair(record_reader *file, wed_error *error) {
    file->held.count = 0;
    char first = 0;
    for (int lines = 0; lines < 2; lines++) {
        TRY(skip_lines(file, "", error));
        if (!file->line)
            return BAD("the last pair lacks its second line, so the file is cut short");
        char *mark = marked(file), *text = trim(mark + 1);
        if (!strchr("<>", *mark) || *mark == first)
            return BAD("a pair has one line that starts with '>', and one with '<'");
        if (strpbrk(text, SPACES))
            return BAD("a .seq file holds residues, and no spaces; " TEXT_PAIRS_ADVICE);
        first = *mark;
        *mark = ' ';
        TRY(take_residues(file, first == '>' ? &file->residues : &file->held, error));
    }
    return WED_OK;
}

/* GenBank and EMBL differ in the keywords that start a record and its sequence. */
static wed_status read_annotated(record_reader *file, wed_error *error) {
    const char *origin = file->format == FORMAT_EMBL ? "SQ " : "ORIGIN";
    name_record(file, strchr(file->line, ' '), SPACES ";");
    for (bool is_sequence = false; file->line && !starts_with(file->line, "//");) {
        bool is_last_annotation = starts_with(file->line, origin);
        TRY(is_sequence ? take_residues(file, &file->residues, error) : advance(file, error));
        is_sequence = is_sequence || is_last_annotation;
    }
    if (!file->line)
        return BAD("the record lacks its closing '//', so the file is cut short");
    return advance(file, error);
}

static wed_status find_start(record_reader *file, wed_error *error) {
    if (file->format != FORMAT_GENBANK && file->format != FORMAT_EMBL)
        return skip_lines(file, file->format == FORMAT_FASTA ? ";#" : "", error);
    const char *opening = file->format == FORMAT_EMBL ? "ID " : "LOCUS ";
    while (file->line && !starts_with(file->line, opening))
        TRY(advance(file, error));
    return file->line || file->number ? WED_OK
                                      : BAD("no line starts with '%s'%s", opening, file->advice);
}

wed_status records_next(record_reader *file, bool *found, wed_error *error) {
    bool is_y = file->format == FORMAT_SEQ && file->number % 2 == 1;
    TRY(file->number == 0 ? advance(file, error) : WED_OK);
    TRY(find_start(file, error));
    *found = file->line || is_y || (file->format == FORMAT_BARE && file->number == 0);
    if (!*found)
        return WED_OK;
    file->header.count = file->residues.count = 0;
    buffer_append(&file->header, "", 0);
    file->number++;
    switch (file->format) {
    case FORMAT_FASTA:
        return read_fasta(file, error);
    case FORMAT_FASTQ:
        return read_fastq(file, error);
    case FORMAT_SEQ: /* the strings of the third pair are named x3 and y3 */
        buffer_format(&file->header, "%c%zu", is_y ? 'y' : 'x', (file->number + 1) / 2);
        file->name_length = file->header.count;
        if (is_y)
            SWAP(file->residues, file->held);
        return is_y ? WED_OK : read_pair(file, error);
    case FORMAT_BARE:
        while (file->line)
            TRY(take_residues(file, &file->residues, error));
        return WED_OK;
    default:
        return read_annotated(file, error);
    }
}

void record_reader_free(record_reader *file) {
    lines_close(&file->lines);
    free(file->header.items);
    free(file->residues.items);
    free(file->held.items);
}
