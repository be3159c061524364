#include <jansson.h>

#include "experiments/cli/answer.h"
#include "experiments/cli/operation_log.h"
#include "experiments/cli/ticker.h"
#include "gen/io/wed_file.h"
#include "shared/number.h"

enum phase { BUILD, UPDATE, QUERY, PHASES };

typedef struct replay {
    wed_reader reader;
    wed_config config;
    wed *pair;
    ticker progress;
    operation_log log;
    logged_step current;
    bool with_cigar, with_stats, is_measured;
    wed_number latest;
    int64_t ops, unmet, started, ns[PHASES];
    uint64_t counted, counted_late, work[PHASES];
} replay;

static void begin_phase(replay *job) { job->started = job->is_measured ? clock_ns() : 0; }

static void measure_phase(replay *job, enum phase phase) {
    int64_t ns = clock_ns() - job->started;
    uint64_t work = wed_counter(job->pair, "work") - job->counted;
    job->counted += work;
    job->ns[phase] += ns;
    job->work[phase] += work;
    *(phase == QUERY ? &job->current.query_ns : &job->current.update_ns) = ns;
    *(phase == QUERY ? &job->current.query_work : &job->current.update_work) = work;
}

static void add_to_trace(replay *job, const op *step, long line) {
    job->current.line = line;
    job->current.operation = job->ops;
    job->current.kind = job->ops ? wed_file_keyword(step->kind) : "build";
    job->current.answer = job->latest;
    job->current.late_work = wed_counter(job->pair, "late_work") - job->counted_late;
    job->counted_late += job->current.late_work;
    operation_log_add(&job->log, &job->current);
}

static wed_status end_phase(replay *job, enum phase phase, wed_status status, long line,
                            wed_error *error) {
    if (status != WED_OK) {
        if (phase != BUILD)
            error_write(error, "%s", wed_message(job->pair));
        locate_error(error, job->reader.lines.source.name, line);
    } else if (job->is_measured) {
        measure_phase(job, phase);
    }
    return status;
}

static wed_status answer(replay *job, const op *step, long line, wed_error *error) {
    wed_alignment alignment, *wanted = job->with_cigar ? &alignment : NULL;
    begin_phase(job);
    TRY(end_phase(job, QUERY, op_query(job->pair, step, &job->latest, wanted), line, error));
    if (job->is_measured)
        add_to_trace(job, step, line);
    ticker_end(&job->progress, job->ops, job->latest);
    print_answer(job->latest, wanted, wed_length(job->pair, WED_X));
    return WED_OK;
}

static wed_status perform(replay *job, const op *step, wed_error *error) {
    long line = job->reader.lines.number;
    if (step->kind == OP_EXPECT) {
        char expected[WED_NUMBER_CHARS], found[WED_NUMBER_CHARS];
        bool met = backend_may_answer(&job->config, job->latest, step->expected);
        if (!met) {
            ticker_hide(&job->progress);
            complain("%s:%ld: expected %s, but the answer is %s", job->reader.lines.source.name,
                     line, wed_number_format(step->expected, expected),
                     wed_number_format(job->latest, found));
        }
        job->unmet += !met;
        return WED_OK;
    }
    job->ops++;
    ticker_begin(&job->progress);
    begin_phase(job);
    TRY(end_phase(job, UPDATE, op_update(job->pair, step), line, error));
    return answer(job, step, line, error);
}

static void print_stats(const replay *job, const char *backend) {
    static const char *const names[PHASES][2] = {
        {"build_ns", "build_work"}, {"update_ns", "update_work"}, {"query_ns", "query_work"}};
    json_auto_t *stats = must(json_object());
    json_object_set_new(stats, "backend", json_string(backend));
    json_object_set_new(stats, "ops", json_integer(job->ops));
    for (int phase = 0; phase < PHASES; phase++) {
        json_object_set_new(stats, names[phase][0], json_integer(job->ns[phase]));
        json_object_set_new(stats, names[phase][1], json_integer((json_int_t)job->work[phase]));
    }
    json_object_set_new(stats, "late_build_work",
                        json_integer((json_int_t)wed_counter(job->pair, "late_work")));
    const char *name;
    uint64_t value;
    for (size_t i = 0; (name = wed_counter_at(job->pair, i, &value)); i++)
        if (!ends_with(name, "_ns")) /* stages are timed only in a pass of their own */
            json_object_set_new(stats, name, json_integer((json_int_t)value));
    fflush(stdout);
    AUTO_FREE char *text = must(json_dumps(stats, 0));
    fprintf(stderr, "%s\n", text);
}

static wed_status play(replay *job, const invocation *call, instance *header, op *step,
                       wed_error *error) {
    backend_choice choice;
    TRY(config_from_flags(call, &choice, &job->config, error));
    TRY(wed_reader_open(&job->reader, call->operands[0], header, error));
    TRY(operation_log_open(&job->log, flag_text(call, "trace"), flag_text(call, "figure"), error));
    job->is_measured = job->with_stats || job->log.rows_path || job->log.figure_path;
    job->config.progress = ticker_report_bound;
    job->config.progress_user = &job->progress;
    ticker_start(&job->progress);
    ticker_begin(&job->progress);
    begin_phase(job);
    TRY(end_phase(job, BUILD, instance_create(header, job->config, &job->pair, error),
                  job->reader.k_line, error));
    instance_free(header);
    TRY(answer(job, step, job->reader.k_line, error));
    for (bool ended; !ferror(stdout);) {
        TRY(wed_reader_next(&job->reader, step, &ended, error));
        if (ended)
            break;
        TRY(perform(job, step, error));
    }
    ticker_stop(&job->progress);
    if (job->with_stats)
        print_stats(job, choice.spec);
    return operation_log_draw(&job->log, choice.spec, error);
}

static int run(const invocation *call) {
    replay job = {.with_cigar = flag_text(call, "cigar"), .with_stats = flag_text(call, "stats")};
    AUTO(instance) header = {0};
    AUTO(op) step = {0};
    wed_error error;
    wed_status status = play(&job, call, &header, &step, &error);
    ticker_stop(&job.progress);
    wed_status closing = operation_log_close(&job.log, status == WED_OK ? &error : NULL);
    status = status == WED_OK ? closing : status;
    if (status == WED_NO_MEMORY)
        error_write(&error, "%s; --memory sets the budget", error.message);
    wed_free(job.pair);
    wed_reader_close(&job.reader);
    return status == WED_OK && job.unmet ? EXIT_WRONG : exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_BACKEND,
    FLAG_SWITCH("cigar", "add a tab and an extended CIGAR to each finite answer"),
    FLAG_SWITCH("stats", "end with times, work and counters as JSON on standard error"),
    FLAG_TEXT(0, "trace", "FILE", NULL,
              "write each operation's kind, answer, work and time, as CSV"),
    FLAG_TEXT(0, "figure", "FILE", NULL, "draw work and time by line; ends in .svg, .png or .pdf"),
    FLAG_MEMORY,
    {0},
};

const command command_replay = {
    .name = "replay",
    .operands = "FILE",
    .summary = "run a .wed instance",
    .details = "Prints the answer for the initial pair, then one after each operation. A failed "
               "expect line\n"
               "gives exit status 1. With - as the file, standard input is answered line by line.",
    .example =
        "wedbench gen periodic n=100000 ops=8 | wedbench replay -b tradeoff:gamma=0.5 --stats -",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
