/* The paper's lower-bound instances and our compact one, from a graph. Every `expect` comes from
 * the graph alone. */
#ifndef GEN_FAMILY_REDUCTION_H
#define GEN_FAMILY_REDUCTION_H

#include "gen/family/batch.h"

typedef enum reduction_stage {
    STAGE_BATCH,
    STAGE_STATIC,
    STAGE_GROWN,
    STAGE_DYNAMIC,
    STAGE_COMPACT
} reduction_stage;

/* STAGE_DYNAMIC covers all parts of the graph, and the others only `part`. With `decide`, k admits
 * exactly the negative triangles; otherwise it admits the lightest, whatever its weight. */
wed_status reduction_build(const graph *tripartite, reduction_stage stage, int64_t part,
                           bool decide, instance *out, wed_error *error);

#endif
