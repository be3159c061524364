/* A family's instance holds its costs as they were rounded, so that any backend may read them. */
#ifndef GEN_ROUNDING_H
#define GEN_ROUNDING_H

#include "gen/instance.h"

/* Rounds them to the most places that its k allows, unless they fit or no rounding helps. */
wed_rounding instance_round_costs(instance *problem);
/* Says nothing of exact costs. */
void note_rounding(wed_rounding rounding);

#endif
