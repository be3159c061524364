/* The operations of a replay, one by one: as rows of a CSV file, and as a figure. */
#ifndef EXPERIMENTS_CLI_OPERATION_LOG_H
#define EXPERIMENTS_CLI_OPERATION_LOG_H

#include "gen/support/support.h"

typedef struct logged_step {
    long line;
    int64_t operation; /* 0 for the build, which takes the place of an update */
    const char *kind;
    wed_number answer;
    uint64_t update_work, query_work, late_work;
    int64_t update_ns, query_ns;
} logged_step;

typedef LIST(logged_step) step_list;

typedef struct operation_log {
    const char *rows_path, *figure_path; /* either may be NULL */
    FILE *rows;
    /* The costliest operation of each bin of neighbours, so that any length can be drawn. */
    step_list most_work, most_time;
    int64_t bin_width;
} operation_log;

/* Call operation_log_close whatever the result. */
wed_status operation_log_open(operation_log *log, const char *rows_path, const char *figure_path,
                              wed_error *error);
/* Steps come in the order of their operations. */
void operation_log_add(operation_log *log, const logged_step *step);
/* Draws the figure, with `backend` in its title. */
wed_status operation_log_draw(const operation_log *log, const char *backend, wed_error *error);
wed_status operation_log_close(operation_log *log, wed_error *error);

#endif
