#include "experiments/report/claims.h"

#include "experiments/cli/command.h"

static wed_status print_claims(const invocation *call, const results_folder *folder,
                               wed_error *error) {
    const char *format = flag_text(call, "format");
    warn_of_mixture(&folder->results.current);
    claim_sheet sheet;
    wed_status status = claim_sheet_make(&sheet, folder, error);
    if (status == WED_OK) {
        AUTO(table) out =
            flag_text(call, "summary") ? table_of_verdicts(&sheet) : table_of_claims(&sheet);
        table_write(stdout, &out, format);
    }
    if (status == WED_OK && !strcmp(format, "text") && !flag_text(call, "summary"))
        printf("\n%s\n", claims_method);
    claim_sheet_free(&sheet);
    return status;
}

static int run(const invocation *call) {
    results_folder folder;
    wed_error error;
    wed_status status =
        results_folder_load(&folder, call->operands[0], flag_text(call, "build"), &error);
    if (status == WED_OK)
        status = print_claims(call, &folder, &error);
    results_folder_free(&folder);
    return exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_CHOICE("format", "text", TABLE_FORMAT_CHOICES, "of the table"),
    FLAG_SWITCH("summary", "one line for each claim, with its verdicts counted"),
    FLAG_BUILD,
    {0},
};

const command command_claims = {
    .name = "claims",
    .operands = "DIR",
    .summary = "which of the paper's results, or yours, the records reproduce",
    .details = "Gives each claim its worst-case measurement and a verdict: reproduced, holds,\n"
               "exceeded, below, inconclusive or not measured. A spec can add claims, in [claim: "
               "NAME] sections.",
    .example = "wedbench claims results/reference --format latex > claims.tex",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
