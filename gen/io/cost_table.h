/* Costs from a user's matrix: of costs themselves, or of similarity scores. */
#ifndef GEN_IO_COST_TABLE_H
#define GEN_IO_COST_TABLE_H

#include "gen/instance.h"
#include "gen/io/lexicon.h"

/* Rows are X's symbols and columns are Y's. Every edit within `alphabet` must have a cost, from the
 * table, its "*" row or column, or `fallback`, which may be NULL. */
wed_status cost_table_read(instance *own, const char *path, const symbol_list *alphabet,
                           lexicon *words, const wed_number *fallback, wed_error *error);

/* Costs with the same optimal global alignments as these scores with a linear gap penalty, for
 * the instance's own strings. The best score is *perfect minus the distance. */
wed_status score_table_read(instance *own, const char *path, wed_number gap, lexicon *words,
                            wed_number *perfect, wed_error *error);

#endif
