/* Maps: a grid of cells, each with the series that has the least value there, or with all values.
 */
#ifndef EXPERIMENTS_REPORT_MAP_H
#define EXPERIMENTS_REPORT_MAP_H

#include "experiments/report/plotter.h"

void plot_map(plotter *job);

#endif
