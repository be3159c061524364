/* The bytes of a file or of standard input, unpacked if they are gzipped. A read returns what is
 * there without waiting for more, so that a pipe can be answered line by line. */
#ifndef GEN_IO_BYTES_H
#define GEN_IO_BYTES_H

#include <zlib.h>

#include "gen/support.h"

typedef struct byte_source {
    const char *name; /* for messages */
    int descriptor;
    bool sniffed, gzipped, member_open;
    z_stream stream; /* its input fields also serve plain files */
    unsigned char *raw;
} byte_source;

/* "-" is standard input. Call bytes_close whatever the result. */
wed_status bytes_open(byte_source *source, const char *path, wed_error *error);
/* Appends some bytes; none at the end of the input. */
wed_status bytes_read(byte_source *source, text_buffer *out, bool *ended, wed_error *error);
void bytes_close(byte_source *source);

/* A whole file. */
wed_status bytes_read_all(const char *path, text_buffer *out, wed_error *error);

#endif
