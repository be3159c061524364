#include "runtime/parallel.h"

#include <pthread.h>

typedef struct queue {
    parallel_task *task;
    void *shared;
    int64_t count;
    atomic_int_least64_t next;
} queue;

typedef struct worker {
    context ctx;
    queue *queue;
    pthread_t thread;
} worker;

static void drain(context *ctx, queue *tasks) {
    for (int64_t index; (index = atomic_fetch_add(&tasks->next, 1)) < tasks->count;) {
        tasks->task(ctx, tasks->shared, index);
        if (ctx->status != WED_OK)
            atomic_store(&tasks->next, tasks->count);
    }
}

static void *work(void *argument) {
    worker *self = argument;
    drain(&self->ctx, self->queue);
    scratch_free(&self->ctx);
    return NULL;
}

bool parallel_run(context *ctx, int threads, int64_t count, parallel_task *task, void *shared) {
    queue tasks = {.task = task, .shared = shared, .count = count};
    int64_t wanted = min64(threads, count) - 1, started = 0;
    worker *workers = NULL;
    if (wanted > 0 && !(workers = heap_zeroed(ctx, wanted, sizeof *workers)))
        return false;
    if (workers)
        heap_share(ctx->heap, true);
    /* If a thread cannot start, the others do its share. */
    for (; started < wanted; started++) {
        worker *next = &workers[started];
        next->ctx = (context){
            .heap = ctx->heap, .use = ctx->use, .tuning = ctx->tuning, .kernels = ctx->kernels};
        next->queue = &tasks;
        if (pthread_create(&next->thread, NULL, work, next) != 0)
            break;
    }
    drain(ctx, &tasks);
    for (int64_t i = 0; i < started; i++) {
        const context *other = &workers[i].ctx;
        pthread_join(workers[i].thread, NULL);
        for (int counter = 0; counter < COUNTER_COUNT; counter++)
            ctx->counts[counter] += other->counts[counter];
        if (other->status != WED_OK)
            (void)CONTEXT_FAIL(ctx, other->status, "%s", other->error.message);
    }
    if (workers)
        heap_share(ctx->heap, false);
    heap_free(ctx, workers);
    return ctx->status == WED_OK;
}
