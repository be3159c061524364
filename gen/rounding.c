#include "gen/rounding.h"

#include "gen/cost_lookup.h"
#include "gen/support/notes.h"
#include "shared/number.h"

enum { DIGITS_KEPT = 15 }; /* all of which a double holds */

static int64_t power_of_ten(int exponent) {
    int64_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

wed_status number_read(const char *text, wed_number *number, double *rounding, wed_error *error) {
    wed_status status = wed_number_parse(text, number, error);
    if (status != WED_LIMIT || strchr(text, '/'))
        return status;
    double value = strtod(text, NULL);
    if (!(fabs(value) < 1e15))
        return status;
    int whole_digits = value == 0 ? 0 : (int)floor(log10(fabs(value))) + 1;
    int64_t unit = power_of_ten((int)clamp64(DIGITS_KEPT - whole_digits, 0, PLACES_MOST));
    *number = number_ratio(llround(value * (double)unit), unit);
    *rounding = fmax(*rounding, 1 / (double)unit);
    return WED_OK;
}

wed_number number_round(wed_number number, int places, double *rounding) {
    int64_t unit = power_of_ten(places);
    if (!number_is_finite(number) || unit % number.den == 0)
        return number;
    int128 scaled = (int128)abs64(number.num) * unit,
           steps = (2 * scaled + number.den) / (2 * (int128)number.den);
    if (steps > INT64_MAX)
        return number;
    *rounding = fmax(*rounding, fabs((double)(steps * number.den - scaled)) / (double)number.den /
                                    (double)unit);
    return number_ratio(number.num < 0 ? -(int64_t)steps : (int64_t)steps, unit);
}

static wed_costs *rounded_costs(const wed_costs *exact, int places, double *error) {
    instance copy = instance_new();
    for (size_t i = 0; i < exact->count; i++) {
        const cost_rule *rule = &exact->rules[i];
        wed_number cost = number_round(rule->cost, places, error);
        if (cost.num == 0 && (rule->from == WED_GAP || rule->to == WED_GAP)) {
            cost = (wed_number){1, power_of_ten(places)};
            *error = fmax(*error, number_to_double(cost));
        }
        instance_cost(&copy, rule->from, rule->to, cost);
    }
    return copy.costs;
}

static bool is_too_fine(wed_costs *costs, wed_number k) {
    cost_lookup lookup;
    wed_status status = cost_lookup_open(&lookup, &(instance){.k = k, .costs = costs}, NULL);
    cost_lookup_free(&lookup);
    return status == WED_LIMIT;
}

wed_costs *costs_fit(const instance *problem, cost_rounding *rounding) {
    *rounding = (cost_rounding){.error = problem->cost_error, .places = DIGITS_KEPT};
    if (!is_too_fine(problem->costs, problem->k))
        return NULL;
    for (int places = PLACES_MOST; places >= 0; places--) {
        double error = 0;
        wed_costs *rounded = rounded_costs(problem->costs, places, &error);
        if (!is_too_fine(rounded, problem->k)) {
            *rounding = (cost_rounding){.error = problem->cost_error + error, .places = places};
            return rounded;
        }
        wed_costs_free(rounded);
    }
    return NULL;
}

/* To two digits, upwards, as it is a bound. */
static double bound_for_print(double bound) {
    double step = pow(10, floor(log10(bound)) - 1);
    return ceil(bound / step) * step;
}

void note_rounding(cost_rounding rounding, double edits) {
    if (rounding.error > 0)
        note_once(
            "the costs were rounded to %d decimal places, the most that stay exact here; a cost "
            "is off by at most %.2g, and the distance by at most %.2g",
            rounding.places, bound_for_print(rounding.error),
            bound_for_print(rounding.error * fmax(1, edits)));
}
