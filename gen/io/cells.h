/* One line of a table. */
#ifndef GEN_IO_CELLS_H
#define GEN_IO_CELLS_H

#include "gen/support/support.h"

typedef struct sheet_row {
    long line;
    string_list cells; /* the label first */
} sheet_row;

typedef LIST(sheet_row) sheet_rows;

/* Splits at a separator, honouring double quotes. ' ' stands for runs of white space. */
string_list split_cells(const char *line, char separator);
/* The first cell that is one of `headings`, written "|a|b|", in any case; or -1. */
int64_t find_heading(const string_list *cells, const char *headings);

#endif
