#include "experiments/cli/command.h"
#include "experiments/report/figures.h"

#define KEY_AND_FLAG(key, flag, value, choices, help) {key, flag},
static const char *const flag_of_key[][2] = {FIGURE_KEYS(KEY_AND_FLAG)};

static wed_status declare(const invocation *call, declaration_list *declared, wed_error *error) {
    spec_section section = {.name = must_copy("plot")};
    for (size_t i = 0; i < COUNT_OF(flag_of_key); i++)
        if (flag_text(call, flag_of_key[i][1]))
            LIST_PUSH(section.keys,
                      (spec_key){.name = must_copy(flag_of_key[i][0]),
                                 .value = must_copy(flag_text(call, flag_of_key[i][1]))});
    AUTO(spec) source = {0};
    LIST_PUSH(source.figures, section);
    declaration_list standard = {0};
    wed_status status = figures_standard(&standard, error);
    if (status == WED_OK)
        status = declarations_add(declared, &source, &standard, error);
    declaration_list_free(&standard);
    return status;
}

static wed_status draw(const declaration *declared, const record_list *records,
                       const judgement_list *claims, const char *path, wed_error *error) {
    warn_of_mixture(records);
    AUTO(figure) drawing = figure_make(declared, records, claims);
    FOR_EACH_VALUE(remark, drawing.notes)
        complain("%s%s", figure_is_empty(&drawing) ? "" : "note: ", remark);
    FOR_EACH_VALUE(finding, drawing.findings)
        printf("%s.\n", finding);
    return figure_is_empty(&drawing) ? FAIL(error, WED_INVALID, "there is nothing to draw")
                                     : figure_write(&drawing, path, error);
}

static int run(const invocation *call) {
    declaration_list declared = {0};
    results_folder folder = {0};
    AUTO(claim_sheet) sheet = {0};
    wed_error error;
    const char *path = flag_text(call, "output");
    wed_status status =
        path ? results_folder_load(&folder, call->operands[0], flag_text(call, "build"), &error)
             : FAIL(&error, WED_INVALID, "plot needs -o FILE, such as -o figure.pdf");
    if (status == WED_OK)
        status = claim_sheet_make(&sheet, &folder, &error);
    if (status == WED_OK)
        status = declare(call, &declared, &error);
    if (status == WED_OK)
        status = draw(declared.items, &folder.whole.records, &sheet.rows, path, &error);
    results_folder_free(&folder);
    declaration_list_free(&declared);
    return exit_status_for(status, &error);
}

#define KEY_AS_FLAG(key, flag, value, choices, help) \
    {0, value, {flag, NULL, help, WED_OPTION_TEXT, choices, 0, 0}},
static const flag flags[] = {
    FLAG_TEXT('o', "output", "FILE", NULL,
              ".svg, .png, .pdf, or .tsv for the numbers; a table takes .txt, .csv or .tex"),
    FIGURE_KEYS(KEY_AS_FLAG) FLAG_BUILD,
    {0},
};

const command command_plot = {
    .name = "plot",
    .operands = "DIR",
    .summary = "one figure of your choice",
    .details = "Draws any field against any other. Its flags are the keys of a spec's [figure: "
               "NAME]. A key "
               "that\n"
               "varies and has no role splits the panels, or the series if it is a backend's.",
    .example = "wedbench plot my-run --of 'family=periodic k=32' --x n --y query_ns -o query.pdf",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
