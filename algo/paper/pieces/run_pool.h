/* The periodic runs of one level, shared by content: one for each word, up to rotation.
 *
 * Several threads may use a pool. Each word is built once, so the work does not depend on them. */
#ifndef PAPER_PIECES_RUN_POOL_H
#define PAPER_PIECES_RUN_POOL_H

#include <pthread.h>

#include "paper/pieces/periodic.h"

typedef struct run_pool {
    pthread_mutex_t lock;
    struct pooled_run **buckets;
    int64_t bucket_count, count;
} run_pool;

#define RUN_POOL_EMPTY ((run_pool){.lock = PTHREAD_MUTEX_INITIALIZER})

/* A reference to the run of `word`, whose own origin lies `*phase` rows into it. */
const periodic *run_pool_acquire(context *ctx, run_pool *pool, const model *w, int64_t half,
                                 const wed_symbol *word, int64_t period, int64_t *phase);
void run_pool_retain(const periodic *run);
void run_pool_release(context *ctx, const periodic *run);
/* Once every run has been released. */
void run_pool_free(context *ctx, run_pool *pool);

#endif
