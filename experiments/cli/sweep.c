#include "experiments/cli/spec_run.h"
#include "experiments/report/claims.h"
#include "experiments/sweep/generator.h"
#include "experiments/sweep/name_clash.h"
#include "experiments/sweep/results_folder.h"

/* From this n * k on, building simple takes minutes. */
enum { LARGE_AREA = 1 << 29, LARGE_K_LEAST = 16 };

typedef struct sweep {
    const invocation *call;
    spec_run run;
    plan points;
    json_t *manifest;
    seed_plan seeds;
    int exit_status;
} sweep;

static wed_status keep_shard(plan *points, const char *shard, wed_error *error) {
    char *slash, *end = NULL;
    long index = strtol(shard, &slash, 10), count = *slash == '/' ? strtol(slash + 1, &end, 10) : 0;
    if (slash == shard || !end || *end || index < 0 || index >= count)
        return FAIL(error, WED_INVALID, "--shard takes I/N with I from 0 to N-1, not '%s'", shard);
    plan kept = {0};
    AUTO(plan) others = {0};
    for (size_t i = 0; i < points->count; i++) {
        plan *list = i % (size_t)count == (size_t)index ? &kept : &others;
        LIST_PUSH(*list, points->items[i]);
    }
    free(points->items);
    *points = kept;
    return WED_OK;
}

/* The records of this sweep's own points. */
static record_list own_records(const sweep *job) {
    record_list own = {0};
    AUTO(groups) by_id = groups_by_field(&job->run.results.records, "id");
    FOR_EACH(point, job->points) {
        char id[DIGEST_CHARS];
        const group *found = groups_find(&by_id, format_digest(point->id, id));
        if (found)
            LIST_PUSH(own, found->records.items[0]);
    }
    return own;
}

static void report_wrong(sweep *job, const record *result) {
    complain("wrong: %s: %s", record_text(result, "label"), record_failure(result));
    job->exit_status = EXIT_WRONG;
}

/* Another shard's point counts too, if it is this sweep that exposed it. */
static void judge(sweep *job, const record_list *own) {
    FOR_EACH_VALUE(next, *own) {
        if (record_is(next, "status", "wrong") && !next->status_changed)
            report_wrong(job, next);
        if (record_cell(next, "bad_input") && job->exit_status == EXIT_DONE) {
            complain("%s: %s", record_text(next, "label"), record_failure(next));
            job->exit_status = EXIT_USAGE;
        }
    }
    FOR_EACH_VALUE(measured, job->run.results.current)
        if (measured->status_changed && !record_ok(measured))
            report_wrong(job, measured);
}

/* Points that share their keys must have had one instance, or their times cannot be compared. */
static void check_generators(sweep *job) {
    AUTO(groups) by_id = groups_by_field(&job->run.results.records, "id");
    AUTO(groups) by_instance = {0};
    FOR_EACH(point, job->points) {
        char id[DIGEST_CHARS];
        const group *found = groups_find(&by_id, format_digest(point->id, id));
        record *result = found ? found->records.items[0] : NULL;
        if (result && record_is(result, "family", "command") &&
            record_cell(result, "instance_digest"))
            groups_add_by_number(&by_instance, (double)point->instance, result);
    }
    for (size_t i = 0; i < by_instance.list.count && job->exit_status == EXIT_DONE; i++) {
        const record_list *twins = &by_instance.list.items[i].records;
        AUTO(string_list) digests = distinct_values(twins, "instance_digest");
        if (digests.count > 1) {
            complain("%s: " GENERATOR_VARIES, record_text(twins->items[0], "label"),
                     record_text(twins->items[0], "command"));
            job->exit_status = EXIT_USAGE;
        }
    }
}

/* A spec without points of its own speaks of the whole folder. */
static void announce_targets(sweep *job, const record_list *own) {
    AUTO(results_folder) folder = {0};
    AUTO(record_scope) scope = manifest_scope(job->manifest, own, &job->run.results);
    AUTO(judgement_list) rows = {0};
    wed_error error;
    if (job->points.count == 0 && job->run.source.targets.count > 0 &&
        results_folder_load(&folder, job->run.folder, NULL, &error) != WED_OK)
        complain("warning: %s", error.message);
    FOR_EACH(said, job->run.claims)
        if (said->kind == CLAIM_RATIO)
            judge_claim(&rows, said, job->points.count ? &scope : &folder.whole);
    print_targets(stdout, &rows);
}

static void announce_outcome(sweep *job, const run_outcome *outcome) {
    AUTO_FREE record_list own = own_records(job);
    AUTO(groups) by_status = groups_by_field(&own, "status");
    AUTO_FREE text_buffer counts = {0};
    buffer_format(&counts, "%zu points, %zu new", job->points.count, outcome->recorded);
    for (size_t i = 0; i < by_status.list.count; i++)
        buffer_format(&counts, "%s %zu %s", i ? "," : ":", by_status.list.items[i].records.count,
                      by_status.list.items[i].name);
    judge(job, &own);
    check_generators(job);
    complain("%s; results are in %s", counts.items, job->run.folder);
    if (groups_find(&by_status, "skipped"))
        complain("points larger than one that failed were skipped; --retry runs them");
    if (own.count == job->points.count && !flag_text(job->call, "shard"))
        announce_targets(job, &own);
}

/* Sets *has_grown if the claims want more seeds, which the plan then has. */
static wed_status plan_more_seeds(sweep *job, bool *has_grown, wed_error *error) {
    AUTO_FREE record_list own = own_records(job);
    stored_spec self = {.source = job->run.source};
    results_folder view = {.whole = manifest_scope(job->manifest, &own, &job->run.results),
                           .specs = {&self, 1, 1}};
    AUTO(claim_sheet) sheet;
    wed_status status = claim_sheet_make(&sheet, &view, error);
    *has_grown = status == WED_OK && seed_plan_grow(&job->seeds, &sheet.rows, &own);
    record_scope_free(&view.whole);
    if (!*has_grown)
        return status;
    size_t before = job->points.count;
    plan_free(&job->points);
    TRY(plan_make(&job->points, &job->run.source, job->run.build, job->manifest, job->seeds.ranges,
                  error));
    complain("%zu more points give the claims the precision that they ask for",
             job->points.count - before);
    return WED_OK;
}

static wed_status measure_points(sweep *job, wed_error *error) {
    TRY(spec_run_start(&job->run, error));
    TRY(name_clash_in_folder(job->manifest, &job->run.results.current, error));
    run_settings settings = {
        .out = &job->run.out, .jobs = job->run.jobs, .retry = flag_text(job->call, "retry")};
    run_outcome outcome = {0};
    for (bool has_more = true; has_more; settings.retry = false) {
        size_t before = outcome.recorded;
        TRY(results_folder_store_spec(job->run.folder, &job->run.source, job->manifest, error));
        TRY(runner_run(&job->points, &job->run.results, &job->run.host, settings, &outcome, error));
        TRY(spec_run_settle(&job->run, outcome.stopped_by ? NULL : &job->points, error));
        outcome.recorded += before;
        has_more = !outcome.stopped_by && !flag_text(job->call, "shard");
        if (has_more)
            TRY(plan_more_seeds(job, &has_more, error));
    }
    announce_outcome(job, &outcome);
    if (outcome.stopped_by) {
        complain("stopped; the same command resumes the sweep");
        job->exit_status = 128 + outcome.stopped_by;
    }
    return WED_OK;
}

static void print_command(const planned *turn) {
    AUTO(string_list) words = {0};
    LIST_PUSH(words, program_path());
    LIST_PUSH(words, must_copy("measure"));
    planned_add_arguments(turn, &words);
    AUTO_FREE text_buffer line = {0};
    for (size_t i = 0; i < words.count; i++) {
        buffer_append(&line, " ", i > 0);
        shell_quote_if_needed(&line, words.items[i]);
    }
    puts(line.items);
}

static wed_status plan_and_measure(sweep *job, wed_error *error) {
    TRY(spec_run_read(&job->run, job->call, error));
    TRY(plan_make(&job->points, &job->run.source, job->run.build, job->manifest, NULL, error));
    if (flag_text(job->call, "shard"))
        TRY(keep_shard(&job->points, flag_text(job->call, "shard"), error));
    if (flag_text(job->call, "forecast"))
        return sweep_forecast(job->call, &job->points, job->run.folder, error);
    if (!flag_text(job->call, "dry-run") && !flag_text(job->call, "commands"))
        return measure_points(job, error);
    bool has_large_points = false;
    FOR_EACH(turn, job->points) {
        has_large_points |=
            isfinite(turn->n) && turn->n * fmax(turn->k, LARGE_K_LEAST) >= LARGE_AREA;
        if (flag_text(job->call, "commands"))
            print_command(turn);
        else
            puts(turn->label);
    }
    if (has_large_points)
        complain("note: some points are large; after a small pilot, --forecast tells their time "
                 "and memory");
    complain("%zu points", job->points.count);
    return WED_OK;
}

static int run(const invocation *call) {
    sweep job = {.call = call, .manifest = must(json_object())};
    wed_error error;
    wed_status status = plan_and_measure(&job, &error);
    plan_free(&job.points);
    json_decref(job.manifest);
    json_decref(job.seeds.ranges);
    spec_run_free(&job.run);
    return status == WED_OK ? job.exit_status : exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_OUT,
    FLAG_JOBS,
    FLAG_TEXT(0, "shard", "I/N", NULL, "only every Nth point, from the Ith; I counts from 0"),
    FLAG_SWITCH("dry-run", "list the points, and measure nothing"),
    FLAG_SWITCH("commands", "list the command that measures each point, as for a profiler"),
    FLAG_SWITCH("forecast", "estimate time and memory from the folder's records; measure nothing"),
    FLAG_RETRY,
    {0},
};

const command command_sweep = {
    .name = "sweep",
    .operands = "SPEC.ini",
    .summary = "measure a grid of points",
    .details =
        "Measures each point of the spec in a process of its own, and cross-checks the answers.\n"
        "Backends that disagree give exit status 1. Running it again resumes it.",
    .example = "wedbench sweep example.ini --out my-run && wedbench report my-run",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
