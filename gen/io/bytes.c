#include "gen/io/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "shared/program/notes.h"

enum { READ_BYTES = 1 << 16, GZIP_WINDOW = 15 + 16 };

typedef enum container { PLAIN, GZIP, BGZIP, PACKED, OLD_OFFICE } container;

/* The first that fits counts. A '?' stands for any byte. */
#define SIGNATURE(bytes, kind) \
    { bytes, sizeof(bytes) - 1, kind }
static const struct signature {
    const char *bytes;
    unsigned length;
    container kind;
} signatures[] = {
    SIGNATURE("\x1f\x8b\x08\x04????????BC", BGZIP),
    SIGNATURE("\x1f\x8b", GZIP),
    SIGNATURE("\3757zXZ\0", PACKED),
    SIGNATURE("BZh?1AY&SY", PACKED),
    SIGNATURE("BZh?\x17rE8P\x90", PACKED),
    SIGNATURE("\x28\xb5\x2f\xfd", PACKED),
    SIGNATURE("P*M\x18", PACKED), /* zstd that starts with a skippable frame */
    SIGNATURE("PK\3\4", PACKED),
    SIGNATURE("PK\5\6", PACKED),
    SIGNATURE("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", OLD_OFFICE),
};

wed_status bytes_open(byte_source *source, const char *path, wed_error *error) {
    bool piped = !strcmp(path, "-");
    *source = (byte_source){.name = piped ? "standard input" : path,
                            .raw = must_zeroed(READ_BYTES, 1),
                            .descriptor = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC)};
    source->stream.next_in = source->raw;
    return source->descriptor < 0 ? FAIL(error, WED_INVALID, "%s: %s", path, strerror(errno))
                                  : WED_OK;
}

static wed_status read_descriptor(byte_source *source, void *out, size_t room, size_t *got,
                                  wed_error *error) {
    if (source->descriptor == STDIN_FILENO)
        fflush(stdout); /* whoever feeds us may be waiting for the answers so far */
    ssize_t count;
    do
        count = read(source->descriptor, out, room);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        return FAIL(error, errno == EISDIR ? WED_INVALID : WED_IO_FAILED, "%s: %s", source->name,
                    strerror(errno));
    *got = (size_t)count;
    return WED_OK;
}

/* Adds to the raw bytes, after the `kept` that are at the start of the buffer. */
static wed_status refill(byte_source *source, unsigned kept, wed_error *error) {
    size_t got = 0;
    if (source->is_packed)
        TRY(packed_read(&source->packed, source->raw + kept, READ_BYTES - kept, &got, error));
    else
        TRY(read_descriptor(source, source->raw + kept, READ_BYTES - kept, &got, error));
    source->stream.next_in = source->raw;
    source->stream.avail_in = kept + (unsigned)got;
    return WED_OK;
}

/* Waits for another byte only while those so far fit the signature. */
static wed_status starts_like(byte_source *source, const struct signature *wanted, bool *fits,
                              wed_error *error) {
    *fits = true;
    for (unsigned i = 0; *fits && i < wanted->length; i++) {
        if (i == source->stream.avail_in)
            TRY(refill(source, i, error));
        *fits = i < source->stream.avail_in &&
                (wanted->bytes[i] == '?' || (unsigned char)wanted->bytes[i] == source->raw[i]);
    }
    return WED_OK;
}

static wed_status find_container(byte_source *source, container *kind, wed_error *error) {
    bool fits = false;
    TRY(refill(source, 0, error));
    *kind = PLAIN;
    for (size_t i = 0; !fits && source->stream.avail_in > 0 && i < COUNT_OF(signatures); i++) {
        TRY(starts_like(source, &signatures[i], &fits, error));
        *kind = fits ? signatures[i].kind : PLAIN;
    }
    return WED_OK;
}

static wed_status open_packed(byte_source *source, wed_error *error) {
    source->packed.name = source->name;
    while (source->stream.avail_in > 0) {
        buffer_append(&source->packed.bytes, (const char *)source->raw, source->stream.avail_in);
        TRY(refill(source, 0, error));
    }
    source->is_packed = true;
    return packed_open(&source->packed, error);
}

static wed_status sniff(byte_source *source, wed_error *error) {
    container kind;
    source->sniffed = true;
    TRY(find_container(source, &kind, error));
    if (kind == PACKED && !source->undoes_only_gzip) {
        TRY(open_packed(source, error));
        TRY(find_container(source, &kind, error));
    }
    if (kind == OLD_OFFICE && !source->undoes_only_gzip)
        return FAIL(error, WED_INVALID,
                    "%s is an Excel or Word file; save a sheet as CSV, and a text as .txt",
                    source->name);
    source->is_bgzip = kind == BGZIP;
    source->gzipped = kind == GZIP || kind == BGZIP;
    if (source->gzipped && inflateInit2(&source->stream, GZIP_WINDOW) != Z_OK)
        must(NULL);
    return WED_OK;
}

static wed_status damaged_gzip(const byte_source *source, wed_error *error) {
    return FAIL(error, WED_INVALID, "%s: the gzip data is damaged or cut short", source->name);
}

/* Tapes and some transfers fill a file up to a whole block. */
static wed_status skip_padding(byte_source *source, wed_error *error) {
    z_stream *stream = &source->stream;
    source->in_padding = true;
    for (; stream->avail_in > 0; stream->avail_in--)
        if (*stream->next_in++ != 0)
            return damaged_gzip(source, error);
    return WED_OK;
}

static wed_status unpack(byte_source *source, text_buffer *out, wed_error *error) {
    z_stream *stream = &source->stream;
    if (!source->member_open && (source->in_padding || *stream->next_in == 0))
        return skip_padding(source, error);
    unsigned char unpacked[READ_BYTES];
    stream->next_out = unpacked;
    stream->avail_out = sizeof unpacked;
    int result = inflate(stream, Z_NO_FLUSH);
    if (result != Z_OK && result != Z_STREAM_END)
        return damaged_gzip(source, error);
    source->member_open = result != Z_STREAM_END;
    source->last_member_was_empty = stream->total_out == 0;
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
    if (*ended && source->is_bgzip && !source->last_member_was_empty)
        warn_once("%s lacks the end marker of bgzip, so it may be cut short", source->name);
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
    packed_close(&source->packed);
    free(source->raw);
    *source = (byte_source){0};
}

static wed_status read_whole(const char *path, bool undoes_only_gzip, text_buffer *out,
                             wed_error *error) {
    byte_source source;
    wed_status status = bytes_open(&source, path, error);
    source.undoes_only_gzip = undoes_only_gzip;
    for (bool ended = false; status == WED_OK && !ended;) {
        status = bytes_read(&source, out, &ended, error);
        if (out->count > (uint64_t)WED_MAX_LENGTH)
            status = FAIL(error, WED_LIMIT, "%s is longer than 2^32 bytes", path);
    }
    bytes_close(&source);
    return status;
}

wed_status bytes_read_all(const char *path, text_buffer *out, wed_error *error) {
    return read_whole(path, false, out, error);
}

wed_status bytes_read_binary(const char *path, text_buffer *out, wed_error *error) {
    return read_whole(path, true, out, error);
}
