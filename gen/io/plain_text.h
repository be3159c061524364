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

typedef struct text_reading {
    lexicon *words;
    bool keeps_space;   /* blank lines and trailing spaces count */
    const char *advice; /* ends the message about text that is not UTF-8 */
    symbol_list *symbols;
    line_map *starts;
    bool dropped_space; /* set if there was any, other than at the end of the file */
} text_reading;

wed_status plain_text_read(line_reader *lines, text_reading *reading, wed_error *error);
/* The line that holds a symbol, or the last one before it; line 1 of an empty text. */
line_start line_map_find(const line_map *starts, size_t symbol);

#endif
