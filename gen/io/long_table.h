/* A table with one edit on each line, under the headings from, to and cost in any order. */
#ifndef GEN_IO_LONG_TABLE_H
#define GEN_IO_LONG_TABLE_H

#include "gen/io/cells.h"

/* If the lines are such a table, fills `matrix` as a sheet is filled. Cells of edits that it does
 * not list stay empty. */
wed_status long_table_pivot(const string_list *lines, const char *name, sheet_rows *matrix,
                            char *separator, bool *is_long, wed_error *error);

#endif
