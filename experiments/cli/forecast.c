/* `sweep --forecast`. */
#include "experiments/analysis/forecast.h"

#include <unistd.h>

#include "experiments/cli/spec_run.h"
#include "experiments/report/figure.h"
#include "experiments/report/table.h"
#include "experiments/store/groups.h"
#include "experiments/store/store.h"

typedef struct totals {
    double seconds, most_bytes;
    size_t done, estimated, unknown, over_time, over_memory;
} totals;

/* The caller frees it. */
static char *describe_duration(double seconds) {
    if (seconds >= 2 * 3600)
        return must_format("%.3g h", seconds / 3600);
    return seconds >= 120 ? must_format("%.3g min", seconds / 60) : must_format("%.3g s", seconds);
}

static void add_row(table *out, totals *sum, const planned *turn, forecast expected,
                    double free_bytes) {
    if (expected.doubt) {
        sum->unknown++;
        table_add(out, "?");
        table_add(out, "?");
        table_add(out, "cannot tell: %s", expected.doubt);
    } else {
        double memory = turn->memory ? (double)turn->memory : free_bytes;
        bool over_time = expected.seconds > turn->timeout, over_memory = expected.bytes > memory;
        sum->estimated++;
        sum->over_time += over_time;
        sum->over_memory += over_memory;
        sum->seconds += fmin(expected.seconds, turn->timeout);
        sum->most_bytes = fmax(sum->most_bytes, expected.bytes);
        table_take(out, describe_duration(expected.seconds));
        table_take(out, describe_amount(UNIT_BYTES, expected.bytes));
        table_add(out, "%s%s%s", over_time ? "over its timeout" : "",
                  over_time && over_memory ? ", " : "", over_memory ? "over its memory" : "");
    }
    table_add(out, "%s", turn->label);
}

static void print_totals(totals sum, int64_t jobs) {
    AUTO_FREE char *duration = describe_duration(sum.seconds / (double)jobs);
    AUTO_FREE char *memory = describe_amount(UNIT_BYTES, sum.most_bytes);
    if (sum.estimated > 0)
        printf("\nTotal: about %s for %zu points, %lld at a time. The largest needs about %s.\n",
               duration, sum.estimated, (long long)jobs, memory);
    if (sum.over_time + sum.over_memory > 0)
        printf("%zu would pass their timeout, and %zu their memory. The total counts each up to "
               "its timeout.\n",
               sum.over_time, sum.over_memory);
    if (sum.unknown > 0)
        printf("Cannot tell for %zu points, which no total includes. Sweep smaller ones into this "
               "folder first.\n",
               sum.unknown);
    if (sum.done > 0)
        printf("%zu points are measured already.\n", sum.done);
}

static void print_forecast(const plan *points, const store *results, int64_t jobs) {
    double free_bytes = 0.9 * (double)memory_available() / (double)jobs;
    AUTO(groups) by_id = groups_by_field(&results->records, "id");
    AUTO(forecaster) from = {.records = &results->current};
    AUTO(table) out = table_new("time|memory|remark|point");
    totals sum = {0};
    FOR_EACH(point, *points) {
        char id[DIGEST_CHARS];
        const group *before = groups_find(&by_id, format_digest(point->id, id));
        if (before && record_ok(before->records.items[0])) {
            sum.done++;
            continue;
        }
        json_auto_t *fields = must(json_loads(point->fields, 0, NULL));
        add_row(&out, &sum, point, forecast_point(&from, fields), free_bytes);
    }
    if (table_rows(&out) > 0)
        table_write(stdout, &out, "text");
    print_totals(sum, jobs);
}

wed_status sweep_forecast(const invocation *call, const plan *points, const char *folder,
                          wed_error *error) {
    AUTO(store) results = {0};
    wed_status status =
        access(folder, F_OK) == 0 ? store_load(&results, folder, NULL, error) : WED_OK;
    if (status == WED_OK)
        print_forecast(points, &results, flag_whole(call, "jobs"));
    return status;
}
