#include "gen/io/format.h"

#include <glib.h>

#define TO_FASTA "; convert it to FASTA"
#define RESIDUES "[A-Za-z*. \\t-]"
#define BASES "[ACGTUNacgtun \\t-]"
#define COMMENTS "(?:[;#].*\\n)*"
/* A word that is no block of a sequence, before another. */
#define PROSE "(?=[^>\\n]*?(?<!\\S)(?!\\S{10}\\s|\\S{25})\\S*[bd-fh-mo-sv-z]\\S*[ \\t]+\\S)"

/* Over the first lines, without blank ones, each trimmed. The first that fits counts. */
static const struct {
    const char *pattern;
    format_guess guess;
} patterns[] = {
    {"CLUSTAL |MUSCLE \\(", {.foreign = "a Clustal alignment" TO_FASTA}},
    {"# STOCKHOLM ", {.foreign = "a Stockholm alignment" TO_FASTA}},
    {"!![AN]A_|(?:.*\\n)*?.*?MSF:.*Check:", {.foreign = "a GCG or MSF file" TO_FASTA}},
    {"#NEXUS", {.foreign = "a NEXUS file" TO_FASTA}},
    {">(?:[PFDN]1|[DR][LC]|N3|XX);", {.foreign = "a PIR file" TO_FASTA}},
    {"##gff-version", {.foreign = "a GFF annotation; take the FASTA file that it describes"}},
    {"##fileformat=VCF", {.foreign = "a VCF file; the family vcf applies it to its reference"}},
    {"@(?:HD|SQ|RG|PG|CO)\\t|\\S+\\t\\d+\\t\\S+\\t\\d+\\t\\d+\\t\\S*[MIDNSHP=X*](?:\\t\\S+){4}",
     {.foreign = "a SAM file; `samtools fasta` converts it"}},
    {"\\{\\\\rtf", {.foreign = "a word-processor file (RTF); save it as plain text (.txt)"}},
    {"%PDF-", {.foreign = "a PDF file; save its text as .txt"}},
    {">[\\w*.-]*\\n<[\\w*.-]*\\n|<[\\w*.-]*\\n>[\\w*.-]*\\n", {.format = FORMAT_SEQ}},
    {">.*\\n<|<.*\\n>", {.format = FORMAT_TEXT, .could_be = FORMAT_SEQ}},
    {COMMENTS "(?:[>;].*\\n)++" PROSE, {.format = FORMAT_TEXT}},
    {COMMENTS "> .*\\n(?:[>;].*\\n)*+(?:[A-Z*. -]+|" BASES "+|" RESIDUES "{25,})\\n",
     {.format = FORMAT_FASTA}},
    {COMMENTS "> .*\\n(?:[>;].*\\n)*+" RESIDUES "+\\n",
     {.could_be = FORMAT_FASTA, .is_open = true}},
    {COMMENTS "> ", {.format = FORMAT_TEXT}},
    {COMMENTS ">", {.format = FORMAT_FASTA}},
    {"@.*\\n(?:(?!" PROSE ")" RESIDUES "+\\n)++\\+|@.*\\n(?:\\+\\n|(?:" BASES "+\\n)++\\z)",
     {.format = FORMAT_FASTQ}},
    {"(?:.*\\n)*?LOCUS  (?:.*\\n)+?(?:ORIGIN|FEATURES  |DEFINITION  )", {.format = FORMAT_GENBANK}},
    {"ID   (?:.*\\n)+?(?:SQ   |AC   |XX)", {.format = FORMAT_EMBL}},
    {"(?=(?:[^A-Za-z]*+[A-Za-z]){25})(?:(?:\\d+\\b|" BASES ")++\\n)++\\z",
     {.could_be = FORMAT_BARE, .is_open = true}},
    {"(?:(?!" PROSE ")(?:\\b\\d+\\b|" RESIDUES ")++\\n)++\\z", {.could_be = FORMAT_BARE}},
    {"", {.format = FORMAT_TEXT}},
};

static const char *const names[][2] = {{"text", "plain text"},    {"bare", "a bare sequence"},
                                       {"fasta", "FASTA"},        {"fastq", "FASTQ"},
                                       {"genbank", "GenBank"},    {"embl", "EMBL"},
                                       {"seq", "a file of pairs"}};

sequence_format format_by_option(const char *word) {
    sequence_format format = FORMAT_SEQ;
    while (format > FORMAT_TEXT && strcmp(names[format][0], word) != 0)
        format--;
    return format;
}

const char *format_option(sequence_format format) { return names[format][0]; }
const char *format_title(sequence_format format) { return names[format][1]; }

format_guess format_guess_from(const string_list *first_lines) {
    enum { CHARS_SEEN = 300 };
    AUTO_FREE text_buffer start = buffer_new();
    FOR_EACH_VALUE(line, *first_lines) {
        AUTO_FREE char *seen = g_strndup(line, CHARS_SEEN);
        if (*g_strstrip(seen))
            buffer_format(&start, "%s\n", seen);
    }
    size_t i = 0;
    while (
        !g_regex_match_simple(patterns[i].pattern, start.items, G_REGEX_RAW | G_REGEX_ANCHORED, 0))
        i++;
    format_guess guess = patterns[i].guess;
    /* One word alone has the same length under both readings. */
    guess.is_open =
        guess.is_open && (first_lines->count > 1 || strpbrk(*first_lines->items, " \t"));
    return guess;
}
