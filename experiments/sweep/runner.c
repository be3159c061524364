#include "experiments/sweep/runner.h"

#include <signal.h>
#include <time.h>

#include "experiments/store/groups.h"
#include "experiments/sweep/child.h"
#include "experiments/system/system.h"

enum { POLL_NS = 20000000, FAILURES_PER_SERIES = 64 };
#define TOO_FEW_CORES "threads need as many cores"

typedef struct runner {
    const plan *points;
    const machine *host;
    run_settings settings;
    run_outcome *outcome;
    progress *shown;
    uint64_t memory, memory_taken;
    child *children; /* by the first core of each */
    size_t *owner;   /* by core: 1 + the child that holds it, or 0 */
    size_t running;
    json_t *failures; /* series -> indices of points that ran out of time or memory */
    char *last_message;
} runner;

static json_t *failures_of(const runner *run, const planned *point, bool create) {
    char name[DIGEST_CHARS];
    json_t *list = json_object_get(run->failures, format_digest(point->series, name));
    if (!list && create && point->series)
        json_object_set_new(run->failures, name, list = must(json_array()));
    return list;
}

/* A failed point that this one is larger than, or a later round of, under limits that are no
 * looser. */
static const planned *doomed_by(const runner *run, const planned *point) {
    const json_t *list = run->settings.retry ? NULL : failures_of(run, point, false);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const planned *failed = &run->points->items[json_integer_value(json_array_get(list, i))];
        if (point->n >= failed->n && point->k >= failed->k &&
            (point->n > failed->n || point->k > failed->k || point->round > failed->round) &&
            point->timeout <= failed->timeout && point->memory == failed->memory)
            return failed;
    }
    return NULL;
}

static void note_status(runner *run, const planned *point, const char *status) {
    if (strcmp(status, "timeout") != 0 && strcmp(status, "memory") != 0)
        return;
    json_t *list = failures_of(run, point, true);
    if (list && json_array_size(list) < FAILURES_PER_SERIES && !doomed_by(run, point))
        json_array_append_new(list, json_integer(point - run->points->items));
}

static bool needs_running(const runner *run, const planned *point, const record *before) {
    const char *status = record_text(before, "status");
    if (!strcmp(status, "ok") || !strcmp(status, "wrong"))
        return false;
    if (!strcmp(status, "unsupported") &&
        ends_with(record_text(before, "message"), TOO_FEW_CORES) &&
        (size_t)point->threads <= run->host->cores.count)
        return true;
    bool skipped = !strcmp(status, "skipped");
    return run->settings.retry ||
           ((skipped || !strcmp(status, "timeout")) &&
            point->timeout > record_number(before, "timeout") * 1.000001) ||
           ((skipped || !strcmp(status, "memory")) &&
            (double)point->memory != record_number(before, "memory"));
}

static void put_time(json_t *out) {
    struct timespec now;
    struct tm parts;
    char text[48];
    clock_gettime(CLOCK_REALTIME, &now);
    size_t used = strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%S", gmtime_r(&now.tv_sec, &parts));
    snprintf(text + used, sizeof text - used, ".%06ldZ", now.tv_nsec / 1000);
    put_text(out, "finished", text);
}

static void announce_failure(runner *run, const planned *point, const char *status,
                             const char *message) {
    if (!message || !strcmp(status, "skipped") ||
        (run->last_message && !strcmp(run->last_message, message)))
        return;
    progress_clear(run->shown);
    complain("%s: %s: %s", point->label, status, message);
    free(run->last_message);
    run->last_message = must_copy(message);
}

static wed_status record_point(runner *run, const planned *point, json_t *measured,
                               wed_error *error) {
    const char *status = json_string_value(json_object_get(measured, "status"));
    json_auto_t *whole = must(json_object());
    json_auto_t *fields = must(json_loads(point->fields, 0, NULL));
    put_whole(whole, "schema", RECORD_SCHEMA);
    put_name(whole, "id", point->id);
    put_text(whole, "status", status);
    json_object_update(whole, fields);
    json_object_update(whole, measured);
    json_object_update(whole, run->host->provenance);
    put_whole(whole, "jobs", (int64_t)run->settings.jobs);
    put_time(whole);
    wed_status result = appender_add(run->settings.out, whole, error);
    if (result == WED_OK && run->settings.gains)
        store_add(run->settings.gains, whole);
    note_status(run, point, status);
    if (json_object_get(measured, "input_notes")) {
        progress_clear(run->shown);
        notes_relay(json_string_value(json_object_get(measured, "input_notes")));
    }
    announce_failure(run, point, status, json_string_value(json_object_get(measured, "message")));
    run->shown->done++;
    run->outcome->recorded += result == WED_OK;
    return result;
}

static wed_status record_unrun(runner *run, const planned *point, const char *status, char *message,
                               wed_error *error) {
    json_auto_t *measured = must(json_object());
    put_text(measured, "status", status);
    put_text(measured, "message", message);
    wed_status result = record_point(run, point, measured, error);
    free(message);
    return result;
}

static size_t free_cores(const runner *run) {
    size_t count = 0;
    for (size_t i = 0; i < run->host->cores.count; i++)
        count += !run->owner[i];
    return count;
}

/* From the last core down, since the first one serves most interrupts. */
static wed_status launch(runner *run, const planned *point, uint64_t memory, wed_error *error) {
    AUTO_FREE text_buffer processors = {0};
    size_t slot = 0;
    for (size_t core = run->host->cores.count, taken = 0;
         core-- > 0 && taken < (size_t)point->threads;) {
        if (run->owner[core])
            continue;
        slot = taken ? slot : core;
        run->owner[core] = slot + 1;
        buffer_format(&processors, taken++ ? ",%d" : "%d", run->host->cores.items[core]);
    }
    progress_show(run->shown, point->label);
    wed_status status = child_start(&run->children[slot], point, processors.items, memory, error);
    run->running += status == WED_OK;
    run->memory_taken += memory;
    return status;
}

/* Sets *waits if the point must wait for a running one to end. */
static wed_status try_start(runner *run, const planned *point, bool *waits, wed_error *error) {
    const planned *failed = doomed_by(run, point);
    if (failed)
        return record_unrun(
            run, point, "skipped",
            must_format("%s failed: %s",
                        failed->round < point->round ? "an earlier round" : "a smaller point",
                        failed->label),
            error);
    if ((size_t)point->threads > run->host->cores.count)
        return record_unrun(run, point, "unsupported",
                            must_format("%d " TOO_FEW_CORES, point->threads), error);
    uint64_t memory =
        (uint64_t)min64((int64_t)(point->memory ? point->memory : run->memory / run->settings.jobs),
                        (int64_t)run->memory);
    *waits = run->running == run->settings.jobs || free_cores(run) < (size_t)point->threads ||
             run->memory_taken + memory > run->memory;
    return *waits ? WED_OK : launch(run, point, memory, error);
}

static wed_status collect(runner *run, size_t slot, wed_error *error) {
    child *worker = &run->children[slot];
    json_auto_t *measured = must(json_object());
    child_state state = child_poll(worker, measured);
    wed_status status =
        state == CHILD_ENDED ? record_point(run, worker->point, measured, error) : WED_OK;
    if (state == CHILD_RUNNING)
        return WED_OK;
    run->outcome->stopped_by = state == CHILD_INTERRUPTED ? SIGTERM : run->outcome->stopped_by;
    for (size_t core = 0; core < run->host->cores.count; core++)
        run->owner[core] = run->owner[core] == slot + 1 ? 0 : run->owner[core];
    run->memory_taken -= worker->memory;
    run->running--;
    worker->point = NULL;
    return status;
}

static wed_status run_all(runner *run, const size_t *todo, size_t count, const sigset_t *awaited,
                          wed_error *error) {
    for (size_t next = 0; !run->outcome->stopped_by && (next < count || run->running > 0);) {
        for (bool waits = false; next < count && !waits; next += !waits)
            TRY(try_start(run, &run->points->items[todo[next]], &waits, error));
        int received =
            run->running > 0 ? sigtimedwait(awaited, NULL, &(struct timespec){0, POLL_NS}) : 0;
        if (received > 0 && received != SIGCHLD)
            run->outcome->stopped_by = received;
        for (size_t slot = 0; slot < run->host->cores.count; slot++)
            if (run->children[slot].point)
                TRY(collect(run, slot, error));
    }
    return WED_OK;
}

/* A signal that was ignored from the start, as under nohup, stays ignored. */
static sigset_t block_signals(void) {
    static const int stoppers[] = {SIGINT, SIGTERM, SIGHUP};
    sigset_t awaited;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    for (size_t i = 0; i < COUNT_OF(stoppers); i++) {
        struct sigaction before;
        if (sigaction(stoppers[i], NULL, &before) == 0 &&
            (before.sa_handler != SIG_IGN || stoppers[i] != SIGHUP))
            sigaddset(&awaited, stoppers[i]);
    }
    sigprocmask(SIG_BLOCK, &awaited, NULL);
    return awaited;
}

wed_status runner_run(const plan *points, const store *earlier, const machine *host,
                      run_settings settings, run_outcome *outcome, wed_error *error) {
    runner run = {.points = points,
                  .host = host,
                  .settings = settings,
                  .outcome = outcome,

                  .memory = memory_available() / 10 * 9,
                  .children = must_zeroed(host->cores.count, sizeof(child)),
                  .owner = must_zeroed(host->cores.count, sizeof(size_t)),
                  .failures = must(json_object())};
    AUTO(groups) by_id = groups_by_field(&earlier->records, "id");
    LIST(size_t) todo = {0};
    for (size_t i = 0; i < points->count; i++) {
        char id[DIGEST_CHARS];
        const group *before = groups_find(&by_id, format_digest(points->items[i].id, id));
        if (!before || needs_running(&run, &points->items[i], before->records.items[0]))
            LIST_PUSH(todo, i);
        else
            note_status(&run, &points->items[i], record_text(before->records.items[0], "status"));
    }
    *outcome = (run_outcome){.kept = points->count - todo.count};
    progress own = progress_start(todo.count);
    run.shown = settings.shown ? settings.shown : &own;
    sigset_t awaited = block_signals();
    wed_status status = run_all(&run, todo.items, todo.count, &awaited, error);
    for (size_t slot = 0; slot < host->cores.count; slot++)
        if (run.children[slot].point)
            child_kill(&run.children[slot]);
    sigprocmask(SIG_UNBLOCK, &awaited, NULL);
    progress_clear(run.shown);
    json_decref(run.failures);
    free(run.last_message);
    free(run.children);
    free(run.owner);
    free(todo.items);
    return status;
}
