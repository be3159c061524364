/* Plain text as symbols: code points, words or lines. */
#ifndef GEN_IO_PLAIN_TEXT_H
#define GEN_IO_PLAIN_TEXT_H

#include "gen/io/lexicon.h"
#include "gen/io/lines.h"

/* Where a line of the file starts among the symbols. */
typedef struct line_start {
    size_t symbol;
    long line;
} line_start;

typedef LIST(line_start) line_map;

/* Appends the symbols of a text that stood on the latest of `lines`. */
wed_status plain_text_append(const line_reader *lines, const char *text, lexicon *words,
                             symbol_list *symbols, wed_error *error);
/* All the lines. With `drops_space`, blank ones and trailing spaces do not count. */
wed_status plain_text_read(line_reader *lines, bool drops_space, lexicon *words,
                           symbol_list *symbols, line_map *starts, wed_error *error);
/* The line that holds a symbol, or the last one before it; line 1 of an empty text. */
line_start line_map_find(const line_map *starts, size_t symbol);

#endif
