#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/number.h"
#include "experiments/cli/command.h"
#include "experiments/report/table.h"
#include "experiments/store/groups.h"
#include "experiments/store/store.h"

typedef struct pairing {
    const record *before, *after;
} pairing;

typedef struct comparison {
    LIST(pairing) pairs;
    number_list q_values;
    char time_field[32], samples_field[32], work_field[32];
    double threshold, alpha;
} comparison;

/* On logarithms, as noise in times is proportional. */
static double test_pair(const comparison *job, pairing own) {
    number_list samples[2] = {record_numbers(own.before, job->samples_field),
                              record_numbers(own.after, job->samples_field)};
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < samples[side].count; i++)
            samples[side].items[i] = log(fmax(samples[side].items[i], 1));
    double p_value =
        record_ok(own.before) && record_ok(own.after) ? welch_p_value(samples[0], samples[1]) : NAN;
    free(samples[0].items);
    free(samples[1].items);
    return p_value;
}

static bool answers_differ(pairing own) {
    return record_is(own.before, "instance_digest", record_text(own.after, "instance_digest")) &&
           !record_is(own.before, "answers_digest", record_text(own.after, "answers_digest"));
}

static const char *judge(const comparison *job, pairing own, double ratio, double q_value) {
    if (!record_ok(own.before))
        return record_ok(own.after) ? "fixed" : "failed in both";
    if (!record_ok(own.after))
        return "regression: no longer ok";
    if (answers_differ(own))
        return "regression: answers differ";
    if (!(ratio > 1 + job->threshold || ratio < 1 / (1 + job->threshold)))
        return "same";
    if (isnan(q_value))
        return "untested: too few repetitions";
    return q_value >= job->alpha ? "not significant" : ratio > 1 ? "regression" : "faster";
}

static int print_comparison(const comparison *job, const char *format) {
    table out = table_new("point|old ns|new ns|time ratio|work ratio|q-value|verdict");
    size_t regressions = 0;
    for (size_t i = 0; i < job->pairs.count; i++) {
        pairing own = job->pairs.items[i];
        double before = record_ok(own.before) ? record_number(own.before, job->time_field) : NAN;
        double after = record_ok(own.after) ? record_number(own.after, job->time_field) : NAN;
        const char *verdict = judge(job, own, after / before, job->q_values.items[i]);
        regressions += !strncmp(verdict, "regression", strlen("regression"));
        table_add(&out, "%s", record_text(own.after, "label"));
        table_add_number(&out, 0, before);
        table_add_number(&out, 0, after);
        table_add_number(&out, 2, after / before);
        table_add_number(&out, 2,
                         record_number(own.after, job->work_field) /
                             record_number(own.before, job->work_field));
        table_add_number(&out, 4, job->q_values.items[i]);
        table_add(&out, "%s", verdict);
    }
    table_write(stdout, &out, format);
    table_free(&out);
    complain("%zu points in both runs; %zu regressed", job->pairs.count, regressions);
    return regressions ? EXIT_WRONG : EXIT_DONE;
}

static int compare_runs(const invocation *call, const store runs[2]) {
    const char *phase = flag_text(call, "metric");
    comparison job = {.threshold = number_to_double(flag_exact(call, "threshold")) / 100,
                      .alpha = number_to_double(flag_exact(call, "alpha"))};
    snprintf(job.time_field, sizeof job.time_field, "%s_ns", phase);
    snprintf(job.samples_field, sizeof job.samples_field, "%s_samples_ns", phase);
    snprintf(job.work_field, sizeof job.work_field, "%s_work", phase);
    groups old_points = groups_by_field(&runs[0].current, "point");
    bool other_machine = false;
    for (size_t i = 0; i < runs[1].current.count; i++) {
        const record *after = runs[1].current.items[i];
        const group *twin = record_cell(after, "point")
                                ? groups_find(&old_points, record_text(after, "point"))
                                : NULL;
        if (!twin)
            continue;
        pairing own = {twin->records.items[0], after};
        LIST_PUSH(job.pairs, own);
        LIST_PUSH(job.q_values, test_pair(&job, own));
        other_machine |= !record_is(own.before, "machine", record_text(after, "machine"));
    }
    adjust_for_many_tests(job.q_values);
    if (other_machine)
        complain("warning: the two runs come from different machines");
    size_t unmatched = runs[0].current.count + runs[1].current.count - 2 * job.pairs.count;
    if (unmatched > 0)
        complain("%zu points are in one run only%s", unmatched,
                 job.pairs.count ? "" : ", so there is nothing to compare");
    int status = job.pairs.count ? print_comparison(&job, flag_text(call, "format")) : EXIT_USAGE;
    groups_free(&old_points);
    free(job.pairs.items);
    free(job.q_values.items);
    return status;
}

static int run(const invocation *call) {
    store runs[2] = {0};
    wed_error error;
    wed_status status =
        store_load_some(&runs[0], call->operands[0], flag_text(call, "old-build"), &error);
    if (status == WED_OK)
        status = store_load_some(&runs[1], call->operands[1], flag_text(call, "new-build"), &error);
    int result = status == WED_OK ? compare_runs(call, runs) : exit_status_for(status, &error);
    store_free(&runs[0]);
    store_free(&runs[1]);
    return result;
}

static const flag flags[] = {
    FLAG_CHOICE("metric", "op", "op|update|query|build",
                "the time to compare; op is one update plus its query"),
    FLAG_NUMBER(0, "threshold", "PERCENT", "10", WED_OPTION_REAL, 0, 1e6,
                "the least slowdown that counts"),
    FLAG_NUMBER(0, "alpha", "LEVEL", "0.05", WED_OPTION_REAL, 0, 1,
                "the false discovery rate over all points"),
    FLAG_CHOICE("format", "text", TABLE_FORMAT_CHOICES, "of the table"),
    FLAG_TEXT(0, "old-build", "ID", NULL, "use only this build's records of OLD"),
    FLAG_TEXT(0, "new-build", "ID", NULL, "use only this build's records of NEW"),
    {0},
};

const command command_compare = {
    "compare",
    "OLD NEW",
    "two runs side by side",
    "Sets the points that two folders share side by side, and tests their repetitions with "
    "Welch's\n"
    "t-test. A significant slowdown, a changed answer or a new failure gives exit status 1.",
    "wedbench compare before after --threshold 5",
    flags,
    2,
    2,
    run,
};
