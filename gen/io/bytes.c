#include "gen/io/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "gen/io/gzip.h"
#include "gen/io/packed.h"
#include "gen/io/zstd_stream.h"

enum { READ_BYTES = 1 << 16, LAYERS_MOST = 4 };
enum { TAR_HEADER_BYTES = 512, TAR_SUM_AT = 148, TAR_SUM_BYTES = 8 };
/* So many bytes of a signature are no text of their own. */
enum { TELLING_BYTES = 4 };

typedef enum container { PLAIN, GZIP, BGZIP, ZSTD, COMPRESSED, ZIP, TAR, OLD_OFFICE } container;

typedef struct layer {
    struct layer *below; /* NULL for the descriptor, which is PLAIN */
    container kind;
    text_buffer ahead; /* its first bytes, which have been looked at */
    bool has_ended;
    text_buffer input;
    gzip_stream gzip;
    zstd_stream zstd;
    packed_file packed;
} layer;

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
    SIGNATURE("\3757zXZ\0", COMPRESSED),
    SIGNATURE("BZh?1AY&SY", COMPRESSED),
    SIGNATURE("BZh?\x17rE8P\x90", COMPRESSED),
    SIGNATURE("\x28\xb5\x2f\xfd", ZSTD),
    SIGNATURE("?*M\x18", ZSTD), /* one of its 16 skippable frames comes first */
    SIGNATURE("PK\3\4", ZIP),
    SIGNATURE("PK\5\6", ZIP),
    SIGNATURE("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", OLD_OFFICE),
};

wed_status bytes_open(byte_source *source, const char *path, wed_error *error) {
    bool piped = !strcmp(path, "-");
    *source = (byte_source){.name = piped ? "standard input" : path,
                            .descriptor = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC)};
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

static wed_status read_layer(byte_source *source, layer *from, text_buffer *out, bool *ended,
                             wed_error *error);

static wed_status read_gzip(byte_source *source, layer *from, text_buffer *out, wed_error *error) {
    for (bool ended = false; gzip_wants_input(&from->gzip) && !ended;) {
        from->input.count = 0;
        TRY(read_layer(source, from->below, &from->input, &ended, error));
        gzip_feed(&from->gzip, &from->input);
    }
    return gzip_read(&from->gzip, out, &from->has_ended, error);
}

static wed_status read_zstd(byte_source *source, layer *from, text_buffer *out, wed_error *error) {
    for (bool ended = false; zstd_wants_input(&from->zstd) && !ended;) {
        from->input.count = 0;
        TRY(read_layer(source, from->below, &from->input, &ended, error));
        zstd_feed(&from->zstd, &from->input);
    }
    return zstd_read(&from->zstd, out, &from->has_ended, error);
}

/* Appends what follows the bytes that were looked at. */
static wed_status read_on(byte_source *source, layer *from, text_buffer *out, wed_error *error) {
    if (from->has_ended)
        return WED_OK;
    if (from->kind == GZIP || from->kind == BGZIP)
        return read_gzip(source, from, out, error);
    if (from->kind == ZSTD)
        return read_zstd(source, from, out, error);
    size_t got = 0;
    LIST_RESERVE(*out, out->count + READ_BYTES + 1);
    char *room = out->items + out->count;
    TRY(from->below ? packed_read(&from->packed, room, READ_BYTES, &got, error)
                    : read_descriptor(source, room, READ_BYTES, &got, error));
    room[got] = '\0';
    out->count += got;
    from->has_ended = got == 0;
    return WED_OK;
}

static wed_status read_layer(byte_source *source, layer *from, text_buffer *out, bool *ended,
                             wed_error *error) {
    bool was_ahead = from->ahead.count > 0;
    buffer_append(out, was_ahead ? from->ahead.items : "", from->ahead.count);
    from->ahead.count = 0;
    if (!was_ahead)
        TRY(read_on(source, from, out, error));
    *ended = !was_ahead && from->has_ended;
    return WED_OK;
}

/* How many bytes fit. Waits for another byte only while those so far do. */
static wed_status match_start(byte_source *source, const char *wanted, size_t length,
                              size_t *fitting, wed_error *error) {
    layer *top = source->top;
    for (*fitting = 0; *fitting < length; ++*fitting) {
        while (*fitting == top->ahead.count && !top->has_ended)
            TRY(read_on(source, top, &top->ahead, error));
        if (*fitting == top->ahead.count ||
            (wanted[*fitting] != '?' && wanted[*fitting] != top->ahead.items[*fitting]))
            break;
    }
    return WED_OK;
}

/* The oldest tars have no signature, but every header holds the sum of its bytes, in octal. */
static bool is_tar_header(const char *header) {
    char stated[TAR_SUM_BYTES + 1] = "";
    memcpy(stated, header + TAR_SUM_AT, TAR_SUM_BYTES);
    long sum = 0;
    for (int i = 0; i < TAR_HEADER_BYTES; i++)
        sum += i >= TAR_SUM_AT && i < TAR_SUM_AT + TAR_SUM_BYTES ? ' ' : (unsigned char)header[i];
    return memchr(header, '\0', TAR_HEADER_BYTES) && strtol(stated, NULL, 8) == sum;
}

/* A header has no line break, so a pipe need not be waited for after one. */
static wed_status is_tar(byte_source *source, bool *fits, wed_error *error) {
    text_buffer *ahead = &source->top->ahead;
    while (ahead->count < TAR_HEADER_BYTES && !source->top->has_ended &&
           !memchr(ahead->items, '\n', ahead->count) && !memchr(ahead->items, '\r', ahead->count))
        TRY(read_on(source, source->top, ahead, error));
    *fits = ahead->count >= TAR_HEADER_BYTES && is_tar_header(ahead->items);
    return WED_OK;
}

static wed_status find_container(byte_source *source, container *kind, wed_error *error) {
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        size_t fitting;
        TRY(match_start(source, signatures[i].bytes, signatures[i].length, &fitting, error));
        *kind = signatures[i].kind;
        bool is_cut = fitting >= TELLING_BYTES && fitting == source->top->ahead.count;
        if (fitting == signatures[i].length || is_cut)
            return WED_OK;
    }
    bool fits;
    TRY(is_tar(source, &fits, error));
    *kind = fits ? TAR : PLAIN;
    return WED_OK;
}

static layer *push_layer(byte_source *source, container kind) {
    layer *next = must_zeroed(1, sizeof *next);
    *next = (layer){.below = source->top, .kind = kind};
    buffer_append(&next->ahead, "", 0);
    return source->top = next;
}

static wed_status undo(byte_source *source, container kind, wed_error *error) {
    if (kind == OLD_OFFICE)
        return FAIL(error, WED_INVALID,
                    "%s is an Excel or Word file; save a sheet as CSV, and a text as .txt",
                    source->name);
    layer *next = push_layer(source, kind);
    if (kind == GZIP || kind == BGZIP) {
        gzip_open(&next->gzip, source->name, kind == BGZIP);
        return WED_OK;
    }
    if (kind == ZSTD) {
        zstd_open(&next->zstd, source->name);
        return WED_OK;
    }
    next->packed.name = source->name;
    for (bool ended = false; !ended;) {
        TRY(read_layer(source, next->below, &next->packed.bytes, &ended, error));
        if (next->packed.bytes.count > UINT64_C(2) * WED_MAX_LENGTH)
            return FAIL(error, WED_LIMIT, "%s is longer than 2^33 bytes; unpack it", source->name);
    }
    return packed_open(&next->packed,
                       kind == ZIP   ? PACKED_ZIP
                       : kind == TAR ? PACKED_TAR
                                     : PACKED_STREAM,
                       error);
}

static wed_status undo_containers(byte_source *source, wed_error *error) {
    if (source->top)
        return WED_OK;
    push_layer(source, PLAIN);
    for (int depth = 0; depth <= LAYERS_MOST; depth++) {
        container kind;
        TRY(find_container(source, &kind, error));
        bool is_outer_gzip = depth == 0 && (kind == GZIP || kind == BGZIP);
        if (kind == PLAIN || (source->undoes_only_gzip && !is_outer_gzip))
            return WED_OK;
        TRY(undo(source, kind, error));
    }
    return FAIL(error, WED_INVALID, "%s is packed more than %d times over; unpack it", source->name,
                LAYERS_MOST);
}

wed_status bytes_read(byte_source *source, text_buffer *out, bool *ended, wed_error *error) {
    TRY(undo_containers(source, error));
    return read_layer(source, source->top, out, ended, error);
}

wed_status bytes_start_with(byte_source *source, const char *start, bool *fits, wed_error *error) {
    size_t fitting;
    TRY(undo_containers(source, error));
    TRY(match_start(source, start, strlen(start), &fitting, error));
    *fits = fitting == strlen(start);
    return WED_OK;
}

void bytes_close(byte_source *source) {
    for (layer *next = source->top, *below; next; next = below) {
        below = next->below;
        if (next->kind == GZIP || next->kind == BGZIP)
            gzip_close(&next->gzip);
        zstd_close(&next->zstd);
        packed_close(&next->packed);
        free(next->ahead.items);
        free(next->input.items);
        free(next);
    }
    if (source->descriptor > STDIN_FILENO)
        close(source->descriptor);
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
