/* Numbers that a program wrote have more digits than stay exact. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "shared/costs.h"
#include "shared/error.h"
#include "shared/number.h"

static int64_t power_of_ten(int exponent) {
    int64_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

static wed_number number_near(double value, double *error) {
    int whole_digits = value == 0 ? 0 : (int)floor(log10(fabs(value))) + 1;
    int64_t unit = power_of_ten((int)clamp64(DIGITS_KEPT - whole_digits, 0, PLACES_MOST));
    *error = fmax(*error, 1 / (double)unit);
    return number_ratio(llround(value * (double)unit), unit);
}

wed_status number_read(const char *text, wed_number *number, double *error, wed_error *why) {
    wed_status status = wed_number_parse(text, number, why);
    if (status != WED_LIMIT || strchr(text, '/') || !(fabs(strtod(text, NULL)) < 1e15))
        return status;
    *number = number_near(strtod(text, NULL), error);
    return WED_OK;
}

wed_status wed_costs_set_real(wed_costs *costs, int64_t from, int64_t to, double cost,
                              wed_error *error) {
    double off = 0;
    if (!(fabs(cost) < 1e15) && cost != INFINITY)
        return FAIL(error, WED_INVALID, "a cost is below 10^15, or infinite");
    TRY(wed_costs_set(costs, from, to, isfinite(cost) ? number_near(cost, &off) : NUMBER_INFINITY,
                      error));
    wed_costs_allow_rounding(costs);
    costs->error = fmax(costs->error, off);
    return WED_OK;
}

wed_number number_round(wed_number number, int places, double *error) {
    int64_t unit = power_of_ten((int)min64(places, PLACES_MOST));
    if (places == UNROUNDED || !number_is_finite(number) || unit % number.den == 0)
        return number;
    int128 scaled = (int128)abs64(number.num) * unit,
           steps = (2 * scaled + number.den) / (2 * (int128)number.den);
    if (steps > INT64_MAX)
        return number;
    *error = fmax(*error,
                  fabs((double)(steps * number.den - scaled)) / (double)number.den / (double)unit);
    return number_ratio(number.num < 0 ? -(int64_t)steps : (int64_t)steps, unit);
}

wed_costs *costs_rounded(const wed_costs *exact, int places, double *error) {
    wed_costs *copy = wed_costs_new();
    for (size_t i = 0; copy && i < exact->count; i++) {
        const cost_rule *rule = &exact->rules[i];
        wed_number cost = number_round(rule->cost, places, error);
        if (cost.num == 0 && (rule->from == WED_GAP || rule->to == WED_GAP)) {
            cost = (wed_number){1, power_of_ten(places)};
            *error = fmax(*error, number_to_double(cost));
        }
        if (wed_costs_set(copy, rule->from, rule->to, cost, NULL) != WED_OK) {
            wed_costs_free(copy);
            return NULL;
        }
    }
    return copy;
}

/* An optimal alignment, under either costs, has at most so many edits that cost something. */
wed_rounding rounding_for(wed_rounding of_costs, double cheapest, wed_number reached,
                          double symbols) {
    cheapest = fmin(cheapest, 1) - of_costs.cost_error;
    double edits =
        cheapest > 0 ? fmin(symbols, ceil(number_to_double(reached) / cheapest)) : symbols;
    of_costs.distance_error = of_costs.cost_error > 0 ? of_costs.cost_error * fmax(1, edits) : 0;
    return of_costs;
}
