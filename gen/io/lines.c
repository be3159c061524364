#include "gen/io/lines.h"

#include <errno.h>

#include "gen/support/notes.h"

enum { AHEAD_LINES = 400, AHEAD_LINES_LEAST = 4, AHEAD_BYTES = 1 << 16 };

void locate_error(wed_error *error, const char *file, long line) {
    if (error)
        error_write(error, "%s:%ld: %s", file, line > 0 ? line : 1, error->message);
}

wed_status lines_open(line_reader *reader, const char *path, const char *encoding,
                      wed_error *error) {
    *reader = (line_reader){.encoding = encoding};
    buffer_append(&reader->text, "", 0);
    buffer_append(&reader->undecoded, "", 0);
    return bytes_open(&reader->source, path, error);
}

static const char *guess_encoding(const text_buffer *start) {
    const char *bytes = start->items;
    if (start->count >= 4 && !memcmp(bytes, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (start->count >= 4 && !memcmp(bytes, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    if (start->count >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    if (start->count >= 2 && (!memcmp(bytes, "\xfe\xff", 2) || (!bytes[0] && bytes[1])))
        return "UTF-16BE";
    return NULL;
}

static wed_status detect(line_reader *reader, wed_error *error) {
    const char *encoding = reader->encoding ? reader->encoding : guess_encoding(&reader->undecoded);
    reader->encoding = NULL;
    reader->detected = true;
    if (encoding && (intptr_t)(reader->converter = iconv_open("UTF-8", encoding)) == -1)
        return FAIL(error, WED_INVALID, "unknown encoding '%s'; `iconv -l` lists them", encoding);
    reader->encoding = encoding;
    return WED_OK;
}

static wed_status decode(line_reader *reader, wed_error *error) {
    text_buffer *in = &reader->undecoded, *out = &reader->text;
    char *from = in->items;
    size_t left = 0;
    if (reader->encoding) {
        size_t room = 4 * in->count + 16;
        LIST_RESERVE(*out, out->count + room + 1);
        char *to = out->items + out->count;
        left = in->count;
        bool stuck = iconv(reader->converter, &from, &left, &to, &room) == (size_t)-1;
        if (stuck && (errno != EINVAL || reader->ended))
            return FAIL(error, WED_INVALID, "%s is not valid %s", reader->source.name,
                        reader->encoding);
        out->count = (size_t)(to - out->items);
        *to = '\0';
        memmove(in->items, from, left);
    } else {
        buffer_append(out, in->items, in->count);
    }
    in->count = left;
    return WED_OK;
}

static wed_status read_more(line_reader *reader, wed_error *error) {
    text_buffer *text = &reader->text;
    if (reader->start > 0) {
        text->count -= reader->start;
        memmove(text->items, text->items + reader->start, text->count + 1);
        reader->scanned -= reader->start;
        reader->start = 0;
    }
    if (text->count > (uint64_t)WED_MAX_LENGTH)
        return LINE_FAIL(reader, error, WED_LIMIT, "the next line is longer than 2^32 bytes");
    do
        TRY(bytes_read(&reader->source, &reader->undecoded, &reader->ended, error));
    while (!reader->detected && !reader->ended && reader->undecoded.count < 4);
    if (!reader->detected)
        TRY(detect(reader, error));
    return decode(reader, error);
}

static wed_status read_line(line_reader *reader, char **line, wed_error *error) {
    text_buffer *text = &reader->text;
    *line = NULL;
    for (;;) {
        if (reader->after_return && reader->start < text->count) {
            reader->scanned = reader->start += text->items[reader->start] == '\n';
            reader->after_return = false;
        }
        reader->scanned += strcspn(text->items + reader->scanned, "\r\n");
        if (reader->scanned < text->count || reader->ended)
            break;
        TRY(read_more(reader, error));
    }
    if (reader->start == text->count)
        return WED_OK;
    char *end = text->items + reader->scanned, *start = text->items + reader->start;
    reader->number++;
    if (reader->scanned < text->count && *end == '\0')
        return LINE_FAIL(reader, error, WED_INVALID,
                         "a zero byte: this is not a text file; `dist --by bytes` takes any file");
    /* That is the only sign of a cut in a file that is not packed. */
    reader->is_unended = reader->scanned == text->count;
    if (reader->is_unended && reader->number > 1 && start[strspn(start, " \t")])
        note_once("%s:%ld: the last line has no line break, so the file may be cut short",
                  reader->source.name, reader->number);
    reader->after_return = *end == '\r';
    *end = '\0';
    reader->start = reader->scanned += reader->scanned < text->count;
    /* On any line, since files get concatenated. */
    *line = strncmp(start, "\xef\xbb\xbf", 3) ? start : start + 3;
    return WED_OK;
}

wed_status lines_next(line_reader *reader, char **line, wed_error *error) {
    if ((size_t)reader->number >= reader->ahead.count)
        return read_line(reader, line, error);
    *line = reader->ahead.items[reader->number++];
    return WED_OK;
}

wed_status lines_look_ahead(line_reader *reader, wed_error *error) {
    string_list *ahead = &reader->ahead;
    for (size_t bytes = 0;
         ahead->count < (bytes < AHEAD_BYTES ? AHEAD_LINES : AHEAD_LINES_LEAST);) {
        char *line;
        TRY(read_line(reader, &line, error));
        if (!line)
            break;
        bytes += strlen(line);
        LIST_PUSH(*ahead, must_copy(line));
    }
    reader->number = 0;
    return WED_OK;
}

void lines_close(line_reader *reader) {
    string_list_free(&reader->ahead);
    if (reader->detected && reader->encoding)
        iconv_close(reader->converter);
    bytes_close(&reader->source);
    free(reader->text.items);
    free(reader->undecoded.items);
    *reader = (line_reader){0};
}

void plain_punctuation(char *line) {
    static const char *const forms[][2] = {
        {"\xc2\xa0", " "}, {"\xe2\x80\xaf", " "}, {"\xe2\x88\x92", "-"}};
    char *out = line;
    while (*line) {
        size_t form = (unsigned char)*line < 0x80 ? COUNT_OF(forms) : 0;
        while (form < COUNT_OF(forms) && strncmp(line, forms[form][0], strlen(forms[form][0])) != 0)
            form++;
        *out++ = *(form < COUNT_OF(forms) ? forms[form][1] : line);
        line += form < COUNT_OF(forms) ? strlen(forms[form][0]) : 1;
    }
    *out = '\0';
}
