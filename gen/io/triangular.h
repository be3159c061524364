/* A symmetric table of which only one half is written, with its diagonal or without. */
#ifndef GEN_IO_TRIANGULAR_H
#define GEN_IO_TRIANGULAR_H

#include "gen/io/cells.h"

/* If the lines end in such a table, fills `matrix` with both halves, as a sheet is filled. */
bool triangular_mirror(const string_list *lines, char separator, sheet_rows *matrix);

#endif
