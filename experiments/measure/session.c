#include "experiments/measure/session.h"

#include <malloc.h>

#include "experiments/backends/choice.h"
#include "experiments/system/system.h"
#include "shared/number.h"

static bool succeeded(session *run, wed_status status) {
    if (status != WED_OK)
        run->status = FAIL(run->error, status, "%s", wed_message(run->pair));
    return status == WED_OK;
}

bool session_build(void *user, double ns[SHIM_PARTS]) {
    session *run = user;
    wed_free(run->pair);
#ifdef __GLIBC__
    malloc_trim(0); /* every build pays for fresh pages, as a first one does */
#endif
    int64_t start = clock_ns();
    run->status = instance_create(run->problem, run->plan.config, &run->pair, run->error);
    ns[0] = (double)(clock_ns() - start);
    LIST_PUSH(run->builds, ns[0]);
    return run->status == WED_OK;
}

static bool agree(session *run, wed_number found, wed_number expected, const char *source) {
    char found_text[WED_NUMBER_CHARS], expected_text[WED_NUMBER_CHARS];
    if (number_compare(found, expected) != 0)
        run->status = FAIL(run->error, WED_INTERNAL, "answer %zu is %s, but %s %s", run->answered,
                           wed_number_format(found, found_text), source,
                           wed_number_format(expected, expected_text));
    return run->status == WED_OK;
}

static bool meets_expectation(session *run, const op *step) {
    wed_number latest = run->answers.items[run->answered - 1];
    return backend_may_answer(&run->plan.config, latest, step->expected) ||
           agree(run, latest, step->expected, "the instance expects");
}

static bool note_answer(session *run, wed_number answer) {
    if (run->checking)
        LIST_PUSH(run->answers, answer);
    return agree(run, answer, run->answers.items[run->answered++], "the first pass gave");
}

static void note_latency(session *run, enum phase phase, int64_t ns) {
    run->longest[phase] = fmax(run->longest[phase], (double)ns);
    if (run->checking || run->latencies[phase].count < LATENCIES_MOST)
        LIST_PUSH(run->latencies[phase], (double)ns);
    if (phase == BOTH)
        return;
    number_list *quickest = &run->quickest[phase];
    size_t index = run->timed[phase]++;
    if (run->checking)
        LIST_PUSH(*quickest, (double)ns);
    else if (index < quickest->count)
        quickest->items[index] = fmin(quickest->items[index], (double)ns);
}

static uint64_t work_now(const session *run) {
    return run->checking ? wed_counter(run->pair, "work") : 0;
}

static void note_work(session *run, enum phase phase, uint64_t work) {
    if (phase != BOTH)
        run->work[phase] += work;
    run->most_work[phase] = work > run->most_work[phase] ? work : run->most_work[phase];
}

void session_count(session *run, counted_phase phase) {
    if (run->checking)
        breakdown_charge(&run->counts, run->pair, phase);
}

static wed_status ask(const session *run, const op *step, wed_number *answer) {
    wed_alignment alignment;
    return op_query(run->pair, step, answer, run->plan.alignment ? &alignment : NULL);
}

static bool time_step(session *run, const op *step, bool with_query, double ns[SHIM_PARTS]) {
    wed_number answer;
    uint64_t work_before = work_now(run);
    int64_t start = clock_ns();
    if (!succeeded(run, op_update(run->pair, step)))
        return false;
    int64_t update_ns = op_is_update(step) ? clock_ns() - start : 0;
    uint64_t work_between = work_now(run);
    note_work(run, UPDATE, work_between - work_before);
    session_count(run, IN_UPDATES);
    ns[UPDATE] += (double)update_ns;
    note_latency(run, UPDATE, update_ns);
    if (!with_query)
        return true;
    start = clock_ns();
    wed_status status = ask(run, step, &answer);
    int64_t query_ns = clock_ns() - start;
    uint64_t work_after = work_now(run);
    note_work(run, QUERY, work_after - work_between);
    note_work(run, BOTH, work_after - work_before);
    session_count(run, IN_QUERIES);
    ns[QUERY] += (double)query_ns;
    note_latency(run, QUERY, query_ns);
    note_latency(run, BOTH, update_ns + query_ns);
    return succeeded(run, status) && note_answer(run, answer);
}

bool session_ask_first(session *run, double ns[SHIM_PARTS]) {
    wed_number answer;
    run->answered = 0;
    int64_t start = clock_ns();
    const op nothing = {.kind = OP_EXPECT};
    bool done = run->steps == 0
                    ? time_step(run, &nothing, true, ns)
                    : succeeded(run, ask(run, &nothing, &answer)) && note_answer(run, answer);
    run->first_query_ns = run->checking ? (double)(clock_ns() - start) : run->first_query_ns;
    session_count(run, UNCOUNTED);
    return done;
}

bool session_time_operations(session *run, double ns[SHIM_PARTS]) {
    bool is_answered = true;
    for (size_t i = 0, done = 0; i < run->problem->ops.count; i++) {
        const op *step = &run->problem->ops.items[i];
        if (step->kind != OP_EXPECT) {
            is_answered = (int64_t)done++ % run->plan.stride == 0;
            if (!time_step(run, step, is_answered, ns))
                return false;
        } else if (is_answered && !meets_expectation(run, step)) {
            return false;
        }
    }
    return true;
}

bool session_pass(void *user, double ns[SHIM_PARTS]) {
    session *run = user;
    double untimed[SHIM_PARTS];
    run->answered = 1;
    run->timed[UPDATE] = run->timed[QUERY] = 0;
    if (!run->checking && !session_loops(run) && !session_build(run, untimed))
        return false;
    if ((run->checking || !session_loops(run)) && !session_ask_first(run, ns))
        return false;
    uint64_t late_before = wed_counter(run->pair, "late_work");
    if (!session_time_operations(run, ns))
        return false;
    LIST_PUSH(run->passes,
              (pass_totals){.ns = ns[UPDATE] + ns[QUERY],
                            .late_work = wed_counter(run->pair, "late_work") - late_before});
    return true;
}
