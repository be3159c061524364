/* Measures a point of the workload search.
 *
 * `auto` is wed_search under its rule, `naive` its plain DP and `simple` its matrices. They find
 * all local minima with their starts; a peer finds only the best distance of each text. */
#ifndef EXPERIMENTS_MEASURE_SEARCHES_H
#define EXPERIMENTS_MEASURE_SEARCHES_H

#include <jansson.h>

#include "experiments/backends/choice.h"
#include "experiments/measure/session.h"

wed_status searches_measure(const instance *problem, const backend_choice *backend,
                            driver_plan plan, json_t *out, wed_error *error);

#endif
