#include "gen/io/triangular.h"

typedef struct triangle {
    const sheet_row *rows; /* each has its label, and then its values */
    size_t size;
    bool is_upper, has_diagonal;
} triangle;

static bool lies_under(const triangle *half, const string_list *header) {
    for (size_t i = 0; i < half->size; i++) {
        const string_list *cells = &half->rows[i].cells;
        size_t values = (half->is_upper ? half->size - 1 - i : i) + half->has_diagonal;
        if (cells->count != 1 + values ||
            strcmp(cells->items[0], header->items[header->count - half->size + i]) != 0)
            return false;
    }
    return true;
}

static const char *cell_of(const triangle *half, size_t row, size_t column) {
    size_t low = row < column ? row : column, high = row + column - low;
    if (row == column && !half->has_diagonal)
        return "";
    return half->is_upper ? half->rows[low].cells.items[high - low + half->has_diagonal]
                          : half->rows[high].cells.items[1 + low];
}

static void fill_square(const triangle *half, long header_line, sheet_rows *matrix) {
    sheet_row header = {.line = header_line};
    LIST_PUSH(header.cells, must_copy(""));
    for (size_t i = 0; i < half->size; i++)
        LIST_PUSH(header.cells, must_copy(half->rows[i].cells.items[0]));
    LIST_PUSH(*matrix, header);
    for (size_t i = 0; i < half->size; i++) {
        sheet_row row = {.line = half->rows[i].line};
        LIST_PUSH(row.cells, must_copy(half->rows[i].cells.items[0]));
        for (size_t j = 0; j < half->size; j++)
            LIST_PUSH(row.cells, must_copy(cell_of(half, i, j)));
        LIST_PUSH(*matrix, row);
    }
}

bool triangular_mirror(const string_list *lines, char separator, sheet_rows *matrix) {
    AUTO(sheet_rows) rows = filled_cells(lines, separator);
    bool is_found = false;
    for (size_t first = 1; !is_found && first + 1 < rows.count; first++) {
        const sheet_row *header = &rows.items[first - 1];
        size_t size = rows.count - first;
        bool labels_all = header->cells.count == size || header->cells.count == size + 1;
        for (int shape = 0; labels_all && !is_found && shape < 4; shape++) {
            triangle half = {rows.items + first, size, shape & 1, shape & 2};
            if ((is_found = lies_under(&half, &header->cells)))
                fill_square(&half, header->line, matrix);
        }
    }
    return is_found;
}
