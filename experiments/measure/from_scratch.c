#include "experiments/measure/from_scratch.h"

#include "experiments/measure/shim.h"
#include "experiments/system/system.h"
#include "gen/support/statistics.h"
#include "wed_backend.h"

/* Comparisons that take less than this are timed several at once, so that the clock does not count.
 */
enum { BATCH_NS = 10000, BATCH_MOST = 1024 };

typedef struct loop {
    const driver_plan *plan;
    wed_number expected;

    wed *reused; /* NULL if each comparison is one call of wed_compare */
    wed_config config;
    wed_text text[2];
    int batch;
    wed_status status;
    wed_error *error;
} loop;

static wed_status compare(const loop *run) {
    wed_result found;
    if (!run->reused) {
        TRY(wed_compare(&run->config, run->text[WED_X], run->text[WED_Y], run->plan->alignment,
                        &found, run->error));
        wed_result_free(&found);
    } else {
        wed_status status = wed_distance(run->reused, &found.distance,
                                         run->plan->alignment ? &found.alignment : NULL);
        if (status != WED_OK)
            return FAIL(run->error, status, "%s", wed_message(run->reused));
    }
    if (found.distance.num != run->expected.num || found.distance.den != run->expected.den)
        return FAIL(run->error, WED_INTERNAL, "a comparison from scratch differs from the first");
    return WED_OK;
}

static bool time_batch(void *user, double ns[SHIM_PARTS]) {
    loop *run = user;
    int64_t start = clock_ns();
    for (int i = 0; i < run->batch && run->status == WED_OK; i++)
        run->status = compare(run);
    int64_t elapsed = clock_ns() - start;
    ns[0] = (double)elapsed / run->batch;
    ns[1] = (double)elapsed - ns[0]; /* so that the whole batch counts towards min_time */
    if (elapsed < BATCH_NS && run->batch < BATCH_MOST)
        run->batch *= 2;
    return run->status == WED_OK;
}

wed_status from_scratch_ns(const instance *problem, const driver_plan *plan, wed_number expected,
                           double *ns, wed_error *error) {
    loop run = {
        .plan = plan, .expected = expected, .config = plan->config, .batch = 1, .error = error};
    AUTO_FREE text_buffer x = {0}, y = {0};
    run.config.k = problem->k;
    run.config.costs = problem->costs;
    run.text[WED_X] = narrowest_text(&problem->text[WED_X], &x);
    run.text[WED_Y] = narrowest_text(&problem->text[WED_Y], &y);
    const wed_traits *declared = plan->config.plugin_traits;
    if (declared && declared->recomputes)
        TRY(instance_create(problem, plan->config, &run.reused, error));
    shim_sample samples[REPETITIONS_MOST];
    double means[REPETITIONS_MOST];
    size_t count = (size_t)plan->repetitions;
    bool is_timed = shim_run(time_batch, &run, plan->min_seconds, plan->repetitions, samples);
    wed_free(run.reused);
    TRY(run.status);
    if (!is_timed)
        return FAIL(error, WED_IO_FAILED, "Google Benchmark did not report every repetition");
    for (size_t i = 0; i < count; i++)
        means[i] = samples[i].ns[0];
    *ns = median((number_list){means, count, count});
    return WED_OK;
}
