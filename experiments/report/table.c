#include "experiments/report/table.h"

#include "experiments/store/export.h"
#include "experiments/system/system.h"
#include "shared/number.h"

void table_add_column(table *listing, unsigned shown, const char *name) {
    LIST_PUSH(listing->columns, shown);
    table_add(listing, "%s", name);
}

void table_add_columns(table *listing, unsigned shown, const char *names) {
    AUTO(string_list) each = strings_split(names, "|");
    FOR_EACH_VALUE(name, each)
        table_add_column(listing, shown, name);
}

table table_new(const char *names) {
    table listing = {0};
    table_add_columns(&listing, IN_ALL, names);
    return listing;
}

table_cell *table_add(table *listing, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = must_format_list(format, arguments);
    va_end(arguments);
    return table_take(listing, text);
}

table_cell *table_take(table *listing, char *text) {
    LIST_PUSH(listing->cells, (table_cell){.text = text});
    return &LAST_OF(listing->cells);
}

void table_add_number(table *listing, int decimals, double value) {
    table_add(listing, isnan(value) ? "" : "%.*f", decimals,
              fabs(value) < pow(10, -decimals) / 2 ? 0 : value);
}

void table_free(table *listing) {
    FOR_EACH(entry, listing->cells)
        free(entry->text);
    free(listing->cells.items);
    free(listing->columns.items);
}

void write_element(FILE *out, const char *opening, const char *text, const char *closing) {
    fputs(opening, out);
    for (; *text; text++)
        fprintf(out, strchr("<>&\"'", *text) ? "&#%d;" : "%c", *text);
    fputs(closing, out);
}

static bool is_number(const char *text) {
    wed_number number;
    return wed_number_parse(text, &number, NULL) == WED_OK && number_is_finite(number);
}

const char *table_heading_before(const table *listing, size_t row) {
    if (row == 0 || !table_has_headings(listing))
        return NULL;
    const char *text = table_at(listing, row, 0)->text;
    const char *before = row > 1 ? table_at(listing, row - 1, 0)->text : NULL;
    return text && before && !strcmp(text, before) ? NULL : text;
}

static void write_text(FILE *out, const table *listing) {
    size_t count = listing->columns.count;
    AUTO_FREE int *widths = must_zeroed(count, sizeof *widths);
    FOR_EACH(entry, listing->cells)
        widths[entry_at % count] =
            (int)max64(widths[entry_at % count], letters_in(entry->text) + entry->is_bold);
    for (size_t row = 0; row <= table_rows(listing); row++) {
        if (table_heading_before(listing, row))
            fprintf(out, "\n%s\n", table_heading_before(listing, row));
        int gap = table_has_headings(listing) ? 2 : 0;
        for (size_t column = table_has_headings(listing); column < count; column++) {
            const table_cell *entry = table_at(listing, row, column);
            int padding = widths[column] - letters_in(entry->text) - entry->is_bold;
            int before = is_number(entry->text) ? padding : 0;
            if (*entry->text)
                fprintf(out, "%*s%s%s", gap + before, "", entry->text, entry->is_bold ? "*" : "");
            gap = (*entry->text ? 0 : gap) + padding - before + 2;
        }
        fputc('\n', out);
    }
}

static void write_csv(FILE *out, const table *listing) {
    FOR_EACH(entry, listing->cells) {
        AUTO_FREE char *plain = spell_in_ascii(entry->text);
        if (is_number(entry->text))
            fputs(entry->text, out);
        else
            export_text_cell(out, plain, ',');
        fputc((entry_at + 1) % listing->columns.count ? ',' : '\n', out);
    }
}

static void write_html_cell(FILE *out, const table_cell *entry) {
    fputs(is_number(entry->text) ? "<td class=\"number\">" : "<td>", out);
    if (entry->links_to_figure)
        write_element(out, "<a href=\"#figure-", entry->text, "\">");
    write_element(out, entry->is_bold ? "<b>" : "", entry->text, entry->is_bold ? "</b>" : "");
    fputs(entry->links_to_figure ? "</a></td>" : "</td>", out);
}

static void write_html(FILE *out, const table *listing) {
    fputs("<div class=\"table\"><table>\n", out);
    for (size_t row = 0; row <= table_rows(listing); row++) {
        if (table_heading_before(listing, row)) {
            fprintf(out, "<tr><td class=\"heading\" colspan=\"%zu\">", listing->columns.count - 1);
            write_element(out, "", table_heading_before(listing, row), "</td></tr>\n");
        }
        fputs("<tr>", out);
        for (size_t i = table_has_headings(listing); i < listing->columns.count; i++)
            if (row > 0)
                write_html_cell(out, table_at(listing, row, i));
            else
                write_element(out, "<th>", table_at(listing, 0, i)->text, "</th>");
        fputs("</tr>\n", out);
    }
    fputs("</table></div>\n", out);
}

void table_write(FILE *out, const table *listing, const char *format) {
    static const struct {
        const char *name;
        unsigned shows;
        void (*write)(FILE *out, const table *listing);
    } writers[] = {{"text", IN_TEXT, write_text},
                   {"csv", IN_CSV, write_csv},
                   {"latex", IN_LATEX, table_write_latex},
                   {"html", IN_TEXT, write_html}};
    size_t chosen = COUNT_OF(writers) - 1;
    while (chosen > 0 && strcmp(writers[chosen].name, format) != 0)
        chosen--;
    table view = {0};
    FOR_EACH_VALUE(shown, listing->columns)
        if (shown & writers[chosen].shows)
            LIST_PUSH(view.columns, shown);
    FOR_EACH(entry, listing->cells)
        if (listing->columns.items[entry_at % listing->columns.count] & writers[chosen].shows)
            LIST_PUSH(view.cells, *entry);
    if (view.columns.count > 0 && view.cells.count > 0)
        writers[chosen].write(out, &view);
    free(view.columns.items);
    free(view.cells.items);
}

wed_status table_save(const table *listing, const char *format, const char *path,
                      wed_error *error) {
    AUTO_FREE text_buffer bytes = {0};
    FILE *out = must(open_memstream(&bytes.items, &bytes.count));
    table_write(out, listing, format);
    must(fclose(out) == 0 ? bytes.items : NULL);
    return write_file(path, bytes.items, bytes.count, error);
}
