#include "runtime/stage.h"

#include <time.h>

static uint64_t clock_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

static void switch_to(context *ctx, stage next, uint64_t *work_total, uint64_t *ns_total) {
    stage_account *account = &ctx->stages;
    uint64_t work = counters_work(ctx->counts) - ctx->counts[LATE_WORK];
    uint64_t ns = account->is_timed ? clock_now() : 0;
    if (account->current != STAGE_NONE) {
        *account->work_total += work - account->work;
        *account->ns_total += ns - account->ns;
    }
    account->current = next;
    account->work = work;
    account->ns = ns;
    account->work_total = work_total;
    account->ns_total = ns_total;
}

void stage_switch(context *ctx, stage next) {
    int index = next == STAGE_NONE ? 0 : (int)next - STAGE_HINT;
    switch_to(ctx, next, &ctx->counts[HINT_WORK + index], &ctx->counts[HINT_NS + index]);
}

void stage_switch_to_named(context *ctx, uint64_t *work_total, uint64_t *ns_total) {
    switch_to(ctx, STAGE_NAMED, work_total, ns_total);
}

void stages_begin(context *ctx) {
    if (ctx->stages.is_kept)
        stage_switch(ctx, STAGE_OTHER);
}

void stages_end(context *ctx) { stage_leave(ctx, STAGE_NONE); }
