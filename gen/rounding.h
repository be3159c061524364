/* Numbers that a program wrote have more digits than the library keeps exact. They are rounded
 * here, as finely as its limits allow, and a note says so. */
#ifndef GEN_ROUNDING_H
#define GEN_ROUNDING_H

#include "gen/instance.h"

enum { PLACES_MOST = 18 };

/* As wed_number_parse, but rounds a decimal with too many digits. *rounding rises to the error. */
wed_status number_read(const char *text, wed_number *number, double *rounding, wed_error *error);
/* To so many decimal places. *rounding rises to the error. */
wed_number number_round(wed_number number, int places, double *rounding);

typedef struct cost_rounding {
    double error; /* the most by which a cost differs from the user's; 0 if all are exact */
    int places;
} cost_rounding;

/* The costs of `problem`, rounded to the most places that its k allows; NULL if they fit as they
 * are, or if no rounding helps. The caller frees them. */
wed_costs *costs_fit(const instance *problem, cost_rounding *rounding);
/* Says nothing of exact costs. No alignment in question has more than `edits` edits that cost
 * something. */
void note_rounding(cost_rounding rounding, double edits);

#endif
