#include "gen/io/packed.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdlib.h>
#include <string.h>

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

static wed_status start_reader(packed_file *file, bool is_zip, wed_error *error) {
    archive_read_free(file->reader);
    file->reader = must(archive_read_new());
    if (is_zip) {
        archive_read_support_format_zip_seekable(file->reader);
    } else {
        archive_read_support_filter_xz(file->reader);
        archive_read_support_filter_bzip2(file->reader);
        archive_read_support_filter_zstd(file->reader);
        archive_read_support_format_raw(file->reader);
        archive_read_support_format_empty(file->reader);
    }
    int result = archive_read_open_memory(file->reader, file->bytes.items, file->bytes.count);
    if (result < ARCHIVE_WARN || (!is_zip && archive_filter_count(file->reader) < 2))
        return damaged(file, error);
    return WED_OK;
}

/* Skips folders, and what macOS adds to a zip. *path is NULL after the last file. */
static wed_status next_file(packed_file *file, const char **path, wed_error *error) {
    for (;;) {
        struct archive_entry *entry;
        int result = archive_read_next_header(file->reader, &entry);
        *path = NULL;
        if (result == ARCHIVE_EOF)
            return WED_OK;
        if (result < ARCHIVE_WARN)
            return damaged(file, error);
        *path = archive_entry_pathname(entry) ? archive_entry_pathname(entry) : "?";
        if (archive_entry_filetype(entry) == AE_IFREG && !starts_with(*path, "__MACOSX/") &&
            !ends_with(*path, ".DS_Store"))
            return WED_OK;
    }
}

static wed_status check_zip(packed_file *file, wed_error *error) {
    size_t files = 0;
    TRY(start_reader(file, true, error));
    for (const char *path;; files++) {
        TRY(next_file(file, &path, error));
        if (!path)
            break;
        for (size_t i = 0; i < COUNT_OF(office_files); i++)
            if (!strcmp(path, office_files[i].entry))
                return FAIL(error, WED_INVALID, "%s is %s", file->name, office_files[i].kind);
    }
    if (files != 1)
        return FAIL(error, WED_INVALID, "%s is a zip of %zu files; unpack it, and name one of them",
                    file->name, files);
    return WED_OK;
}

wed_status packed_open(packed_file *file, wed_error *error) {
    bool is_zip = starts_with(file->bytes.items, "PK");
    const char *path;
    if (is_zip)
        TRY(check_zip(file, error));
    TRY(start_reader(file, is_zip, error));
    TRY(next_file(file, &path, error));
    if (!path) { /* it held no bytes */
        archive_read_free(file->reader);
        file->reader = NULL;
    }
    return WED_OK;
}

wed_status packed_read(packed_file *file, void *out, size_t room, size_t *got, wed_error *error) {
    la_ssize_t count = file->reader ? archive_read_data(file->reader, out, room) : 0;
    *got = count > 0 ? (size_t)count : 0;
    return count < 0 ? damaged(file, error) : WED_OK;
}

void packed_close(packed_file *file) {
    archive_read_free(file->reader);
    free(file->bytes.items);
    *file = (packed_file){0};
}
