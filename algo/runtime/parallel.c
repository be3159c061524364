#include "runtime/parallel.h"

typedef struct queue {
    parallel_task *task;
    void *shared;
    int64_t count;
    atomic_int_least64_t next;
    context *first, *others; /* one for each thread */
} queue;

static void drain(void *user, size_t worker) {
    queue *tasks = user;
    context *ctx = worker ? &tasks->others[worker - 1] : tasks->first;
    for (int64_t index; (index = atomic_fetch_add(&tasks->next, 1)) < tasks->count;) {
        tasks->task(ctx, tasks->shared, index);
        if (ctx->status != WED_OK)
            atomic_store(&tasks->next, tasks->count);
    }
    if (worker)
        scratch_free(ctx);
}

bool parallel_run(context *ctx, int threads, int64_t count, parallel_task *task, void *shared) {
    queue tasks = {.task = task, .shared = shared, .count = count, .first = ctx};
    int64_t helpers = max64(0, min64(threads, count) - 1);
    if (helpers > 0 && !(tasks.others = heap_zeroed(ctx, helpers, sizeof *ctx)))
        return false;
    if (helpers > 0)
        heap_share(ctx->heap, true);
    for (int64_t i = 0; i < helpers; i++)
        tasks.others[i] = (context){
            .heap = ctx->heap, .use = ctx->use, .tuning = ctx->tuning, .kernels = ctx->kernels};
    run_on_threads((size_t)helpers + 1, (size_t)helpers + 1, drain, &tasks);
    for (int64_t i = 0; i < helpers; i++) {
        const context *other = &tasks.others[i];
        for (int counter = 0; counter < COUNTER_COUNT; counter++)
            ctx->counts[counter] += other->counts[counter];
        if (other->status != WED_OK)
            (void)CONTEXT_FAIL(ctx, other->status, "%s", other->error.message);
    }
    if (helpers > 0)
        heap_share(ctx->heap, false);
    heap_free(ctx, tasks.others);
    return ctx->status == WED_OK;
}
