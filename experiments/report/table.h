/* A table of text that can be written for a terminal, a spreadsheet, LaTeX or HTML. Every format
 * escapes its cells, and shows the columns that suit it. */
#ifndef EXPERIMENTS_REPORT_TABLE_H
#define EXPERIMENTS_REPORT_TABLE_H

#include "gen/support/support.h"

#define TABLE_FORMAT_CHOICES "text|csv|latex"

/* Where a column is shown. HTML shows those of plain text. A heading comes first in its format, and
 * stands above the rows that share it. */
enum { IN_TEXT = 1, IN_CSV = 2, IN_LATEX = 4, IN_ALL = 7, AS_HEADING = 8 };

typedef struct table_cell {
    char *text;
    bool is_bold;         /* plain text stars it */
    bool links_to_figure; /* in HTML; the text is the figure's name */
} table_cell;

/* All zeros is an empty table. */
typedef struct table {
    LIST(unsigned) columns;
    LIST(table_cell) cells; /* by rows, the header first */
} table;

/* Columns come before any other cell. `names` has '|' between them. */
void table_add_columns(table *listing, unsigned shown, const char *names);
void table_add_column(table *listing, unsigned shown, const char *name);
/* With columns that every format shows. */
table table_new(const char *names);
/* The next cell, row by row. The result is valid until the one after it. */
PRINTF_LIKE(2, 3) table_cell *table_add(table *listing, const char *format, ...);
/* Takes over the text. */
table_cell *table_take(table *listing, char *text);
/* An empty cell for NaN. */
void table_add_number(table *listing, int decimals, double value);
void table_free(table *listing);

/* `format` is one of TABLE_FORMAT_CHOICES, or html. */
void table_write(FILE *out, const table *listing, const char *format);
/* The same, into a file that is written whole or not at all. */
wed_status table_save(const table *listing, const char *format, const char *path, wed_error *error);
/* Only `text` is escaped, so that it is safe in an element and in a quoted attribute. */
void write_element(FILE *out, const char *opening, const char *text, const char *closing);

/* For the writers. Row 0 is the header. */
static inline size_t table_rows(const table *listing) {
    return listing->cells.count / listing->columns.count - 1;
}
static inline table_cell *table_at(const table *listing, size_t row, size_t column) {
    return &listing->cells.items[row * listing->columns.count + column];
}
static inline bool table_has_headings(const table *listing) {
    return listing->columns.items[0] & AS_HEADING;
}
/* NULL unless the row is the first under its heading. */
const char *table_heading_before(const table *listing, size_t row);
void table_write_latex(FILE *out, const table *listing);

/* In spelling.c. The caller frees each result. The first is for CSV files, which then open without
 * a byte-order mark; it spells out only our own signs. The second also escapes. */
char *spell_in_ascii(const char *text);
char *spell_in_latex(const char *text);
int letters_in(const char *text);

#endif
