#include "gen/io/records.h"

#include <ctype.h>

enum { NAMES_SHOWN = 5, NAME_CHARS_SHOWN = 60, KEEPERS_MOST = 4 };
#define SPACES " \t\v\f"

typedef struct scanner {
    line_reader *lines;
    char *line; /* NULL at the end */
    const char *advice;
    record_search *searches;
    size_t search_count;
    record_census *census;
    text_buffer *keepers[KEEPERS_MOST]; /* who wants the residues of this record */
    size_t keeper_count, residue_count;
    record_visitor *visit; /* may be NULL */
    void *user;
    struct record_match current; /* for the visitor */
    wed_error *error;
} scanner;

#define MISFIT(file, ...) \
    (error_write((file)->error, __VA_ARGS__), \
     LINE_FAIL((file)->lines, (file)->error, WED_INVALID, "%s%s", (file)->error->message, \
               (file)->advice))

static wed_status advance(scanner *file) {
    return lines_next(file->lines, &file->line, file->error);
}

static char first_mark(const char *line) { return line[strspn(line, SPACES)]; }

static void add_match(scanner *file, struct record_match *match, const char *name, size_t length) {
    if (match->count++ > 0)
        return;
    match->number = file->census->count;
    snprintf(match->name, sizeof match->name, "%.*s",
             (int)min64((int64_t)length, RECORD_NAME_CHARS), name);
    file->keepers[file->keeper_count++] = &match->residues;
}

static bool is_number_wanted(const char *wanted, size_t number) {
    char spelt[24];
    snprintf(spelt, sizeof spelt, "%zu", number);
    return wanted && *wanted ? !strcmp(wanted + (*wanted == '#'), spelt) : number == 1;
}

static wed_status end_record(scanner *file) {
    if (file->current.count == 0)
        return WED_OK;
    TRY(file->visit(file->user, &file->current, file->error));
    file->current.count = file->current.residues.count = 0;
    return WED_OK;
}

/* The name is the header up to one of `name_ends`. */
static wed_status start_record(scanner *file, char *header, const char *name_ends) {
    TRY(end_record(file));
    header = trim(header);
    size_t length = strcspn(header, name_ends), number = ++file->census->count;
    if (number <= NAMES_SHOWN)
        buffer_format(&file->census->names, "%s%.*s", number > 1 ? ", " : "",
                      (int)min64((int64_t)length, NAME_CHARS_SHOWN), header);
    else if (number == NAMES_SHOWN + 1)
        buffer_format(&file->census->names, ", ...");
    file->keeper_count = file->residue_count = 0;
    for (size_t i = 0; i < file->search_count; i++) {
        record_search *search = &file->searches[i];
        const char *wanted = search->wanted;
        if (wanted && *wanted &&
            (!strcmp(header, wanted) || (strlen(wanted) == length && starts_with(header, wanted))))
            add_match(file, &search->by_name, header, length);
        if (is_number_wanted(wanted, number))
            add_match(file, &search->by_number, header, length);
    }
    if (file->visit)
        add_match(file, &file->current, header, length);
    return WED_OK;
}

static wed_status take_residues(scanner *file, bool has_positions) {
    char *line = file->line;
    size_t kept = 0;
    plain_punctuation(line);
    for (const char *at = line; *at; at++) {
        unsigned char letter = (unsigned char)*at;
        if (isspace(letter) || (has_positions && isdigit(letter)))
            continue;
        if (!isalpha(letter) && !strchr("*-.", letter))
            return MISFIT(file, "column %td holds '%c', which is no residue", at - line + 1,
                          isprint(letter) ? letter : '?');
        line[kept++] = (char)toupper(letter);
    }
    file->residue_count += kept;
    if (file->keeper_count > 0 && file->residue_count > (uint64_t)WED_MAX_LENGTH)
        return LINE_FAIL(file->lines, file->error, WED_LIMIT,
                         "the sequence is longer than 2^32 symbols");
    for (size_t i = 0; i < file->keeper_count; i++)
        buffer_append(file->keepers[i], line, kept);
    return advance(file);
}

static wed_status scan_bare(scanner *file) {
    char nameless[] = "";
    TRY(start_record(file, nameless, ""));
    while (file->line)
        TRY(take_residues(file, true));
    return WED_OK;
}

static wed_status scan_fasta(scanner *file) {
    while (file->line) {
        char mark = first_mark(file->line);
        bool is_comment = mark == ';' || (mark == '#' && file->census->count == 0);
        if (mark == '>')
            TRY(start_record(file, trim(file->line) + 1, SPACES));
        else if (mark && !is_comment && file->census->count == 0)
            return MISFIT(file, "a FASTA record starts with '>'");
        TRY(mark == '>' || is_comment ? advance(file) : take_residues(file, false));
    }
    return WED_OK;
}

static wed_status scan_fastq_record(scanner *file) {
    if (first_mark(file->line) != '@')
        return MISFIT(file, "a FASTQ record starts with '@'");
    TRY(start_record(file, trim(file->line) + 1, SPACES));
    TRY(advance(file));
    while (file->line && first_mark(file->line) != '+')
        TRY(take_residues(file, false));
    if (!file->line)
        return MISFIT(file, "the FASTQ record has no '+' line");
    TRY(advance(file));
    /* By count, since a quality line may itself start with '@'. */
    size_t qualities = 0;
    while (file->line && qualities < file->residue_count) {
        qualities += strlen(trim(file->line));
        TRY(advance(file));
    }
    if (qualities != file->residue_count)
        return LINE_FAIL(file->lines, file->error, WED_INVALID,
                         "the FASTQ record has %zu bases but %zu qualities", file->residue_count,
                         qualities);
    return WED_OK;
}

static wed_status scan_fastq(scanner *file) {
    while (file->line)
        TRY(first_mark(file->line) ? scan_fastq_record(file) : advance(file));
    return WED_OK;
}

/* The strings of the third pair are named x3 and y3. */
static wed_status scan_pair_line(scanner *file) {
    size_t side = file->census->count % 2;
    char *mark = file->line + strspn(file->line, SPACES), name[32];
    if (*mark != "><"[side])
        return MISFIT(file, "the %s line of a pair starts with '%c'", side ? "second" : "first",
                      "><"[side]);
    *mark = ' ';
    snprintf(name, sizeof name, "%c%zu", side ? 'y' : 'x', file->census->count / 2 + 1);
    TRY(start_record(file, name, ""));
    TRY(take_residues(file, false));
    return end_record(file);
}

static wed_status scan_pairs(scanner *file) {
    while (file->line)
        TRY(first_mark(file->line) ? scan_pair_line(file) : advance(file));
    return file->census->count % 2 == 0
               ? WED_OK
               : LINE_FAIL(file->lines, file->error, WED_INVALID,
                           "the last pair lacks its second line, so the file is cut short");
}

/* GenBank and EMBL differ in the keywords that start a record and its sequence. */
static wed_status scan_annotated_record(scanner *file, const char *opening, const char *origin) {
    TRY(start_record(file, file->line + strlen(opening), SPACES ";"));
    while (file->line && !starts_with(file->line, origin) && !starts_with(file->line, "//"))
        TRY(advance(file));
    if (file->line && starts_with(file->line, origin))
        TRY(advance(file));
    while (file->line && !starts_with(file->line, "//"))
        TRY(take_residues(file, true));
    if (!file->line)
        return LINE_FAIL(file->lines, file->error, WED_INVALID,
                         "the record lacks its closing '//', so the file is cut short");
    if (file->residue_count == 0 && file->keeper_count > 0)
        return LINE_FAIL(
            file->lines, file->error, WED_INVALID,
            "the record holds annotations but no sequence; download it with its sequence");
    return advance(file);
}

static wed_status scan_annotated(scanner *file, const char *opening, const char *origin) {
    while (file->line)
        TRY(starts_with(file->line, opening) ? scan_annotated_record(file, opening, origin)
                                             : advance(file));
    return file->census->count ? WED_OK : MISFIT(file, "no line starts with '%s'", opening);
}

static wed_status scan(scanner *file, sequence_format format) {
    *file->census = (record_census){0};
    buffer_append(&file->census->names, "", 0);
    TRY(advance(file));
    switch (format) {
    case FORMAT_FASTA:
        return scan_fasta(file);
    case FORMAT_FASTQ:
        return scan_fastq(file);
    case FORMAT_SEQ:
        return scan_pairs(file);
    case FORMAT_GENBANK:
        return scan_annotated(file, "LOCUS ", "ORIGIN");
    case FORMAT_EMBL:
        return scan_annotated(file, "ID ", "SQ ");
    default:
        return scan_bare(file);
    }
}

wed_status records_search(line_reader *lines, sequence_format format, const char *advice,
                          record_search *searches, size_t search_count, record_census *census,
                          wed_error *error) {
    scanner file = {.lines = lines,
                    .advice = advice,
                    .searches = searches,
                    .search_count = search_count,
                    .census = census,
                    .error = error};
    return scan(&file, format);
}

wed_status records_visit(line_reader *lines, sequence_format format, record_visitor *visit,
                         void *user, wed_error *error) {
    record_census census;
    scanner file = {.lines = lines,
                    .advice = "",
                    .census = &census,
                    .visit = visit,
                    .user = user,
                    .error = error};
    wed_status status = scan(&file, format);
    if (status == WED_OK)
        status = end_record(&file);
    free(file.current.residues.items);
    free(census.names.items);
    return status;
}

void record_search_free(record_search *search) {
    free(search->by_name.residues.items);
    free(search->by_number.residues.items);
}
