#include "experiments/cli/ticker.h"

#include <time.h>
#include <unistd.h>

#include "shared/number.h"

enum { SECOND_NS = 1000000000, TICK_NS = SECOND_NS / 4 };

static void erase(ticker *progress) {
    if (progress->is_shown)
        fputs("\r\033[K", stderr);
    progress->is_shown = false;
}

static void draw(ticker *progress, int64_t now) {
    long long seconds = (now - progress->started_ns) / SECOND_NS;
    fprintf(stderr, "\r\033[K[%lld:%02lld] ", seconds / 60, seconds % 60);
    if (progress->operations > 0)
        fprintf(stderr, "%lld operations; ", (long long)progress->operations);
    if (progress->share > 0)
        fprintf(stderr, "[%-20.*s] %.0f%%", (int)(20 * progress->share), "####################",
                100 * progress->share);
    else if (progress->bound.num > 0)
        fprintf(stderr, "the distance is above %.10g", number_to_double(progress->bound));
    else if (progress->operations > 0)
        fprintf(stderr, "the latest distance is %.10g", number_to_double(progress->latest));
    else
        fputs("working", stderr);
    progress->is_shown = true;
}

static void *tick(void *argument) {
    ticker *progress = argument;
    pthread_mutex_lock(&progress->lock);
    while (!progress->is_stopping) {
        int64_t now = clock_ns(), next = now + TICK_NS;
        if (progress->is_busy && now - progress->quiet_since_ns >= SECOND_NS)
            draw(progress, now);
        pthread_cond_timedwait(
            &progress->stop, &progress->lock,
            &(struct timespec){.tv_sec = next / SECOND_NS, .tv_nsec = next % SECOND_NS});
    }
    erase(progress);
    pthread_mutex_unlock(&progress->lock);
    return NULL;
}

void ticker_start(ticker *progress) {
    *progress = (ticker){.shares_terminal = isatty(STDOUT_FILENO),
                         .started_ns = clock_ns(),
                         .quiet_since_ns = clock_ns()};
    if (!isatty(STDERR_FILENO))
        return;
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&progress->stop, &monotonic);
    pthread_condattr_destroy(&monotonic);
    pthread_mutex_init(&progress->lock, NULL);
    progress->is_running = pthread_create(&progress->thread, NULL, tick, progress) == 0;
}

void ticker_stop(ticker *progress) {
    if (!progress->is_running)
        return;
    pthread_mutex_lock(&progress->lock);
    progress->is_stopping = true;
    pthread_cond_signal(&progress->stop);
    pthread_mutex_unlock(&progress->lock);
    pthread_join(progress->thread, NULL);
    progress->is_running = false;
}

void ticker_report_bound(void *user, wed_number bound) {
    ticker *progress = user;
    if (!progress->is_running)
        return;
    pthread_mutex_lock(&progress->lock);
    if (progress->bound.num == 0 || number_compare(bound, progress->bound) > 0)
        progress->bound = bound;
    pthread_mutex_unlock(&progress->lock);
}

void ticker_report_share(ticker *progress, double share) {
    if (!progress->is_running)
        return;
    pthread_mutex_lock(&progress->lock);
    progress->share = fmin(share, 1);
    pthread_mutex_unlock(&progress->lock);
}

void ticker_begin(ticker *progress) {
    if (!progress->is_running)
        return;
    pthread_mutex_lock(&progress->lock);
    progress->is_busy = true;
    if (progress->shares_terminal) /* answers that scroll by are progress enough */
        progress->quiet_since_ns = clock_ns();
    pthread_mutex_unlock(&progress->lock);
}

void ticker_end(ticker *progress, int64_t operations, wed_number latest) {
    if (!progress->is_running)
        return;
    pthread_mutex_lock(&progress->lock);
    progress->is_busy = false;
    progress->operations = operations;
    progress->latest = latest;
    progress->bound = number_whole(0);
    if (progress->shares_terminal)
        erase(progress);
    pthread_mutex_unlock(&progress->lock);
}

void ticker_hide(ticker *progress) {
    if (!progress->is_running)
        return;
    pthread_mutex_lock(&progress->lock);
    erase(progress);
    pthread_mutex_unlock(&progress->lock);
}
