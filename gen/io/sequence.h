/* Sequences from users' files: FASTA, FASTQ or plain text. */
#ifndef GEN_IO_SEQUENCE_H
#define GEN_IO_SEQUENCE_H

#include "gen/io/lexicon.h"

#define SEQUENCE_FORMAT_CHOICES "auto|fasta|fastq|text"

typedef struct sequence_request {
    const char *path;
    const char *record;   /* NULL or empty: the file's only record */
    const char *format;   /* one of SEQUENCE_FORMAT_CHOICES */
    const char *encoding; /* may be NULL */
    bool keeps_space;     /* blank lines and trailing spaces of plain text count */
    bool dropped_space;   /* set if there were any, other than at the end of the file */
    char name[256];       /* set to that of the record */
} sequence_request;

wed_status sequence_read(sequence_request *request, lexicon *words, symbol_list *out,
                         wed_error *error);

#endif
