#include "gen/io/cells.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *take_quoted(const char *at, text_buffer *cell) {
    for (at++; *at && (*at != '"' || at[1] == '"'); at++) {
        at += *at == '"';
        buffer_append(cell, at, 1);
    }
    return at + (*at == '"');
}

string_list split_cells(const char *line, char separator) {
    const char stops[] = {separator, separator == ' ' ? '\t' : '\0', '\0'};
    const char *padding = separator == '\t' ? " " : " \t";
    string_list cells = {0};
    size_t used = 0;
    for (const char *at = line; *at; at += *at != '\0') {
        text_buffer cell = {0};
        at += strspn(at, padding);
        bool quoted = *at == '"' && strchr(at + 1, '"');
        at = quoted ? take_quoted(at, &cell) : at;
        size_t length = strcspn(at, stops), kept = length;
        while (kept > 0 && strchr(padding, at[kept - 1]))
            kept--;
        buffer_append(&cell, at, kept);
        at += length;
        LIST_PUSH(cells, cell.items);
        used = cell.count > 0 ? cells.count : used;
    }
    while (cells.count > used)
        free(cells.items[--cells.count]);
    return cells;
}

int64_t find_heading(const string_list *cells, const char *headings) {
    for (size_t i = 0; i < cells->count; i++) {
        char *padded = must_format("|%s|", cells->items[i]);
        bool is_found = strcasestr(headings, padded);
        free(padded);
        if (is_found)
            return (int64_t)i;
    }
    return -1;
}
