/* A matrix as a spreadsheet or a person saves it: labels in the first row and column, any common
 * separator, a title above, empty rows, columns of remarks, and perhaps decimal commas. */
#ifndef GEN_IO_SHEET_H
#define GEN_IO_SHEET_H

#include "gen/io/cells.h"

enum { SHEET_LINES_MOST = 8192 };

typedef struct sheet {
    const char *path;
    char separator;  /* ' ' for runs of white space */
    sheet_rows rows; /* the header first, with an empty corner */
} sheet;

/* Call sheet_free whatever the result. */
wed_status sheet_read(sheet *table, const char *path, wed_error *error);
/* The same for lines that are at hand. */
wed_status sheet_parse(sheet *table, const char *name, const string_list *lines, wed_error *error);
void sheet_free(sheet *table);

static inline size_t sheet_width(const sheet *table) { return table->rows.items[0].cells.count; }
/* Empty beyond the end of its row. */
const char *sheet_cell(const sheet *table, size_t row, size_t column);
void sheet_put(sheet *table, size_t row, size_t column, const char *text);
/* Puts the place of a cell before the message. */
void sheet_locate(const sheet *table, size_t row, size_t column, wed_error *error);
/* As number_read. */
wed_status sheet_number(const sheet *table, size_t row, size_t column, wed_number *number,
                        double *rounding, wed_error *error);

/* If the rows have such a layout, these fill the empty `table`. In long_table.c: one edit on each
 * line, under the headings from, to and cost. Cells of edits that it does not list stay empty. */
wed_status long_table_pivot(sheet *table, const sheet_rows *rows, wed_error *error);
/* In triangular.c: a triangle, or a matrix with labels on one side alone. */
void triangular_complete(sheet *table, const sheet_rows *rows);
/* Makes it symmetric, if it has just one of the two cells of each pair of labels. */
void triangular_mirror(sheet *table);

#endif
