/* What is drawn or said about a panel's points: theory, their Pareto front, and which series leads.
 */
#ifndef EXPERIMENTS_REPORT_OVERLAYS_H
#define EXPERIMENTS_REPORT_OVERLAYS_H

#include "experiments/report/plotter.h"

/* Each also adds to the figure's findings. */
void plot_theory(plotter *job);
void plot_front(plotter *job);
void plot_find_leaders(const plotter *job);

#endif
