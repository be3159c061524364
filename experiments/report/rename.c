/* Names for readers, in place of those of files and keys. The figure's numbers keep the latter. */

#include "experiments/report/figure.h"

static void replace(char **text, const char *old, const char *new) {
    text_buffer out = {0};
    const char *rest = *text;
    for (const char *found; (found = strstr(rest, old)); rest = found + strlen(old))
        buffer_format(&out, "%.*s%s", (int)(found - rest), rest, new);
    buffer_format(&out, "%s", rest);
    free(*text);
    *text = out.items;
}

static void replace_on_axis(axis *side, const char *old, const char *new) {
    replace(&side->label, old, new);
    FOR_EACH(next, side->ticks)
        replace(&next->label, old, new);
}

static void replace_everywhere(figure *drawing, const char *old, const char *new) {
    FOR_EACH(area, drawing->panels) {
        replace(&area->title, old, new);
        replace_on_axis(&area->x, old, new);
        replace_on_axis(&area->y, old, new);
    }
    FOR_EACH(entry, drawing->legend)
        replace(&entry->label, old, new);
}

/* Entries that now read alike become one. */
static void merge_equal_entries(figure *drawing) {
    figure merged = {0};
    AUTO_FREE size_t *places = must_zeroed(drawing->legend.count + 1, sizeof *places);
    for (size_t i = 0; i < drawing->legend.count; i++) {
        legend_entry *old = &drawing->legend.items[i];
        places[i] = figure_entry(&merged, old->label, old->backend, old->kind);
        free(old->label);
    }
    for (panel *area = drawing->panels.items;
         area && area < drawing->panels.items + drawing->panels.count; area++) {
        FOR_EACH(curve, area->series) {
            curve->entry = places[curve->entry];
            curve->tint = places[curve->tint];
        }
        FOR_EACH(remark, area->notes)
            if (remark->entry < drawing->legend.count)
                remark->entry = places[remark->entry];
    }
    free(drawing->legend.items);
    drawing->legend = merged.legend;
}

void figure_rename(figure *drawing, const char *pairs) {
    AUTO_FREE char *copy = must_copy(pairs);
    char *rest = copy;
    for (char *pair; (pair = strsep(&rest, "|"));) {
        char *arrow = strstr(pair, "->");
        if (arrow)
            *arrow = '\0';
        const char *old = trim(pair);
        if (arrow && *old)
            replace_everywhere(drawing, old, trim(arrow + 2));
    }
    if (*pairs)
        merge_equal_entries(drawing);
}
