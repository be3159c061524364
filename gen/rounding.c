#include "gen/rounding.h"

#include "gen/support/notes.h"

wed_rounding instance_round_costs(instance *problem) {
    wed *empty = NULL;
    problem->costs->error = problem->cost_error;
    wed_costs_allow_rounding(problem->costs);
    instance_create(&(instance){.k = problem->k, .costs = problem->costs},
                    (wed_config)WED_CONFIG_INIT, &empty, NULL);
    wed_rounding rounding = wed_rounding_of(empty);
    wed_free(empty);
    double unused = 0;
    wed_costs *exact = problem->costs;
    problem->costs = must(costs_rounded(
        exact, rounding.cost_error > problem->cost_error ? rounding.places : UNROUNDED, &unused));
    wed_costs_free(exact);
    return rounding;
}

/* To two digits, upwards, as it is a bound. */
static double bound_for_print(double bound) {
    double step = pow(10, floor(log10(bound)) - 1);
    return ceil(bound / step) * step;
}

void note_rounding(wed_rounding rounding) {
    if (rounding.cost_error > 0)
        note_once(
            "the costs were rounded to %d decimal places, the most that stay exact here; a cost "
            "is off by at most %.2g, and the distance by at most %.2g",
            rounding.places, bound_for_print(rounding.cost_error),
            bound_for_print(rounding.distance_error));
}
