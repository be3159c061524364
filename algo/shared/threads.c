#include "shared/threads.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct queue {
    void (*task)(void *user, size_t index);
    void *user;
    size_t count;
    atomic_size_t next;
} queue;

static void *drain(void *argument) {
    queue *tasks = argument;
    for (size_t index; (index = atomic_fetch_add(&tasks->next, 1)) < tasks->count;)
        tasks->task(tasks->user, index);
    return NULL;
}

void run_on_threads(size_t threads, size_t count, void (*task)(void *user, size_t index),
                    void *user) {
    queue tasks = {.task = task, .user = user, .count = count};
    pthread_t helpers[THREADS_MOST];
    size_t started = 0;
    while (started + 1 < threads && started + 1 < count && started < THREADS_MOST &&
           pthread_create(&helpers[started], NULL, drain, &tasks) == 0)
        started++;
    drain(&tasks);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
}
