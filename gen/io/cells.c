#include "gen/io/cells.h"

#include <strings.h>

#include "gen/rounding.h"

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
        AUTO_FREE char *padded = must_format("|%s|", cells->items[i]);
        bool is_found = strcasestr(headings, padded);
        if (is_found)
            return (int64_t)i;
    }
    return -1;
}

sheet_rows filled_cells(const string_list *lines, char separator) {
    sheet_rows rows = {0};
    for (size_t i = 0; i < lines->count; i++) {
        AUTO(string_list) all = split_cells(lines->items[i], separator);
        string_list filled = {0};
        bool is_comment = lines->items[i][strspn(lines->items[i], " \t")] == '#';
        for (size_t j = 0; !is_comment && j < all.count; j++)
            if (*all.items[j])
                LIST_PUSH(filled, must_copy(all.items[j]));
        if (filled.count > 0)
            LIST_PUSH(rows, (sheet_row){(long)i + 1, filled});
    }
    return rows;
}

void sheet_rows_free(sheet_rows *rows) {
    for (size_t i = 0; i < rows->count; i++)
        string_list_free(&rows->items[i].cells);
    free(rows->items);
    *rows = (sheet_rows){0};
}

wed_status cell_number(const char *cell, wed_number *number, double *rounding, wed_error *error) {
    AUTO_FREE char *text = must_copy(strcmp(cell, "\xe2\x88\x9e") ? cell : "inf");
    char *comma = strchr(text, ',');
    if (comma && !strchr(text, '.') && comma == strrchr(text, ','))
        *comma = '.';
    return number_read(trim(text), number, rounding, error);
}

bool cell_is_number(const char *cell) {
    wed_number number;
    double rounding = 0;
    return cell_number(cell, &number, &rounding, NULL) == WED_OK;
}
