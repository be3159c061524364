/* The operations of a replay, one by one: as rows of a CSV file, and as a figure. */
#ifndef EXPERIMENTS_CLI_TRACE_H
#define EXPERIMENTS_CLI_TRACE_H

#include "gen/support/support.h"

typedef struct traced_step {
    long line;
    int64_t operation; /* 0 for the build, which takes the place of an update */
    const char *kind;
    wed_number answer;
    uint64_t update_work, query_work, late_work;
    int64_t update_ns, query_ns;
} traced_step;

typedef LIST(traced_step) step_list;

typedef struct trace {
    const char *rows_path, *figure_path; /* either may be NULL */
    FILE *rows;
    /* The costliest operation of each bin of neighbours, so that any length can be drawn. */
    step_list most_work, most_time;
    int64_t bin_width;
} trace;

/* Call trace_close whatever the result. */
wed_status trace_open(trace *log, const char *rows_path, const char *figure_path, wed_error *error);
/* Steps come in the order of their operations. */
void trace_add(trace *log, const traced_step *step);
/* Draws the figure, with `backend` in its title. */
wed_status trace_draw(const trace *log, const char *backend, wed_error *error);
wed_status trace_close(trace *log, wed_error *error);

#endif
