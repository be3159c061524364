/* What a session has measured, as the fields of a record: docs/reference.md. Each adds to `out`. */
#ifndef EXPERIMENTS_MEASURE_SESSION_FIELDS_H
#define EXPERIMENTS_MEASURE_SESSION_FIELDS_H

#include "experiments/measure/session.h"

/* Right after the first pass. */
void session_put_work(const session *run, uint64_t build_work, json_t *out);
/* `samples` has one for each repetition, or that of the first pass if there are none. */
void session_put_repetitions(const session *run, const shim_sample *samples, json_t *out);
/* It reads the times that are in `out` by then. */
void session_put_late(const session *run, json_t *out);
void session_put_answers(const session *run, json_t *out);
void session_put_routes(const session *run, json_t *out);

#endif
