/* Costs from a user's table. */
#ifndef GEN_IO_COST_TABLE_H
#define GEN_IO_COST_TABLE_H

#include "gen/instance.h"
#include "gen/io/labels.h"

/* Rows are X's symbols and columns are Y's. All zeros is an unread one. */
typedef struct cost_table {
    sheet cells;
    labelled_sheet labels;
    bool has_fallback, has_holes; /* a hole is a cell that only symbols not in use may have */
} cost_table;

/* Adds its rules. `fallback` is for edits that it lacks, and may be NULL. So may `alphabet`: then
 * the rules serve every alphabet that passes cost_table_check. */
wed_status cost_table_read(cost_table *costs, instance *problem, const char *path,
                           const symbol_list *alphabet, lexicon *words, const wed_number *fallback,
                           wed_error *error);
/* Every edit within the alphabet must have a cost. */
wed_status cost_table_check(cost_table *costs, const symbol_list *alphabet, wed_error *error);
void cost_table_free(cost_table *costs);

#endif
