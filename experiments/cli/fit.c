#include "experiments/cli/command.h"
#include "experiments/report/claims.h"

static wed_status check_key(const record_list *records, const char *key, wed_error *error) {
    suggestion nearest = {.typed = key};
    json_t *columns = records->items[0]->column_of;
    for (void *at = json_object_iter(columns); at; at = json_object_iter_next(columns, at))
        suggestion_offer(&nearest, json_object_iter_key(at));
    return json_object_get(columns, key)
               ? WED_OK
               : FAIL(error, WED_INVALID, "no record has the key '%s'%s", key, nearest.text);
}

static wed_status fit_records(const invocation *call, const claim_sheet *sheet,
                              const record_list *records, wed_error *error) {
    const char *against = flag_text(call, "against"), *pool = flag_text(call, "pool"),
               *format = flag_text(call, "format");
    warn_of_mixture(records);
    if (against)
        TRY(check_key(records, against, error));
    AUTO(string_list) pooled = strings_split(pool, ", ");
    FOR_EACH_VALUE(key, pooled)
        TRY(check_key(records, key, error));
    if (pooled.count > 0)
        complain("note: each fit takes all values of %s together", pool);
    AUTO_FREE text_buffer unfitted = {0};
    AUTO(table) out = flag_text(call, "bounds")
                          ? table_of_bounds(sheet, records)
                          : table_of_fits(sheet, records, against, pool, &unfitted);
    if (against && table_rows(&out) == 0)
        return FAIL(error, WED_INVALID,
                    "no series has three positive values of %s; --pool joins series that differ in "
                    "other keys",
                    against);
    table_write(stdout, &out, format);
    if (!strcmp(format, "text") && !against)
        printf("\n%s\n", flag_text(call, "bounds") ? bounds_method : fit_method);
    if (unfitted.count > 0)
        complain("%s", unfitted.items);
    return WED_OK;
}

static int run(const invocation *call) {
    results_folder folder;
    AUTO(claim_sheet) sheet = {0};
    wed_error error;
    wed_status status =
        results_folder_load(&folder, call->operands[0], flag_text(call, "build"), &error);
    if (status == WED_OK)
        status = claim_sheet_make(&sheet, &folder, &error);
    if (status == WED_OK)
        status = fit_records(call, &sheet, &folder.results.current, &error);
    results_folder_free(&folder);
    return exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_CHOICE("format", "text", TABLE_FORMAT_CHOICES, "of the table"),
    FLAG_TEXT(0, "against", "KEY", NULL, "fit in this numeric key, in place of n and k"),
    FLAG_TEXT(0, "pool", "KEYS", "", "fit all values of these together, not each apart"),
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
               "It gives no verdicts, which take a claim. Series with too few points are counted.",
    .example = "wedbench fit my-run --format latex > exponents.tex",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
