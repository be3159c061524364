/* An alignment that is being followed back from its end. Its edits come out last first. */
#ifndef WALK_PATH_END_H
#define WALK_PATH_END_H

#include "kernel/kernels.h"
#include "runtime/script.h"
#include "text/view.h"

typedef struct path_end {
    context *ctx;
    const model *w;
    script *path;
    int64_t origin;       /* is added to the position of each edit */
    int64_t column, cost; /* of the vertex that it has reached */
} path_end;

/* Through all rows of the job, by a table of plain DP. job.v is the vector above them, starts in
 * column `first`, and stays as it is. */
bool path_end_cross_rows(path_end *end, band_job job, int64_t first);
/* Along its row. */
bool path_end_delete_down_to(path_end *end, view columns, int64_t column);
/* Fails, as no alignment has the cost. */
bool path_end_is_lost(const path_end *end);

#endif
