/* An instance's costs as a backend sees them: whole units, capped just above k. */
#ifndef GEN_COST_LOOKUP_H
#define GEN_COST_LOOKUP_H

#include "gen/instance.h"
#include "wed_backend.h"

typedef struct cost_lookup {
    wed *holder;
    const wed_host *host; /* has the unit, the threshold and the function `cost` */
} cost_lookup;

/* WED_LIMIT if the costs are too fine for the instance's k. Call cost_lookup_free whatever the
 * result.
 */
wed_status cost_lookup_open(cost_lookup *lookup, const instance *problem, wed_error *error);
void cost_lookup_free(cost_lookup *lookup);

#endif
