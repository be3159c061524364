#include "gen/io/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "gen/io/codecs.h"

enum {
    READ_BYTES = 1 << 16,
    LAYERS_MOST = 5,
    TAR_BYTES = 512,
    TAR_SUM_AT = 148,
    TAR_SUM_BYTES = 8
};
/* A file may unpack to 1 GiB, and beyond that to this many times its size. */
enum { UNPACKED_FREELY = 1 << 30, RATIO_MOST = 200 };

typedef struct layer {
    struct layer *below; /* NULL for the descriptor */
    decoder flow;
    text_buffer ahead, input; /* its first bytes, which have been looked at; those from below */
    uint64_t given, given_before_stream;
    bool has_ended, input_has_ended, lacks_input;
} layer;

/* The first that fits counts. A '?' stands for any byte, and a '!' for any but zero. */
#define SIGNATURE(bytes, codec, name) \
    { bytes, sizeof(bytes) - 1, codec, name }
static const struct signature {
    const char *bytes;
    size_t length;
    const codec *codec;
    const char *name;
} signatures[] = {
    SIGNATURE("\x1f\x8b\x08\x04????????BC", &codec_gzip, "bgzip"),
    SIGNATURE("\x1f\x8b", &codec_gzip, "gzip"),
    SIGNATURE("\3757zXZ\0", &codec_xz, "xz"),
    SIGNATURE("BZh?1AY&SY", &codec_bzip2, "bzip2"),
    SIGNATURE("BZh?\x17rE8P\x90", &codec_bzip2, "bzip2"),
    SIGNATURE("\x28\xb5\x2f\xfd", &codec_zstd, "zstd"),
    SIGNATURE("?*M\x18", &codec_zstd, "zstd"), /* one of its 16 skippable frames comes first */
    SIGNATURE("PK\3\4", &codec_archive, "zip"),
    SIGNATURE("PK\5\6", &codec_archive, "zip"),
    SIGNATURE("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", NULL, "an Excel or Word file"),
    SIGNATURE("\xff\xfe\0\0", &codec_text, "UTF-32LE"),
    SIGNATURE("\0\0\xfe\xff", &codec_text, "UTF-32BE"),
    SIGNATURE("\xff\xfe", &codec_text, "UTF-16LE"),
    SIGNATURE("\xfe\xff", &codec_text, "UTF-16BE"),
    SIGNATURE("!\0", &codec_text, "UTF-16LE"),
    SIGNATURE("\0!", &codec_text, "UTF-16BE"),
};

static wed_status check_size(const byte_source *source, uint64_t size, wed_error *error) {
    return size <= source->most ? WED_OK
                                : FAIL(error, WED_LIMIT, "%s is over the limit of 2^%d bytes",
                                       source->name, ceil_log2((int64_t)source->most));
}

wed_status bytes_open(byte_source *source, const char *path, uint64_t most, wed_error *error) {
    bool piped = !strcmp(path, "-");
    struct stat facts;
    *source = (byte_source){.name = piped ? "standard input" : path,
                            .descriptor = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC),
                            .most = most};
    if (source->descriptor < 0 || fstat(source->descriptor, &facts) != 0)
        return FAIL(error, WED_INVALID, "%s: %s", path, strerror(errno));
    source->size = (uint64_t)facts.st_size;
    return check_size(source, source->size, error);
}

static wed_status read_descriptor(byte_source *source, layer *from, wed_error *error) {
    if (source->descriptor == STDIN_FILENO)
        fflush(stdout); /* whoever feeds us may be waiting for the answers so far */
    ssize_t count = TEMP_FAILURE_RETRY(read(source->descriptor, from->flow.out, from->flow.room));
    if (count < 0)
        return FAIL(error, errno == EISDIR ? WED_INVALID : WED_IO_FAILED, "%s: %s", source->name,
                    strerror(errno));
    from->flow.out += count;
    from->has_ended = count == 0;
    source->packed += (uint64_t)count;
    return WED_OK;
}

static wed_status read_layer(byte_source *source, layer *from, text_buffer *out, bool *ended,
                             wed_error *error);

static wed_status refill(byte_source *source, layer *from, wed_error *error) {
    decoder *flow = &from->flow;
    if ((from->input.count = flow->in_left) > 0)
        memmove(from->input.items, flow->in, flow->in_left);
    do
        TRY(read_layer(source, from->below, &from->input, &from->input_has_ended, error));
    while (flow->codec == &codec_archive && !from->input_has_ended);
    flow->in = from->input.items;
    flow->in_left = from->input.count;
    return WED_OK;
}

/* A file may hold several streams. Tapes and some transfers fill it up with zeros. */
static wed_status decode(byte_source *source, layer *from, wed_error *error) {
    decoder *flow = &from->flow;
    bool is_text = flow->codec == &codec_text;
    if (from->lacks_input && !from->input_has_ended)
        TRY(refill(source, from, error));
    for (; !flow->state && !is_text && flow->in_left > 0 && !*flow->in; flow->in++)
        flow->in_left--;
    if ((!flow->state || is_text) && flow->in_left == 0) {
        from->lacks_input = true;
        from->has_ended = from->input_has_ended;
        return from->has_ended && !strcmp(flow->name, "bgzip") &&
                       from->given > from->given_before_stream
                   ? FAIL(error, WED_INVALID,
                          "%s lacks the end marker of bgzip, so it is cut short", source->name)
                   : WED_OK;
    }
    if (!flow->state) {
        from->given_before_stream = from->given;
        TRY(flow->codec->start(flow, error));
    }
    decoder before = *flow;
    decoded result = flow->codec->step(flow);
    if (result == DECODED_ALL) {
        flow->codec->stop(flow->state);
        flow->state = NULL;
    }
    from->lacks_input = flow->state && flow->in == before.in && flow->out == before.out;
    if (result == DECODED_DAMAGE || (from->lacks_input && from->input_has_ended))
        return FAIL(error, WED_INVALID,
                    is_text ? "%s is not valid %s, or is cut short"
                            : "%s: the %s data is damaged or cut short",
                    source->name, flow->name);
    return WED_OK;
}

/* Appends what follows the bytes that were looked at. */
static wed_status read_on(byte_source *source, layer *from, text_buffer *out, wed_error *error) {
    LIST_RESERVE(*out, out->count + READ_BYTES + 1);
    char *start = from->flow.out = out->items + out->count;
    from->flow.room = READ_BYTES;
    while (from->flow.out == start && !from->has_ended)
        TRY(from->below ? decode(source, from, error) : read_descriptor(source, from, error));
    *from->flow.out = '\0';
    out->count += (size_t)(from->flow.out - start);
    from->given += (uint64_t)(from->flow.out - start);
    if (from->given > UNPACKED_FREELY + RATIO_MOST * source->packed)
        return FAIL(error, WED_LIMIT,
                    "%s unpacks to over 1 GiB and %d times its size; if that is right, unpack it",
                    source->name, RATIO_MOST);
    return check_size(source, from->given, error);
}

static wed_status read_layer(byte_source *source, layer *from, text_buffer *out, bool *ended,
                             wed_error *error) {
    size_t before = out->count;
    buffer_append(out, from->ahead.items, from->ahead.count);
    if (from->ahead.count == 0)
        TRY(read_on(source, from, out, error));
    from->ahead.count = 0;
    *ended = out->count == before;
    return WED_OK;
}

/* Four bytes of a signature are no text of their own, but a file that was cut there. */
static bool starts_as(const text_buffer *start, const char *wanted, size_t length) {
    size_t i = 0;
    while (
        i < length && i < start->count &&
        (wanted[i] == '?' || (wanted[i] == '!' ? start->items[i] : wanted[i] == start->items[i])))
        i++;
    return i == length || (i == start->count && i >= 4);
}

/* The oldest tars have no signature, but every header holds the sum of its bytes, in octal. */
static bool is_tar(const text_buffer *start) {
    long sum = 0;
    for (size_t i = 0; i < TAR_BYTES && i < start->count; i++)
        sum += i - TAR_SUM_AT < TAR_SUM_BYTES ? ' ' : (unsigned char)start->items[i];
    return start->count >= TAR_BYTES && memchr(start->items, '\0', TAR_BYTES) &&
           strtol(start->items + TAR_SUM_AT, NULL, 8) == sum;
}

/* A pipe that starts with a line of text is not waited for. */
static wed_status look_ahead(byte_source *source, wed_error *error) {
    layer *top = source->top;
    while (top->ahead.count < TAR_BYTES && !top->has_ended && !strpbrk(top->ahead.items, "\r\n"))
        TRY(read_on(source, top, &top->ahead, error));
    return WED_OK;
}

static struct signature signature_of(const byte_source *source) {
    if (is_tar(&source->top->ahead))
        return (struct signature){.codec = &codec_archive, .name = "tar"};
    for (size_t i = 0; i < COUNT_OF(signatures); i++)
        if ((signatures[i].codec != &codec_text || !source->encoding) &&
            starts_as(&source->top->ahead, signatures[i].bytes, signatures[i].length))
            return signatures[i];
    return (struct signature){.codec = &codec_text, .name = source->encoding};
}

static wed_status stack_layers(byte_source *source, wed_error *error) {
    struct signature found = {0};
    for (int depth = 0; depth <= LAYERS_MOST; depth++) {
        layer *next = must(malloc(sizeof *next));
        *next = (layer){.below = source->top,
                        .flow = {.codec = found.codec, .file = source->name, .name = found.name},
                        .ahead = buffer_new()};
        source->top = next;
        if (found.codec == &codec_text)
            return WED_OK;
        TRY(look_ahead(source, error));
        found = signature_of(source);
        if (!found.name || (source->is_binary && (depth > 0 || found.codec != &codec_gzip)))
            return WED_OK;
        if (!found.codec)
            return FAIL(error, WED_INVALID, "%s is %s; save a sheet as CSV, and a text as .txt",
                        source->name, found.name);
    }
    return FAIL(error, WED_INVALID, "%s is packed over and over; unpack it", source->name);
}

wed_status bytes_read(byte_source *source, text_buffer *out, bool *ended, wed_error *error) {
    TRY(source->top ? WED_OK : stack_layers(source, error));
    return read_layer(source, source->top, out, ended, error);
}

wed_status bytes_start_with(byte_source *source, const char *start, bool *fits, wed_error *error) {
    TRY(stack_layers(source, error));
    *fits = starts_with(source->top->ahead.items, start);
    return WED_OK;
}

void bytes_close(byte_source *source) {
    for (layer *next = source->top, *below; next; next = below) {
        below = next->below;
        if (next->flow.state)
            next->flow.codec->stop(next->flow.state);
        free(next->ahead.items);
        free(next->input.items);
        free(next);
    }
    if (source->descriptor > STDIN_FILENO)
        close(source->descriptor);
    *source = (byte_source){0};
}

wed_status bytes_read_all(const char *path, bool is_binary, text_buffer *out, wed_error *error) {
    byte_source source;
    wed_status status = bytes_open(&source, path, WHOLE_BYTES_MOST, error);
    source.is_binary = is_binary;
    for (bool ended = false; status == WED_OK && !ended;)
        status = bytes_read(&source, out, &ended, error);
    bytes_close(&source);
    return status;
}
