/* The bytes of a file or of standard input, unpacked if they are packed. A read of plain or gzipped
 * bytes returns what is there without waiting for more, so that a pipe can be answered line by
 * line. */
#ifndef GEN_IO_BYTES_H
#define GEN_IO_BYTES_H

#include "gen/support/support.h"

typedef struct byte_source {
    const char *name; /* for messages */
    int descriptor;
    bool undoes_only_gzip;
    struct layer *top; /* each undoes one container; NULL before the first read */
} byte_source;

/* "-" is standard input. Call bytes_close whatever the result. */
wed_status bytes_open(byte_source *source, const char *path, wed_error *error);
/* Appends some bytes, perhaps none; always none at the end of the input. */
wed_status bytes_read(byte_source *source, text_buffer *out, bool *ended, wed_error *error);
/* Whether the bytes start with this. Call it before the first read. */
wed_status bytes_start_with(byte_source *source, const char *start, bool *fits, wed_error *error);
void bytes_close(byte_source *source);

/* A whole file. */
wed_status bytes_read_all(const char *path, text_buffer *out, wed_error *error);
/* The same for a file of any kind, which is left as it is but for gzip. */
wed_status bytes_read_binary(const char *path, text_buffer *out, wed_error *error);

#endif
