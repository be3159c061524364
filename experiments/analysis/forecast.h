/* What a planned point will take, from records that differ from it only in size and in how long
 * they were timed. The nearest of them is scaled by how each part of its cost grew among them. */
#ifndef EXPERIMENTS_ANALYSIS_FORECAST_H
#define EXPERIMENTS_ANALYSIS_FORECAST_H

#include "experiments/store/record.h"

typedef struct forecast {
    double seconds, bytes;
    const char *doubt; /* NULL, or why there are no numbers */
} forecast;

typedef struct forecaster {
    const record_list *records;
    json_t *kin; /* what a point shares with its kind -> indices of records */
} forecaster;

/* `fields` is the start of the point's record. */
forecast forecast_point(forecaster *from, const json_t *fields);
void forecaster_free(forecaster *from);

#endif
