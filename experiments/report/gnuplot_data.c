/* Writes a figure as the arrays and the data block that plots/panels.gp reads. */
#include <stdlib.h>
#include <string.h>

#include "experiments/report/figure.h"

enum { TITLE_WIDTH = 46, TEXT_MOST = 140 };

/* A line break is the one thing that needs double quotes, so it is joined on. */
static void add_text(text_buffer *out, const char *text, size_t wrap_at) {
    buffer_format(out, "'");
    for (size_t i = 0, column = 0; text[i] && (i < TEXT_MOST || (text[i] & 0xc0) == 0x80);
         i++, column++) {
        bool wraps = wrap_at && text[i] == ' ' && i > 0 && strchr(",:", text[i - 1]) &&
                     column + strcspn(text + i, ",") > wrap_at;
        if (wraps || text[i] == '\n') {
            buffer_format(out, "'.\"\\n\".'");
            column = 0;
        } else if (text[i] == '\'') {
            buffer_format(out, "'.apostrophe.'");
        } else {
            buffer_append(out, (unsigned char)text[i] < ' ' ? " " : text + i, 1);
        }
    }
    buffer_format(out, "'");
}

static void set_text(text_buffer *out, const char *prefix, const char *array, size_t index,
                     const char *text, size_t wrap_at) {
    buffer_format(out, "%s_%s[%zu] = ", prefix, array, index);
    add_text(out, text, wrap_at);
    buffer_format(out, "\n");
}

static void set_number(text_buffer *out, const char *prefix, const char *array, size_t index,
                       double value) {
    buffer_format(out, "%s_%s[%zu] = %.10g\n", prefix, array, index, value);
}

static void set_style(text_buffer *out, const char *prefix, size_t index, size_t panel_index,
                      int kind, style look) {
    set_number(out, prefix, "panel", index, (double)panel_index);
    set_number(out, prefix, "kind", index, kind);
    set_number(out, prefix, "colour", index, look.colour);
    set_number(out, prefix, "marker", index, look.marker);
    set_number(out, prefix, "dash", index, look.dash);
}

typedef struct counts {
    size_t panels, series, notes, ticks;
} counts;

static void set_axis(text_buffer *out, const char *name, const axis *own, counts *used) {
    set_text(out, name, "label", used->panels, own->label, 0);
    set_number(out, name, "log", used->panels, own->scale != SCALE_LINEAR);
    set_number(out, name, "least", used->panels, own->least);
    set_number(out, name, "most", used->panels, own->most);
    for (size_t i = 0; i < own->ticks.count; i++) {
        set_number(out, "tick", "panel", ++used->ticks, (double)used->panels);
        set_text(out, "tick", "axis", used->ticks, name, 0);
        set_number(out, "tick", "at", used->ticks, own->ticks.items[i].at);
        set_text(out, "tick", "label", used->ticks, own->ticks.items[i].label, 0);
    }
}

static void set_panel(text_buffer *out, text_buffer *points, const panel *own, counts *used) {
    set_text(out, "panel", "title", ++used->panels, own->title, TITLE_WIDTH);
    set_axis(out, "x", &own->x, used);
    set_axis(out, "y", &own->y, used);
    for (size_t i = 0; i < own->series.count; i++) {
        const series *line = own->series.items[i];
        set_style(out, "series", ++used->series, used->panels, (int)line->kind, line->look);
        set_text(out, "series", "label", used->series, line->label, 0);
        set_number(out, "series", "size", used->series, (double)line->marks.count);
        buffer_format(points, "%s",
                      line->marks.count ? "" : "1 1 1 1 1 1\n"); /* keeps the blocks numbered */
        for (const mark *at = line->marks.items; at && at < line->marks.items + line->marks.count;
             at++)
            buffer_format(points, "%.8g %.6g %.8g %.8g %.6g %.6g\n", at->x, at->y, at->left,
                          at->right, at->low, at->high);
        buffer_format(points, "\n\n");
    }
    for (const note *next = own->notes.items; next && next < own->notes.items + own->notes.count;
         next++) {
        set_style(out, "note", ++used->notes, used->panels, (int)next->kind, next->look);
        set_text(out, "note", "text", used->notes, next->text, 0);
        set_number(out, "note", "x", used->notes, next->x);
        set_number(out, "note", "y", used->notes, next->y);
    }
}

static void declare(text_buffer *out, const char *prefix, const char *names, size_t count) {
    buffer_format(out, "%s_count = %zu\n", prefix, count);
    for (size_t length; *names; names += length + (names[length] == ' ')) {
        length = strcspn(names, " ");
        buffer_format(out, "array %s_", prefix);
        buffer_append(out, names, length);
        buffer_format(out, "[%zu]\n", count + 1);
    }
}

text_buffer figure_as_gnuplot(const figure *own) {
    text_buffer out = {0}, body = {0}, points = {0};
    counts used = {0};
    for (size_t i = 0; i < own->panels.count; i++)
        set_panel(&body, &points, own->panels.items[i], &used);
    buffer_format(&out, "# Written by wedbench report.\napostrophe = \"'\"\n");
    declare(&out, "panel", "title", used.panels);
    declare(&out, "x", "label log least most", used.panels);
    declare(&out, "y", "label log least most", used.panels);
    declare(&out, "tick", "panel axis at label", used.ticks);
    declare(&out, "series", "panel kind colour marker dash label size", used.series);
    declare(&out, "note", "panel kind colour marker dash text x y", used.notes);
    buffer_append(&out, body.items, body.count);
    buffer_format(&out, "# x y left right low high; one block per series\n$points << END\n%sEND\n",
                  points.items ? points.items : "");
    free(body.items);
    free(points.items);
    return out;
}
