#include "gen/io/variants.h"

#include <ctype.h>
#include <glib.h>
#include <strings.h>
#include <unistd.h>

#include "gen/io/bcf.h"
#include "gen/io/lines.h"

enum { CONTIGS_SHOWN = 5, POSITION_DIGITS_MOST = 15 };
enum { CHROM, POS, ID, REF, ALT, QUAL, FILTER, INFO, FIXED_COLUMNS };
/* A contig may itself be named like a region, and then its name comes first. */
enum { AS_NAMED, AS_REGION, READINGS };

typedef struct scanner {
    line_reader lines;
    char *contigs[READINGS]; /* the second may be NULL */
    variant_list records[READINGS];
    size_t further_alleles[READINGS], total;
    string_list others;
    size_t header_columns, record_columns; /* the most so far */
} scanner;

bool allele_is_reference(const char *allele) {
    return !strcmp(allele, ".") || !strcmp(allele, "*") || !strcmp(allele, "<*>") ||
           !strcasecmp(allele, "<NON_REF>");
}

size_t region_parse(const char *region, int64_t *offset) {
    const char *colon = strrchr(region, ':'), *at = colon ? colon + 1 : "";
    int64_t first = 0;
    for (; (isdigit((unsigned char)*at) || *at == ',') && first < INT64_MAX / 100; at++)
        first = *at == ',' ? first : 10 * first + (*at - '0');
    if (*at == '-')
        at += 1 + strspn(at + 1, "0123456789,");
    *offset = first - 1;
    return first > 0 && !*at ? (size_t)(colon - region) : 0;
}

/* Returns how many there are. Absent ones are empty. */
static size_t split_columns(char *line, char *columns[FIXED_COLUMNS]) {
    size_t count = 0;
    for (size_t i = 0; i < FIXED_COLUMNS; i++)
        columns[i] = line + strlen(line);
    for (char *column; (column = strsep(&line, "\t")); count++)
        if (count < FIXED_COLUMNS)
            columns[count] = trim(column);
    return count;
}

static bool read_position(const char *text, int64_t *position) {
    size_t digits = strspn(text, "0123456789");
    bool is_position = digits > 0 && digits <= POSITION_DIGITS_MOST && !text[digits];
    *position = is_position ? strtoll(text, NULL, 10) : 0;
    return is_position;
}

static int64_t end_of(char *info, int64_t end_of_ref) {
    int64_t end;
    for (const char *field; (field = strsep(&info, ";"));)
        if (starts_with(field, "END=") && read_position(field + strlen("END="), &end))
            return max64(end, end_of_ref);
    return end_of_ref;
}

/* A file that is written by hand may leave out the later columns throughout. */
static wed_status check_columns(scanner *file, size_t count, wed_error *error) {
    bool is_short =
        count < file->header_columns && (file->lines.is_unended || count < file->record_columns);
    if (count <= ALT || is_short)
        return LINE_FAIL(&file->lines, error, WED_INVALID,
                         "this line has %zu of %zu columns, so it is damaged or cut short; columns "
                         "are separated by tabs",
                         count, file->header_columns);
    file->record_columns = count > file->record_columns ? count : file->record_columns;
    return WED_OK;
}

static wed_status take_record(scanner *file, char *line, wed_error *error) {
    char *columns[FIXED_COLUMNS];
    int64_t position;
    TRY(check_columns(file, split_columns(line, columns), error));
    if (!read_position(columns[POS], &position))
        return LINE_FAIL(&file->lines, error, WED_INVALID, "POS is '%.40s', and no whole number",
                         columns[POS]);
    const char *first = strsep(&columns[ALT], ",");
    if (!*columns[REF] || !*first)
        return LINE_FAIL(&file->lines, error, WED_INVALID, "REF or ALT is empty");
    file->total++;
    for (int i = 0; i < READINGS; i++) {
        if (!file->contigs[i] || strcmp(file->contigs[i], columns[CHROM]) != 0)
            continue;
        int64_t end = end_of(columns[INFO], position - 1 + (int64_t)strlen(columns[REF]));
        LIST_PUSH(file->records[i],
                  (variant){position - 1, end, file->lines.number, g_ascii_strup(columns[REF], -1),
                            g_ascii_strup(first, -1)});
        for (const char *further; (further = strsep(&columns[ALT], ","));)
            file->further_alleles[i] += !allele_is_reference(further);
        return WED_OK;
    }
    if (file->others.count <= CONTIGS_SHOWN && strings_find(&file->others, columns[CHROM]) < 0)
        LIST_PUSH(file->others, must_copy(columns[CHROM]));
    return WED_OK;
}

static wed_status scan(scanner *file, wed_error *error) {
    for (;;) {
        char *line, *columns[FIXED_COLUMNS];
        TRY(lines_next(&file->lines, &line, error));
        if (!line)
            break;
        line = trim(line);
        bool is_record = *line && *line != '#';
        if (is_record && file->header_columns == 0)
            break;
        if (is_record)
            TRY(take_record(file, line, error));
        else if (starts_with(line, "#CHROM"))
            file->header_columns = (size_t)max64((int64_t)split_columns(line, columns), ALT + 1);
    }
    if (file->header_columns == 0)
        return FAIL(error, WED_INVALID,
                    "%s is not VCF or BCF, or is cut short: a VCF has a line that starts with "
                    "#CHROM before its variants",
                    file->lines.source.name);
    return WED_OK;
}

static wed_status open_as_text(line_reader *lines, const char *path, wed_error *error) {
    bool is_binary;
    TRY(lines_open(lines, path, STREAM_BYTES_MOST, error));
    TRY(bytes_start_with(&lines->source, BCF_SIGNATURE, &is_binary, error));
    if (!is_binary)
        return WED_OK;
    int text;
    const char *name = lines->source.name;
    wed_status status = bcf_to_text(&lines->source, &text, error);
    bytes_close(&lines->source);
    lines->source = (byte_source){.name = name, .descriptor = text, .most = STREAM_BYTES_MOST};
    lseek(text, 0, SEEK_SET);
    return status;
}

static wed_status no_such_contig(const scanner *file, wed_error *error) {
    const string_list *others = &file->others;
    const char *sequence = file->contigs[AS_NAMED], *contig = file->contigs[AS_REGION];
    AUTO_FREE text_buffer names = {0};
    for (size_t i = 0; i < others->count; i++)
        buffer_format(&names, "%s%s", i ? ", " : "", i == CONTIGS_SHOWN ? "..." : others->items[i]);
    error_write(error,
                "%s has no variants on '%s', but on %s; if that is the same sequence under another "
                "name, set contig=%s%s",
                file->lines.source.name, contig ? contig : sequence, names.items, others->items[0],
                contig ? sequence + strlen(contig) : "");
    return WED_INVALID;
}

static int by_position(const void *a, const void *b) {
    const variant *left = a, *right = b;
    if (left->at != right->at)
        return left->at < right->at ? -1 : 1;
    return (left->line > right->line) - (left->line < right->line);
}

static void free_records(variant_list *records) {
    for (size_t i = 0; i < records->count; i++) {
        free(records->items[i].ref);
        free(records->items[i].alt);
    }
    free(records->items);
}

wed_status variants_read(const char *path, const char *sequence, variant_file *out,
                         wed_error *error) {
    int64_t offset;
    size_t contig_length = region_parse(sequence, &offset);
    scanner file = {.contigs = {must_copy(sequence),
                                contig_length ? must(strndup(sequence, contig_length)) : NULL}};
    wed_status status = open_as_text(&file.lines, path, error);
    if (status == WED_OK)
        status = scan(&file, error);
    bool is_region = file.records[AS_NAMED].count == 0 && contig_length > 0;
    int reading = is_region ? AS_REGION : AS_NAMED;
    *out = (variant_file){.name = file.lines.source.name,
                          .records = file.records[reading],
                          .is_region = is_region,
                          .offset = is_region ? offset : 0,
                          .on_other_contigs = file.total - file.records[reading].count,
                          .further_alleles = file.further_alleles[reading]};
    if (out->records.count > 0)
        qsort(out->records.items, out->records.count, sizeof(variant), by_position);
    else if (status == WED_OK && file.others.count > 0)
        status = no_such_contig(&file, error);
    free_records(&file.records[!reading]);
    free(file.contigs[AS_NAMED]);
    free(file.contigs[AS_REGION]);
    string_list_free(&file.others);
    lines_close(&file.lines);
    return status;
}

void variants_free(variant_file *file) { free_records(&file->records); }
