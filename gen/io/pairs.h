/* Many pairs of strings, one after another. */
#ifndef GEN_IO_PAIRS_H
#define GEN_IO_PAIRS_H

#include "gen/io/cells.h"
#include "gen/io/sequence.h"

typedef enum pairing {
    PAIRS_OF_SEQ,     /* those of a .seq file */
    PAIRS_WITH_X,     /* X with each record of the second file */
    PAIRS_IN_STEP,    /* two files, record by record or line by line */
    PAIRS_OF_COLUMNS, /* the rows of a TSV or CSV */
} pairing;

#define QUOTES_CHOICES "auto|yes|no"

/* Set the files' requests and the first group; the rest starts as zeros. */
typedef struct pair_reader {
    sequence_file files[2];
    lexicon *words;
    pairing kind;
    /* Of a table: the columns of X, of Y and perhaps of a name, as headings or numbers from 1. */
    string_list columns;
    char separator;     /* 0 to go by the file */
    const char *quotes; /* one of QUOTES_CHOICES */
    bool has_header;    /* though the columns are numbers */

    size_t number; /* of the latest pair, from 1; in a table, the line on which it starts */
    sequence x;
    size_t places[3], width;
    bool has_padding;
} pair_reader;

wed_status pairs_open(pair_reader *pairs, wed_error *error);
/* A table's name for the pair becomes that of X. */
wed_status pairs_next(pair_reader *pairs, sequence read[2], bool *found, wed_error *error);
void pair_reader_free(pair_reader *pairs);

#endif
