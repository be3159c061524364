#include "experiments/report/figure.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "experiments/system.h"

/* More could not be read; the report's table of failed points has the rest. */
enum { NOTES_MOST = 400 };

/* Okabe and Ito's palette for the colour-blind. Markers alone tell the backends apart in grey. */
static const struct {
    const char *backend;
    style look;
} styles[] = {
    {"naive", {0x000000, 7, 1}},     {"ckw", {0xe69f00, 5, 1}},      {"simple", {0x0072b2, 9, 1}},
    {"tradeoff", {0xd55e00, 13, 1}}, {"auto", {0x009e73, 11, 1}},    {"wfa2", {0xcc79a7, 4, 1}},
    {"edlib", {0x56b4e9, 6, 1}},     {"parasail", {0x707070, 8, 1}},
};

style style_of(const record *own, int variant) {
    static const unsigned colours[] = {0x332288, 0x882255, 0x999933};
    static const int markers[] = {3, 10, 12, 14, 15};
    const char *name = record_text(own, "backend");
    uint64_t digest = digest_of(name, strlen(name), 0);
    style look = {colours[digest % COUNT_OF(colours)], markers[digest % COUNT_OF(markers)], 1};
    for (size_t i = 0; i < COUNT_OF(styles); i++)
        look = strcmp(styles[i].backend, name) ? look : styles[i].look;
    look.dash = (const int[]){1, 2, 4, 5, 6}[variant % 5]; /* 3 is for guides */
    return look;
}

panel *figure_add_panel(figure *own, char *title, axis x, axis y) {
    panel *added = must_zeroed(1, sizeof *added);
    added->title = title;
    added->x = x;
    added->y = y;
    LIST_PUSH(own->panels, added);
    return added;
}

series *panel_add_series(panel *own, char *label, series_kind kind, style look) {
    series *added = must_zeroed(1, sizeof *added);
    added->label = label;
    added->kind = kind;
    added->look = look;
    LIST_PUSH(own->series, added);
    return added;
}

void panel_add_note(panel *own, char *text, note_kind kind, double x, double y, style look) {
    if (own->notes.count == NOTES_MOST) {
        free(text);
        return;
    }
    LIST_PUSH(own->notes, (note){NULL, kind, x, y, look});
    own->notes.items[own->notes.count - 1].text = text;
}

void series_add_point(series *own, double x, double y) {
    LIST_PUSH(own->marks, (mark){x, y, y, y, x, x});
}

static void free_ticks(axis *own) {
    for (size_t i = 0; i < own->ticks.count; i++)
        free(own->ticks.items[i].label);
    free(own->ticks.items);
}

static void free_panel(panel *own) {
    for (size_t i = 0; i < own->series.count; i++) {
        free(own->series.items[i]->label);
        free(own->series.items[i]->marks.items);
        free(own->series.items[i]);
    }
    for (size_t i = 0; i < own->notes.count; i++)
        free(own->notes.items[i].text);
    free_ticks(&own->x);
    free_ticks(&own->y);
    free(own->series.items);
    free(own->notes.items);
    free(own->title);
    free(own);
}

void figure_free(figure *own) {
    for (size_t i = 0; i < own->panels.count; i++)
        free_panel(own->panels.items[i]);
    free(own->panels.items);
    free(own->caption.items);
}
