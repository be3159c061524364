/* The records of a FASTA, FASTQ, GenBank, EMBL or .seq file, or the one of a bare sequence. */
#ifndef GEN_IO_RECORDS_H
#define GEN_IO_RECORDS_H

#include "gen/io/format.h"
#include "gen/io/lines.h"

#define TEXT_PAIRS_ADVICE \
    "pairs of text go in two columns of a TSV file, for --columns, or in two files, for --paired"

/* Open `lines` and set the next two. The rest starts as zeros. */
typedef struct record_reader {
    line_reader lines;
    sequence_format format;
    const char *advice; /* ends a message about text that does not fit the format */
    /* The latest record. */
    size_t number;                /* from 1 */
    text_buffer header, residues; /* these are in upper case */
    size_t name_length;           /* of the header's first word */

    char *line;       /* the next one; NULL at the end */
    text_buffer held; /* the Y of a pair */
} record_reader;

wed_status records_next(record_reader *file, bool *found, wed_error *error);
void record_reader_free(record_reader *file);

#endif
