/* The cells of a table's lines. */
#ifndef GEN_IO_CELLS_H
#define GEN_IO_CELLS_H

#include "gen/io/lines.h"

typedef struct sheet_row {
    long line;
    string_list cells; /* the label first */
} sheet_row;

typedef LIST(sheet_row) sheet_rows;

typedef struct dialect {
    char separator;
    bool has_quotes, has_padding; /* spaces around a cell, which are no part of it */
} dialect;

string_list cells_as_written(const char *line, dialect form);
/* The same for the next row that holds something, which may take several lines; none at the end. */
wed_status cells_next_row(line_reader *lines, dialect form, string_list *cells, long *first_line,
                          wed_error *error);
/* Without padding, and without empty cells at the end. ' ' stands for runs of white space. */
string_list split_cells(const char *line, char separator);
/* The first cell that is one of `headings`, written "|a|b|", in any case; or -1. */
int64_t find_heading(const string_list *cells, const char *headings);
void sheet_rows_free(sheet_rows *rows);

/* As number_read, but also with a decimal comma. */
wed_status cell_number(const char *cell, wed_number *number, double *rounding, wed_error *error);
bool cell_is_number(const char *cell);

#endif
