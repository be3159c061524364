#include "experiments/cli/command.h"
#include "experiments/report/page.h"

static wed_status make_report(const results_folder *stored, const figure_list *figures,
                              const char *stage, wed_error *error) {
    const char *folder = stored->path;
    if (strcmp(stage, "page") != 0)
        TRY(figures_write_data(figures, folder, error));
    if (!strcmp(stage, "data"))
        return WED_OK;
    if (!strcmp(stage, "all"))
        TRY(figures_draw(figures, folder, error));
    TRY(page_write(stored, figures, error));
    warn_of_mixture(&stored->results.current);
    printf("%s/report.html\n", folder);
    size_t drawn = 0;
    FOR_EACH(drawing, figures->made) {
        drawn += drawing->panels.count > 0;
        /* The page has every note. Here go those on the user's own figures. */
        for (size_t j = 0; !figures->are_standard && j < drawing->notes.count; j++)
            if (figure_is_empty(drawing) || drawing->panels_left_out > 0)
                complain("figure %s%s: %s", drawing->declared->name,
                         figure_is_empty(drawing) ? " cannot be drawn" : "",
                         drawing->notes.items[j]);
    }
    complain("%zu figure%s in %s/figures, as SVG, PNG and PDF", drawn, drawn == 1 ? " is" : "s are",
             folder);
    return WED_OK;
}

static int run(const invocation *call) {
    results_folder folder;
    wed_error error;
    wed_status status =
        results_folder_load(&folder, call->operands[0], flag_text(call, "build"), &error);
    if (status == WED_OK) {
        figure_list figures;
        status = figures_make(&figures, &folder, &error);
        if (status == WED_OK)
            status = make_report(&folder, &figures, flag_text(call, "stage"), &error);
        figures_free(&figures);
    }
    results_folder_free(&folder);
    return exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_BUILD,
    FLAG_CHOICE("stage", "all", "all|data|page",
                "for make: only the figures' data, or only the page"),
    {0},
};

const command command_report = {
    .name = "report",
    .operands = "DIR",
    .summary = "figures and a self-contained page",
    .details =
        "Draws the figures that the folder's specs declare, or else the standard ones, into "
        "DIR/figures.\n"
        "DIR/report.html has the claims, the figures, the exponents, the machine and the failed "
        "points.\n"
        "It needs gnuplot.",
    .example = "wedbench report my-run",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
