/* A figure as data: panels of series and notes, over one legend. plots/panels.gp draws it. */
#ifndef EXPERIMENTS_REPORT_FIGURE_H
#define EXPERIMENTS_REPORT_FIGURE_H

#include "experiments/analysis/claim.h"
#include "experiments/analysis/declaration.h"
#include "experiments/report/table.h"

typedef enum unit { UNIT_PLAIN, UNIT_COUNT, UNIT_WORK, UNIT_TIME, UNIT_BYTES } unit;

/* plots/panels.gp has these numbers too. A guide or an area is theory, never a measurement. */
typedef enum stroke {
    STROKE_CURVE,
    STROKE_DOTS,
    STROKE_GUIDE,
    STROKE_AREA,
    STROKE_LEVEL,
    STROKE_FRONT,
    STROKE_BAR,
    STROKE_RANGE /* a mark's bars without its point */
} stroke;

typedef struct legend_entry {
    char *label;
    const char *backend; /* NULL for theory and for a front */
    stroke kind;
    unsigned colour;
    int marker, dash; /* gnuplot's numbers */
} legend_entry;

typedef struct mark {
    estimate x, y;
} mark;

typedef struct series {
    size_t entry;
    size_t tint; /* the entry whose colour a guide takes */
    LIST(mark) marks;
} series;

/* A note beside a point is moved to where there is room. A failure has one coordinate NaN, and is
 * moved to the far edge of that axis. */
typedef enum note_kind { NOTE_BESIDE, NOTE_CENTRED, NOTE_TOTAL, NOTE_FAILURE } note_kind;

typedef struct note {
    char *text;
    note_kind kind;
    double x, y;
    size_t entry;
} note;

typedef struct tick {
    double at;
    char *label;
} tick;

typedef struct axis {
    char *label;
    unit unit;
    const char *scale; /* log or linear; NULL until the values decide */
    bool is_named;     /* its ticks are given, at 0, 1, 2, ... */
    bool is_share;     /* from 0 to 100, with room for a total after that */
    double least, most;
    LIST(tick) ticks;
} axis;

typedef struct panel {
    char *title;
    size_t title_span; /* the panels that share it; 0 where an earlier panel has it */
    axis x, y;
    bool has_cells;
    LIST(series) series;
    LIST(note) notes;
} panel;

/* In inches; every panel gets the same. */
typedef struct geometry {
    size_t columns, legend_columns;
    double left_margin, plot_width, plot_height, title_height, axis_height, footer_height;
    double legend_width, legend_step; /* of one entry */
} geometry;

typedef struct figure {
    const declaration *declared;
    LIST(panel) panels;
    table listing; /* in place of panels, for the kind table */
    LIST(legend_entry) legend;
    geometry sizes;
    size_t panels_left_out;
    text_buffer numbers;         /* what is plotted, as TSV */
    string_list footer;          /* what the drawing cannot be read without */
    string_list findings, notes; /* for the report and the terminal */
} figure;

/* In plot.c. The declaration and the records must outlive the figure. */
figure figure_make(const declaration *declared, const record_list *records,
                   const judgement_list *claims);
void figure_free(figure *drawing);
static inline bool figure_is_table(const figure *drawing) {
    return drawing->listing.columns.count > 0;
}
/* If so, the notes say why. */
static inline bool figure_is_empty(const figure *drawing) {
    return drawing->panels.count == 0 && !figure_is_table(drawing);
}

/* The index of the legend's entry, which is added if it is new. */
size_t figure_entry(figure *drawing, const char *label, const char *backend, stroke kind);
/* The letter for a status, which the footer then explains. The caller frees it. */
char *figure_failure_letter(figure *drawing, const char *status);
/* Takes over the text. */
void panel_add_note(panel *area, char *text, note_kind kind, double x, double y, size_t entry);
void panel_free(panel *area);

unit unit_of(const char *expression);
/* The unit and the usual label of an expression. */
axis axis_for(const char *expression);
/* Such as "1.5 ms" or "4 MiB". The caller frees it. */
char *describe_amount(unit measured_in, double value);

/* In styles.c. Each backend keeps its colour and marker, and its variants differ in shade, marker
 * and dash. */
void figure_choose_styles(figure *drawing);
/* In rename.c. `pairs` is as in the key rename. */
void figure_rename(figure *drawing, const char *pairs);
/* In layout.c: chooses sizes, ranges and ticks, wraps long texts and moves notes apart. */
void figure_lay_out(figure *drawing);
/* The figure as gnuplot variables. Text goes in single quotes, where nothing is interpreted. */
text_buffer figure_as_gnuplot(const figure *drawing);

#endif
