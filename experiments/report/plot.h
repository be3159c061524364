/* From a declaration and records to a figure: what the kinds of plot share. */
#ifndef EXPERIMENTS_REPORT_PLOT_H
#define EXPERIMENTS_REPORT_PLOT_H

#include "experiments/analysis/arrangement.h"
#include "experiments/report/figure.h"

/* One point that is plotted, or that failed. */
typedef struct plotted {
    mark at;
    size_t entry;
    const record_list *records; /* only while it is added, but for a map */
    const record *first;
    double value; /* in a cell of a map */
    char *label;  /* beside it; may be NULL */
} plotted;

/* One panel of one part, under way. */
typedef struct plotter {
    figure *drawing;
    const spec_section *part;
    const record_list *all; /* of the folder */
    const arrangement *sorted;
    const groups *baseline; /* NULL without `over` */
    const panel_records *source;
    panel area;
    LIST(plotted) points; /* series by series */
    size_t valueless;     /* good records that lack x or y */
} plotter;

static inline summary exactly(double value) { return (summary){value, value, value, 1}; }
static inline const record *first_of(const group *spot) { return spot->records.items[0]; }
size_t plot_entry(const plotter *job, const series_records *curve, stroke kind);

/* In names.c. The caller frees a name, and one that is not on the axis has the place NaN. */
axis named_axis(const plotter *job, const char *expression, bool downwards);
char *name_on_axis(const plotter *job, const char *expression, const record *measured);
double place_of(const axis *side, const char *name);

/* In points.c, map.c and stack.c. Each fills the panel's axes and series, and `points`. */
void plot_points(plotter *job);
void plot_quantiles(plotter *job);
void plot_fits(plotter *job);
void plot_map(plotter *job);
void plot_stack(plotter *job);

/* Adds a row to the figure's numbers. A name, unless NULL, takes the place of that coordinate. */
void plot_note_numbers(const plotter *job, const plotted *point, const char *x_name,
                       const char *y_name);

/* In overlays.c. Each also adds to the figure's findings. */
void plot_theory(plotter *job);
void plot_front(plotter *job);
void plot_find_leaders(const plotter *job);

#endif
