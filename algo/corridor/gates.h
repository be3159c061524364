/* Gates: every few rows, the columns that span all vertices of paths within a limit. */
#ifndef CORRIDOR_GATES_H
#define CORRIDOR_GATES_H

#include "band/row.h"

typedef struct gate {
    int64_t row, low, high;
    /* The distances to its columns through the gates before it, less their least, which is `rise`
     * above the previous gate's. Both are stale while it is dirty. */
    row_vector shape;
    int64_t rise;
    bool is_dirty;
} gate;

/* From the table's first vertex to its last. Rows, lows and highs never fall. */
typedef struct gate_list {
    gate *items;
    int64_t count, capacity;
} gate_list;

/* `kept` comes from a pass under at least this limit, within which some path lies. All gates but
 * the first start dirty. */
bool gates_find(const grid *table, const checkpoints *kept, int64_t limit, gate_list *gates);
void gates_free(context *ctx, gate_list *gates);

#endif
