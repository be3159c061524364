#include "gen/io/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16, GZIP_WINDOW = 15 + 16 };

wed_status bytes_open(byte_source *source, const char *path, wed_error *error) {
    bool piped = !strcmp(path, "-");
    *source = (byte_source){.name = piped ? "standard input" : path,
                            .raw = must_zeroed(READ_BYTES, 1),
                            .descriptor = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC)};
    source->stream.next_in = source->raw;
    return source->descriptor < 0 ? FAIL(error, WED_INVALID, "%s: %s", path, strerror(errno))
                                  : WED_OK;
}

/* Adds to the raw bytes, after the `kept` that are at the start of the buffer. */
static wed_status refill(byte_source *source, unsigned kept, wed_error *error) {
    if (source->descriptor == STDIN_FILENO)
        fflush(stdout); /* whoever feeds us may be waiting for the answers so far */
    ssize_t got;
    do
        got = read(source->descriptor, source->raw + kept, READ_BYTES - kept);
    while (got < 0 && errno == EINTR);
    if (got < 0)
        return FAIL(error, errno == EISDIR ? WED_INVALID : WED_IO_FAILED, "%s: %s", source->name,
                    strerror(errno));
    source->stream.next_in = source->raw;
    source->stream.avail_in = kept + (unsigned)got;
    return WED_OK;
}

static wed_status sniff(byte_source *source, wed_error *error) {
    source->sniffed = true;
    TRY(refill(source, 0, error));
    if (source->stream.avail_in == 1)
        TRY(refill(source, 1, error));
    source->gzipped =
        source->stream.avail_in >= 2 && source->raw[0] == 0x1f && source->raw[1] == 0x8b;
    if (source->gzipped && inflateInit2(&source->stream, GZIP_WINDOW) != Z_OK)
        must(NULL);
    return WED_OK;
}

static wed_status unpack(byte_source *source, text_buffer *out, wed_error *error) {
    z_stream *stream = &source->stream;
    unsigned char unpacked[READ_BYTES];
    stream->next_out = unpacked;
    stream->avail_out = sizeof unpacked;
    int result = inflate(stream, Z_NO_FLUSH);
    if (result != Z_OK && result != Z_STREAM_END)
        return FAIL(error, WED_INVALID, "%s: the gzip data is damaged or cut short", source->name);
    source->member_open = result != Z_STREAM_END;
    if (!source->member_open)
        inflateReset(stream); /* bgzip writes many members */
    buffer_append(out, (const char *)unpacked, sizeof unpacked - stream->avail_out);
    return WED_OK;
}

wed_status bytes_read(byte_source *source, text_buffer *out, bool *ended, wed_error *error) {
    z_stream *stream = &source->stream;
    if (!source->sniffed)
        TRY(sniff(source, error));
    else if (stream->avail_in == 0)
        TRY(refill(source, 0, error));
    *ended = stream->avail_in == 0 && !source->member_open;
    if (source->gzipped && !*ended)
        return unpack(source, out, error);
    buffer_append(out, (const char *)stream->next_in, stream->avail_in);
    stream->avail_in = 0;
    return WED_OK;
}

void bytes_close(byte_source *source) {
    if (source->gzipped)
        inflateEnd(&source->stream);
    if (source->descriptor > STDIN_FILENO)
        close(source->descriptor);
    free(source->raw);
    *source = (byte_source){0};
}

wed_status bytes_read_all(const char *path, text_buffer *out, wed_error *error) {
    byte_source source;
    wed_status status = bytes_open(&source, path, error);
    for (bool ended = false; status == WED_OK && !ended;) {
        status = bytes_read(&source, out, &ended, error);
        if (out->count > (uint64_t)WED_MAX_LENGTH)
            status = FAIL(error, WED_LIMIT, "%s is longer than 2^32 bytes", path);
    }
    bytes_close(&source);
    return status;
}
