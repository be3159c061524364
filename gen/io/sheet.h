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

/* What to make of a table that is a triangle. */
typedef enum missing_half { HALF_IS_MIRRORED, HALF_STAYS_EMPTY } missing_half;

/* Call sheet_free whatever the result. */
wed_status sheet_read(sheet *table, const char *path, missing_half missing, wed_error *error);
/* The same for lines that are at hand. */
wed_status sheet_parse(sheet *table, const char *name, const string_list *lines,
                       missing_half missing, wed_error *error);
void sheet_free(sheet *table);

static inline size_t sheet_width(const sheet *table) { return table->rows.items[0].cells.count; }
/* Empty beyond the end of its row. */
const char *sheet_cell(const sheet *table, size_t row, size_t column);
/* As number_read. */
wed_status sheet_number(const sheet *table, size_t row, size_t column, wed_number *number,
                        double *rounding, wed_error *error);

#endif
