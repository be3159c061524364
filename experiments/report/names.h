/* Axes that hold names, or a few values in equal steps. */
#ifndef EXPERIMENTS_REPORT_NAMES_H
#define EXPERIMENTS_REPORT_NAMES_H

#include "experiments/report/plotter.h"

/* The caller frees a name, and one that is not on the axis has the place NaN. */
axis named_axis(const plotter *job, const char *expression, bool downwards);
char *name_on_axis(const plotter *job, const char *expression, const record *measured);
double place_of(const axis *side, const char *name);

#endif
