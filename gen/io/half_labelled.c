#include "gen/io/half_labelled.h"

static bool are_numbers(const string_list *cells, size_t first) {
    for (size_t i = first; i < cells->count; i++)
        if (!cell_is_number(cells->items[i]))
            return false;
    return true;
}

/* The rows from `first` on are numbers alone, under as many labels. */
static bool labels_only_columns(const sheet_rows *rows, size_t first) {
    const string_list *header = &rows->items[first - 1].cells;
    if (header->count != rows->count - first || are_numbers(header, 0))
        return false;
    for (size_t i = first; i < rows->count; i++)
        if (rows->items[i].cells.count != header->count || !are_numbers(&rows->items[i].cells, 0))
            return false;
    return true;
}

typedef enum shape { SQUARE, LOWER_WITH_DIAGONAL, LOWER, SHAPES } shape;

/* The rows from `first` on are a label and numbers each. Above them stands their count, or nothing.
 */
static bool labels_only_rows(const sheet_rows *rows, size_t first, shape form) {
    size_t size = rows->count - first;
    const string_list *above = first > 0 ? &rows->items[first - 1].cells : NULL;
    if (above && (above->count != 1 || strtoul(above->items[0], NULL, 10) != size))
        return false;
    for (size_t i = 0; i < size; i++) {
        const string_list *cells = &rows->items[first + i].cells;
        size_t values = form == SQUARE ? size : i + (form == LOWER_WITH_DIAGONAL);
        if (cells->count != 1 + values || !are_numbers(cells, 1))
            return false;
    }
    return true;
}

static sheet_row labelled_row(long line, const char *label) {
    sheet_row row = {.line = line};
    LIST_PUSH(row.cells, must_copy(label));
    return row;
}

static void add_row_labels(const sheet_rows *rows, size_t first, sheet_rows *matrix) {
    const string_list *labels = &rows->items[first - 1].cells;
    for (size_t i = first - 1; i < rows->count; i++) {
        sheet_row row =
            labelled_row(rows->items[i].line, i < first ? "" : labels->items[i - first]);
        for (size_t j = 0; j < labels->count; j++)
            LIST_PUSH(row.cells, must_copy(rows->items[i].cells.items[j]));
        LIST_PUSH(*matrix, row);
    }
}

static const char *value_at(const sheet_row *row, size_t column) {
    return 1 + column < row->cells.count ? row->cells.items[1 + column] : "";
}

static void add_column_labels(const sheet_row *rows, size_t size, bool mirrors,
                              sheet_rows *matrix) {
    sheet_row header = labelled_row(rows[0].line, "");
    for (size_t i = 0; i < size; i++)
        LIST_PUSH(header.cells, must_copy(rows[i].cells.items[0]));
    LIST_PUSH(*matrix, header);
    for (size_t i = 0; i < size; i++) {
        sheet_row row = labelled_row(rows[i].line, rows[i].cells.items[0]);
        for (size_t j = 0; j < size; j++) {
            const char *value = value_at(&rows[i], j);
            LIST_PUSH(row.cells, must_copy(*value || !mirrors ? value : value_at(&rows[j], i)));
        }
        LIST_PUSH(*matrix, row);
    }
}

static bool complete_from(const sheet_rows *rows, size_t first, bool mirrors, sheet_rows *matrix) {
    if (first > 0 && labels_only_columns(rows, first)) {
        add_row_labels(rows, first, matrix);
        return true;
    }
    /* Without the count, a triangle's first row could be a title. */
    for (shape form = SQUARE; form < (first > 0 ? SHAPES : LOWER_WITH_DIAGONAL); form++) {
        if (labels_only_rows(rows, first, form)) {
            add_column_labels(rows->items + first, rows->count - first, mirrors, matrix);
            return true;
        }
    }
    return false;
}

bool half_labelled_complete(const string_list *lines, char separator, bool mirrors,
                            sheet_rows *matrix) {
    AUTO(sheet_rows) rows = filled_cells(lines, separator);
    bool is_found = false;
    for (size_t first = 0; !is_found && first + 1 < rows.count; first++)
        is_found = complete_from(&rows, first, mirrors, matrix);
    return is_found;
}
