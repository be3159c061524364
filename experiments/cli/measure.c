/* What a sweep runs for each point. */
#include <fcntl.h>
#include <unistd.h>

#include "experiments/check/referee.h"
#include "experiments/cli/command.h"
#include "experiments/measure/driver.h"
#include "experiments/measure/machine.h"
#include "experiments/measure/searches.h"
#include "experiments/store/record.h"
#include "experiments/sweep/child.h"
#include "experiments/sweep/disputes.h"
#include "experiments/sweep/generator.h"
#include "experiments/sweep/point.h"
#include "shared/number.h"

static void send_fields(json_t *fields) {
    AUTO_FREE char *line = record_line(fields);
    if (write(CHILD_RESULT_DESCRIPTOR, line, strlen(line)) < 0)
        fputs(line, stdout);
    json_object_clear(fields);
}

static wed_status take_template(const invocation *call, point *chosen, wed_error *error) {
    const char *holder = chosen->family->template_option, *text = "";
    if (!holder)
        return WED_OK;
    for (int i = 2; i < call->operand_count; i++)
        if (starts_with(call->operands[i], holder) && call->operands[i][strlen(holder)] == '=')
            text = call->operands[i] + strlen(holder) + 1;
    return point_take_template(chosen, flag_text(call, "spec"), text, error);
}

static wed_status run_command(const invocation *call, const generator *program, instance *problem,
                              wed_error *error) {
    json_auto_t *fields = must(json_object());
    put_text(fields, "running", program->quoted); /* for the message, should it never end */
    send_fields(fields);
    fcntl(CHILD_RESULT_DESCRIPTOR, F_SETFD, FD_CLOEXEC);
    uint64_t memory = (uint64_t)flag_whole(call, "memory");
    TRY(generator_run(program, memory, problem, error));
    if (!flag_text(call, "twice"))
        return WED_OK;
    uint64_t first = instance_digest(problem);
    TRY(generator_run(program, memory, problem, error));
    return first == instance_digest(problem)
               ? WED_OK
               : FAIL(error, WED_INVALID, GENERATOR_VARIES, program->quoted);
}

static wed_status make_instance(const invocation *call, const point *chosen, instance *problem,
                                wed_error *error) {
    if (point_runs_a_command(chosen)) {
        AUTO(generator) program = generator_new(flag_text(call, "spec"), &chosen->instance);
        return run_command(call, &program, problem, error);
    }
    option_values filled = chosen->instance;
    if (chosen->has_template) {
        AUTO_FREE char *path = point_filled_path(chosen, flag_text(call, "spec"));
        wed_status status = options_set(&filled, chosen->family->name, "path", path, error);
        TRY(status);
    }
    return chosen->family->generate(&filled, problem, error);
}

static wed_status choose_point(const invocation *call, point *chosen, wed_error *error) {
    TRY(point_start(chosen, call->operands[0], call->operands[1], error));
    TRY(take_template(call, chosen, error));
    for (int i = 2; i < call->operand_count; i++) {
        char *equals = strchr(call->operands[i], '=');
        bool taken = false;
        if (equals) {
            *equals = '\0';
            TRY(point_set(chosen, call->operands[i], equals + 1, &taken, error));
        }
        if (!taken)
            return FAIL(error, WED_INVALID, "the point has no option '%s'", call->operands[i]);
    }
    return point_finish(chosen, error);
}

/* Sent ahead, so that a point that is killed is still known by its size. */
static void send_instance(const point *chosen, const instance *problem, json_t *fields) {
    char digest[DIGEST_CHARS];
    size_t length = problem->text[WED_X].count;
    for (size_t i = 0; problem->text[WED_X].count == 0 && i < problem->ops.count; i++)
        length += problem->ops.items[i].kind == OP_INSERT && problem->ops.items[i].side == WED_X;
    if (options_number(&chosen->instance, "n") == 0)
        put_whole(fields, "n", (int64_t)length);
    if (!options_text(&chosen->instance, "k") || options_is(&chosen->instance, "k", "auto"))
        put_real(fields, "k", number_to_double(problem->k));
    put_text(fields, "instance_digest", format_digest(instance_digest(problem), digest));
    send_fields(fields);
}

/* The most edits, of whatever cost, by which the strings ever differ. */
static void put_most_edits(const instance *problem, json_t *fields) {
    enum { COUNTED_MOST = 100 };
    instance unweighted = *problem;
    unweighted.costs = NULL;
    unweighted.k = number_whole(COUNTED_MOST);
    wed *pair = NULL;
    wed_status status = instance_create(&unweighted, (wed_config)WED_CONFIG_INIT, &pair, NULL);
    int64_t most = 0;
    for (size_t i = 0; status == WED_OK && i <= problem->ops.count; i++) {
        wed_number edits = NUMBER_INFINITY;
        status = i > 0 ? op_update(pair, &problem->ops.items[i - 1]) : WED_OK;
        status = status == WED_OK ? wed_distance(pair, &edits, NULL) : status;
        most = max64(most, number_is_finite(edits) ? edits.num : COUNTED_MOST + 1);
    }
    if (status == WED_OK)
        put_whole(fields, "most_edits", most);
    wed_free(pair);
}

static driver_plan plan_for(const invocation *call, const point *chosen) {
    const option_values *given = &chosen->measurement;
    return (driver_plan){.config =
                             backend_config(&chosen->backend, (uint64_t)flag_whole(call, "memory")),
                         .repetitions = (int)options_number(given, "repetitions"),
                         .min_seconds = options_number(given, "min_time"),
                         .stride = (int64_t)options_number(given, "stride"),
                         .alignment = options_number(given, "alignment") > 0,
                         .stages = options_number(given, "stages") > 0};
}

typedef LIST(point) point_list;

/* Several points make a dispute. */
static wed_status choose_points(const invocation *call, point_list *chosen, wed_error *error) {
    invocation own = *call;
    char *const *end = call->operands + call->operand_count;
    size_t count = 1;
    for (int i = 2; i + 2 < call->operand_count; i++)
        count += !strcmp(call->operands[i], DISPUTE_SEPARATOR);
    LIST_RESERVE(*chosen, count); /* a point may point into itself, so none is moved */
    for (; own.operands + 1 < end; own.operands += own.operand_count + 1) {
        for (own.operand_count = 2; own.operands + own.operand_count < end; own.operand_count++)
            if (own.operands + own.operand_count + 2 < end &&
                !strcmp(own.operands[own.operand_count], DISPUTE_SEPARATOR))
                break;
        TRY(choose_point(&own, &chosen->items[chosen->count++], error));
    }
    return WED_OK;
}

static wed_status settle_dispute(const invocation *call, const point_list *chosen,
                                 const instance *problem, json_t *fields, wed_error *error) {
    AUTO_FREE contender_list all = {0};
    AUTO_FREE text_buffer ruling = {0}, refuted = buffer_new();
    if (problem->pattern_length)
        return FAIL(error, WED_UNSUPPORTED, "a search has no referee but the backend naive");
    FOR_EACH(next, *chosen) {
        driver_plan how = plan_for(call, next);
        LIST_PUSH(all, (contender){.name = next->backend.spec,
                                   .config = how.config,
                                   .stride = how.stride,
                                   .asks_alignment = how.alignment});
    }
    TRY(referee_judge(problem, &all, &ruling, error));
    FOR_EACH(rival, all) {
        char digest[DIGEST_CHARS];
        if (rival->is_refuted)
            buffer_join(&refuted, " ", "%s", format_digest(rival->digest, digest));
    }
    put_text(fields, "refuted", refuted.items);
    put_text(fields, "ruling", ruling.items ? ruling.items : "run again, the backends agree");
    return WED_OK;
}

static const char *status_word(wed_status status) {
    switch (status) {
    case WED_OK:
        return "ok";
    case WED_NO_MEMORY:
        return "memory";
    case WED_INTERNAL:
        return "wrong";
    default:
        return status == WED_IO_FAILED ? "crash" : "unsupported";
    }
}

static int run(const invocation *call) {
    json_auto_t *fields = must(json_object());
    const char *processors = flag_text(call, "processors");
    put_whole(fields, "pinned_core",
              processors && machine_pin(processors) ? strtol(processors, NULL, 10) : -1);
    send_fields(fields);
    AUTO_FREE point_list chosen = {0};
    AUTO(instance) problem = instance_new();
    wed_error error;
    AUTO_FREE text_buffer notes = {0};
    notes_divert(&notes);
    int64_t started = clock_ns();
    wed_status status = choose_points(call, &chosen, &error);
    if (status == WED_OK)
        status = make_instance(call, chosen.items, &problem, &error);
    put_real(fields, "instance_ns",
             (double)(clock_ns() - started) / (flag_text(call, "twice") ? 2 : 1));
    notes_divert(NULL);
    bool has_instance = status == WED_OK;
    if (notes.count > 0)
        put_text(fields, "input_notes", notes.items);
    if (has_instance) {
        send_instance(chosen.items, &problem, fields);
        status = chosen.count > 1 ? settle_dispute(call, &chosen, &problem, fields, &error)
                 : problem.pattern_length
                     ? searches_measure(&problem, &chosen.items->backend,
                                        plan_for(call, chosen.items), fields, &error)
                     : driver_measure(&problem, plan_for(call, chosen.items), fields, &error);
    }
    if (status == WED_OK && chosen.items->family->has_few_edits)
        put_most_edits(&problem, fields);
    put_text(fields, "status", status_word(status));
    if (status != WED_OK)
        put_text(fields, "message", error.message);
    if (status == WED_INVALID || (!has_instance && status != WED_NO_MEMORY))
        put_whole(fields, "bad_input", 1);
    if (!json_object_get(fields, "resident_bytes"))
        put_whole(fields, "resident_bytes", (int64_t)read_kibibytes("/proc/self/status", "VmHWM:"));
    send_fields(fields);
    return EXIT_DONE;
}

static const flag flags[] = {
    FLAG_TEXT(0, "processors", "LIST", NULL, "where to pin the process"),
    FLAG_NUMBER(0, "memory", "BYTES", NULL, WED_OPTION_INTEGER, 0, 0x1p53, "the backend's budget"),
    FLAG_TEXT(0, "spec", "FILE", "",
              "a command runs beside it, and a path with {key} starts there"),
    FLAG_SWITCH("twice", "run a command twice, and compare its instances"),
    {0},
};

const command command_measure = {
    .name = "measure",
    .operands = "FAMILY BACKEND [key=value ...]",
    .details =
        "Measures one point, for a sweep or a profiler, and writes parts of its record as JSON.\n"
        "Points with the word '" DISPUTE_SEPARATOR
        "' between them are held against plain DP where they differ.",
    .example = "perf record wedbench measure periodic simple n=1048576",
    .flags = flags,
    .least_operands = 2,
    .most_operands = ANY_NUMBER,
    .run = run,
};
