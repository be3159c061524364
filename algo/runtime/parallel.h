/* Independent tasks on several threads, with the same results and counts as on one. */
#ifndef RUNTIME_PARALLEL_H
#define RUNTIME_PARALLEL_H

#include "runtime/context.h"
#include "shared/threads.h"

/* A task reports failure through the context that it is given. */
typedef void parallel_task(context *ctx, void *shared, int64_t index);

bool parallel_run(context *ctx, int threads, int64_t count, parallel_task *task, void *shared);

#endif
