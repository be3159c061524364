/* A fixed piece of work, timed beside each point to show how fast the machine is just then. */
#ifndef EXPERIMENTS_MEASURE_CALIBRATION_H
#define EXPERIMENTS_MEASURE_CALIBRATION_H

/* The median of a few runs of about a millisecond. */
double calibration_ns(void);

#endif
