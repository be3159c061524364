#include "experiments/measure/searches.h"

#include "experiments/backends/peer.h"
#include "experiments/measure/calibration.h"
#include "experiments/store/record.h"
#include "experiments/system/system.h"
#include "gen/alphabet.h"
#include "gen/cost_lookup.h"
#include "shared/number.h"

typedef LIST(wed_text) text_list;

typedef struct search_session {
    wed_config config;
    const peer_backend *peer; /* NULL for ours */
    cost_lookup lookup;
    text_buffer bytes[2], alphabet;
    text_list texts, patterns;
    unsigned flags;
    wed_sites found;
    int64_t *distances, *ends; /* by pattern and text, as in peer_search */
    wed_status status;
    wed_error *error;
} search_session;

static void search_session_free(search_session *run) {
    cost_lookup_free(&run->lookup);
    wed_sites_free(&run->found);
    void *owned[] = {run->bytes[0].items,
                     run->bytes[1].items,
                     run->alphabet.items,
                     run->texts.items,
                     run->patterns.items,
                     run->distances,
                     run->ends};
    for (size_t i = 0; i < COUNT_OF(owned); i++)
        free(owned[i]);
}

static text_list cut(wed_text whole, size_t length) {
    text_list pieces = {0};
    for (size_t at = 0; at < whole.length; at += length)
        LIST_PUSH(pieces,
                  (wed_text){(const char *)whole.symbols + at * whole.width,
                             whole.length - at < length ? whole.length - at : length, whole.width});
    return pieces;
}

static bool search_once(void *user, double ns[SHIM_PARTS]) {
    search_session *run = user;
    size_t count = run->texts.count;
    int64_t start = clock_ns();
    wed_sites_free(&run->found);
    if (!run->peer)
        run->status = wed_search(&run->config, run->texts.items, count, run->patterns.items,
                                 run->patterns.count, run->flags, &run->found, run->error);
    for (size_t i = 0; run->peer && i < run->patterns.count && run->status == WED_OK; i++)
        run->status =
            run->peer->search(&(peer_search){run->lookup.host, run->alphabet.items,
                                             run->patterns.items[i], run->texts.items, count,
                                             run->distances + i * count, run->ends + i * count},
                              run->error);
    ns[0] = (double)(clock_ns() - start);
    return run->status == WED_OK;
}

/* An object on the alphabet tells whether the peer takes these costs. */
static wed_status prepare_peer(search_session *run, const instance *problem,
                               const backend_choice *backend) {
    AUTO_FREE symbol_list alphabet = alphabet_of(&problem->text[WED_X], &problem->text[WED_Y]);
    wed *trial = NULL;
    TRY(instance_create(&(instance){.k = problem->k, .costs = problem->costs, .text = {alphabet}},
                        run->config, &trial, run->error));
    wed_free(trial);
    run->peer = (const peer_backend *)backend->backend;
    if (!run->peer->search || *alphabet.items == 0 || LAST_OF(alphabet) > INT8_MAX)
        return FAIL(run->error, WED_UNSUPPORTED,
                    run->peer->search ? "%s searches only in ASCII here" : "%s does not search",
                    backend->name);
    FOR_EACH_VALUE(symbol, alphabet)
        buffer_format(&run->alphabet, "%c", (char)symbol);
    return WED_OK;
}

static const char *method_of(const backend_choice *backend) {
    static const char *const methods[][2] = {
        {"auto", "auto"}, {"naive", "plain"}, {"simple", "matrices"}};
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        if (!strcmp(backend->name, methods[i][0]))
            return methods[i][1];
    return NULL;
}

/* The second digest is left out by a peer that does not find the last end. */
static void put_answers(search_session *run, json_t *out) {
    const wed_host *host = run->lookup.host;
    size_t count = run->texts.count * run->patterns.count;
    for (size_t i = 0; !run->peer && i < count; i++)
        run->distances[i] = INT64_MAX;
    for (size_t i = 0; i < run->found.count; i++) {
        const wed_site *site = &run->found.sites[i];
        size_t at = site->pattern * run->texts.count + site->text;
        int64_t units = site->distance.num * (host->unit / site->distance.den);
        run->ends[at] = units <= run->distances[at] ? (int64_t)site->end : run->ends[at];
        run->distances[at] = min64(run->distances[at], units);
    }
    uint64_t digests[2] = {0};
    for (size_t i = 0; i < count; i++) {
        bool is_found = run->distances[i] <= host->threshold;
        digests[0] = digest_answer(digests[0], number_whole(is_found ? run->distances[i] : -1));
        digests[1] = digest_answer(digests[1], number_whole(is_found ? run->ends[i] : -1));
    }
    char texts[2][DIGEST_CHARS];
    AUTO_FREE char *both =
        must_format(*run->ends < 0 ? "%s" : "%s %s", format_digest(digests[0], texts[0]),
                    format_digest(digests[1], texts[1]));
    put_text(out, "answers_digest", texts[0]);
    put_text(out, "sampled_digests", both);
}

static wed_status time_searches(search_session *run, driver_plan plan, json_t *out) {
    shim_sample samples[REPETITIONS_MOST];
    double calibration_before = calibration_ns(), times[REPETITIONS_MOST];
    size_t count = (size_t)max64(1, plan.repetitions);
    bool is_timed =
        shim_run(search_once, run, plan.repetitions ? plan.min_seconds : 0, (int)count, samples);
    TRY(run->status);
    if (!is_timed)
        return FAIL(run->error, WED_IO_FAILED, "Google Benchmark did not report every repetition");
    for (size_t i = 0; i < count; i++)
        times[i] = samples[i].ns[0];
    put_reals(out, "search_samples_ns", times, count);
    put_real(out, "search_ns", median((number_list){times, count, count}));
    put_real(out, "probe_ns", sqrt(calibration_before * calibration_ns()));
    if (!run->peer) {
        put_whole(out, "search_work", (int64_t)run->found.work);
        put_whole(out, "sites", (int64_t)run->found.count);
    }
    put_answers(run, out);
    return WED_OK;
}

wed_status searches_measure(const instance *problem, const backend_choice *backend,
                            driver_plan plan, json_t *out, wed_error *error) {
    AUTO(search_session) run = {
        .config = plan.config, .flags = plan.alignment ? WED_ALIGNMENTS : 0, .error = error};
    AUTO_FREE char *method = NULL;
    if (backend->origin == ORIGIN_PEER)
        TRY(prepare_peer(&run, problem, backend));
    else if (method_of(backend))
        method = must_format("%s%s", method_of(backend), backend->spec + strlen(backend->name));
    else
        return FAIL(error, WED_UNSUPPORTED, "%s does not search", backend->name);
    TRY(cost_lookup_open(&run.lookup, problem, error));
    run.config.backend = method;
    run.config.k = problem->k;
    run.config.costs = problem->costs;
    run.texts = cut(narrowest_text(&problem->text[WED_X], &run.bytes[WED_X]), problem->text_length);
    run.patterns =
        cut(narrowest_text(&problem->text[WED_Y], &run.bytes[WED_Y]), problem->pattern_length);
    run.distances = must_zeroed(run.texts.count * run.patterns.count, sizeof(int64_t));
    run.ends = must_zeroed(run.texts.count * run.patterns.count, sizeof(int64_t));
    return time_searches(&run, plan, out);
}
