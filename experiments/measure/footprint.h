/* How much the process grows, for backends whose memory the library cannot see. */
#ifndef EXPERIMENTS_MEASURE_FOOTPRINT_H
#define EXPERIMENTS_MEASURE_FOOTPRINT_H

#include "gen/support/support.h"

typedef struct footprint {
    uint64_t earlier_peak, resident;
    bool peak_was_reset;
} footprint;

/* Leaves out whatever the process held or needed before, such as for making the instance. */
footprint footprint_start(void);
uint64_t footprint_growth(footprint start);
/* Of the whole process, from its start. */
uint64_t footprint_peak(footprint start);

#endif
