#include "experiments/report/table.h"

#include "experiments/report/spelling.h"
#include "experiments/store/export.h"
#include "experiments/system/system.h"
#include "shared/number.h"

table table_new(const char *header) {
    string_list names = {0};
    for (; *header; header += strcspn(header, "|"), header += *header == '|')
        LIST_PUSH(names, must(strndup(header, strcspn(header, "|"))));
    return (table){.width = names.count, .cells = names};
}

void table_add(table *listing, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    LIST_PUSH(listing->cells, must_format_list(format, arguments));
    va_end(arguments);
}

void table_take(table *listing, char *text) { LIST_PUSH(listing->cells, text); }

void table_add_number(table *listing, int decimals, double value) {
    if (isnan(value))
        table_add(listing, "%s", "");
    else
        table_add(listing, "%.*f", decimals, fabs(value) < pow(10, -decimals) / 2 ? 0 : value);
}

void table_embolden_last(table *listing) { LIST_PUSH(listing->bold, listing->cells.count - 1); }

static int by_index(const void *a, const void *b) {
    size_t first = *(const size_t *)a, second = *(const size_t *)b;
    return (first > second) - (first < second);
}

bool table_is_bold(const table *listing, size_t row, size_t column) {
    size_t index = row * listing->width + column;
    return listing->bold.count > 0 &&
           bsearch(&index, listing->bold.items, listing->bold.count, sizeof index, by_index);
}

void table_free(table *listing) {
    string_list_free(&listing->cells);
    free(listing->bold.items);
}

void write_html_text(FILE *out, const char *text) {
    for (; *text; text++)
        fprintf(out, strchr("<>&\"'", *text) ? "&#%d;" : "%c", *text);
}

void write_element(FILE *out, const char *opening, const char *text, const char *closing) {
    fputs(opening, out);
    write_html_text(out, text);
    fprintf(out, "%s\n", closing);
}

static bool is_number(const char *text) {
    wed_number number;
    return wed_number_parse(text, &number, NULL) == WED_OK && number_is_finite(number);
}

const char *table_heading_before(const table *listing, size_t row) {
    bool is_first =
        listing->has_headings && row > 0 &&
        (row == 1 || strcmp(table_cell(listing, row, 0), table_cell(listing, row - 1, 0)) != 0);
    return is_first ? table_cell(listing, row, 0) : NULL;
}

static void write_text(FILE *out, const table *listing) {
    AUTO_FREE int *widths = must_zeroed(listing->width, sizeof *widths);
    for (size_t i = 0; i < listing->cells.count; i++)
        widths[i % listing->width] =
            (int)max64(widths[i % listing->width],
                       letters_in(listing->cells.items[i]) + table_is_bold(listing, 0, i));
    for (size_t row = 0; row <= table_rows(listing); row++) {
        if (table_heading_before(listing, row))
            fprintf(out, "\n%s\n", table_heading_before(listing, row));
        int gap = listing->has_headings ? 2 : 0;
        for (size_t column = listing->has_headings; column < listing->width; column++) {
            const char *text = table_cell(listing, row, column);
            const char *star = table_is_bold(listing, row, column) ? "*" : "";
            int padding = widths[column] - letters_in(text) - letters_in(star);
            int before = is_number(text) ? padding : 0;
            if (*text)
                fprintf(out, "%*s%s%s", gap + before, "", text, star);
            gap = (*text ? 0 : gap) + padding - before + 2;
        }
        fputc('\n', out);
    }
}

static void write_csv(FILE *out, const table *listing) {
    for (size_t i = 0; i < listing->cells.count; i++) {
        if (is_number(listing->cells.items[i])) {
            fputs(listing->cells.items[i], out);
        } else {
            AUTO_FREE char *plain = spell_in_ascii(listing->cells.items[i]);
            export_text_cell(out, plain, ',');
        }
        fputc((i + 1) % listing->width ? ',' : '\n', out);
    }
}

static const char *html_cell_opening(const char *text) {
    if (!strcmp(text, "exceeded") || !strcmp(text, "below") || !strcmp(text, "missed") ||
        !strcmp(text, "wrong"))
        return "<td class=\"against\">";
    return is_number(text) ? "<td class=\"number\">" : "<td>";
}

static void write_link_to_figure(FILE *out, const char *name) {
    fputs("<a href=\"#figure-", out);
    write_html_text(out, name);
    fputs("\">", out);
    write_html_text(out, name);
    fputs("</a>", out);
}

static void write_html(FILE *out, const table *listing) {
    fputs("<div class=\"table\"><table>\n", out);
    for (size_t row = 0; row <= table_rows(listing); row++) {
        if (table_heading_before(listing, row)) {
            fprintf(out, "<tr><td class=\"heading\" colspan=\"%zu\">", listing->width - 1);
            write_element(out, "", table_heading_before(listing, row), "</td></tr>");
        }
        fputs("<tr>", out);
        for (size_t column = listing->has_headings; column < listing->width; column++) {
            const char *text = table_cell(listing, row, column);
            fputs(row ? html_cell_opening(text) : "<th>", out);
            bool is_bold = table_is_bold(listing, row, column);
            if (listing->figures && strings_find(listing->figures, text) >= 0 &&
                !strcmp(table_cell(listing, 0, column), "figure")) {
                write_link_to_figure(out, text);
            } else {
                fputs(is_bold ? "<b>" : "", out);
                write_html_text(out, text);
                fputs(is_bold ? "</b>" : "", out);
            }
            fputs(row ? "</td>" : "</th>", out);
        }
        fputs("</tr>\n", out);
    }
    fputs("</table></div>\n", out);
}

bool table_is_narrow(const char *format) { return !strcmp(format, "latex"); }

void table_write(FILE *out, const table *listing, const char *format) {
    if (!strcmp(format, "csv"))
        write_csv(out, listing);
    else if (!strcmp(format, "latex"))
        table_write_latex(out, listing);
    else if (!strcmp(format, "html"))
        write_html(out, listing);
    else
        write_text(out, listing);
}

wed_status table_save(const table *listing, const char *format, const char *path,
                      wed_error *error) {
    char *bytes;
    size_t length;
    FILE *out = must(open_memstream(&bytes, &length));
    table_write(out, listing, format);
    if (fclose(out) != 0)
        must(NULL);
    wed_status status = write_file(path, bytes, length, error);
    free(bytes);
    return status;
}
