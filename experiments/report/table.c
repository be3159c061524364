#include "experiments/report/table.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "experiments/store/export.h"
#include "shared/number.h"

table table_new(const char *header) {
    string_list names = {0};
    for (; *header; header += strcspn(header, "|"), header += *header == '|')
        LIST_PUSH(names, must(strndup(header, strcspn(header, "|"))));
    return (table){names.count, names};
}

void table_add(table *listing, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    LIST_PUSH(listing->cells, must_format_list(format, arguments));
    va_end(arguments);
}

void table_add_number(table *listing, int decimals, double value) {
    if (isnan(value))
        table_add(listing, "%s", "");
    else
        table_add(listing, "%.*f", decimals, fabs(value) < pow(10, -decimals) / 2 ? 0 : value);
}

void table_free(table *listing) { strings_free(&listing->cells); }

void write_html_text(FILE *out, const char *text) {
    for (; *text; text++)
        fprintf(out, strchr("<>&\"'", *text) ? "&#%d;" : "%c", *text);
}

void write_element(FILE *out, const char *opening, const char *text, const char *closing) {
    fputs(opening, out);
    write_html_text(out, text);
    fprintf(out, "%s\n", closing);
}

static int letters_in(const char *text) {
    int count = 0;
    for (; *text; text++)
        count += (*text & 0xc0) != 0x80;
    return count;
}

static bool is_number(const char *text) {
    wed_number number;
    return wed_number_parse(text, &number, NULL) == WED_OK && number_is_finite(number);
}

static void write_text(FILE *out, const table *listing) {
    int *widths = must_zeroed(listing->width, sizeof *widths);
    for (size_t i = 0; i < listing->cells.count; i++)
        widths[i % listing->width] =
            (int)max64(widths[i % listing->width], letters_in(listing->cells.items[i]));
    for (size_t i = 0; i < listing->cells.count; i++) {
        const char *text = listing->cells.items[i];
        int padding = widths[i % listing->width] - letters_in(text),
            before = is_number(text) ? padding : 0;
        bool last = (i + 1) % listing->width == 0;
        fprintf(out, "%*s%s%*s%s", before, "", text, last ? 0 : padding - before + 2, "",
                last ? "\n" : "");
    }
    free(widths);
}

static void write_csv(FILE *out, const table *listing) {
    for (size_t i = 0; i < listing->cells.count; i++) {
        if (is_number(listing->cells.items[i])) {
            fputs(listing->cells.items[i], out);
        } else {
            /* In ASCII, so that it opens without a byte-order mark. */
            const char *text = listing->cells.items[i], *gamma = strstr(text, "γ");
            char *plain =
                gamma ? must_format("%.*sgamma%s", (int)(gamma - text), text, gamma + strlen("γ"))
                      : must_copy(text);
            export_text_cell(out, plain, ',');
            free(plain);
        }
        fputc((i + 1) % listing->width ? ',' : '\n', out);
    }
}

static void write_latex_text(FILE *out, const char *text) {
    static const char *const forms[][2] = {
        {"\\", "\\textbackslash{}"},
        {"^", "\\textasciicircum{}"},
        {"~", "\\textasciitilde{}"},
        {"<", "\\textless{}"},
        {">", "\\textgreater{}"},
        {"|", "\\textbar{}"},
        {"[", "{[}"},
        {"`", "\\textasciigrave{}"},
        {"γ", "$\\gamma$"},
    };
    while (*text) {
        size_t form = 0;
        while (form < COUNT_OF(forms) && strncmp(text, forms[form][0], strlen(forms[form][0])) != 0)
            form++;
        if (form < COUNT_OF(forms))
            fputs(forms[form][1], out);
        else
            fprintf(out, strchr("#$%&_{}", *text) ? "\\%c" : "%c", *text);
        text += form < COUNT_OF(forms) ? strlen(forms[form][0]) : 1;
    }
}

static void write_latex(FILE *out, const table *listing) {
    fprintf(out, "\\begin{tabular}{*{%zu}{l}}\n\\hline\n", listing->width);
    for (size_t i = 0; i < listing->cells.count; i++) {
        write_latex_text(out, listing->cells.items[i]);
        fputs((i + 1) % listing->width ? " & " : " \\\\\n", out);
        if (i + 1 == listing->width)
            fputs("\\hline\n", out);
    }
    fputs("\\hline\n\\end{tabular}\n", out);
}

static void write_html(FILE *out, const table *listing) {
    fputs("<div class=\"table\"><table>\n", out);
    for (size_t i = 0; i < listing->cells.count; i++) {
        const char *text = listing->cells.items[i];
        bool stands_out =
            !strcmp(text, "above") || !strcmp(text, "missed") || !strcmp(text, "wrong");
        const char *style = stands_out ? " class=\"against\"" : "";
        if (is_number(text))
            style = " class=\"number\"";
        fprintf(out, "%s<%s%s>", i % listing->width ? "" : "<tr>", i < listing->width ? "th" : "td",
                style);
        write_html_text(out, text);
        fprintf(out, "</%s>%s", i < listing->width ? "th" : "td",
                (i + 1) % listing->width ? "" : "</tr>\n");
    }
    fputs("</table></div>\n", out);
}

void table_write(FILE *out, const table *listing, const char *format) {
    if (!strcmp(format, "csv"))
        write_csv(out, listing);
    else if (!strcmp(format, "latex"))
        write_latex(out, listing);
    else if (!strcmp(format, "html"))
        write_html(out, listing);
    else
        write_text(out, listing);
}

static void add_estimate(table *out, estimate fitted) {
    table_add_number(out, 2, fitted.value);
    table_add_number(out, 2, fitted.radius);
    table_add_number(out, 2, isnan(fitted.value) ? NAN : fitted.predicted);
    table_add(out, "%s", estimate_verdict(fitted));
}

table table_of_fits(const fit_list *fits) {
    table out = table_new("instance|backend|metric|n exponent|n ci95|n theory|n verdict|k "
                          "exponent|k ci95|k theory|k verdict|points|seeds|note");
    for (const fit *row = fits->items; row && row < fits->items + fits->count; row++) {
        table_add(&out, "%s", row->instance);
        table_add(&out, "%s", row->backend);
        table_add(&out, "%s", row->metric);
        add_estimate(&out, row->in_n);
        add_estimate(&out, row->in_k);
        table_add(&out, "%zu", row->points);
        table_add(&out, "%zu", row->seeds);
        table_add(&out, "%s", row->note);
    }
    return out;
}

table table_of_paths(const path_list *paths) {
    table out = table_new("instance|backend|query slope|query ci95|query theory|query "
                          "verdict|build slope|build ci95|build theory|"
                          "build verdict|control: n grows|control: query work grows|op slope|op "
                          "ci95|op theory|op verdict|"
                          "op+late slope|op+late ci95|op+late theory|op+late verdict");
    for (const path_fit *row = paths->items; row && row < paths->items + paths->count; row++) {
        table_add(&out, "%s", row->instance);
        table_add(&out, "%s", row->backend);
        add_estimate(&out, row->query);
        add_estimate(&out, row->build);
        table_add_number(&out, 0, row->control_growth);
        table_add_number(&out, 2, row->control_ratio);
        add_estimate(&out, row->op);
        add_estimate(&out, row->op_with_late);
    }
    return out;
}

table table_of_bounds(const bound_list *fits) {
    table out = table_new("instance|backend|cost|bound|slope|first ratio|last ratio|sizes");
    for (size_t i = 0; i < fits->count; i++) {
        const bound_fit *row = &fits->items[i];
        table_add(&out, "%s", row->instance);
        table_add(&out, "%s", row->backend);
        table_add(&out, "%s", row->cost);
        table_add(&out, "%s", row->bound);
        table_add_number(&out, 2, row->slope);
        table_add(&out, "%.3g", row->first_ratio);
        table_add(&out, "%.3g", row->last_ratio);
        table_add(&out, "%zu", row->sizes);
    }
    return out;
}
