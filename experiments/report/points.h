/* Plots of points: curves, dots, quantiles and fitted exponents. */
#ifndef EXPERIMENTS_REPORT_POINTS_H
#define EXPERIMENTS_REPORT_POINTS_H

#include "experiments/report/plotter.h"

void plot_points(plotter *job);
void plot_quantiles(plotter *job);
void plot_fits(plotter *job);

#endif
