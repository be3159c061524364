#include "experiments/measure/session_fields.h"

#include "experiments/store/cross_check.h"
#include "experiments/system/system.h"
#include "shared/number.h"

/* The digest that a run with this stride, a multiple of ours, would have. */
static uint64_t digest_answers(const session *run, int64_t stride) {
    uint64_t digest = 0;
    for (size_t i = 0; i < run->answers.count; i += i ? (size_t)(stride / run->plan.stride) : 1)
        digest = digest_answer(digest, run->answers.items[i]);
    return digest;
}

void session_put_answers(const session *run, json_t *out) {
    char digest[DIGEST_CHARS];
    AUTO_FREE text_buffer sampled = {0};
    put_text(out, "answers_digest", format_digest(digest_answers(run, run->plan.stride), digest));
    for (int64_t stride = STRIDE_MOST; stride >= run->plan.stride; stride /= STRIDE_STEP)
        buffer_format(&sampled, stride < STRIDE_MOST ? " %s" : "%s",
                      format_digest(digest_answers(run, stride), digest));
    put_text(out, "sampled_digests", sampled.items);
    double finite = 0, total = 0;
    for (size_t i = run->steps > 0; i < run->answers.count; i++) {
        finite += number_is_finite(run->answers.items[i]);
        total +=
            number_is_finite(run->answers.items[i]) ? number_to_double(run->answers.items[i]) : 0;
    }
    put_real(out, "finite_share", finite / (double)session_queries(run));
    put_real(out, "mean_distance", total / finite);
}

void session_put_work(const session *run, uint64_t build_work, json_t *out) {
    double update = (double)run->work[UPDATE] / (double)max64(run->steps, 1),
           query = (double)run->work[QUERY] / (double)session_queries(run);
    put_whole(out, "operations", run->steps);
    put_whole(out, "build_work", (int64_t)build_work);
    put_real(out, "update_work", update);
    put_real(out, "query_work", query);
    put_real(out, "op_work", update + query);
    put_whole(out, "update_max_work", (int64_t)run->most_work[UPDATE]);
    put_whole(out, "query_max_work", (int64_t)run->most_work[QUERY]);
    put_whole(out, "op_max_work", (int64_t)run->most_work[BOTH]);
    put_whole(out, "late_build_work", (int64_t)wed_counter(run->pair, "late_work"));
}

void session_put_routes(const session *run, json_t *out) {
    const char *name;
    for (size_t i = 0; (name = wed_counter_name(i)); i++)
        if ((!strncmp(name, "route_", 6) || !strncmp(name, "path_", 5)) &&
            wed_counter(run->pair, name))
            put_whole(out, name, (int64_t)wed_counter(run->pair, name));
}

static void put_field(json_t *out, const char *phase, const char *suffix, double value) {
    char name[64];
    snprintf(name, sizeof name, "%s%s_ns", phase, suffix);
    put_real(out, name, value);
}

static void put_times(json_t *out, const char *phase, number_list samples, number_list latencies,
                      double longest) {
    char name[64];
    snprintf(name, sizeof name, "%s_samples_ns", phase);
    put_reals(out, name, samples.items, samples.count);
    put_field(out, phase, "", median(samples));
    put_field(out, phase, "_spread", quantile(samples, 0.75) - quantile(samples, 0.25));
    put_field(out, phase, "_p99", quantile(latencies, 0.99));
    put_field(out, phase, "_max", longest);
}

void session_put_repetitions(const session *run, const shim_sample *samples, json_t *out) {
    static const char *const names[PHASES] = {"update", "query", "op"};
    double means[PHASES][REPETITIONS_MOST], shares[LATENCY_QUANTILES];
    size_t count = (size_t)max64(1, run->plan.repetitions);
    for (size_t i = 0; i < count; i++) {
        means[UPDATE][i] = samples[i].ns[UPDATE] / (double)max64(run->steps, 1);
        means[QUERY][i] = samples[i].ns[QUERY] / (double)session_queries(run);
        means[BOTH][i] = means[UPDATE][i] + means[QUERY][i];
    }
    put_times(out, "build", run->builds, run->builds, quantile(run->builds, 1));
    for (int phase = 0; phase < PHASES; phase++)
        put_times(out, names[phase], (number_list){means[phase], count, count},
                  run->latencies[phase], run->longest[phase]);
    for (int phase = 0; phase < BOTH && run->plan.repetitions > 0; phase++)
        put_field(out, names[phase], "_worst", quantile(run->quickest[phase], 1));
    for (size_t i = 0; i < LATENCY_QUANTILES; i++)
        shares[i] = i + 1 < LATENCY_QUANTILES ? quantile(run->latencies[BOTH], latency_shares[i])
                                              : run->longest[BOTH];
    put_reals(out, "op_quantiles_ns", shares, LATENCY_QUANTILES);
    put_real(out, "first_query_ns", run->first_query_ns);
    put_real(out, "first_answer_ns",
             median(run->builds) + (run->steps
                                        ? run->first_query_ns
                                        : json_number_value(json_object_get(out, "query_ns"))));
    put_whole(out, "passes", samples[0].iterations);
    if (!session_loops(run))
        put_whole(out, "rebuilds_each_pass", 1);
}

void session_put_late(const session *run, json_t *out) {
    double steps = (double)max64(run->steps, 1), query_ns = number_in(out, "query_ns");
    double settled_ns =
        number_in(out, "update_ns") * steps + query_ns * (double)session_queries(run);
    late_cost late = late_cost_of_passes(run->passes.items, run->passes.count, settled_ns);
    /* Where each pass starts from a new build, its time has all the late work but the first
     * query's. */
    late.ns = session_loops(run) ? late.ns : 0;
    late.ns += run->steps > 0 ? late_excess(run->first_query_ns, query_ns) : 0;
    put_real(out, "late_ns", late.ns);
    put_real(out, "late_op_work", (double)late.recurring_work / steps);
    put_real(out, "charged_op_ns",
             number_in(out, "op_ns") + late.ns / (steps * (double)late.passes));
}
