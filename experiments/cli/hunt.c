#include "experiments/analysis/fields.h"
#include "experiments/cli/spec_run.h"
#include "experiments/report/hunt_outcome.h"

static wed_status draw(const hunt *job, const spec_run *run, wed_error *error) {
    const char *name = base_name(run->spec_path);
    AUTO_FREE char *folder = must_format("%s/hunts", run->folder);
    AUTO_FREE char *stem = must_format(
        "%s/%.*s", folder, (int)(strlen(name) - (ends_with(name, ".ini") ? 4 : 0)), name);
    bool is_drawn = false;
    wed_status status = make_folders(folder, error);
    if (status == WED_OK)
        status = hunt_draw(job, stem, &is_drawn, error);
    if (status == WED_OK && is_drawn)
        complain("its course is drawn in %s.png", stem);
    return status;
}

static wed_status conclude(const hunt *job, spec_run *run, const invocation *call,
                           wed_error *error) {
    hunt_print(stdout, job, (size_t)flag_whole(call, "best"));
    fflush(stdout);
    complain("%zu points, %zu new; results are in %s", job->points, job->recorded, run->folder);
    if (job->wrong)
        complain("stopped by a wrong answer: %s", record_text(job->wrong, "label"));
    if (job->stopped_by)
        complain("stopped; the same command resumes the hunt");
    wed_status status = draw(job, run, error);
    TRY(spec_run_settle(run, NULL, error));
    return status;
}

static wed_status hunt_as_told(hunt *job, spec_run *run, space *keys, const invocation *call,
                               wed_error *error) {
    if (!flag_text(call, "maximize") || !flag_text(call, "budget"))
        return FAIL(
            error, WED_INVALID,
            "hunt needs --maximize and --budget, such as --maximize op_max_work --budget 100");
    TRY(field_check_syntax(flag_text(call, "maximize"), error));
    TRY(spec_run_read(run, call, error));
    TRY(space_make(keys, &run->source, flag_text(call, "each") ? flag_text(call, "each") : "",
                   error));
    TRY(spec_run_start(run, error));
    *job = (hunt){.goal = {.expression = flag_text(call, "maximize"),
                           .of = flag_text(call, "of") ? flag_text(call, "of") : "",
                           .over = flag_text(call, "over")},
                  .budget = (size_t)flag_whole(call, "budget"),
                  .seed = (uint64_t)flag_whole(call, "seed"),
                  .only_samples = !strcmp(flag_text(call, "search"), "random"),
                  .keys = keys,
                  .host = &run->host,
                  .build = run->build,
                  .results = &run->results,
                  .out = &run->out,
                  .jobs = run->jobs};
    TRY(hunt_run(job, error));
    return conclude(job, run, call, error);
}

static int run(const invocation *call) {
    AUTO(hunt) job = {0};
    AUTO(spec_run) folder = {0};
    AUTO(space) keys = {0};
    wed_error error;
    int exit_status = exit_status_for(hunt_as_told(&job, &folder, &keys, call, &error), &error);
    if (job.wrong)
        exit_status = EXIT_WRONG;
    else if (job.stopped_by)
        exit_status = 128 + job.stopped_by;
    return exit_status;
}

static const flag flags[] = {
    FLAG_TEXT(0, "maximize", "EXPRESSION", NULL, "a field, or arithmetic over fields"),
    FLAG_NUMBER(0, "budget", "N", NULL, WED_OPTION_INTEGER, 1, 1000000,
                "the most points to try, in all"),
    FLAG_OUT,
    FLAG_TEXT(0, "of", "SELECTOR", NULL,
              "whose value counts, such as backend=auto; the greatest of all by default"),
    FLAG_TEXT(0, "over", "SELECTOR", NULL,
              "divide by the value of this backend, or of the best of these"),
    FLAG_TEXT(0, "each", "KEYS", NULL, "hunt apart for each value of these, such as k,gamma"),
    FLAG_NUMBER(0, "seed", "N", "1", WED_OPTION_INTEGER, 0, 1e15, "of the search"),
    FLAG_CHOICE("search", "local", "local|random", "random only samples, for comparison"),
    FLAG_NUMBER(0, "best", "N", "3", WED_OPTION_INTEGER, 1, 1000000, "how many instances to print"),
    FLAG_JOBS,
    {0},
};

const command command_hunt = {
    .name = "hunt",
    .operands = "SPEC.ini",
    .summary = "search a spec for the worst case",
    .details =
        "Climbs towards the instance with the greatest value. The spec's lists and ranges are the\n"
        "space, and each instance is measured under all its backends, as in a sweep. A wrong "
        "answer\n"
        "stops the hunt, with exit status 1. Running it again resumes it.",
    .example = "wedbench hunt space.ini --out my-hunt --maximize 'op_max_work / k^2' --budget 200",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
