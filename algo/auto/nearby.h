/* When `auto` uses a cursor: while changes stay close together, as in typing.
 *
 * What a cursor would cost is known, so every other query earns it the difference as credit, and
 * its own queries spend that. So neither way can cost more than a few times the other. */
#ifndef AUTO_NEARBY_H
#define AUTO_NEARBY_H

#include "cursor/cursor.h"

typedef struct nearby {
    cursor vectors;
    int64_t distance;   /* the latest answer for X and Y, capped above the threshold */
    int64_t moved_rows; /* what a cursor would have to compute for the changes since */
    double credit;
    double rival;           /* the effort of the latest query without the cursor */
    int64_t rival_distance; /* and its answer */
} nearby;

void nearby_follow(nearby *local, const model *w, const wed_change *change, const rope text[2]);
/* False, with nothing done, if the cursor is not worth it. */
bool nearby_answer(context *ctx, const model *w, nearby *local, const rope text[2],
                   int64_t *distance);
/* For a query that was answered in another way. */
void nearby_note_rival(const context *ctx, const model *w, nearby *local, double effort,
                       int64_t distance);

#endif
