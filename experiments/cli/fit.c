#include "experiments/cli/command.h"
#include "experiments/report/claims.h"
#include "experiments/report/fit_tables.h"

static wed_status print_fits_against(const record_list *records, const char *key,
                                     const char *pooled, const char *format, wed_error *error) {
    fit_list fits = fit_against(records, key, pooled);
    AUTO(table) out = table_of_fits_against(&fits, key, format);
    bool has_rows = fits.count > 0;
    if (has_rows)
        table_write(stdout, &out, format);
    fits_free(&fits);
    return has_rows ? WED_OK
                    : FAIL(error, WED_INVALID,
                           "no series has three positive values of %s; --pool joins series that "
                           "differ in other keys",
                           key);
}

static void print_fits(const invocation *call, const theory *known, const record_list *records,
                       const char *pooled) {
    const char *format = flag_text(call, "format");
    fit_list fits = fit_exponents(known, records, pooled);
    bound_list bounds = fit_bounds(known, records);
    table out;
    if (flag_text(call, "bounds"))
        out = table_of_bounds(&bounds, format);
    else
        out = table_of_fits(&fits, format);
    table_write(stdout, &out, format);
    if (!strcmp(format, "text"))
        printf("\n%s\n", flag_text(call, "bounds") ? BOUNDS_METHOD : FIT_METHOD);
    table_free(&out);
    fits_free(&fits);
    bounds_free(&bounds);
}

static wed_status check_key(const record_list *records, const char *key, wed_error *error) {
    suggestion nearest = {.typed = key};
    json_t *columns = records->items[0]->column_of;
    for (void *at = json_object_iter(columns); at; at = json_object_iter_next(columns, at))
        suggestion_offer(&nearest, json_object_iter_key(at));
    return json_object_get(columns, key)
               ? WED_OK
               : FAIL(error, WED_INVALID, "no record has the key '%s'%s", key, nearest.text);
}

static wed_status fit_records(const invocation *call, const theory *known,
                              const record_list *records, wed_error *error) {
    const char *against = flag_text(call, "against");
    warn_of_mixture(records);
    wed_status status = against ? check_key(records, against, error) : WED_OK;
    AUTO_FREE text_buffer pooled = {0};
    buffer_append(&pooled, "", 0);
    AUTO_FREE char *list = must_copy(flag_text(call, "pool"));
    for (char *rest, *key = strtok_r(list, ", ", &rest); key && status == WED_OK;
         key = strtok_r(NULL, ", ", &rest)) {
        status = check_key(records, key, error);
        buffer_format(&pooled, "%s ", key);
    }
    if (status == WED_OK && pooled.count > 0)
        complain("note: each fit takes all values of %stogether", pooled.items);
    if (status == WED_OK && against)
        status =
            print_fits_against(records, against, pooled.items, flag_text(call, "format"), error);
    else if (status == WED_OK)
        print_fits(call, known, records, pooled.items);
    return status;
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
        status = fit_records(call, &sheet.known, &folder.results.current, &error);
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
               "Where the points are too few, or cannot separate n from k, it says so and gives no "
               "number.",
    .example = "wedbench fit my-run --format latex > exponents.tex",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
