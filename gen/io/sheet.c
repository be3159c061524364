#include "gen/io/sheet.h"

#include <strings.h>

#include "gen/support/notes.h"

void sheet_free(sheet *table) { sheet_rows_free(&table->rows); }

const char *sheet_cell(const sheet *table, size_t row, size_t column) {
    const string_list *cells = &table->rows.items[row].cells;
    return column < cells->count ? cells->items[column] : "";
}

void sheet_put(sheet *table, size_t row, size_t column, const char *text) {
    string_list *cells = &table->rows.items[row].cells;
    while (cells->count <= column)
        LIST_PUSH(*cells, must_copy(""));
    char *copy = must_copy(text); /* which may lie in that cell */
    free(cells->items[column]);
    cells->items[column] = copy;
}

void sheet_locate(const sheet *table, size_t row, size_t column, wed_error *error) {
    error_write(error, "row '%s', column '%s': %s", sheet_cell(table, row, 0),
                sheet_cell(table, 0, column),
                *sheet_cell(table, row, column) ? error->message : "the cell is empty");
    locate_error(error, table->path, table->rows.items[row].line);
}

wed_status sheet_number(const sheet *table, size_t row, size_t column, wed_number *number,
                        double *rounding, wed_error *error) {
    wed_status status = cell_number(sheet_cell(table, row, column), number, rounding, error);
    if (status != WED_OK)
        sheet_locate(table, row, column, error);
    return status;
}

static void drop_cell(string_list *cells, size_t index) {
    if (index >= cells->count)
        return;
    free(cells->items[index]);
    memmove(cells->items + index, cells->items + index + 1,
            (--cells->count - index) * sizeof(char *));
}

static bool labels_a_row(const sheet *table, const char *label) {
    for (size_t row = 1; row < table->rows.count; row++)
        if (!strcmp(sheet_cell(table, row, 0), label))
            return true;
    return false;
}

/* Drops the columns that are empty, hold remarks, or count the rows without a label, as in pandas.
 */
static void drop_idle_columns(sheet *table) {
    for (size_t column = sheet_width(table); column-- > 1;) {
        const char *label = sheet_cell(table, 0, column);
        bool has_text = false, has_number = false, counts = !*label;
        for (size_t row = 1; row < table->rows.count; row++) {
            has_text |= *sheet_cell(table, row, column) != '\0';
            has_number |= cell_is_number(sheet_cell(table, row, column));
            counts &= strtod(sheet_cell(table, row, column), NULL) ==
                      strtod(sheet_cell(table, 1, column), NULL) + (double)row - 1;
        }
        if ((has_number && !counts) ||
            (*label && (!has_text || strlen(label) == 1 || labels_a_row(table, label))))
            continue;
        if (has_text && !has_number)
            note_once("%s: the column '%s' holds no numbers, and is ignored", table->path, label);
        for (size_t row = 0; row < table->rows.count; row++)
            drop_cell(&table->rows.items[row].cells, column);
    }
}

static size_t first_filled(const string_list *cells) {
    size_t index = 0;
    while (index < cells->count && !*cells->items[index])
        index++;
    return index;
}

/* Whether the header has this label, in either case, and elsewhere than in this column. */
static bool header_repeats(const string_list *header, const char *label, size_t column) {
    for (size_t i = 0; i < header->count; i++)
        if (i != column && !strcasecmp(header->items[i], label))
            return true;
    return false;
}

/* The cell of `row` that the header repeats; usually the first. Otherwise the row's count. */
static size_t recurring_label(const string_list *header, const string_list *row) {
    size_t first = first_filled(row);
    if (first < row->count && header_repeats(header, row->items[first], SIZE_MAX))
        return first;
    for (size_t i = first + 1; i < row->count && header->count + 1 >= row->count; i++)
        if (*row->items[i] && !cell_is_number(row->items[i]) &&
            header_repeats(header, row->items[i], i))
            return i;
    return row->count;
}

/* Whether `row` can be the first one of numbers under `header`. */
static bool follows_header(const string_list *header, const string_list *row,
                           bool label_must_recur) {
    size_t first = first_filled(row), numbers = 0, filled = 0;
    size_t label = label_must_recur ? recurring_label(header, row) : first;
    for (size_t i = first; i < row->count; i++) {
        numbers += i != label && cell_is_number(row->items[i]);
        filled += i != label && *row->items[i];
    }
    /* A table that leaves cells to the default cost may have few in its first row. */
    if (label_must_recur && label == first && numbers + (numbers > 0) >= filled &&
        !*header->items[0] && header->count >= row->count)
        return true;
    if (numbers == 0 || label == row->count || header->count + 1 < row->count)
        return false;
    return label_must_recur ? header->count > 1 && 2 * numbers + 2 >= header->count - first
                            : numbers + first + 1 == row->count;
}

static void move_labels_first(sheet *table) {
    const string_list *first_row = &table->rows.items[1].cells;
    size_t label = recurring_label(&table->rows.items[0].cells, first_row);
    if (label == first_row->count || label == first_filled(first_row))
        return;
    for (size_t row = 0; row < table->rows.count; row++) {
        string_list *cells = &table->rows.items[row].cells;
        while (cells->count <= label)
            LIST_PUSH(*cells, must_copy(""));
        char *moved = cells->items[label];
        memmove(cells->items + 1, cells->items, label * sizeof(char *));
        cells->items[0] = moved;
    }
}

/* Takes the rows from the header on. */
static bool find_matrix(sheet *table, sheet_rows *rows, bool label_must_recur) {
    size_t header = 0;
    while (header + 1 < rows->count &&
           !follows_header(&rows->items[header].cells, &rows->items[header + 1].cells,
                           label_must_recur))
        header++;
    if (header + 1 >= rows->count)
        return false;
    for (size_t i = header; i < rows->count; i++)
        LIST_PUSH(table->rows, rows->items[i]);
    rows->count = header;
    move_labels_first(table);
    return true;
}

/* Drops empty columns on the left, and gives the header an empty corner. */
static wed_status square_up(sheet *table, wed_error *error) {
    sheet_row *rows = table->rows.items;
    size_t margin = first_filled(&rows[1].cells), longer = 0;
    for (size_t i = 0; i < table->rows.count; i++) {
        for (size_t j = 0; j < margin && !*rows[i].cells.items[0]; j++)
            drop_cell(&rows[i].cells, 0);
        longer += rows[i].cells.count > rows[0].cells.count;
    }
    string_list *header = &rows[0].cells;
    if (*header->items[0] && longer > 0 &&
        (table->separator == ' ' || 2 * longer >= table->rows.count - 1)) {
        LIST_RESERVE(*header, header->count + 1);
        memmove(header->items + 1, header->items, header->count++ * sizeof(char *));
        header->items[0] = must_copy("");
    }
    header->items[0][0] = '\0';
    drop_idle_columns(table);
    for (size_t i = 1; i < table->rows.count; i++)
        if (rows[i].cells.count > header->count)
            return FAIL(error, WED_INVALID, "%s:%ld: %zu values stand under %zu column labels%s",
                        table->path, rows[i].line, rows[i].cells.count - 1, header->count - 1,
                        table->separator == ','
                            ? "; decimal commas need semicolons between the cells"
                            : "");
    return WED_OK;
}

/* "1,250" may be a decimal or a thousand; the other cells, or semicolons, must settle which. */
static wed_status check_commas(const sheet *table, wed_error *error) {
    const char *doubtful = NULL;
    long line = 0;
    bool has_points = false, has_decimal_commas = false;
    for (size_t row = 1; row < table->rows.count; row++) {
        for (size_t column = 1; column < sheet_width(table); column++) {
            const char *cell = sheet_cell(table, row, column), *mark = strpbrk(cell, ",.");
            bool groups = mark && strlen(mark) == 4 && cell[0] != '0';
            has_points |= mark && *mark == '.' && !groups;
            has_decimal_commas |= mark && *mark == ',' && !groups;
            if (groups && (*mark == ',') != (table->separator == ';') && !doubtful) {
                doubtful = cell;
                line = table->rows.items[row].line;
            }
        }
    }
    if (!doubtful || (strchr(doubtful, ',') ? has_decimal_commas && !has_points
                                            : has_points && !has_decimal_commas))
        return WED_OK;
    return FAIL(error, WED_INVALID,
                "%s:%ld: '%s' could be a decimal or have a thousands separator; drop the "
                "separator, or add a zero to the decimal",
                table->path, line, doubtful);
}

/* A line that starts with '#' is a comment, unless '#' is a label above, or stands alone in the
 * first cell of a list. */
static sheet_rows split_rows(const string_list *lines, char separator) {
    sheet_rows rows = {0};
    bool hash_is_symbol = false;
    FOR_EACH_VALUE(line, *lines) {
        sheet_row row = {(long)line_at + 1, split_cells(line, separator)};
        bool is_comment =
            line[strspn(line, " \t")] == '#' && !(hash_is_symbol && !strcmp(*row.cells.items, "#"));
        hash_is_symbol |=
            !is_comment && (strings_have(&row.cells, "#") ||
                            (separator != ' ' && find_heading(&row.cells, "|to|target|") >= 0));
        if (row.cells.count == 0 || is_comment)
            string_list_free(&row.cells);
        else
            LIST_PUSH(rows, row);
    }
    return rows;
}

wed_status sheet_parse(sheet *table, const char *name, const string_list *lines, wed_error *error) {
    static const char separators[] = {'\t', ';', ',', '|', ' '};
    *table = (sheet){.path = name};
    for (size_t i = 0; i < 2 * sizeof separators; i++) {
        bool is_strict = i < sizeof separators;
        table->separator = separators[i % sizeof separators];
        AUTO(sheet_rows) rows = split_rows(lines, table->separator);
        TRY(long_table_pivot(table, &rows, error));
        if (table->rows.count > 0)
            return check_commas(table, error);
        triangular_complete(table, &rows);
        if (table->rows.count == 0 && find_matrix(table, &rows, is_strict))
            TRY(square_up(table, error));
        if (table->rows.count > 0)
            return triangular_mirror(table), check_commas(table, error);
    }
    return FAIL(error, WED_INVALID,
                "%s:1: found no matrix: a row of symbols, then rows of one symbol and its numbers",
                name);
}

wed_status sheet_read(sheet *table, const char *path, wed_error *error) {
    AUTO(string_list) lines = {0};
    __attribute__((cleanup(lines_close))) line_reader reader;
    *table = (sheet){.path = path};
    TRY(lines_open(&reader, path, TABLE_BYTES_MOST, error));
    for (char *line;;) {
        TRY(lines_next(&reader, &line, error));
        if (!line)
            return sheet_parse(table, path, &lines, error);
        if (lines.count == SHEET_LINES_MOST)
            return LINE_FAIL(&reader, error, WED_LIMIT, "a table may have at most %d lines",
                             SHEET_LINES_MOST);
        plain_punctuation(line);
        LIST_PUSH(lines, must_copy(line));
    }
}
