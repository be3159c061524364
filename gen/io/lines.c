#include "gen/io/lines.h"

#include "gen/support/notes.h"

enum { AHEAD_LINES = 400, AHEAD_LINES_LEAST = 4, AHEAD_BYTES = 1 << 16 };

void locate_error(wed_error *error, const char *file, long line) {
    if (error)
        error_write(error, "%s:%ld: %s", file, line > 0 ? line : 1, error->message);
}

wed_status lines_open(line_reader *reader, const char *path, uint64_t most, wed_error *error) {
    *reader = (line_reader){.text = buffer_new()};
    return bytes_open(&reader->source, path, most, error);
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
    return bytes_read(&reader->source, text, &reader->ended, error);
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
    bytes_close(&reader->source);
    free(reader->text.items);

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
