/* One line of progress on a terminal, for a command that has been busy for a second. A thread draws
 * it, as one query may take minutes. Off a terminal, nothing is started or shown. */
#ifndef EXPERIMENTS_CLI_TICKER_H
#define EXPERIMENTS_CLI_TICKER_H

#include <pthread.h>

#include "experiments/system/system.h"

typedef struct ticker {
    bool is_running, shares_terminal;
    pthread_t thread;
    pthread_mutex_t lock; /* of all below */
    pthread_cond_t stop;
    bool is_stopping, is_busy, is_shown;
    int64_t started_ns, quiet_since_ns;
    int64_t operations;
    wed_number latest, bound;
    double share; /* of the work that is done; 0 if unknown */
} ticker;

void ticker_start(ticker *progress);
void ticker_stop(ticker *progress);
/* For wed_config.progress, with the ticker as its user. */
void ticker_report_bound(void *user, wed_number bound);
void ticker_report_share(ticker *progress, double share);
/* Around a computation. In between, nothing else may write to the terminal. */
void ticker_begin(ticker *progress);
/* `operations` have been answered so far, the last with `latest`. */
void ticker_end(ticker *progress, int64_t operations, wed_number latest);
/* Before a message. */
void ticker_hide(ticker *progress);

#endif
