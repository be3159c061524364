#include "experiments/measure/driver.h"

#include <malloc.h>

#include "experiments/backends/program.h"
#include "experiments/measure/calibration.h"
#include "experiments/measure/from_scratch.h"
#include "experiments/measure/session_fields.h"
#include "experiments/store/record.h"
#include "experiments/system/system.h"
#include "wed_backend.h"

enum { QUICK_BUILD_NS = 200000000 };

/* One more pass, after all timing, since the library now reads the clock between stages. */
static bool time_stages(session *run, json_t *out) {
    double untimed[SHIM_PARTS] = {0};
    if (!session_loops(run) &&
        (!session_build(run, untimed) || (run->steps > 0 && !session_ask_first(run, untimed))))
        return false;
    run->answered = 1;
    wed_time_stages(run->pair, 1);
    if (!(run->steps > 0 ? session_time_operations(run, untimed) : session_ask_first(run, untimed)))
        return false;
    run->counts = (breakdown){0};
    breakdown_charge(&run->counts, run->pair, IN_QUERIES);
    breakdown_put_stage_times(&run->counts, run->pair, session_queries(run),
                              number_in(out, "query_ns"), out);
    return true;
}

/* A comparison that takes this long needs no loop, and freeing is next to nothing beside it. */
enum { LONG_COMPARISON_NS = 200000000 };

static bool time_comparison(session *run, json_t *out) {
    const wed_traits *declared = run->plan.config.plugin_traits;
    double ns = number_in(out, declared && declared->recomputes ? "query_ns" : "first_answer_ns");
    if (ns < LONG_COMPARISON_NS && run->plan.repetitions > 0)
        run->status =
            from_scratch_ns(run->problem, &run->plan, run->answers.items[0], &ns, run->error);
    put_real(out, "comparison_ns", ns);
    return run->status == WED_OK;
}

static bool do_nothing(void *user, double ns[SHIM_PARTS]) {
    (void)user;
    ns[0] = 1;
    return true;
}

/* What the measurement itself needs must be resident before the backend's memory is watched. */
static void take_own_memory(session *run) {
    shim_sample unused;
    shim_run(do_nothing, NULL, 0, 1, &unused);
    for (int phase = 0; phase < PHASES; phase++) {
        LIST_RESERVE(run->latencies[phase], (size_t)max64(run->steps, LATENCIES_MOST));
        memset(run->latencies[phase].items, 1, run->latencies[phase].capacity * sizeof(double));
    }
    for (int phase = 0; phase < BOTH; phase++) {
        LIST_RESERVE(run->quickest[phase], (size_t)run->steps + 1);
        memset(run->quickest[phase].items, 1, run->quickest[phase].capacity * sizeof(double));
    }
    LIST_RESERVE(run->answers, (size_t)run->steps + 2);
    memset(run->answers.items, 1, run->answers.capacity * sizeof(wed_number));
}

static bool measure(session *run, json_t *out) {
    shim_sample samples[REPETITIONS_MOST];
    take_own_memory(run);
    double calibration_before = calibration_ns();
    run->memory = footprint_start();
    int64_t started = clock_ns(), processor_started = processor_ns();
    if (!shim_run(session_build, run, 0, 1, samples))
        return false;
    bool repeat_build =
        session_loops(run) && samples[0].ns[0] < QUICK_BUILD_NS && run->plan.repetitions > 1;
    if (repeat_build && !shim_run(session_build, run, 0, run->plan.repetitions - 1, samples))
        return false;
    uint64_t build_work = wed_counter(run->pair, "work");
    run->checking = true;
    session_count(run, IN_BUILD);
    samples[0] = (shim_sample){.iterations = 1};
    if (!session_pass(run, samples[0].ns))
        return false;
    run->checking = false;
    session_put_work(run, build_work, out);
    breakdown_put_counters(&run->counts, run->pair, max64(run->steps, 1), session_queries(run),
                           out);
    if (run->plan.repetitions > 0 &&
        !shim_run(session_pass, run, session_loops(run) ? run->plan.min_seconds : 0,
                  run->plan.repetitions, samples))
        return false;
    put_real(out, "cpu_share",
             (double)(processor_ns() - processor_started) / (double)(clock_ns() - started));
    uint64_t grown = is_program(run->plan.config.plugin)
                         ? wed_counter(run->pair, PROGRAM_MEMORY_COUNTER)
                     : run->plan.config.plugin ? footprint_growth(run->memory)
                                               : 0;
    put_whole(out, "peak_bytes",
              max64((int64_t)wed_counter(run->pair, "peak_bytes"), (int64_t)grown));
    put_real(out, "probe_ns", sqrt(calibration_before * calibration_ns()));
    session_put_repetitions(run, samples, out);
    session_put_late(run, out);
    session_put_answers(run, out);
    session_put_routes(run, out);
    if (!run->plan.config.plugin)
        breakdown_put_memory(run->pair, out);
    if (run->steps == 0 && !time_comparison(run, out))
        return false;
    return !run->plan.stages || !breakdown_has_stages(run->pair) || time_stages(run, out);
}

wed_status driver_measure(const instance *problem, driver_plan plan, json_t *out,
                          wed_error *error) {
    session run = {.problem = problem, .plan = plan, .error = error};
    if (is_program(plan.config.plugin) && plan.stride > 1)
        return FAIL(error, WED_UNSUPPORTED,
                    "a program answers every operation, so it takes no stride");
#ifdef __GLIBC__
    /* Freed memory is kept for reuse. Otherwise a backend that allocates a large workspace for each
     * query, as the peers do, would be timed on page faults. */
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    mallopt(M_TOP_PAD, 1 << 24);
#endif
    FOR_EACH(step, problem->ops)
        run.steps += step->kind != OP_EXPECT;
    if (!measure(&run, out) && run.status == WED_OK)
        run.status = FAIL(error, WED_IO_FAILED, "Google Benchmark did not report every repetition");
    put_whole(out, "resident_bytes", (int64_t)footprint_peak(run.memory));
    wed_free(run.pair);
    free(run.passes.items);
    free(run.answers.items);
    free(run.builds.items);
    for (int phase = 0; phase < PHASES; phase++)
        free(run.latencies[phase].items);
    for (int phase = 0; phase < BOTH; phase++)
        free(run.quickest[phase].items);
    return run.status;
}
