#include "experiments/report/page.h"

#include "experiments/analysis/selector.h"
#include "experiments/analysis/targets.h"
#include "experiments/report/claims.h"
#include "experiments/report/fit_tables.h"
#include "experiments/system/system.h"
#include "gen/io/bytes.h"
#include "gen/io/lexicon.h"

enum { FAILURES_SHOWN = 500 };

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><title>wedbench "
    "report</title>\n<style>\n"
    "body{font:16px/1.5 "
    "system-ui,sans-serif;color:#1a1a1a;background:#fff;max-width:72rem;margin:2rem auto;padding:0 "
    "1rem}\n"
    "p,figcaption{max-width:52rem}figure{margin:2rem "
    "0}img{max-width:100%;zoom:1.3}h2{margin-top:2.5rem}\n"
    ".table{overflow:auto;max-height:36rem}table{border-collapse:collapse;font-size:14px}\n"
    "th,td{padding:.2rem .6rem;border-bottom:1px solid "
    "#ddd;text-align:left}th{position:sticky;top:0;background:#f2f2f2}\n"
    ".heading{padding-top:.8rem;white-space:pre-line}.heading::first-line{font-weight:600}#claims+."
    "table{max-height:none}.number{text-align:right;font-variant-numeric:"
    "tabular-nums}.against{font-weight:bold;color:#"
    "a33c00}.notes{color:#555;font-size:14px}\n"
    ".notice{border-left:4px solid #d55e00;background:#fff4ec;padding:.5rem "
    "1rem}pre{background:#f6f6f6;padding:.75rem;overflow:auto}\n"
    "</style></head><body>\n<h1>wedbench report</h1>\n"
    "<p>Measurements of dynamic bounded weighted edit distance. Theory is that of Boneh, Gorbachev "
    "and Kociumaka, "
    "<cite>Bounded Weighted Edit Distance: Dynamic Algorithms and Matching Lower Bounds</cite>, "
    "arXiv:2507.02548.</p>\n";

static void write_summary(FILE *out, const store *results) {
    AUTO(groups) statuses = groups_by_field(&results->current, "status");
    AUTO(groups) instances = groups_by_field(&results->current, "instance_digest");
    size_t witnessed = 0;
    FOR_EACH(instance_records, instances.list) {
        AUTO_FREE record_list good = {0};
        FOR_EACH_VALUE(measured, instance_records->records)
            if (record_ok(measured) && !record_cell(measured, "backend_inexact"))
                LIST_PUSH(good, measured);
        AUTO(string_list) backends = distinct_values(&good, "backend");
        witnessed += backends.count > 1 ? good.count : 0;
    }
    fprintf(out, "<p>%zu points", results->current.count);
    for (size_t i = 0; i < statuses.list.count; i++) {
        fprintf(out, "%s %zu ", i ? "," : ":", statuses.list.items[i].records.count);
        write_html_text(out, statuses.list.items[i].name);
    }
    fprintf(
        out,
        ". The answers of %zu points were confirmed by another backend on the same instance.</p>\n",
        witnessed);
    if (groups_find(&statuses, "wrong"))
        fputs("<p class=\"notice\">Some answers were wrong. Their times appear in no figure; see "
              "the failed points.</p>\n",
              out);
    AUTO(string_list) mixtures = describe_mixtures(&results->current);
    FOR_EACH_VALUE(mixture, mixtures)
        write_element(out, "<p class=\"notice\">Caution: ", mixture, ".</p>");
    if (results->records.count > results->current.count)
        fprintf(out,
                "<p>%zu records of earlier builds were measured again, and are left out.</p>\n",
                results->records.count - results->current.count);
    AUTO(string_list) warnings = distinct_values(&results->current, "warnings");
    FOR_EACH_VALUE(warning, warnings)
        write_element(out, "<p class=\"notice\">Timings may be unreliable: ", warning, ".</p>");
}

/* Each table comes in these forms: on the page, and as two files. */
enum { AS_HTML, AS_CSV, AS_LATEX, FORMS };
static const char *const formats[FORMS] = {"html", "csv", "latex"};

/* Frees the tables. */
static wed_status publish_table(FILE *out, table forms[FORMS], const char *folder, const char *name,
                                wed_error *error) {
    wed_status status = WED_OK;
    table_write(out, &forms[AS_HTML], "html");
    for (int form = AS_CSV; form < FORMS && status == WED_OK; form++) {
        AUTO_FREE char *path =
            must_format("%s/%s.%s", folder, name, form == AS_LATEX ? "tex" : "csv");
        status = table_save(&forms[form], formats[form], path, error);
    }
    fprintf(out, "<p>Beside this page as <code>%s.csv</code> and <code>%s.tex</code>.</p>\n", name,
            name);
    for (int form = 0; form < FORMS; form++)
        table_free(&forms[form]);
    return status;
}

#define IN_ALL_FORMS(make, rows) \
    ((table[FORMS]){make(rows, formats[AS_HTML]), make(rows, formats[AS_CSV]), \
                    make(rows, formats[AS_LATEX])})

static wed_status write_exponents(FILE *out, const theory *known, const record_list *records,
                                  const char *folder, wed_error *error) {
    fit_list fits = fit_exponents(known, records, "");
    write_element(out, "<h2 id=\"fits\">Exponents, family by family</h2>\n<p>", FIT_METHOD, "</p>");
    wed_status status =
        publish_table(out, IN_ALL_FORMS(table_of_fits, &fits), folder, "exponents", error);
    bound_list bounds = fit_bounds(known, records);
    if (status == WED_OK && bounds.count > 0) {
        write_element(out, "<h3>Against the lower bounds</h3>\n<p>", BOUNDS_METHOD, "</p>");
        status =
            publish_table(out, IN_ALL_FORMS(table_of_bounds, &bounds), folder, "bounds", error);
    }
    bounds_free(&bounds);
    fits_free(&fits);
    return status;
}

static void write_and_free(FILE *out, const char *heading, table listing) {
    if (table_rows(&listing) > 0) {
        fputs(heading, out);
        table_write(out, &listing, "html");
    }
    table_free(&listing);
}

/* The caller frees the list, but not its texts. */
static string_list names_of_drawn(const figure_list *figures) {
    string_list names = {0};
    FOR_EACH(drawing, figures->made)
        if (!figure_is_empty(drawing))
            LIST_PUSH(names, drawing->declared->name);
    return names;
}

static wed_status write_claims(FILE *out, const claim_sheet *sheet, const string_list *drawn,
                               const char *folder, wed_error *error) {
    bool is_measured = claim_sheet_is_measured(sheet);
    fputs(is_measured ? "<h2 id=\"claims\">Every claim</h2>\n"
                      : "<details id=\"claims\"><summary>No claim was measured</summary>\n",
          out);
    table *forms = IN_ALL_FORMS(table_of_claims, sheet);
    forms[AS_HTML].figures = drawn;
    wed_status status = publish_table(out, forms, folder, "claims", error);
    write_element(out, "<p>", CLAIMS_METHOD, is_measured ? "</p>" : "</p></details>");
    return status;
}

static void write_contents(FILE *out, const figure_list *figures, bool has_targets) {
    fputs("<nav><h2>Contents</h2>\n<ul><li><a href=\"#figures\">Figures</a><ul>\n", out);
    gallery_write_contents(out, figures);
    fprintf(out,
            "</ul></li><li><a href=\"#fits\">Exponents</a></li>%s"
            "<li><a href=\"#machines\">Machines and builds</a></li>"
            "<li><a href=\"#failures\">Failed points</a></li>"
            "<li><a href=\"#again\">Run it again</a></li>"
            "<li><a href=\"#claims\">Every claim</a></li></ul></nav>\n",
            has_targets ? "<li><a href=\"#targets\">Targets</a></li>" : "");
}

static void add_target(table *out, const spec_section *target, const record_scope *scope) {
    target_result result = target_evaluate(target, &scope->records);
    AUTO_FREE char *remark = target_remark(result);
    AUTO_FREE char *left_out = selector_left_out(scope, part_text(target, "of", ""));
    table_add(out, "%s", target->name);
    table_add_number(out, 2, result.found.value);
    table_add(out, "%s", result.bound);
    table_add(out, "%s", result.verdict);
    table_add(out, "%s%s%s", remark, *remark && left_out ? "; " : "", left_out ? left_out : "");
}

static bool is_declared_later(const results_folder *stored, size_t index, const char *target) {
    for (size_t i = index + 1; i < stored->specs.count; i++)
        if (sections_have(&stored->specs.items[i].source.targets, target))
            return true;
    return false;
}

static table table_of_targets(const results_folder *stored) {
    table out = table_new("target|measured|bound|verdict|remark");
    for (size_t i = 0; i < stored->specs.count; i++) {
        const stored_spec *owner = &stored->specs.items[i];
        const section_list *targets = &owner->source.targets;
        wed_error ignored;
        bool valid = targets_validate(&owner->source, &ignored) == WED_OK;
        for (size_t j = 0; valid && j < targets->count; j++)
            if (!is_declared_later(stored, i, targets->items[j].name))
                add_target(&out, &targets->items[j],
                           results_folder_scope_of(stored, &owner->source));
    }
    return out;
}

static table table_of_machines(const record_list *records) {
    static const char *const fields[] = {"cpu",    "l2_bytes", "l3_bytes", "instruction_set",
                                         "system", "compiler", "flags",    "commit",
                                         "build",  "jobs"};
    table out =
        table_new("processor|L2 bytes|L3 "
                  "bytes|instructions|system|compiler|flags|commit|build|jobs|points|pinned");
    AUTO(groups) setups = {0};
    FOR_EACH_VALUE(result, *records) {
        AUTO_FREE char *name =
            must_format("%s %s %g", record_text(result, "machine"), record_text(result, "build"),
                        record_number(result, "jobs"));
        groups_add(&setups, name, result);
    }
    FOR_EACH(setup, setups.list) {
        const record_list *members = &setup->records;
        char space[32];
        size_t loose = 0;
        for (size_t j = 0; j < COUNT_OF(fields); j++)
            table_add(&out, "%s", record_spell(members->items[0], fields[j], space));
        FOR_EACH_VALUE(member, *members)
            loose += record_number(member, "pinned_core") < 0;
        table_add(&out, "%zu", members->count);
        table_add(&out, loose ? "all but %zu" : "all", loose);
    }
    return out;
}

static void write_failures(FILE *out, const record_list *records) {
    table failures = table_new("point|status|cause");
    size_t count = 0;
    FOR_EACH_VALUE(result, *records) {
        if (record_ok(result) ||
            (++count > FAILURES_SHOWN && !record_is(result, "status", "wrong")))
            continue;
        table_add(&failures, "%s", record_text(result, "label"));
        table_add(&failures, "%s", record_text(result, "status"));
        table_add(&failures, "%s", record_failure(result));
    }
    fprintf(out, "<h2 id=\"failures\">Failed points</h2>\n<p>%zu point%s gave no time%s.</p>\n",
            count, count == 1 ? "" : "s",
            count > table_rows(&failures)
                ? "; <code>wedbench export</code> has those that are not listed"
                : "");
    write_and_free(out, "", failures);
}

static void write_rerun(FILE *out, const results_folder *stored) {
    AUTO(string_list) specs = distinct_values(&stored->results.current, "spec");
    AUTO_FREE text_buffer commands = {0};
    FOR_EACH_VALUE(owner, specs) {
        buffer_format(&commands, "wedbench sweep ");
        shell_quote(&commands, owner);
        buffer_format(&commands, " --out rerun\n");
    }
    buffer_format(&commands, "wedbench report rerun");
    write_element(out, "<h2 id=\"again\">Run it again</h2>\n<pre>", commands.items, "</pre>");
    FOR_EACH(owner, stored->specs) {
        const char *path = owner->path;
        AUTO_FREE text_buffer text = {0};
        if (bytes_read_all(path, &text, NULL) == WED_OK) {
            utf8_repair(text.items);
            write_element(out, "<details><summary>", base_name(path), "</summary>");
            write_element(out, "<pre>", text.items, "</pre></details>");
        }
    }
}

wed_status page_write(const results_folder *stored, const figure_list *figures, wed_error *error) {
    const record_list *records = &stored->results.current;
    const char *folder = stored->path;
    char *bytes;
    AUTO_FREE char *path = must_format("%s/report.html", folder);
    size_t length;
    FILE *out = must(open_memstream(&bytes, &length));
    fputs(head, out);
    write_summary(out, &stored->results);
    table targets = table_of_targets(stored);
    AUTO_FREE string_list drawn = names_of_drawn(figures);
    wed_status status = gallery_write_opening(out, figures, folder, error);
    table verdicts = table_of_verdicts(&figures->claims);
    verdicts.figures = &drawn;
    write_and_free(out,
                   "<h2 id=\"verdicts\">Verdicts</h2>\n<p><a href=\"#claims\">The full table</a> "
                   "ends the page.</p>\n",
                   verdicts);
    write_contents(out, figures, table_rows(&targets) > 0);
    fputs("<h2 id=\"figures\">Figures</h2>\n", out);
    if (status == WED_OK)
        status = gallery_write(out, figures, folder, error);
    if (status == WED_OK)
        status = write_exponents(out, &figures->claims.known, records, folder, error);
    write_and_free(out, "<h2 id=\"targets\">Targets</h2>\n", targets);
    write_and_free(out, "<h2 id=\"machines\">Machines and builds</h2>\n",
                   table_of_machines(records));
    write_failures(out, records);
    write_rerun(out, stored);
    if (status == WED_OK)
        status = write_claims(out, &figures->claims, &drawn, folder, error);
    fputs("</body></html>\n", out);
    if (fclose(out) != 0)
        must(NULL);
    if (status == WED_OK)
        status = write_file(path, bytes, length, error);
    free(bytes);
    return status;
}
