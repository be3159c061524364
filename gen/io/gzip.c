#include "gen/io/gzip.h"

#include "gen/support/notes.h"

enum { UNPACKED_BYTES = 1 << 16, GZIP_WINDOW = 15 + 16 };

void gzip_open(gzip_stream *gzip, const char *name, bool is_bgzip) {
    *gzip = (gzip_stream){.name = name, .is_bgzip = is_bgzip};
    if (inflateInit2(&gzip->stream, GZIP_WINDOW) != Z_OK)
        must(NULL);
}

void gzip_feed(gzip_stream *gzip, const text_buffer *input) {
    gzip->stream.next_in = (unsigned char *)input->items;
    gzip->stream.avail_in = (unsigned)input->count;
}

static wed_status damaged(const gzip_stream *gzip, wed_error *error) {
    return FAIL(error, WED_INVALID, "%s: the gzip data is damaged or cut short", gzip->name);
}

/* Tapes and some transfers fill a file up to a whole block. */
static wed_status skip_padding(gzip_stream *gzip, wed_error *error) {
    z_stream *stream = &gzip->stream;
    gzip->in_padding = true;
    for (; stream->avail_in > 0; stream->avail_in--)
        if (*stream->next_in++ != 0)
            return damaged(gzip, error);
    return WED_OK;
}

wed_status gzip_read(gzip_stream *gzip, text_buffer *out, bool *ended, wed_error *error) {
    z_stream *stream = &gzip->stream;
    *ended = stream->avail_in == 0 && !gzip->member_open;
    if (*ended && gzip->is_bgzip && !gzip->last_member_was_empty)
        warn_once("%s looks truncated: it lacks the end marker of bgzip, so it may be cut short",
                  gzip->name);
    if (*ended)
        return WED_OK;
    if (!gzip->member_open && (gzip->in_padding || *stream->next_in == 0))
        return skip_padding(gzip, error);
    unsigned char unpacked[UNPACKED_BYTES];
    stream->next_out = unpacked;
    stream->avail_out = sizeof unpacked;
    int result = inflate(stream, Z_NO_FLUSH);
    if (result != Z_OK && result != Z_STREAM_END)
        return damaged(gzip, error);
    gzip->member_open = result != Z_STREAM_END;
    gzip->last_member_was_empty = stream->total_out == 0;
    if (!gzip->member_open)
        inflateReset(stream);
    buffer_append(out, (const char *)unpacked, sizeof unpacked - stream->avail_out);
    return WED_OK;
}

void gzip_close(gzip_stream *gzip) { inflateEnd(&gzip->stream); }
