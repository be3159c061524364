#include "experiments/store/export.h"

#include "experiments/cli/command.h"

static int run(const invocation *call) {
    const char *format = flag_text(call, "format");
    store results;
    wed_error error;
    wed_status status =
        store_load_some(&results, call->operands[0], flag_text(call, "build"), &error);
    if (status == WED_OK && !strcmp(format, "gbench"))
        export_gbench(stdout, &results);
    else if (status == WED_OK)
        export_table(stdout, &results, strcmp(format, "csv") ? '\t' : ',');
    store_free(&results);
    return exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_CHOICE("format", "csv", "csv|tsv|gbench",
                "a table of every record, or Google Benchmark's JSON"),
    FLAG_BUILD,
    {0},
};

const command command_export = {
    .name = "export",
    .operands = "DIR",
    .summary = "results for other tools",
    .details = "Merges a folder of results, and writes it to standard output.",
    .example = "wedbench export my-run --format csv > my-run.csv",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
