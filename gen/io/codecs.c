/* libarchive could unpack them all, but it passes a bad gzip checksum and a cut bzip2 file, refuses
 * zstd --long=31, and waits on a pipe. */
#include "gen/io/codecs.h"

#include <archive.h>
#include <archive_entry.h>
#include <bzlib.h>
#include <errno.h>
#include <iconv.h>
#include <locale.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

/* zlib, bzip2 and xz share the names of their fields. */
#define STREAM_CODEC(name, type, init, run, ok, end, finish) \
    static wed_status start_##name(decoder *self, wed_error *error) { \
        __typeof__(type) *stream = self->state = must_zeroed(1, sizeof *stream); \
        return (init) == (ok) ? WED_OK : FAIL(error, WED_NO_MEMORY, "out of memory"); \
    } \
    static decoded step_##name(decoder *self) { \
        __typeof__(type) *stream = self->state; \
        stream->next_in = (void *)self->in, stream->avail_in = (unsigned)self->in_left; \
        stream->next_out = (void *)self->out, stream->avail_out = (unsigned)self->room; \
        int result = (int)(run); \
        self->in = (char *)stream->next_in, self->in_left = stream->avail_in; \
        self->out = (char *)stream->next_out, self->room = stream->avail_out; \
        return result == (end) ? DECODED_ALL : result == (ok) ? DECODED_SOME : DECODED_DAMAGE; \
    } \
    static void stop_##name(void *stream) { finish(stream), free(stream); } \
    const codec codec_##name = {start_##name, step_##name, stop_##name}

/* Its "no progress" is no damage, as more input may come. */
static int inflate_some(z_stream *stream) {
    int result = inflate(stream, Z_NO_FLUSH);
    return result == Z_BUF_ERROR ? Z_OK : result;
}

STREAM_CODEC(gzip, z_stream, inflateInit2(stream, MAX_WBITS + 16), inflate_some(stream), Z_OK,
             Z_STREAM_END, inflateEnd);
STREAM_CODEC(bzip2, bz_stream, BZ2_bzDecompressInit(stream, 0, 0), BZ2_bzDecompress(stream), BZ_OK,
             BZ_STREAM_END, BZ2_bzDecompressEnd);
STREAM_CODEC(xz, lzma_stream, lzma_stream_decoder(stream, UINT64_MAX, 0),
             lzma_code(stream, LZMA_RUN), LZMA_OK, LZMA_STREAM_END, lzma_end);

static wed_status start_zstd(decoder *self, wed_error *error) {
    (void)error;
    self->state = must(ZSTD_createDCtx());
    ZSTD_DCtx_setParameter(self->state, ZSTD_d_windowLogMax, 31);
    return WED_OK;
}

static decoded step_zstd(decoder *self) {
    ZSTD_inBuffer in = {self->in, self->in_left, 0};
    ZSTD_outBuffer out = {self->out, self->room, 0};
    size_t result = ZSTD_decompressStream(self->state, &out, &in);
    self->in += in.pos, self->in_left -= in.pos;
    self->out += out.pos, self->room -= out.pos;
    return ZSTD_isError(result) ? DECODED_DAMAGE : result ? DECODED_SOME : DECODED_ALL;
}

static void stop_zstd(void *state) { ZSTD_freeDCtx(state); }
const codec codec_zstd = {start_zstd, step_zstd, stop_zstd};

static wed_status start_text(decoder *self, wed_error *error) {
    iconv_t converter = iconv_open("UTF-8", self->name);
    if ((intptr_t)converter == -1)
        return FAIL(error, WED_INVALID, "unknown encoding '%s'; `iconv -l` lists them", self->name);
    self->state = converter;
    return WED_OK;
}

static decoded step_text(decoder *self) {
    size_t result = iconv(self->state, &self->in, &self->in_left, &self->out, &self->room);
    return result == (size_t)-1 && errno == EILSEQ ? DECODED_DAMAGE : DECODED_SOME;
}

static void stop_text(void *state) { iconv_close(state); }
const codec codec_text = {start_text, step_text, stop_text};

/* Office files are zips, and are known by an entry. */
static const char *const office_files[][2] = {
    {"xl/workbook.", "a workbook; save its sheet as CSV"},
    {"word/document.xml", "a word-processor file; save it as plain text (.txt)"},
    {"META-INF/manifest.xml", "an OpenDocument file; save a sheet as CSV, and a text as .txt"},
    {"Index/Document.iwa", "a Numbers or Pages file; export a sheet as CSV, and a text as .txt"},
};

/* Counts files up to `most`, but not what macOS adds to an archive. */
static wed_status pass_files(decoder *self, size_t most, size_t *files, wed_error *error) {
    archive_read_free(self->state);
    struct archive *reader = self->state = must(archive_read_new());
    struct archive_entry *entry;
    archive_read_support_format_zip_seekable(reader);
    archive_read_support_format_tar(reader);
    int result = archive_read_open_memory(reader, self->in, self->in_left);
    for (*files = 0; *files < most && result >= ARCHIVE_WARN;) {
        if ((result = archive_read_next_header(reader, &entry)) == ARCHIVE_EOF)
            return WED_OK;
        const char *path = result >= ARCHIVE_WARN ? archive_entry_pathname(entry) : "";
        path = path ? path : "?";
        for (size_t i = 0; i < COUNT_OF(office_files); i++)
            if (starts_with(path, office_files[i][0]))
                return FAIL(error, WED_INVALID, "%s is %s", self->file, office_files[i][1]);
        *files += *path && archive_entry_filetype(entry) == AE_IFREG &&
                  !starts_with(base_name(path), "._") && !ends_with(path, ".DS_Store");
    }
    return result >= ARCHIVE_WARN ? WED_OK
                                  : FAIL(error, WED_INVALID, "%s: the %s is damaged or cut short",
                                         self->file, self->name);
}

static wed_status start_archive(decoder *self, wed_error *error) {
    /* libarchive gives no name that its thread's locale cannot spell. */
    locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL), before = uselocale(unicode);
    size_t files;
    wed_status status = pass_files(self, SIZE_MAX, &files, error);
    if (status == WED_OK)
        status = files == 1 ? pass_files(self, 1, &files, error)
                            : FAIL(error, WED_INVALID,
                                   "%s is a %s of %zu files; unpack it, and name one of them",
                                   self->file, self->name, files);
    uselocale(before);
    if (unicode)
        freelocale(unicode);
    self->in_left = 0;
    return status;
}

static decoded step_archive(decoder *self) {
    la_ssize_t count = archive_read_data(self->state, self->out, self->room);
    self->out += max64(count, 0);
    return count < 0 ? DECODED_DAMAGE : count ? DECODED_SOME : DECODED_ALL;
}

static void stop_archive(void *state) { archive_read_free(state); }
const codec codec_archive = {start_archive, step_archive, stop_archive};
