/* A figure as data: panels of series and notes. plots/panels.gp draws it. */
#ifndef EXPERIMENTS_REPORT_FIGURE_H
#define EXPERIMENTS_REPORT_FIGURE_H

#include "experiments/store/record.h"

typedef enum scale { SCALE_COUNT, SCALE_WORK, SCALE_TIME, SCALE_BYTES, SCALE_LINEAR } scale;

typedef struct style {
    unsigned colour;
    int marker, dash; /* gnuplot's numbers; marker 0 is none */
} style;

typedef struct mark {
    double x, y, low, high, left, right;
} mark;

/* A guide is theory, never a measurement. */
typedef enum series_kind { SERIES_CURVE, SERIES_DOTS, SERIES_GUIDE } series_kind;

typedef struct series {
    char *label; /* "" keeps it out of the legend */
    series_kind kind;
    style look;
    LIST(mark) marks;
} series;

typedef enum note_kind { NOTE_BESIDE, NOTE_CENTRED, NOTE_FAILURE } note_kind;

/* A failure has one coordinate NaN, and is drawn along the far edge of that axis. */
typedef struct note {
    char *text;
    note_kind kind;
    double x, y;
    style look;
} note;

typedef struct tick {
    double at;
    char *label;
} tick;

typedef struct axis {
    const char *label;
    scale scale;
    double least, most; /* found from the marks, unless they are set */
    LIST(tick) ticks;   /* likewise */
} axis;

typedef struct panel {
    char *title;
    axis x, y;
    LIST(series *) series;
    LIST(note) notes;
} panel;

typedef struct figure {
    const char *name; /* of its files, and of its script in plots/ */
    const char *title;
    text_buffer caption;
    LIST(panel *) panels;
} figure;

#define STYLE_GUIDE ((style){0x808080, 0, 3})

/* Each backend keeps its colour and marker; `variant` picks a dash. */
style style_of(const record *own, int variant);

/* These take over the texts that they are given, except axis labels. */
panel *figure_add_panel(figure *own, char *title, axis x, axis y);
series *panel_add_series(panel *own, char *label, series_kind kind, style look);
void panel_add_note(panel *own, char *text, note_kind kind, double x, double y, style look);
void series_add_point(series *own, double x, double y);
void figure_free(figure *own);

/* Such as "1.5 ms" or "4 MiB". The caller frees it. */
char *describe_amount(scale unit, double value);
/* Chooses ranges and ticks, and moves notes apart. */
void panel_lay_out(panel *own);
/* The figure as gnuplot variables. Text goes in single quotes, where nothing is interpreted. */
text_buffer figure_as_gnuplot(const figure *own);

#endif
