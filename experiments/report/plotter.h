/* What the kinds of plot share. Each kind fills the panel's axes and series, and `points`. */
#ifndef EXPERIMENTS_REPORT_PLOTTER_H
#define EXPERIMENTS_REPORT_PLOTTER_H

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
    const baseline *baseline; /* NULL without `over` */
    const panel_records *source;
    panel area;
    LIST(plotted) points; /* series by series */
    size_t valueless;     /* good records that lack x or y */
} plotter;

/* The curve's index in the legend, to which it is added if it is new. */
size_t plot_entry(const plotter *job, const series_records *curve, stroke kind);
/* The expression in a spot, against the baseline if there is one. */
estimate plot_value(const plotter *job, const group *spot, const char *expression);
/* Appends the mark to the panel's last series, or to a new one if that is of another entry. */
void plot_add_mark(plotter *job, size_t entry, mark at);
/* Puts what must be said of these records' families under the figure. */
void plot_add_caveats(const plotter *job, const record_list *drawn);

void plot_start_numbers(figure *drawing);
/* Adds a row to the figure's numbers. A name, unless NULL, takes the place of that coordinate. */
void plot_note_numbers(const plotter *job, const plotted *point, const char *x_name,
                       const char *y_name);

/* The kinds. Each fills the job's panel, but for a table, which gets its rows. */
void plot_points(plotter *job);
void plot_quantiles(plotter *job);
void plot_fits(plotter *job);
void plot_map(plotter *job);
void plot_stack(plotter *job);
void plot_total_cost(plotter *job);
void plot_performance_profile(plotter *job);
void plot_table(plotter *job);
void plot_claim(plotter *job, const judgement_list *rows);
/* The fields of the key layers. One with * stands for each stage that the records name. */
string_list stack_layers(const spec_section *part, const record_list *records);

/* In overlays.c. Each may add to the figure's findings. */
void plot_theory(plotter *job);
void plot_front(plotter *job);
void plot_find_leaders(const plotter *job);

/* In names.c: a name for each value that the expression has among the job's records. With
 * `downwards`, the first is at the top. */
axis named_axis(const plotter *job, const char *expression, bool downwards);
/* The caller frees it. */
char *name_on_axis(const plotter *job, const char *expression, const record *measured);
/* NaN for a name that is not on the axis. */
double place_of(const axis *side, const char *name);

#endif
