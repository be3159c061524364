/* A matrix as a spreadsheet or a person saves it: labels in the first row and column, any common
 * separator, a title above, empty rows, and perhaps decimal commas. */
#ifndef GEN_IO_SHEET_H
#define GEN_IO_SHEET_H

#include "gen/io/lexicon.h"

typedef struct sheet_row {
    long line;
    string_list cells; /* the label first */
} sheet_row;

typedef struct sheet {
    const char *path;
    char separator;       /* ' ' for runs of white space */
    LIST(sheet_row) rows; /* the header first, with an empty corner */
} sheet;

/* Call sheet_free whatever the result. */
wed_status sheet_read(sheet *table, const char *path, wed_error *error);
void sheet_free(sheet *table);

static inline size_t sheet_width(const sheet *table) { return table->rows.items[0].cells.count; }
/* Empty beyond the end of its row. */
const char *sheet_cell(const sheet *table, size_t row, size_t column);
wed_status sheet_number(const sheet *table, size_t row, size_t column, wed_number *number,
                        wed_error *error);

/* The symbols that label the rows, or the columns; index 0 is unused. With `wildcards`, "-" is
 * WED_GAP and "*" is WED_ANY. The caller frees *labels whatever the result. */
wed_status sheet_labels(const sheet *table, bool of_rows, lexicon *words, bool wildcards,
                        int64_t **labels, wed_error *error);
/* The index of a label among `count`, or 0. */
size_t sheet_find(const int64_t *labels, size_t count, int64_t symbol);

/* Splits a line at a separator, honouring double quotes. */
string_list split_cells(const char *line, char separator);

#endif
