#include <stdlib.h>
#include <string.h>

#include "experiments/cli/command.h"
#include "experiments/report/page.h"

static wed_status make_report(const store *results, const figure_list *figures, const char *folder,
                              const char *stage, wed_error *error) {
    if (strcmp(stage, "page") != 0)
        TRY(figures_write_data(figures, folder, error));
    if (!strcmp(stage, "data"))
        return WED_OK;
    if (!strcmp(stage, "all"))
        TRY(figures_draw(figures, folder, error));
    TRY(page_write(results, figures, folder, error));
    char *mixture = describe_mixture(&results->current);
    if (mixture)
        complain("warning: %s; --build picks one build", mixture);
    free(mixture);
    printf("%s/report.html\n", folder);
    complain("%zu figure%s in %s/figures, as SVG, PNG and PDF", figures->count,
             figures->count == 1 ? " is" : "s are", folder);
    return WED_OK;
}

static int run(const invocation *call) {
    store results;
    wed_error error;
    wed_status status =
        store_load_some(&results, call->operands[0], flag_text(call, "build"), &error);
    if (status == WED_OK) {
        figure_list figures = figures_make(&results.current);
        status =
            make_report(&results, &figures, call->operands[0], flag_text(call, "stage"), &error);
        figures_free(&figures);
    }
    store_free(&results);
    return exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_BUILD,
    FLAG_CHOICE("stage", "all", "all|data|page",
                "for make: only the figures' data, or only the page"),
    {0},
};

const command command_report = {
    "report",
    "DIR",
    "figures and a self-contained page",
    "Draws the figures that the results support into DIR/figures, and writes DIR/report.html with\n"
    "the exponents, the machine and the failed points. It needs gnuplot.",
    "wedbench report my-run",
    flags,
    1,
    1,
    run,
};
