#include "gen/io/sheet.h"

#include <stdlib.h>
#include <string.h>

#include "gen/io/lines.h"

enum { SHEET_LINES_MOST = 8192 };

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

void sheet_free(sheet *table) {
    for (size_t i = 0; i < table->rows.count; i++)
        strings_free(&table->rows.items[i].cells);
    free(table->rows.items);
    table->rows.items = NULL;
    table->rows.count = table->rows.capacity = 0;
}

const char *sheet_cell(const sheet *table, size_t row, size_t column) {
    const string_list *cells = &table->rows.items[row].cells;
    return column < cells->count ? cells->items[column] : "";
}

static wed_status parse_cell(const char *cell, wed_number *number, wed_error *error) {
    char *text = must_copy(strcmp(cell, "\xe2\x88\x9e") ? cell : "inf"), *comma = strchr(text, ',');
    if (comma && !strchr(text, '.') && comma == strrchr(text, ','))
        *comma = '.';
    wed_status status = wed_number_parse(trim(text), number, error);
    free(text);
    return status;
}

wed_status sheet_number(const sheet *table, size_t row, size_t column, wed_number *number,
                        wed_error *error) {
    wed_status status = parse_cell(sheet_cell(table, row, column), number, error);
    if (status != WED_OK) {
        error_write(error, "row '%s', column '%s': %s", sheet_cell(table, row, 0),
                    sheet_cell(table, 0, column),
                    *sheet_cell(table, row, column) ? error->message : "the cell is empty");
        locate_error(error, table->path, table->rows.items[row].line);
    }
    return status;
}

static void drop_cell(string_list *cells, size_t index) {
    if (index >= cells->count)
        return;
    free(cells->items[index]);
    memmove(cells->items + index, cells->items + index + 1,
            (--cells->count - index) * sizeof(char *));
}

static void drop_empty_columns(sheet *table) {
    for (size_t column = sheet_width(table); column-- > 1;) {
        bool empty = true;
        for (size_t row = 0; empty && row < table->rows.count; row++)
            empty = !*sheet_cell(table, row, column);
        for (size_t row = 0; empty && row < table->rows.count; row++)
            drop_cell(&table->rows.items[row].cells, column);
    }
}

static size_t first_filled(const string_list *cells) {
    size_t index = 0;
    while (index < cells->count && !*cells->items[index])
        index++;
    return index;
}

/* Whether `row` can be the first one of numbers under `header`. */
static bool follows_header(const string_list *header, const string_list *row,
                           bool label_must_recur) {
    size_t label = first_filled(row), numbers = 0;
    wed_number number;
    for (size_t i = label + 1; i < row->count; i++)
        numbers += parse_cell(row->items[i], &number, NULL) == WED_OK;
    if (numbers == 0 || header->count + 1 < row->count)
        return false;
    return label_must_recur ? header->count > 1 && strings_find(header, row->items[label]) >= 0 &&
                                  2 * numbers + 2 >= header->count - label
                            : numbers + label + 1 == row->count;
}

static bool find_matrix(sheet *table, const string_list *lines, bool label_must_recur) {
    bool found = false, hash_is_symbol = false;
    for (size_t i = 0; i < lines->count; i++) {
        const char *line = lines->items[i];
        sheet_row row = {(long)i + 1, split_cells(line, table->separator)};
        if (row.cells.count == 0 || (line[strspn(line, " \t")] == '#' && !hash_is_symbol)) {
            strings_free(&row.cells);
            continue;
        }
        found = found || (table->rows.count && follows_header(&table->rows.items[0].cells,
                                                              &row.cells, label_must_recur));
        if (!found) {
            sheet_free(table);
            hash_is_symbol = strings_find(&row.cells, "#") >= 0;
        }
        LIST_PUSH(table->rows, row);
    }
    if (!found)
        sheet_free(table);
    return found;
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
    if (*header->items[0] && 2 * longer >= table->rows.count - 1) {
        LIST_RESERVE(*header, header->count + 1);
        memmove(header->items + 1, header->items, header->count++ * sizeof(char *));
        header->items[0] = must_copy("");
    }
    header->items[0][0] = '\0';
    drop_empty_columns(table);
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

static wed_status read_lines(const char *path, string_list *lines, wed_error *error) {
    line_reader reader;
    char *line = NULL;
    wed_status status = lines_open(&reader, path, NULL, error);
    while (status == WED_OK && (status = lines_next(&reader, &line, error)) == WED_OK && line) {
        plain_punctuation(line);
        LIST_PUSH(*lines, must_copy(line));
        if (lines->count > SHEET_LINES_MOST)
            status = LINE_FAIL(&reader, error, WED_LIMIT, "a table may have at most %d lines",
                               SHEET_LINES_MOST);
    }
    lines_close(&reader);
    return status;
}

wed_status sheet_read(sheet *table, const char *path, wed_error *error) {
    static const char separators[] = {'\t', ';', ',', '|', ' '};
    *table = (sheet){.path = path};
    string_list lines = {0};
    wed_status status = read_lines(path, &lines, error);
    bool found = false;
    for (size_t i = 0; status == WED_OK && !found && i < 2 * sizeof separators; i++) {
        table->separator = separators[i % sizeof separators];
        found = find_matrix(table, &lines, i < sizeof separators);
    }
    strings_free(&lines);
    TRY(status);
    if (!found)
        return FAIL(
            error, WED_INVALID,
            "%s:1: found no matrix: a row of symbols, then rows of one symbol and its numbers",
            path);
    TRY(square_up(table, error));
    return check_commas(table, error);
}

size_t sheet_find(const int64_t *labels, size_t count, int64_t symbol) {
    for (size_t i = 1; i < count; i++)
        if (labels[i] == symbol)
            return i;
    return 0;
}

wed_status sheet_labels(const sheet *table, bool of_rows, lexicon *words, bool wildcards,
                        int64_t **labels, wed_error *error) {
    size_t count = of_rows ? table->rows.count : sheet_width(table);
    *labels = must_zeroed(count, sizeof **labels);
    if (count > SHEET_LINES_MOST)
        return FAIL(error, WED_LIMIT, "%s: a table may have at most %d columns", table->path,
                    SHEET_LINES_MOST);
    for (size_t i = 1; i < count; i++) {
        const char *label = of_rows ? sheet_cell(table, i, 0) : sheet_cell(table, 0, i);
        long line = table->rows.items[of_rows ? i : 0].line;
        wed_symbol symbol = 0;
        /* Spreadsheets guard a leading minus with an apostrophe. */
        bool gap = wildcards && (!strcmp(label, "-") || !strcmp(label, "'-")),
             any = wildcards && !strcmp(label, "*");
        if (!gap && !any && !lexicon_label(words, label, &symbol))
            return FAIL(error, WED_INVALID,
                        "%s:%ld: the label '%s' is not one symbol; write one character in UTF-8, "
                        "or its code as U+0041",
                        table->path, line, label);
        (*labels)[i] = gap ? WED_GAP : any ? WED_ANY : symbol;
        if (sheet_find(*labels, i, (*labels)[i]))
            return FAIL(error, WED_INVALID, "%s:%ld: the label '%s' occurs twice%s", table->path,
                        line, label,
                        words->folds_case ? " (residues are compared in upper case)" : "");
    }
    return WED_OK;
}
