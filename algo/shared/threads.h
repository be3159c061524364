#ifndef SHARED_THREADS_H
#define SHARED_THREADS_H

#include <stddef.h>

enum { THREADS_MOST = 64 };

/* Calls `task` once for each index below `count`, and returns when all are done. If a thread cannot
 * start, the others do its share. */
void run_on_threads(size_t threads, size_t count, void (*task)(void *user, size_t index),
                    void *user);

#endif
