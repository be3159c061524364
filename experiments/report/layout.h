/* The parts of laying out a figure that have to do with one axis. */
#ifndef EXPERIMENTS_REPORT_LAYOUT_H
#define EXPERIMENTS_REPORT_LAYOUT_H

#include "experiments/report/figure.h"

/* Chooses the scale, the range and the ticks. `room_beyond` is a share of the axis to leave free at
 * its far end. */
void axis_lay_out(const panel *area, axis *side, double room_beyond);
/* Between values, and shares of the axis from 0 to 1. */
double axis_value_at(const axis *side, double share);
double axis_share_of(const axis *side, double value);

#endif
