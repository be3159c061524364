/* Tells the format of a sequence file from its first lines. */
#ifndef GEN_IO_FORMAT_H
#define GEN_IO_FORMAT_H

#include "gen/support/support.h"

typedef enum sequence_format {
    FORMAT_TEXT,
    FORMAT_BARE, /* residues with no header */
    FORMAT_FASTA,
    FORMAT_FASTQ,
    FORMAT_GENBANK,
    FORMAT_EMBL,
    FORMAT_SEQ /* the pairs of WFA2 and pa-bench: a line >X, then a line <Y */
} sequence_format;

#define SEQUENCE_FORMAT_CHOICES "auto|fasta|fastq|genbank|embl|seq|bare|text"

typedef struct format_guess {
    sequence_format format;
    sequence_format could_be; /* for text: its format, should the other file be a sequence */
    bool is_open;             /* it is as likely that as text */
    const char *foreign;      /* a format that we do not read, and what to do; or NULL */
} format_guess;

format_guess format_guess_from(const string_list *first_lines);
/* From and to one of SEQUENCE_FORMAT_CHOICES other than auto. */
sequence_format format_by_option(const char *word);
const char *format_option(sequence_format format);
/* For a message. */
const char *format_title(sequence_format format);

#endif
