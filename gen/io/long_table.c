#include "gen/io/sheet.h"

enum { FROM, TO, COST, COLUMNS };
enum { HEADER_LINES_MOST = 10, SYMBOLS_MOST = 1024 };

/* Its index as a row and as a column, which are added together. */
static size_t index_of(sheet_rows *matrix, const char *label, long line) {
    int64_t known = strings_find(&matrix->items[0].cells, label);
    if (known >= 0)
        return (size_t)known;
    LIST_PUSH(*matrix, (sheet_row){.line = line});
    LIST_PUSH(LAST_OF(*matrix).cells, must_copy(label));
    LIST_PUSH(matrix->items[0].cells, must_copy(label));
    return matrix->count - 1;
}

static wed_status add_edit(sheet *table, const sheet_row *edit, const int64_t columns[COLUMNS],
                           size_t width, wed_error *error) {
    const char *text[COLUMNS];
    for (int i = 0; i < COLUMNS; i++)
        text[i] = (size_t)columns[i] < edit->cells.count ? edit->cells.items[columns[i]] : "";
    if (edit->cells.count > width && table->separator == ',')
        return FAIL(error, WED_INVALID,
                    "more cells than headings; decimal commas need semicolons between the cells");
    if (!*text[FROM] || !*text[TO] || !*text[COST])
        return FAIL(error, WED_INVALID, "from, to and cost must all be filled; '-' is no symbol");
    size_t from = index_of(&table->rows, text[FROM], edit->line),
           to = index_of(&table->rows, text[TO], edit->line);
    if (table->rows.count > SYMBOLS_MOST)
        return FAIL(error, WED_LIMIT, "a list of edits may name at most %d symbols",
                    SYMBOLS_MOST - 1);
    const char *before = sheet_cell(table, from, to);
    if (*before && strcmp(before, text[COST]) != 0)
        return FAIL(error, WED_INVALID, "this edit was given before with another cost");
    sheet_put(table, from, to, text[COST]);
    return WED_OK;
}

/* Single letters are no headings, as they label the columns of a matrix. */
wed_status long_table_pivot(sheet *table, const sheet_rows *rows, wed_error *error) {
    for (size_t at = 0; at < rows->count && at < HEADER_LINES_MOST; at++) {
        const sheet_row *header = &rows->items[at];
        int64_t columns[COLUMNS] = {find_heading(&header->cells, "|from|source|"),
                                    find_heading(&header->cells, "|to|target|"),
                                    find_heading(&header->cells, "|cost|weight|")};
        /* A title may hold the three words too. */
        if ((columns[FROM] | columns[TO] | columns[COST]) < 0 ||
            (table->separator == ' ' && header->cells.count != COLUMNS))
            continue;
        LIST_PUSH(table->rows, (sheet_row){.line = header->line});
        LIST_PUSH(table->rows.items->cells, must_copy(""));
        while (++at < rows->count) {
            wed_status status =
                add_edit(table, &rows->items[at], columns, header->cells.count, error);
            if (status != WED_OK)
                return locate_error(error, table->path, rows->items[at].line), status;
        }
        if (table->rows.count == 1)
            return FAIL(error, WED_INVALID, "%s:%ld: no edit follows the headings", table->path,
                        header->line);
    }
    return WED_OK;
}
