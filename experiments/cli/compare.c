#include "experiments/analysis/comparison.h"
#include "experiments/analysis/fields.h"
#include "experiments/cli/command.h"
#include "experiments/report/table.h"
#include "experiments/store/store.h"
#include "shared/number.h"

static void add_row(table *out, const change *point, bool is_timed) {
    table_add(out, "%s", record_text(point->runs[1]->items[0], "label"));
    for (int side = 0; side < 2; side++)
        table_add_number(out, is_timed || point->values[side] == rint(point->values[side]) ? 0 : 3,
                         point->values[side]);
    table_add_number(out, 2, point->metric.value);
    table_add_number(out, 2, point->work);
    table_add_number(out, 4, point->q_value);
    table_add(out, "%s", point->verdict);
    table_add_number(out, 2, point->metric.low);
    table_add_number(out, 2, point->metric.high);
    table_add_number(out, 2, point->drift);
    table_add(out, "%zu and %zu", point->processes[0], point->processes[1]);
    table_add_number(out, 2, point->most_work);
}

static void print_geometric_means(const change_list *changes, const char *name,
                                  const char *format) {
    number_list logs[2] = {{0}, {0}};
    FOR_EACH(point, *changes) {
        const double ratios[] = {point->metric.value, point->work};
        for (int kind = 0; kind < 2; kind++)
            if (isfinite(log(ratios[kind])))
                LIST_PUSH(logs[kind], log(ratios[kind]));
    }
    AUTO_FREE text_buffer line = {0};
    for (int kind = 0; kind < 2; kind++) {
        if (logs[kind].count > 0)
            buffer_format(&line, "%s %.3f in %s (%zu points)",
                          line.count ? "," : "geometric mean of new over old:",
                          exp(mean(logs[kind])), kind ? "work" : name, logs[kind].count);
        free(logs[kind].items);
    }
    /* The other formats hold nothing but the table. */
    if (line.count > 0 && !strcmp(format, "text"))
        printf("\n%s\n", line.items);
    else if (line.count > 0)
        complain("%s", line.items);
}

#define LATER_COLUMNS \
    "|work ratio|q-value|verdict|ratio low|ratio high|drift|processes|max work ratio"

static int print_changes(const change_list *changes, const char *metric, const char *format) {
    bool is_timed = is_time(metric);
    AUTO(table) out = table_new(is_timed ? "point|old ns|new ns|time ratio" LATER_COLUMNS
                                         : "point|old|new|ratio" LATER_COLUMNS);
    size_t unrecorded = 0;
    size_t regressed = 0, unconfirmed = 0, lack_rounds = 0, more_work = 0, less_work = 0;
    FOR_EACH(point, *changes) {
        add_row(&out, point, is_timed);
        unrecorded += !strcmp(point->verdict, "not recorded");
        regressed += change_is_regression(point);
        unconfirmed += strstr(point->verdict, "unconfirmed") != NULL;
        lack_rounds += strstr(point->verdict, "too few rounds") != NULL;
        more_work += point->work > 1;
        less_work += point->work < 1;
    }
    table_write(stdout, &out, format);
    complain("%zu points in both runs; %zu regressed; %zu changes are unconfirmed", changes->count,
             regressed, unconfirmed);
    if (more_work + less_work > 0)
        complain("counted work, which has no noise, rose at %zu points and fell at %zu", more_work,
                 less_work);
    if (lack_rounds > 0)
        complain("one process may just be unlucky; sweep both runs again with rounds = 5");
    print_geometric_means(changes, is_timed ? "time" : metric, format);
    if (unrecorded > 0)
        complain("%zu points have no number for %s in one of the runs", unrecorded, metric);
    if (regressed > 0)
        return EXIT_WRONG;
    return unrecorded == changes->count ? EXIT_USAGE : EXIT_DONE;
}

static void print_warnings(const record_list *records, const char *run_name) {
    AUTO(string_list) warnings = distinct_values(records, "warnings");
    for (size_t i = 0; i < warnings.count; i++)
        complain("warning: timings of %s may be unreliable: %s", run_name, warnings.items[i]);
}

static change_list match_points(const groups points[2]) {
    change_list changes = {0};
    bool other_machine = false;
    for (size_t i = 0; i < points[1].list.count; i++) {
        const group *after = &points[1].list.items[i],
                    *before = groups_find(&points[0], after->name);
        if (!before)
            continue;
        LIST_PUSH(changes, (change){.runs = {&before->records, &after->records}});
        other_machine |= !record_is(before->records.items[0], "machine",
                                    record_text(after->records.items[0], "machine"));
    }
    if (other_machine)
        complain("warning: the two runs come from different machines");
    size_t unmatched = points[0].list.count + points[1].list.count - 2 * changes.count;
    if (unmatched > 0)
        complain("%zu points are in one run only%s", unmatched,
                 changes.count ? "" : ", so there is nothing to compare");
    return changes;
}

static int compare_runs(const invocation *call, const store runs[2]) {
    groups points[2];
    for (int side = 0; side < 2; side++) {
        AUTO_FREE record_list measured = without_witnesses(&runs[side].current);
        print_warnings(&measured, call->operands[side]);
        points[side] = group_by_setup(&measured);
    }
    AUTO_FREE change_list changes = match_points(points);
    AUTO_FREE char *metric = metric_named(flag_text(call, "metric"));
    comparison_rule rule = {.metric = metric,
                            .threshold = number_to_double(flag_exact(call, "threshold")) / 100,
                            .alpha = number_to_double(flag_exact(call, "alpha"))};
    changes_judge(&changes, rule);
    int status =
        changes.count ? print_changes(&changes, metric, flag_text(call, "format")) : EXIT_USAGE;
    groups_free(&points[0]);
    groups_free(&points[1]);
    return status;
}

static int run(const invocation *call) {
    store runs[2] = {0};
    wed_error error;
    wed_status status = field_check_syntax(flag_text(call, "metric"), &error);
    if (status == WED_OK)
        status = store_load_some(&runs[0], call->operands[0], flag_text(call, "old-build"), &error);
    if (status == WED_OK)
        status = store_load_some(&runs[1], call->operands[1], flag_text(call, "new-build"), &error);
    int result = status == WED_OK ? compare_runs(call, runs) : exit_status_for(status, &error);
    store_free(&runs[0]);
    store_free(&runs[1]);
    return result;
}

static const flag flags[] = {
    FLAG_TEXT(0, "metric", "FIELD", "op",
              "op, update, query or build for that time, or any numeric field"),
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
    .name = "compare",
    .operands = "OLD NEW",
    .summary = "two runs side by side",
    .details = "Sets the points that two folders share side by side. A slowdown is a regression "
               "once counted\n"
               "work or the spread between rounds confirms it, also after allowing for the "
               "machine's drift;\n"
               "otherwise it is unconfirmed. More work in the costliest single operation is one "
               "too. A regression,\n"
               "a changed answer or a new failure gives exit status 1.",
    .example = "wedbench compare before after --threshold 5",
    .flags = flags,
    .least_operands = 2,
    .most_operands = 2,
    .run = run,
};
