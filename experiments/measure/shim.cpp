#include "experiments/measure/shim.h"

#include <benchmark/benchmark.h>

#include <vector>

namespace {

const char *const part_names[SHIM_PARTS] = {"first", "second"};

class Collector : public benchmark::BenchmarkReporter {
  public:
    std::vector<shim_sample> samples;

    bool ReportContext(const Context & /*context*/) override { return true; }

    void ReportRuns(const std::vector<Run> &runs) override {
        for (const Run &run : runs) {
            if (run.run_type != Run::RT_Iteration)
                continue;
            shim_sample sample{static_cast<int64_t>(run.iterations), {}};
            for (int part = 0; part < SHIM_PARTS; part++)
                sample.ns[part] = run.counters.at(part_names[part]).value;
            samples.push_back(sample);
        }
    }
};

struct Job {
    shim_body *body;
    void *user;
    bool failed;
};

// SkipWithError aborts when only some repetitions fail, so a failure instead reports a time that
// ends the calibration, and skips the body from then on.
void iterate(benchmark::State &state, Job *job) {
    double totals[SHIM_PARTS] = {};
    while (state.KeepRunning()) {
        double ns[SHIM_PARTS] = {};
        job->failed = job->failed || !job->body(job->user, ns);
        state.SetIterationTime(job->failed ? 1e6 : (ns[0] + ns[1]) * 1e-9);
        for (int part = 0; part < SHIM_PARTS; part++)
            totals[part] += ns[part];
    }
    for (int part = 0; part < SHIM_PARTS; part++)
        state.counters[part_names[part]] =
            benchmark::Counter(totals[part], benchmark::Counter::kAvgIterations);
}

} // namespace

bool shim_run(shim_body *body, void *user, double min_seconds, int repetitions,
              shim_sample *samples) {
    Job job{body, user, false};
    Collector collector;
#ifndef __clang_analyzer__ // it cannot see that the library takes ownership
    auto *registered = benchmark::RegisterBenchmark("point", iterate, &job);
    registered->UseManualTime()->Repetitions(repetitions)->ReportAggregatesOnly(false);
    if (min_seconds > 0)
        registered->MinTime(min_seconds);
    else
        registered->Iterations(1);
#else
    (void)min_seconds;
    (void)iterate;
#endif
    benchmark::RunSpecifiedBenchmarks(&collector, "point");
    benchmark::ClearRegisteredBenchmarks();
    if (job.failed || collector.samples.size() != static_cast<size_t>(repetitions))
        return false;
    for (const shim_sample &sample : collector.samples)
        *samples++ = sample;
    return true;
}
