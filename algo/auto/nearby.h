/* A cursor whose band follows the distance, not the threshold. `likely` is about that distance. */
#ifndef AUTO_NEARBY_H
#define AUTO_NEARBY_H

#include "cursor/cursor.h"

typedef struct nearby {
    cursor vectors;
    int64_t moved_rows; /* that a cursor would compute for the changes since the last answer */
    bool is_current;    /* it gave that answer */
} nearby;

void nearby_follow(nearby *local, const model *w, const wed_change *change, const rope text[2],
                   int64_t likely);
/* For a cursor that gave the last answer; and for this one as it stands. */
double nearby_cost_of_keeping_up(const context *ctx, const model *w, const nearby *local,
                                 const rope text[2], int64_t likely);
double nearby_cost_of_catching_up(const context *ctx, const model *w, const nearby *local,
                                  const rope text[2], int64_t likely);
/* The distance, or more than the threshold. */
int64_t nearby_distance(context *ctx, const model *w, nearby *local, const rope text[2],
                        int64_t likely);

#endif
