/* Unpacks gzip as its bytes arrive, also where it has many members, as bgzip has. */
#ifndef GEN_IO_GZIP_H
#define GEN_IO_GZIP_H

#include <zlib.h>

#include "gen/support/support.h"

typedef struct gzip_stream {
    const char *name; /* for messages */
    z_stream stream;
    bool is_bgzip, member_open, in_padding, last_member_was_empty;
} gzip_stream;

void gzip_open(gzip_stream *gzip, const char *name, bool is_bgzip);
/* The bytes must stay until gzip_wants_input. */
void gzip_feed(gzip_stream *gzip, const text_buffer *input);
static inline bool gzip_wants_input(const gzip_stream *gzip) { return gzip->stream.avail_in == 0; }
/* Appends some bytes. Without input, that input has ended. */
wed_status gzip_read(gzip_stream *gzip, text_buffer *out, bool *ended, wed_error *error);
void gzip_close(gzip_stream *gzip);

#endif
