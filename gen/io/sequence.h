/* Sequences from users' files. One that can be read in two ways is refused. */
#ifndef GEN_IO_SEQUENCE_H
#define GEN_IO_SEQUENCE_H

#include "gen/io/plain_text.h"
#include "gen/io/records.h"

enum { RECORD_NAME_CHARS = 256 };

typedef struct sequence_request {
    const char *path;
    const char *record;   /* a name or a number; NULL or empty: the file's only record */
    const char *format;   /* one of SEQUENCE_FORMAT_CHOICES */
    const char *encoding; /* may be NULL */
    bool drops_space;     /* blank lines and trailing spaces of plain text do not count */
    bool drops_gaps;      /* nor do '-' and '.' among residues */
    bool has_flags;       /* messages name the flags of `dist`, and not the options of a family */
} sequence_request;

/* All zeros is an empty one. */
typedef struct sequence {
    symbol_list symbols;
    line_map starts; /* empty unless it is plain text */
    size_t origin;   /* of the symbols, if they are a fragment */
    char name[RECORD_NAME_CHARS];
} sequence;

/* Set the request; the rest starts as zeros. */
typedef struct sequence_file {
    sequence_request request;
    record_reader records;
    format_guess guess;
} sequence_file;

/* Opens one file, or two that are to be compared, so that each settles a doubt about the other. */
wed_status sequence_files_open(sequence_file *files, size_t count, lexicon *words,
                               wed_error *error);
/* The requested record of an open file, or all its text. */
wed_status sequence_take(sequence_file *file, lexicon *words, sequence *read, wed_error *error);
/* Its next record, or the next line of its text. A record without a name is called as in "#3". */
wed_status sequence_next(sequence_file *file, lexicon *words, sequence *read, bool *found,
                         wed_error *error);
void sequence_file_free(sequence_file *file);

/* Call sequence_free whatever the result. */
wed_status sequence_read(const sequence_request *request, lexicon *words, sequence *read,
                         wed_error *error);
/* Without a second path, both are records of the first file. */
wed_status sequence_read_pair(const sequence_request requests[2], lexicon *words, sequence read[2],
                              wed_error *error);
void sequence_free(sequence *read);

#endif
