/* Costs from a user's table. */
#ifndef GEN_IO_COST_TABLE_H
#define GEN_IO_COST_TABLE_H

#include "gen/instance.h"
#include "gen/io/lexicon.h"

/* Rows are X's symbols and columns are Y's. Every edit within `alphabet` must have a cost, from the
 * table, its "*" row or column, or `fallback`, which may be NULL. */
wed_status cost_table_read(instance *problem, const char *path, const symbol_list *alphabet,
                           lexicon *words, const wed_number *fallback, wed_error *error);

#endif
