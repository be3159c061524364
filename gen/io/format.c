#include "gen/io/format.h"

#include <ctype.h>

#define SPACES " \t\v\f"
#define DIGITS "0123456789"
#define TO_FASTA "; convert it to FASTA"
/* Few words of prose are this long, and sequences are printed in blocks of ten. */
enum { LONG_WORD = 25, BLOCK_LENGTH = 10, SAM_FIELDS = 11 };

static const struct {
    const char *word, *title;
} names[] = {
    [FORMAT_TEXT] = {"text", "plain text"},    [FORMAT_BARE] = {"bare", "a bare sequence"},
    [FORMAT_FASTA] = {"fasta", "FASTA"},       [FORMAT_FASTQ] = {"fastq", "FASTQ"},
    [FORMAT_GENBANK] = {"genbank", "GenBank"}, [FORMAT_EMBL] = {"embl", "EMBL"},
    [FORMAT_SEQ] = {"seq", "a file of pairs"},
};

static const struct {
    const char *start, *foreign;
} foreign_starts[] = {
    {"CLUSTAL ", "a Clustal alignment" TO_FASTA},
    {"MUSCLE (", "a Clustal alignment" TO_FASTA},
    {"# STOCKHOLM ", "a Stockholm alignment" TO_FASTA},
    {"!!NA_", "a GCG or MSF file" TO_FASTA},
    {"!!AA_", "a GCG or MSF file" TO_FASTA},
    {"#NEXUS", "a NEXUS file" TO_FASTA},
    {"##gff-version", "a GFF annotation; take the FASTA file that it describes"},
    {"##fileformat=VCF", "a VCF file; the family vcf applies it to its reference"},
    {"{\\rtf", "a word-processor file (RTF); save it as plain text (.txt)"},
    {"%PDF-", "a PDF file; save its text as .txt"},
};

static format_guess certainly(sequence_format format) {
    return (format_guess){.format = format, .alternative = format};
}

format_guess format_by_option(const char *word) {
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (!strcmp(names[i].word, word))
            return certainly((sequence_format)i);
    return certainly(FORMAT_TEXT);
}

const char *format_title(sequence_format format) { return names[format].title; }

static const char *unindented(const char *line) { return line + strspn(line, SPACES); }

static bool has_line(const string_list *lines, const char *start) {
    for (size_t i = 0; i < lines->count; i++)
        if (starts_with(lines->items[i], start))
            return true;
    return false;
}

static bool is_sam(const char *line) {
    static const char *const headers[] = {"@HD\t", "@SQ\t", "@RG\t", "@PG\t", "@CO\t"};
    for (size_t i = 0; i < COUNT_OF(headers); i++)
        if (starts_with(line, headers[i]))
            return true;
    size_t fields = 0;
    for (const char *field = line; field; field = strchr(field + 1, '\t')) {
        bool is_numeric_field = fields == 1 || fields == 3 || fields == 4;
        bool is_cigar_field = fields == 5;
        size_t length = fields ? strcspn(field + 1, "\t") : 1;
        if (length == 0 || (is_numeric_field && strspn(field + 1, DIGITS) != length) ||
            (is_cigar_field && !strchr("MIDNSHP=X*", field[length])))
            return false;
        fields++;
    }
    return fields >= SAM_FIELDS;
}

static bool is_pir(const char *line) {
    static const char *const headers[] = {">P1;", ">F1;", ">DL;", ">DC;", ">RL;",
                                          ">RC;", ">D1;", ">N1;", ">N3;", ">XX;"};
    for (size_t i = 0; i < COUNT_OF(headers); i++)
        if (starts_with(line, headers[i]))
            return true;
    return false;
}

static const char *foreign_format(const string_list *lines, const char *first) {
    for (size_t i = 0; i < COUNT_OF(foreign_starts); i++)
        if (starts_with(first, foreign_starts[i].start))
            return foreign_starts[i].foreign;
    for (size_t i = 0; i < lines->count; i++)
        if (strstr(lines->items[i], "MSF:") && strstr(lines->items[i], "Check:"))
            return "an MSF alignment" TO_FASTA;
    if (is_sam(first))
        return "a SAM file; `samtools fasta` converts it";
    return is_pir(first) ? "a PIR file" TO_FASTA : NULL;
}

/* What some lines are made of. Words that are numbers count apart, as positions are printed so. */
typedef struct makeup {
    size_t characters, residues, nucleotides, lower_case;
    size_t words, numbers, odd_words, longest_word;
} makeup;

static makeup makeup_of(const char *line) {
    makeup found = {0};
    for (size_t length; *(line = unindented(line)); line += length) {
        length = strcspn(line, SPACES);
        if (strspn(line, DIGITS) == length) {
            found.numbers++;
            continue;
        }
        for (size_t i = 0; i < length; i++) {
            unsigned char letter = (unsigned char)line[i];
            found.residues += isalpha(letter) || strchr("*-.", letter);
            found.nucleotides += strchr("ACGTUN-", toupper(letter)) != NULL;
            found.lower_case += islower(letter) != 0;
        }
        const char *next = unindented(line + length);
        found.odd_words += length != BLOCK_LENGTH && *next && !isdigit((unsigned char)*next);
        found.words++;
        found.characters += length;
        found.longest_word = length > found.longest_word ? length : found.longest_word;
    }
    return found;
}

static bool is_nearly_all(size_t part, size_t whole) { return whole > 0 && 10 * part >= 9 * whole; }

static bool is_like_a_sequence(makeup line) {
    bool has_few_spaces = line.odd_words == 0 || line.longest_word >= LONG_WORD;
    bool is_no_sentence = line.lower_case == 0 || line.characters >= LONG_WORD;
    if (is_nearly_all(line.nucleotides, line.characters))
        return has_few_spaces || is_no_sentence;
    bool is_numbered_word = line.numbers > 0 && line.longest_word < BLOCK_LENGTH;
    return has_few_spaces && !is_numbered_word && is_nearly_all(line.residues, line.characters);
}

/* The lines from `first` up to one that starts with `end`, without headers and comments. */
typedef struct body {
    makeup all;
    size_t in_sequences; /* characters on lines that are like a sequence */
    size_t headers;
    bool has_end;
} body;

static body body_from(const string_list *lines, size_t first, const char *skipped, char end) {
    body found = {0};
    for (size_t i = first; i < lines->count && !found.has_end; i++) {
        char mark = *unindented(lines->items[i]);
        found.has_end = mark && mark == end;
        found.headers += mark == '>';
        if (!mark || found.has_end || strchr(skipped, mark))
            continue;
        makeup line = makeup_of(lines->items[i]);
        found.in_sequences += is_like_a_sequence(line) ? line.characters : 0;
        found.all.characters += line.characters;
        found.all.residues += line.residues;
        found.all.nucleotides += line.nucleotides;
        found.all.lower_case += line.lower_case;
        found.all.numbers += line.numbers;
        if (line.longest_word > found.all.longest_word)
            found.all.longest_word = line.longest_word;
    }
    return found;
}

static format_guess either(sequence_format likelier, sequence_format other) {
    return (format_guess){.format = likelier, .alternative = other, .may_yield = other != likelier};
}

static format_guess fasta_or_prose(const string_list *lines, size_t header_at) {
    const char *header = unindented(lines->items[header_at]);
    body rest = body_from(lines, header_at + 1, ">;", '\0');
    bool is_like_a_quote = header[1] == ' ';
    if (rest.all.characters == 0 && rest.all.numbers == 0)
        return rest.headers > 0 || is_like_a_quote || makeup_of(header).words > 1
                   ? either(FORMAT_TEXT, FORMAT_FASTA)
                   : either(FORMAT_FASTA, FORMAT_TEXT);
    if (2 * rest.in_sequences <= rest.all.characters) {
        format_guess prose = either(FORMAT_TEXT, FORMAT_FASTA);
        prose.may_yield = !is_like_a_quote; /* it may be FASTA with a slip */
        return prose;
    }
    bool is_like_words = rest.all.lower_case > 0 && rest.all.nucleotides < rest.all.characters;
    if (rest.all.longest_word >= LONG_WORD || rest.all.characters >= 4 * (size_t)LONG_WORD ||
        (!is_like_a_quote && !is_like_words))
        return certainly(FORMAT_FASTA);
    return is_like_a_quote && is_like_words ? either(FORMAT_TEXT, FORMAT_FASTA)
                                            : either(FORMAT_FASTA, FORMAT_TEXT);
}

static format_guess fastq_or_prose(const string_list *lines, size_t header_at) {
    body bases = body_from(lines, header_at + 1, "", '+');
    bool is_sequence = bases.in_sequences == bases.all.characters;
    if (bases.all.characters == 0) /* an empty read, or a reply such as "+1" */
        is_sequence = strings_find(lines, "+") >= 0;
    if (is_sequence &&
        (bases.has_end || is_nearly_all(bases.all.nucleotides, bases.all.characters)))
        return certainly(FORMAT_FASTQ);
    return certainly(FORMAT_TEXT);
}

static format_guess text_or_bare(const string_list *lines) {
    body whole = body_from(lines, 0, "", '\0');
    bool could_be_bare = whole.all.characters > 0 && whole.in_sequences == whole.all.characters &&
                         whole.all.residues == whole.all.characters;
    format_guess guess = either(FORMAT_TEXT, could_be_bare ? FORMAT_BARE : FORMAT_TEXT);
    guess.looks_like_nucleotides = could_be_bare && whole.all.characters >= LONG_WORD &&
                                   is_nearly_all(whole.all.nucleotides, whole.all.characters);
    return guess;
}

/* The first line that is not blank, nor starts with one of `comment_marks`; or the count. */
static size_t first_content(const string_list *lines, const char *comment_marks) {
    size_t index = 0;
    while (index < lines->count && strchr(comment_marks, *unindented(lines->items[index])))
        index++;
    return index;
}

/* The first two lines tell, so that a slip further down is named as one. */
static bool starts_with_a_pair(const string_list *lines, size_t first) {
    for (size_t side = 0; side < 2; side++) {
        if (first + side == lines->count || *unindented(lines->items[first + side]) != "><"[side])
            return false;
        makeup rest = makeup_of(unindented(lines->items[first + side]) + 1);
        if (rest.words > 1 || rest.numbers > 0 || rest.residues < rest.characters)
            return false;
    }
    return true;
}

format_guess format_guess_from(const string_list *first_lines) {
    size_t first = first_content(first_lines, ""), header = first_content(first_lines, ";#");
    if (first == first_lines->count)
        return certainly(FORMAT_TEXT);
    const char *start = unindented(first_lines->items[first]);
    const char *foreign = foreign_format(first_lines, start);
    if (foreign)
        return (format_guess){.foreign = foreign};
    if (starts_with_a_pair(first_lines, first))
        return certainly(FORMAT_SEQ);
    if (header < first_lines->count && *unindented(first_lines->items[header]) == '>')
        return fasta_or_prose(first_lines, header);
    if (*start == '@')
        return fastq_or_prose(first_lines, first);
    if (has_line(first_lines, "LOCUS  ") &&
        (has_line(first_lines, "ORIGIN") || has_line(first_lines, "FEATURES  ") ||
         has_line(first_lines, "DEFINITION  ")))
        return certainly(FORMAT_GENBANK);
    if (starts_with(start, "ID   ") &&
        (has_line(first_lines, "SQ   ") || has_line(first_lines, "AC   ") ||
         has_line(first_lines, "XX")))
        return certainly(FORMAT_EMBL);
    return text_or_bare(first_lines);
}
