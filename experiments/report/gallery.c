/* The figures on the page. */

#include <glib.h>

#include "experiments/report/page.h"
#include "experiments/report/table.h"
#include "gen/io/bytes.h"

static void write_base64(FILE *out, const text_buffer *data) {
    AUTO_FREE char *digits = g_base64_encode((const guchar *)data->items, data->count);
    fputs(digits, out);
}

static const char *title_of(const figure *drawing) {
    return part_text(drawing->declared->parts.items, "title", drawing->declared->name);
}

static void write_notes(FILE *out, const string_list *sentences) {
    fputs(sentences->count ? "<ul class=\"notes\">" : "", out);
    FOR_EACH_VALUE(sentence, *sentences)
        write_element(out, "<li>", sentence, ".</li>");
    fputs(sentences->count ? "</ul>\n" : "", out);
}

static void write_link(FILE *out, const figure *drawing) {
    fprintf(out, "<li><a href=\"#figure-%s\">", drawing->declared->name);
    write_element(out, "", title_of(drawing), "</a>");
}

void gallery_write_contents(FILE *out, const figure_list *figures) {
    FOR_EACH(drawing, figures->made) {
        if (!figure_is_empty(drawing)) {
            write_link(out, drawing);
            fputs("</li>\n", out);
        }
    }
}

static wed_status write_image(FILE *out, const figure *drawing, const char *folder,
                              wed_error *error) {
    AUTO_FREE char *path = must_format("%s/figures/%s.svg", folder, drawing->declared->name);
    AUTO_FREE text_buffer image = {0};
    wed_status status = bytes_read_all(path, true, &image, error);
    write_element(out, "<img alt=\"", title_of(drawing), "\" src=\"data:image/svg+xml;base64,");
    write_base64(out, &image);
    fputs("\">\n", out);
    return status;
}

static wed_status write_figure(FILE *out, const figure *drawing, const char *folder,
                               wed_error *error) {
    const char *name = drawing->declared->name;
    AUTO_FREE char *declared = declaration_text(drawing->declared);
    wed_status status = WED_OK;
    /* The plain name is an anchor too, unless a section of the page has it first. */
    fprintf(out, "<figure id=\"figure-%s\"><a id=\"%s\"></a>", name, name);
    write_element(out, "<h3>", title_of(drawing), "</h3>");
    if (figure_is_table(drawing))
        table_write(out, &drawing->listing, "html");
    else
        status = write_image(out, drawing, folder, error);
    write_element(out, "<figcaption><p>", part_text(drawing->declared->parts.items, "caption", ""),
                  "</p>");
    write_notes(out, &drawing->notes);
    fprintf(out, "<a download=\"%s.tsv\" href=\"data:text/tab-separated-values;base64,", name);
    write_base64(out, &drawing->numbers);
    write_element(out, "\">Its numbers, as TSV</a><details><summary>Its declaration</summary><pre>",
                  declared, "</pre></details></figcaption></figure>");
    return status;
}

/* The paper's curve, or else the trade-off. */
static const figure *opening_of(const figure_list *figures) {
    static const char *const names[] = {"curve", "tradeoff"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        FOR_EACH(drawing, figures->made)
            if (drawing->panels.count > 0 && !strcmp(drawing->declared->name, names[i]))
                return drawing;
    return NULL;
}

wed_status gallery_write_opening(FILE *out, const figure_list *figures, const char *folder,
                                 wed_error *error) {
    return opening_of(figures) ? write_figure(out, opening_of(figures), folder, error) : WED_OK;
}

wed_status gallery_write(FILE *out, const figure_list *figures, const char *folder,
                         wed_error *error) {
    fputs("<p>A point is the median over processes: its seeds and rounds. Its bar spans them; "
          "that of a ratio or a slope is a 95% interval. Dotted lines are theory. A struck-out "
          "marker at the edge is a point without a time.</p>\n",
          out);
    FOR_EACH(drawing, figures->made)
        if (!figure_is_empty(drawing) && drawing != opening_of(figures))
            TRY(write_figure(out, drawing, folder, error));
    FOR_EACH(drawing, figures->made) {
        if (!figure_is_empty(drawing))
            continue;
        fprintf(out, "<details%s><summary>Not drawn: %s</summary>",
                figures->are_standard ? "" : " open", drawing->declared->name);
        write_notes(out, &drawing->notes);
        fputs("</details>\n", out);
    }
    return WED_OK;
}
