/* Writes a figure as the arrays and the data block that plots/panels.gp reads. */

#include "experiments/report/figure.h"

typedef struct writer {
    text_buffer out;
    const char *array; /* the prefix of the arrays being filled */
    size_t index;
} writer;

/* A line break is the one thing that needs double quotes, so it is joined on. gnuplot takes the
 * label of a tick for a format. */
static void set_text(writer *to, const char *name, const char *text, bool is_format) {
    buffer_format(&to->out, "%s_%s[%zu] = '", to->array, name, to->index);
    for (; *text; text++) {
        if (*text == '\n')
            buffer_format(&to->out, "'.\"\\n\".'");
        else if (*text == '\'')
            buffer_format(&to->out, "'.apostrophe.'");
        else if (*text == '%' && is_format)
            buffer_format(&to->out, "%%%%");
        else
            buffer_append(&to->out, (unsigned char)*text < ' ' ? " " : text, 1);
    }
    buffer_format(&to->out, "'\n");
}

static void set_number(writer *to, const char *name, double value) {
    buffer_format(&to->out, "%s_%s[%zu] = %.10g\n", to->array, name, to->index, value);
}

typedef struct counts {
    size_t panels, series, notes, ticks;
} counts;

static void move_to(writer *to, const char *array, size_t index) {
    to->array = array;
    to->index = index;
}

static void set_axis(writer *to, const char *name, const axis *side, counts *used) {
    move_to(to, name, used->panels);
    set_text(to, "label", side->label, false);
    set_number(to, "log", !strcmp(side->scale, "log"));
    set_number(to, "named", side->is_named);
    set_number(to, "least", side->least);
    set_number(to, "most", side->most);
    FOR_EACH(next, side->ticks) {
        move_to(to, "tick", ++used->ticks);
        set_number(to, "panel", (double)used->panels);
        set_text(to, "axis", name, false);
        set_number(to, "at", next->at);
        set_text(to, "label", next->label, true);
    }
}

static void write_marks(text_buffer *points, const series *line, const axis *across) {
    FOR_EACH(next, line->marks) {
        estimate x = next->x, y = next->y;
        for (int end = 0; end < (isinf(x.value) ? 2 : 0); end++) /* a level spans the panel */
            buffer_format(points, "%.8g %.6g 0 0 %.6g %.6g\n", end ? across->most : across->least,
                          y.value, y.low, y.high);
        if (isfinite(x.value))
            buffer_format(points, "%.8g %.6g %.8g %.8g %.6g %.6g\n", x.value, y.value, x.low,
                          x.high, y.low, y.high);
    }
    buffer_format(points, "\n\n");
}

static void set_panel(writer *to, text_buffer *points, const panel *area, counts *used) {
    move_to(to, "panel", ++used->panels);
    set_text(to, "title", area->title_span ? area->title : "", false);
    set_number(to, "span", (double)area->title_span);
    set_axis(to, "x", &area->x, used);
    set_axis(to, "y", &area->y, used);
    FOR_EACH(line, area->series) {
        if (line->marks.count == 0)
            continue;
        move_to(to, "series", ++used->series);
        set_number(to, "panel", (double)used->panels);
        set_number(to, "entry", (double)line->entry + 1);
        set_number(to, "tint", (double)line->tint + 1);
        write_marks(points, line, &area->x);
    }
    FOR_EACH(next, area->notes) {
        move_to(to, "note", ++used->notes);
        set_number(to, "panel", (double)used->panels);
        set_number(to, "entry", (double)next->entry + 1);
        set_number(to, "failed", next->kind == NOTE_FAILURE);
        set_number(to, "black", next->kind == NOTE_TOTAL);
        set_text(to, "text", next->text, false);
        set_number(to, "x", next->x);
        set_number(to, "y", next->y);
    }
}

static void set_legend(writer *to, const figure *drawing) {
    for (size_t i = 0; i < drawing->legend.count; i++) {
        const legend_entry *entry = &drawing->legend.items[i];
        move_to(to, "entry", i + 1);
        set_text(to, "label", entry->label, false);
        set_number(to, "kind", entry->kind);
        set_number(to, "colour", entry->colour);
        set_number(to, "marker", entry->marker);
        set_number(to, "dash", entry->dash);
    }
}

static void set_footer(writer *to, const string_list *lines) {
    AUTO_FREE text_buffer text = {0};
    buffer_append(&text, "", 0);
    for (size_t i = 0; i < lines->count; i++)
        buffer_format(&text, i ? "\n%s" : "%s", lines->items[i]);
    move_to(to, "footer", 1);
    set_text(to, "text", text.items, false);
}

static void declare(text_buffer *out, const char *prefix, const char *names, size_t count) {
    buffer_format(out, "%s_count = %zu\n", prefix, count);
    for (int length; *names; names += length + (names[length] == ' ')) {
        length = (int)strcspn(names, " ");
        buffer_format(out, "array %s_%.*s[%zu]\n", prefix, length, names, count + 1);
    }
}

text_buffer figure_as_gnuplot(const figure *drawing) {
    text_buffer out = {0};
    AUTO_FREE text_buffer points = {0};
    writer body = {0};
    counts used = {0};
    FOR_EACH(area, drawing->panels)
        set_panel(&body, &points, area, &used);
    set_legend(&body, drawing);
    set_footer(&body, &drawing->footer);
    const geometry *sizes = &drawing->sizes;
    buffer_format(&out, "# Written by wedbench.\napostrophe = \"'\"\n");
    buffer_format(&out, "columns = %zu; legend_columns = %zu; footer_height = %.3f\n",
                  sizes->columns, sizes->legend_columns, sizes->footer_height);
    buffer_format(&out, "left_margin = %.3f; plot_width = %.3f; plot_height = %.3f\n",
                  sizes->left_margin, sizes->plot_width, sizes->plot_height);
    buffer_format(&out, "title_height = %.3f; axis_height = %.3f\n", sizes->title_height,
                  sizes->axis_height);
    buffer_format(&out, "legend_width = %.3f; legend_step = %.3f\n", sizes->legend_width,
                  sizes->legend_step);
    declare(&out, "footer", "text", 1);
    declare(&out, "panel", "title span", used.panels);
    declare(&out, "x", "label log named least most", used.panels);
    declare(&out, "y", "label log named least most", used.panels);
    declare(&out, "tick", "panel axis at label", used.ticks);
    declare(&out, "series", "panel entry tint", used.series);
    declare(&out, "note", "panel entry failed black text x y", used.notes);
    declare(&out, "entry", "label kind colour marker dash", drawing->legend.count);
    buffer_append(&out, body.out.items, body.out.count);
    buffer_format(&out, "# x y left right low high; one block per series\n$points << END\n%sEND\n",
                  points.items ? points.items : "");
    free(body.out.items);
    return out;
}
