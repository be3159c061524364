#include "experiments/store/export.h"

static bool needs_apostrophe(const char *text) {
    const char *first = text + strspn(text, " ");
    if (*first && strchr("=+-@\t\r\n", *first))
        return true;
    /* A spreadsheet keeps a short whole number, and programs need a chromosome's name as it is. */
    if (*text != '0' && strlen(text) < 12 && !text[strspn(text, "0123456789")])
        return false;
    char *end;

    return *first >= '0' && *first <= '9' && !isnan(strtod(first, &end)) && !*end;
}

void export_text_cell(FILE *out, const char *text, char separator) {
    /* Semicolons too, since some locales split on them. */
    bool quoted = separator == ',' ? strpbrk(text, ",;\"\t\r\n") != NULL : *text == '"';
    fputs(quoted ? "\"" : "", out);
    fputs(needs_apostrophe(text) ? "'" : "", out);
    for (; *text; text++) {
        if (quoted && *text == '"')
            putc_unlocked('"', out);
        putc_unlocked(separator == '\t' && strchr("\t\r\n", *text) ? ' ' : *text, out);
    }
    fputs(quoted ? "\"" : "", out);
}

static bool is_ascii(const store *results) {
    FOR_EACH_VALUE(text, results->texts)
        for (const char *at = text; *at; at++)
            if (*at & 0x80)
                return false;
    return true;
}

void export_table(FILE *out, const store *results, char separator) {
    /* Excel reads UTF-8 only after a byte-order mark, which other readers dislike. */
    fputs(separator == ',' && !is_ascii(results) ? "\xef\xbb\xbf" : "", out);
    for (size_t row = 0; row <= results->records.count; row++) {
        const record *result = row ? results->records.items[row - 1] : NULL;
        for (size_t column = 0; column < results->columns.count; column++) {
            cell value = {result ? NULL : results->columns.items[column], NAN};
            char space[32];
            value = result && column < result->cell_count ? result->cells[column] : value;
            if (value.text)
                export_text_cell(out, value.text, separator);
            else
                fputs(cell_spell(value, space), out);
            putc_unlocked(column + 1 < results->columns.count ? separator : '\n', out);
        }
    }
}

static void print_runs(FILE *out, const record *result, const char *phase, bool *first) {
    AUTO_FREE char *field = must_format("%s_samples_ns", phase);
    AUTO_FREE char *name = must_format("%s/%s", record_text(result, "label"), phase);
    json_auto_t *quoted = must(json_string(name));
    AUTO_FREE char *text = must(json_dumps(quoted, JSON_ENCODE_ANY));
    AUTO_FREE number_list samples = record_numbers(result, field);
    double iterations =
        strcmp(phase, "build")
            ? fmax(1, record_number(result, "passes") * record_number(result, "operations"))
            : 1;
    /* Only wall time is measured, and compare.py wants both. */
    for (size_t i = 0; i < samples.count && samples.items[i] > 0; i++, *first = false)
        fprintf(out,
                "%s\n{\"name\":%s,\"run_name\":%s,\"run_type\":\"iteration\",\"repetitions\":%zu,"
                "\"repetition_index\":%zu,"
                "\"threads\":1,\"iterations\":%.0f,\"real_time\":%.10g,\"cpu_time\":%.10g,\"time_"
                "unit\":\"ns\"}",
                *first ? "" : ",", text, text, samples.count, i, iterations, samples.items[i],
                samples.items[i]);
}

void export_gbench(FILE *out, const store *results) {
    static const char *const phases[] = {"build", "update", "query"}, *const facts[] = {
                                                                          "cpu", "commit",
                                                                          "compiler", "flags"};
    const record *newest = results->records.items[results->records.count - 1];
    json_auto_t *context = must(json_object());
    put_text(context, "executable", "wedbench");
    put_text(context, "date", record_text(newest, "finished"));
    for (size_t i = 0; i < COUNT_OF(facts); i++)
        put_text(context, facts[i], record_text(newest, facts[i]));
    fputs("{\"context\":", out);
    json_dumpf(context, out, JSON_COMPACT);
    fputs(",\n\"benchmarks\":[", out);
    bool first = true;
    FOR_EACH_VALUE(measured, results->current)
        for (size_t phase = 0; phase < COUNT_OF(phases) && record_ok(measured); phase++)
            print_runs(out, measured, phases[phase], &first);
    fputs("\n]}\n", out);
}
