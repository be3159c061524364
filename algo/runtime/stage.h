/* Where a query's work and time go. Each moment of a query belongs to exactly one stage, the
 * innermost, so the stages add up to the whole. Outside a query these functions do nothing. */
#ifndef RUNTIME_STAGE_H
#define RUNTIME_STAGE_H

#include "runtime/context.h"

void stages_begin(context *ctx);
void stages_end(context *ctx);
void stage_switch(context *ctx, stage next);
/* To a plug-in's own stage, with these counters. Only within a query. */
void stage_switch_to_named(context *ctx, uint64_t *work_total, uint64_t *ns_total);

/* Returns the stage to go back to. Whatever building does counts as building. */
static inline stage stage_enter(context *ctx, stage next) {
    stage previous = ctx->stages.current;
    if (previous != STAGE_NONE && previous != STAGE_BUILDING && previous != next)
        stage_switch(ctx, next);
    return previous;
}

static inline void stage_leave(context *ctx, stage previous) {
    if (ctx->stages.current != previous)
        stage_switch(ctx, previous);
}

/* Matrices that a query builds for later ones: their work is late work. */
typedef struct late_build {
    uint64_t work;
    stage outer;
    heap_use use;
} late_build;

static inline late_build late_build_start(context *ctx) {
    return (late_build){counters_work(ctx->counts), stage_enter(ctx, STAGE_BUILDING),
                        heap_use_for(ctx, USE_MATRICES)};
}

static inline void late_build_end(context *ctx, late_build begun) {
    ctx->counts[LATE_WORK] += counters_work(ctx->counts) - begun.work;
    heap_use_for(ctx, begun.use);
    stage_leave(ctx, begun.outer);
}

#endif
