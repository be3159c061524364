/* The .wed instance format. The reader streams, so that operations can be answered as they come. */
#ifndef GEN_IO_WED_FILE_H
#define GEN_IO_WED_FILE_H

#include "gen/instance.h"
#include "gen/io/lines.h"

enum { WED_FILE_VERSION = 1 };

typedef struct wed_reader {
    line_reader lines;
    const char *keyword; /* of the line that is read but not yet used; NULL if there is none */
    char *rest;
    long k_line;
} wed_reader;

/* Reads up to the first operation, into a new instance. Call wed_reader_close whatever the result.
 */
wed_status wed_reader_open(wed_reader *reader, const char *path, instance *header,
                           wed_error *error);
/* Overwrites `step`, reusing its list of edits. */
wed_status wed_reader_next(wed_reader *reader, op *step, bool *ended, wed_error *error);
void wed_reader_close(wed_reader *reader);

wed_status wed_file_read(const char *path, instance *problem, wed_error *error);
/* `comment` may be NULL. */
void wed_file_write(FILE *out, const instance *problem, const char *comment);
void wed_file_write_op(FILE *out, const op *step);
/* The word that starts the line of such an operation. */
const char *wed_file_keyword(op_kind kind);

#endif
