/* A table of text that can be written for a terminal, a spreadsheet, LaTeX or HTML. Every format
 * escapes its cells. */
#ifndef EXPERIMENTS_REPORT_TABLE_H
#define EXPERIMENTS_REPORT_TABLE_H

#include "gen/support/support.h"

#define TABLE_FORMAT_CHOICES "text|csv|latex"

/* All zeros is an empty table. */
typedef struct table {
    size_t width;
    string_list cells; /* by rows, the header first */
    LIST(size_t) bold; /* indices of cells, ascending; plain text stars them */
    bool has_headings; /* the first column stands above the rows that share it, but for CSV */
    const string_list
        *figures; /* in HTML, these names in a column "figure" are links; may be NULL */
} table;

/* `header` is the column names, separated by '|'. */
table table_new(const char *header);
/* The next cell, row by row. */
PRINTF_LIKE(2, 3) void table_add(table *listing, const char *format, ...);
/* Takes over the text. */
void table_take(table *listing, char *text);
void table_embolden_last(table *listing);
/* An empty cell for NaN. */
void table_add_number(table *listing, int decimals, double value);
static inline size_t table_rows(const table *listing) {
    return listing->cells.count / listing->width - 1;
}
/* Row 0 is the header. */
static inline const char *table_cell(const table *listing, size_t row, size_t column) {
    return listing->cells.items[row * listing->width + column];
}
bool table_is_bold(const table *listing, size_t row, size_t column);
/* NULL unless the row is the first under its heading. */
const char *table_heading_before(const table *listing, size_t row);
/* `format` is one of TABLE_FORMAT_CHOICES, or html. */
void table_write(FILE *out, const table *listing, const char *format);
/* The same, into a file that is written whole or not at all. */
wed_status table_save(const table *listing, const char *format, const char *path, wed_error *error);
/* In latex.c. */
void table_write_latex(FILE *out, const table *listing);
/* For one column of a paper: LaTeX gets fewer columns than the other formats. */
bool table_is_narrow(const char *format);
void table_free(table *listing);

/* Escapes `text`, so that it is safe in an element and in a quoted attribute. */
void write_html_text(FILE *out, const char *text);
/* Only `text` is escaped. */
void write_element(FILE *out, const char *opening, const char *text, const char *closing);

#endif
