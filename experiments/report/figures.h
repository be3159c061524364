/* The figures. Each fills in the panels that the records support, which may be none, and a caption
 * whose findings are computed from them. */
#ifndef EXPERIMENTS_REPORT_FIGURES_H
#define EXPERIMENTS_REPORT_FIGURES_H

#include "experiments/report/curves.h"

typedef void figure_maker(figure *own, const record_list *records);

/* figures_theory.c: the paper's bounds */
figure_maker draw_exponents, draw_tradeoff, draw_query_by_k, draw_build_by_k, draw_ckw_regimes;
/* figures_scaling.c: all backends against one variable */
figure_maker draw_time_by_n, draw_time_by_k, draw_build_by_n, draw_query_by_distance, draw_peers;
/* figures_overview.c */
figure_maker draw_latency, draw_families, draw_map;

typedef LIST(figure) figure_list;

/* The figures that have panels, laid out, in the order of the report. */
figure_list figures_make(const record_list *records);
void figures_free(figure_list *figures);

/* Writes each figure's data and script to FOLDER/figures/data, and removes those of other figures.
 */
wed_status figures_write_data(const figure_list *figures, const char *folder, wed_error *error);
/* Runs gnuplot for SVG, PNG and PDF. */
wed_status figures_draw(const figure_list *figures, const char *folder, wed_error *error);

#endif
