#include "core/stage.h"

#include <time.h>

static uint64_t clock_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

void stage_switch(context *ctx, stage next) {
    stage_account *account = &ctx->stages;
    uint64_t work = counters_work(ctx->counts) - ctx->counts[LATE_WORK];
    uint64_t ns = account->is_timed ? clock_now() : 0;
    if (account->current != STAGE_NONE) {
        ctx->counts[HINT_WORK + (account->current - STAGE_HINT)] += work - account->work;
        ctx->counts[HINT_NS + (account->current - STAGE_HINT)] += ns - account->ns;
    }
    account->current = next;
    account->work = work;
    account->ns = ns;
}

void stages_begin(context *ctx) {
    if (ctx->stages.is_kept)
        stage_switch(ctx, STAGE_OTHER);
}

void stages_end(context *ctx) { stage_leave(ctx, STAGE_NONE); }
