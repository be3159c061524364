#include <stdlib.h>
#include <string.h>

#include "experiments/cli/command.h"
#include "experiments/report/fit_tables.h"
#include "experiments/store/store.h"

static void print_fits(const invocation *call, const record_list *records) {
    const char *format = flag_text(call, "format");
    warn_of_mixture(records);
    fit_list fits = fit_exponents(records);
    path_list paths = fit_paths(records);
    bound_list bounds = fit_bounds(records);
    table out;
    if (flag_text(call, "bounds"))
        out = table_of_bounds(&bounds, format);
    else
        out = flag_text(call, "paths") ? table_of_paths(&paths, format)
                                       : table_of_fits(&fits, format);
    table_write(stdout, &out, format);
    if (!strcmp(format, "text"))
        printf("\n%s\n", flag_text(call, "bounds") ? BOUNDS_METHOD : FIT_METHOD);
    if (paths.count > 0 && !flag_text(call, "paths") && !flag_text(call, "bounds"))
        complain("note: some series tie n to k by a rule; --paths gives their slopes along it");
    table_free(&out);
    fits_free(&fits);
    paths_free(&paths);
    bounds_free(&bounds);
}

static int run(const invocation *call) {
    store results;
    wed_error error;
    wed_status status =
        store_load_some(&results, call->operands[0], flag_text(call, "build"), &error);
    if (status == WED_OK)
        print_fits(call, &results.current);
    store_free(&results);
    return exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_CHOICE("format", "text", TABLE_FORMAT_CHOICES, "of the table"),
    FLAG_SWITCH("paths", "slopes in k along sweeps that compute n from k, with their control"),
    FLAG_SWITCH("bounds", "the APSP families against the paper's lower bounds"),
    FLAG_BUILD,
    {0},
};

const command command_fit = {
    .name = "fit",
    .operands = "DIR",
    .summary = "exponents in n and k, beside theory",
    .details = "Fits work and time as n^a k^b for each backend and family, with 95% intervals over "
               "seeds.\n"
               "Where the points are too few, or cannot separate n from k, it says so and gives no "
               "number.",
    .example = "wedbench fit my-run --format latex > exponents.tex",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
