#include "experiments/report/page.h"

#include "experiments/system/system.h"
#include "gen/io/bytes.h"
#include "gen/io/lexicon.h"

enum { FAILURES_SHOWN = 500, RULINGS_SHOWN = 5 };

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>wedbench report</title>\n<style>\n"
    "body{font:16px/1.5 system-ui,sans-serif;color:#1a1a1a;background:#fff;max-width:72rem;"
    "margin:2rem auto;padding:0 1rem}p,figcaption{max-width:52rem}figure{margin:2rem 0}\n"
    "img{max-width:100%;zoom:1.3}h2{margin-top:2.5rem}.notes{color:#555;font-size:14px}\n"
    ".table{overflow:auto;max-height:36rem}table{border-collapse:collapse;font-size:14px}\n"
    "th,td{padding:.2rem .6rem;border-bottom:1px solid #ddd;text-align:left}\n"
    "th{position:sticky;top:0;background:#f2f2f2}#claims+.table{max-height:none}\n"
    ".heading{padding-top:.8rem;white-space:pre-line}.heading::first-line{font-weight:600}\n"
    ".number{text-align:right;font-variant-numeric:tabular-nums}\n"
    ".notice{border-left:4px solid #d55e00;background:#fff4ec;padding:.5rem 1rem}\n"
    "pre{background:#f6f6f6;padding:.75rem;overflow:auto}\n"
    "</style></head><body>\n<h1>wedbench report</h1>\n"
    "<p>Measurements of dynamic bounded weighted edit distance. Theory is that of Boneh, "
    "Gorbachev and Kociumaka, <cite>Bounded Weighted Edit Distance: Dynamic Algorithms and "
    "Matching Lower Bounds</cite>, arXiv:2507.02548.</p>\n";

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
        write_element(out, "", statuses.list.items[i].name, "");
    }
    fprintf(
        out,
        ". The answers of %zu points were confirmed by another backend on the same instance.</p>\n",
        witnessed);
    if (groups_find(&statuses, "wrong"))
        fputs("<p class=\"notice\">Some answers were wrong. Their times appear in no figure; see "
              "the failed points.</p>\n",
              out);
    FOR_EACH_VALUE(ruling, results->rulings)
        if (ruling_at < RULINGS_SHOWN && record_cell(ruling, "ruling"))
            write_element(out,
                          "<p class=\"notice\">A referee found: ", record_text(ruling, "ruling"),
                          ".</p>");
    AUTO(string_list) mixtures = describe_mixtures(&results->current);
    FOR_EACH_VALUE(mixture, mixtures)
        write_element(out, "<p class=\"notice\">Caution: ", mixture, ".</p>");
    size_t replaced = results->records.count - results->current.count - results->rulings.count;
    if (replaced > 0)
        fprintf(out,
                "<p>%zu records of earlier builds were measured again, and are left out.</p>\n",
                replaced);
    AUTO(string_list) warnings = distinct_values(&results->current, "warnings");
    FOR_EACH_VALUE(warning, warnings)
        write_element(out, "<p class=\"notice\">Timings may be unreliable: ", warning, ".</p>");
}

/* On the page, and as two files. Frees the table. */
static wed_status publish_table(FILE *out, table listing, const char *folder, const char *name,
                                wed_error *error) {
    AUTO(table) owned = listing;
    AUTO_FREE char *csv = must_format("%s/%s.csv", folder, name),
                   *latex = must_format("%s/%s.tex", folder, name);
    table_write(out, &owned, "html");
    fprintf(out, "<p>Beside this page as <code>%s.csv</code> and <code>%s.tex</code>.</p>\n", name,
            name);
    TRY(table_save(&owned, "csv", csv, error));
    return table_save(&owned, "latex", latex, error);
}

static wed_status write_exponents(FILE *out, const claim_sheet *sheet, const record_list *records,
                                  const char *folder, wed_error *error) {
    AUTO_FREE text_buffer unfitted = buffer_new();
    write_element(out, "<h2 id=\"fits\">Exponents, family by family</h2>\n<p>", fit_method,
                  "</p>\n");
    TRY(publish_table(out, table_of_fits(sheet, records, NULL, "", &unfitted), folder, "exponents",
                      error));
    write_element(out, "<p>", unfitted.items, "</p>\n");
    table bounds = table_of_bounds(sheet, records);
    if (table_rows(&bounds) == 0) {
        table_free(&bounds);
        return WED_OK;
    }
    write_element(out, "<h3>Against the lower bounds</h3>\n<p>", bounds_method, "</p>\n");
    return publish_table(out, bounds, folder, "bounds", error);
}

static void write_and_free(FILE *out, const char *heading, table listing) {
    if (table_rows(&listing) > 0) {
        fputs(heading, out);
        table_write(out, &listing, "html");
    }
    table_free(&listing);
}

static table with_links(table listing, const figure_list *figures) {
    FOR_EACH(link, listing.cells) {
        bool is_drawn = false;
        for (size_t i = 0; link->links_to_figure && i < figures->made.count; i++)
            is_drawn |= !figure_is_empty(&figures->made.items[i]) &&
                        !strcmp(figures->made.items[i].declared->name, link->text);
        link->links_to_figure = is_drawn;
    }
    return listing;
}

static wed_status write_claims(FILE *out, const figure_list *figures, const char *folder,
                               wed_error *error) {
    bool is_measured = false;
    FOR_EACH(row, figures->claims.rows)
        is_measured |= row->given != NOT_MEASURED || row->said->is_target;
    fputs(is_measured ? "<h2 id=\"claims\">Every claim</h2>\n"
                      : "<details id=\"claims\"><summary>No claim was measured</summary>\n",
          out);
    TRY(publish_table(out, with_links(table_of_claims(&figures->claims), figures), folder, "claims",
                      error));
    write_element(out, "<p>", claims_method, is_measured ? "</p>\n" : "</p></details>\n");
    return WED_OK;
}

static table table_of_machines(const record_list *records) {
    static const char *const fields[] = {"machine",         "cpu",    "l2_bytes", "l3_bytes",
                                         "instruction_set", "system", "compiler", "flags",
                                         "commit",          "build",  "jobs"};
    table out =
        table_new("machine|processor|L2 bytes|L3 "
                  "bytes|instructions|system|compiler|flags|commit|build|jobs|points|pinned");
    AUTO(string_list) keys = strings_split("machine build jobs", " ");
    AUTO(groups) setups = group_by(NULL, &keys, records);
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
        if (bytes_read_all(path, false, &text, NULL) == WED_OK) {
            AUTO_FREE char *valid = g_utf8_make_valid(text.items, -1);
            write_element(out, "<details><summary>", base_name(path), "</summary>");
            write_element(out, "<pre>", valid, "</pre></details>");
        }
    }
}

static wed_status write_body(FILE *out, const results_folder *stored, const figure_list *figures,
                             wed_error *error) {
    const record_list *records = &stored->results.current;
    write_summary(out, &stored->results);
    TRY(gallery_write_opening(out, figures, stored->path, error));
    write_and_free(out,
                   "<h2 id=\"verdicts\">Verdicts</h2>\n<p><a href=\"#claims\">The full table</a> "
                   "ends the page.</p>\n",
                   with_links(table_of_verdicts(&figures->claims), figures));
    fputs("<nav><h2>Contents</h2>\n<ul><li><a href=\"#figures\">Figures</a><ul>\n", out);
    gallery_write_contents(out, figures);
    fputs("</ul></li><li><a href=\"#fits\">Exponents</a></li>"
          "<li><a href=\"#machines\">Machines and builds</a></li>"
          "<li><a href=\"#failures\">Failed points</a></li>"
          "<li><a href=\"#again\">Run it again</a></li>"
          "<li><a href=\"#claims\">Every claim</a></li></ul></nav>\n<h2 "
          "id=\"figures\">Figures</h2>\n",
          out);
    TRY(gallery_write(out, figures, stored->path, error));
    TRY(write_exponents(out, &figures->claims, records, stored->path, error));
    write_and_free(out, "<h2 id=\"machines\">Machines and builds</h2>\n",
                   table_of_machines(records));
    write_failures(out, records);
    write_rerun(out, stored);
    return write_claims(out, figures, stored->path, error);
}

wed_status page_write(const results_folder *stored, const figure_list *figures, wed_error *error) {
    AUTO_FREE char *bytes = NULL, *path = must_format("%s/report.html", stored->path);
    size_t length;
    FILE *out = must(open_memstream(&bytes, &length));
    fputs(head, out);
    wed_status status = write_body(out, stored, figures, error);
    fputs("</body></html>\n", out);
    if (fclose(out) != 0)
        must(NULL);
    return status == WED_OK ? write_file(path, bytes, length, error) : status;
}
