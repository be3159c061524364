/* What a hunt found: in words, and as a figure. */
#ifndef EXPERIMENTS_REPORT_HUNT_OUTCOME_H
#define EXPERIMENTS_REPORT_HUNT_OUTCOME_H

#include "experiments/hunt/hunt.h"

/* The best `shown` instances of each case, and the points that failed, each with its recipe. */
void hunt_print(FILE *out, const hunt *job, size_t shown);
/* The best value against the points tried, as STEM.png, .svg, .pdf and .tsv. Sets *is_drawn unless
 * no point has a value. */
wed_status hunt_draw(const hunt *job, const char *stem, bool *is_drawn, wed_error *error);

#endif
