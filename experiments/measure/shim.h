/* Google Benchmark, for C. It chooses how often to repeat a body; the body keeps its own clock. */
#ifndef EXPERIMENTS_MEASURE_SHIM_H
#define EXPERIMENTS_MEASURE_SHIM_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { SHIM_PARTS = 2 };

/* One iteration. Writes the nanoseconds of each of its parts; false stops the benchmark. */
typedef bool shim_body(void *user, double ns[SHIM_PARTS]);

typedef struct shim_sample {
    int64_t iterations;
    double ns[SHIM_PARTS]; /* per iteration */
} shim_sample;

/* Fills one sample per repetition, each from at least `min_seconds` of iterations, or from
 * exactly one if that is 0. False if the body failed. */
bool shim_run(shim_body *body, void *user, double min_seconds, int repetitions,
              shim_sample *samples);

#ifdef __cplusplus
}
#endif
#endif
