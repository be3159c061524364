/* An instance's costs as a backend sees them: whole units, capped just above k. */
#ifndef GEN_PRICES_H
#define GEN_PRICES_H

#include "gen/instance.h"
#include "wed_backend.h"

typedef struct price_list {
    wed *holder;
    const wed_host *host; /* has the unit, the threshold and the function `cost` */
} price_list;

/* WED_LIMIT if the costs are too fine for the instance's k. Call prices_free whatever the result.
 */
wed_status prices_open(price_list *prices, const instance *problem, wed_error *error);
void prices_free(price_list *prices);

#endif
