#include "gen/io/long_table.h"

enum { FROM, TO, COST, COLUMNS };
enum { HEADER_LINES_MOST = 10, SYMBOLS_MOST = 1024 };

/* Single letters are left out, as they label the columns of a matrix. */
static bool find_columns(const char *line, char separator, int64_t columns[COLUMNS]) {
    AUTO(string_list) cells = split_cells(line, separator);
    columns[FROM] = find_heading(&cells, "|from|source|");
    columns[TO] = find_heading(&cells, "|to|target|");
    columns[COST] = find_heading(&cells, "|cost|weight|");
    return columns[FROM] >= 0 && columns[TO] >= 0 && columns[COST] >= 0;
}

/* Its index as a row and as a column, which are added together. */
static size_t index_of(sheet_rows *matrix, const char *label, long line) {
    int64_t known = strings_find(&matrix->items[0].cells, label);
    if (known > 0)
        return (size_t)known;
    sheet_row row = {.line = line};
    LIST_PUSH(row.cells, must_copy(label));
    LIST_PUSH(matrix->items[0].cells, must_copy(label));
    LIST_PUSH(*matrix, row);
    return matrix->count - 1;
}

static wed_status add_edit(sheet_rows *matrix, const string_list *cells,
                           const int64_t columns[COLUMNS], long line, wed_error *error) {
    const char *text[COLUMNS];
    for (int i = 0; i < COLUMNS; i++)
        text[i] = (size_t)columns[i] < cells->count ? cells->items[columns[i]] : "";
    if (!*text[FROM] || !*text[TO] || !*text[COST])
        return FAIL(error, WED_INVALID, "from, to and cost must all be filled; '-' is no symbol");
    size_t from = index_of(matrix, text[FROM], line), to = index_of(matrix, text[TO], line);
    if (matrix->count > SYMBOLS_MOST)
        return FAIL(error, WED_LIMIT, "a list of edits may name at most %d symbols",
                    SYMBOLS_MOST - 1);
    string_list *row = &matrix->items[from].cells;
    while (row->count <= to)
        LIST_PUSH(*row, must_copy(""));
    if (*row->items[to] && strcmp(row->items[to], text[COST]) != 0)
        return FAIL(error, WED_INVALID, "this edit was given before with another cost");
    free(row->items[to]);
    row->items[to] = must_copy(text[COST]);
    return WED_OK;
}

static wed_status pivot_below(const string_list *lines, size_t header, const char *name,
                              char separator, const int64_t columns[COLUMNS], sheet_rows *matrix,
                              wed_error *error) {
    sheet_row labels = {.line = (long)header + 1};
    LIST_PUSH(labels.cells, must_copy(""));
    LIST_PUSH(*matrix, labels);
    string_list headings = split_cells(lines->items[header], separator);
    size_t width = headings.count;
    string_list_free(&headings);
    for (size_t i = header + 1; i < lines->count; i++) {
        AUTO(string_list) cells = split_cells(lines->items[i], separator);
        bool is_comment = starts_with(lines->items[i], "# ") && separator != ' ';
        wed_status status = WED_OK;
        if (cells.count > width && separator == ',' && !is_comment)
            status =
                FAIL(error, WED_INVALID,
                     "more cells than headings; decimal commas need semicolons between the cells");
        else if (cells.count > 0 && !is_comment)
            status = add_edit(matrix, &cells, columns, (long)i + 1, error);
        if (status != WED_OK)
            return FAIL(error, status, "%s:%zu: %s", name, i + 1, error->message);
    }
    return matrix->count > 1
               ? WED_OK
               : FAIL(error, WED_INVALID, "%s:%zu: no edit follows the headings", name, header + 1);
}

wed_status long_table_pivot(const string_list *lines, const char *name, sheet_rows *matrix,
                            char *separator, bool *is_long, wed_error *error) {
    *is_long = false;
    for (size_t header = 0; header < lines->count && header < HEADER_LINES_MOST; header++) {
        for (const char *tried = "\t;,| "; *tried; tried++) {
            int64_t columns[COLUMNS];
            AUTO(string_list) cells = split_cells(lines->items[header], *tried);
            /* A title may hold the three words too. */
            bool is_header = *tried != ' ' || cells.count == COLUMNS;
            if (!is_header || !find_columns(lines->items[header], *tried, columns))
                continue;
            *is_long = true;
            *separator = *tried;
            return pivot_below(lines, header, name, *tried, columns, matrix, error);
        }
    }
    return WED_OK;
}
