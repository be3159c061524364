/* The bytes of a file or of standard input, unpacked and turned into UTF-8. A read returns what is
 * there without waiting for more, so that a pipe can be answered line by line. */
#ifndef GEN_IO_BYTES_H
#define GEN_IO_BYTES_H

#include "gen/support/support.h"

/* The most bytes of each kind of file, once it is unpacked. */
#define SPEC_BYTES_MOST (UINT64_C(1) << 26)
#define TABLE_BYTES_MOST (UINT64_C(1) << 29)
#define WHOLE_BYTES_MOST (UINT64_C(1) << 32) /* of one that is held in memory */
#define STREAM_BYTES_MOST (UINT64_C(1) << 40)

typedef struct byte_source {
    const char *name; /* for messages */
    int descriptor;
    uint64_t most;         /* its limit */
    uint64_t packed, size; /* the bytes that the descriptor has given, and has; 0 for a pipe */
    /* These two may be set before the first read. */
    const char *encoding; /* an iconv name, or NULL to go by the file */
    bool is_binary;       /* nothing but gzip is undone */
    struct layer *top;    /* each undoes one packing or encoding; NULL before the first read */
} byte_source;

/* "-" is standard input. Call bytes_close whatever the result. */
wed_status bytes_open(byte_source *source, const char *path, uint64_t most, wed_error *error);
/* Appends some bytes, and a NUL. They are none only at the end. */
wed_status bytes_read(byte_source *source, text_buffer *out, bool *ended, wed_error *error);
/* Whether the bytes start with this. Call it before the first read. */
wed_status bytes_start_with(byte_source *source, const char *start, bool *fits, wed_error *error);
void bytes_close(byte_source *source);

wed_status bytes_read_all(const char *path, bool is_binary, text_buffer *out, wed_error *error);

#endif
