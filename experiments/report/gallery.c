/* The figures on the page. */
#include <stdlib.h>

#include "experiments/report/page.h"
#include "experiments/report/table.h"
#include "gen/io/bytes.h"

enum { FINDINGS_ON_TOP = 2 };

static void write_base64(FILE *out, const text_buffer *data) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < data->count; at += 3) {
        uint32_t bits = 0;
        for (size_t i = 0; i < 3; i++)
            bits = bits << 8 | (at + i < data->count ? (unsigned char)data->items[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            fputc(at + i <= data->count ? digits[bits >> (18 - 6 * i) & 63] : '=', out);
    }
}

static const char *title_of(const figure *drawing) {
    return part_text(drawing->declared->parts.items, "title", drawing->declared->name);
}

static void write_list(FILE *out, const char *opening, const string_list *sentences, size_t most) {
    fputs(sentences->count ? opening : "", out);
    for (size_t i = 0; i < sentences->count && i < most; i++)
        write_element(out, "<li>", sentences->items[i], ".</li>");
    if (sentences->count > most)
        fprintf(out, "<li>%zu more stand under the figure.</li>", sentences->count - most);
    fputs(sentences->count ? "</ul>\n" : "", out);
}

static void write_link(FILE *out, const figure *drawing) {
    fprintf(out, "<li><a href=\"#figure-%s\">", drawing->declared->name);
    write_element(out, "", title_of(drawing), "</a>");
}

void gallery_write_findings(FILE *out, const figure_list *figures) {
    for (size_t i = 0; i < figures->made.count; i++) {
        if (figures->made.items[i].findings.count == 0)
            continue;
        write_link(out, &figures->made.items[i]);
        write_list(out, "<ul>", &figures->made.items[i].findings, FINDINGS_ON_TOP);
        fputs("</li>\n", out);
    }
}

void gallery_write_contents(FILE *out, const figure_list *figures) {
    for (size_t i = 0; i < figures->made.count; i++) {
        if (figures->made.items[i].panels.count > 0) {
            write_link(out, &figures->made.items[i]);
            fputs("</li>\n", out);
        }
    }
}

static wed_status write_figure(FILE *out, const figure *drawing, const char *folder,
                               wed_error *error) {
    const char *name = drawing->declared->name;
    char *path = must_format("%s/figures/%s.svg", folder, name);
    char *declared = declaration_text(drawing->declared);
    text_buffer image = {0};
    wed_status status = bytes_read_all(path, &image, error);
    /* The plain name is an anchor too, unless a section of the page has it first. */
    fprintf(out, "<figure id=\"figure-%s\"><a id=\"%s\"></a>", name, name);
    write_element(out, "<h3>", title_of(drawing), "</h3>");
    write_element(out, "<img alt=\"", title_of(drawing), "\" src=\"data:image/svg+xml;base64,");
    write_base64(out, &image);
    write_element(out, "\">\n<figcaption><p>",
                  part_text(drawing->declared->parts.items, "caption", ""), "</p>");
    write_list(out, "<ul>", &drawing->findings, SIZE_MAX);
    write_list(out, "<ul class=\"notes\">", &drawing->notes, SIZE_MAX);
    fprintf(out, "<a download=\"%s.tsv\" href=\"data:text/tab-separated-values;base64,", name);
    write_base64(out, &drawing->numbers);
    write_element(out, "\">Its numbers, as TSV</a><details><summary>Its declaration</summary><pre>",
                  declared, "</pre></details></figcaption></figure>");
    free(image.items);
    free(declared);
    free(path);
    return status;
}

wed_status gallery_write(FILE *out, const figure_list *figures, const char *folder,
                         wed_error *error) {
    fputs("<p>A point is the median over processes: its seeds and rounds. Its bar spans them; that "
          "of a "
          "ratio or a slope is a 95% interval. Dotted grey lines are theory. A struck-out marker "
          "at the "
          "edge is a point without a time: <b>T</b>imeout, <b>M</b>emory, <b>S</b>kipped, "
          "<b>C</b>rash, "
          "<b>W</b>rong or <b>U</b>nsupported.</p>\n",
          out);
    for (size_t i = 0; i < figures->made.count; i++)
        if (figures->made.items[i].panels.count > 0)
            TRY(write_figure(out, &figures->made.items[i], folder, error));
    for (size_t i = 0; i < figures->made.count; i++) {
        const figure *drawing = &figures->made.items[i];
        if (drawing->panels.count > 0)
            continue;
        fprintf(out, "<details%s><summary>Not drawn: %s</summary>",
                figures->are_standard ? "" : " open", drawing->declared->name);
        write_list(out, "<ul>", &drawing->notes, SIZE_MAX);
        fputs("</details>\n", out);
    }
    return WED_OK;
}
