#include "gen/io/packed.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>

#define WORKBOOK "a workbook; save its sheet as CSV"
#define DOCUMENT "a word-processor file; save it as plain text (.txt)"

/* Office files are zips, and are known by an entry. */
static const struct {
    const char *entry, *kind;
} office_files[] = {
    {"xl/workbook.xml", WORKBOOK},
    {"xl/workbook.bin", WORKBOOK},
    {"word/document.xml", DOCUMENT},
    {"META-INF/manifest.xml", "an OpenDocument file; save a sheet as CSV, and a text as .txt"},
    {"Index/Document.iwa", "a Numbers or Pages file; export a sheet as CSV, and a text as .txt"},
};

static wed_status damaged(const packed_file *file, wed_error *error) {
    const char *cause = archive_error_string(file->reader);
    return FAIL(error, WED_INVALID, "%s: the packed data is damaged, cut short or encrypted (%s)",
                file->name, cause ? cause : "no cause given");
}

static wed_status start_reader(packed_file *file, wed_error *error) {
    archive_read_free(file->reader);
    file->reader = must(archive_read_new());
    if (file->kind == PACKED_ZIP) {
        archive_read_support_format_zip_seekable(file->reader);
    } else if (file->kind == PACKED_TAR) {
        archive_read_support_format_tar(file->reader);
    } else {
        archive_read_support_filter_xz(file->reader);
        archive_read_support_filter_bzip2(file->reader);
        archive_read_support_format_raw(file->reader);
        archive_read_support_format_empty(file->reader);
    }
    int result = archive_read_open_memory(file->reader, file->bytes.items, file->bytes.count);
    if (result < ARCHIVE_WARN ||
        (file->kind == PACKED_STREAM && archive_filter_count(file->reader) < 2))
        return damaged(file, error);
    return WED_OK;
}

/* libarchive gives no name that its thread's locale cannot spell. */
static int read_header(packed_file *file, struct archive_entry **entry, const char **path) {
    locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL), before = uselocale(unicode);
    int result = archive_read_next_header(file->reader, entry);
    *path = result == ARCHIVE_OK || result == ARCHIVE_WARN ? archive_entry_pathname(*entry) : NULL;
    uselocale(before);
    if (unicode)
        freelocale(unicode);
    return result;
}

/* Skips folders, and what macOS adds to an archive. *path is NULL after the last file. */
static wed_status next_file(packed_file *file, const char **path, wed_error *error) {
    for (;;) {
        struct archive_entry *entry;
        int result = read_header(file, &entry, path);
        if (result == ARCHIVE_EOF)
            return WED_OK;
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN)
            return damaged(file, error);
        *path = *path ? *path : "?";
        if (archive_entry_filetype(entry) == AE_IFREG && !starts_with(*path, "__MACOSX/") &&
            !starts_with(base_name(*path), "._") && !ends_with(*path, ".DS_Store"))
            return WED_OK;
    }
}

static wed_status check_archive(packed_file *file, wed_error *error) {
    size_t files = 0;
    TRY(start_reader(file, error));
    for (const char *path;; files++) {
        TRY(next_file(file, &path, error));
        if (!path)
            break;
        for (size_t i = 0; i < COUNT_OF(office_files); i++)
            if (!strcmp(path, office_files[i].entry))
                return FAIL(error, WED_INVALID, "%s is %s", file->name, office_files[i].kind);
    }
    if (files != 1)
        return FAIL(error, WED_INVALID, "%s is a %s of %zu files; unpack it, and name one of them",
                    file->name, file->kind == PACKED_ZIP ? "zip" : "tar", files);
    return WED_OK;
}

/* libarchive takes the start of a further bzip2 stream for the end of the file. */
static wed_status check_end(const packed_file *file, wed_error *error) {
    size_t used = (size_t)archive_filter_bytes(file->reader, -1);
    for (; file->kind == PACKED_STREAM && used < file->bytes.count; used++)
        if (file->bytes.items[used] != '\0')
            return FAIL(error, WED_INVALID,
                        "%s: the packed data is damaged or cut short from byte %zu on", file->name,
                        used);
    return WED_OK;
}

wed_status packed_open(packed_file *file, packing kind, wed_error *error) {
    const char *path;
    file->kind = kind;
    if (kind != PACKED_STREAM)
        TRY(check_archive(file, error));
    TRY(start_reader(file, error));
    TRY(next_file(file, &path, error));
    if (!path) { /* it held no bytes */
        if (archive_errno(file->reader) != 0)
            return damaged(file, error);
        TRY(check_end(file, error));
        archive_read_free(file->reader);
        file->reader = NULL;
    }
    return WED_OK;
}

wed_status packed_read(packed_file *file, void *out, size_t room, size_t *got, wed_error *error) {
    la_ssize_t count = file->reader ? archive_read_data(file->reader, out, room) : 0;
    *got = count > 0 ? (size_t)count : 0;
    if (count < 0)
        return damaged(file, error);
    return count == 0 && file->reader ? check_end(file, error) : WED_OK;
}

void packed_close(packed_file *file) {
    archive_read_free(file->reader);
    free(file->bytes.items);
    *file = (packed_file){0};
}
