/* The lines of a text, under all three line endings, without byte-order marks. They come out as
 * UTF-8, which is not validated here. */
#ifndef GEN_IO_LINES_H
#define GEN_IO_LINES_H

#include "gen/io/bytes.h"

typedef struct line_reader {
    byte_source source;
    text_buffer text;
    size_t start, scanned; /* of the next line in `text` */
    bool ended, after_return;
    bool is_unended;   /* the latest line that was read had no line break */
    long number;       /* of the latest line */
    string_list ahead; /* the first lines, if they were looked at */
} line_reader;

/* As bytes_open. */
wed_status lines_open(line_reader *reader, const char *path, uint64_t most, wed_error *error);
/* *line is NULL at the end. It may be changed in place, and is valid until the next call. */
wed_status lines_next(line_reader *reader, char **line, wed_error *error);
/* Fills `ahead` with enough lines to tell a format by. lines_next then still starts at line 1. */
wed_status lines_look_ahead(line_reader *reader, wed_error *error);
void lines_close(line_reader *reader);

/* A failure at the latest line: "FILE:LINE: cause". */
#define LINE_FAIL(reader, error, status, ...) \
    (error_write(error, __VA_ARGS__), \
     locate_error(error, (reader)->source.name, (reader)->number), (status))
void locate_error(wed_error *error, const char *file, long line);

/* Turns the no-break spaces and minus signs that word processors leave into their ASCII forms. */
void plain_punctuation(char *line);

#endif
