#include "shared/costs.h"

#include <math.h>
#include <stdlib.h>

#include "shared/error.h"
#include "shared/number.h"

wed_costs *wed_costs_new(void) { return calloc(1, sizeof(wed_costs)); }

wed_costs *wed_costs_new_oracle(wed_oracle *oracle, void *user, int64_t unit, int64_t cheapest) {
    wed_costs *costs = oracle ? wed_costs_new() : NULL;
    if (costs)
        *costs = (wed_costs){.oracle = oracle, .user = user, .unit = unit, .cheapest = cheapest};
    return costs;
}

void compilation_release(compilation *used) {
    if (used && atomic_fetch_sub(&used->users, 1) == 1)
        used->destroy(used);
}

static void forget_compilations(wed_costs *costs) {
    if (atomic_load(&costs->compiled_bytes) == 0)
        return;
    for (size_t i = 0; i < COMPILATION_LISTS; i++) {
        for (compilation *next = atomic_exchange(&costs->compiled[i], NULL), *after; next;
             next = after) {
            after = next->next;
            compilation_release(next);
        }
    }
    atomic_store(&costs->compiled_bytes, 0);
}

void wed_costs_allow_rounding(wed_costs *costs) {
    if (!costs || costs->may_round)
        return;
    forget_compilations(costs);
    costs->may_round = true;
}

cost_range costs_range(const wed_costs *costs) {
    if (costs && costs->oracle)
        return (cost_range){(double)costs->cheapest / (double)costs->unit, INFINITY};
    return (cost_range){costs && costs->cheapest_rule > 0 ? costs->cheapest_rule
                        : costs && costs->count           ? INFINITY
                                                          : 1,
                        fmax(1, costs ? costs->costliest_rule : 0)};
}

static bool is_rule_side(int64_t side) { return side >= WED_ANY && side <= UINT32_MAX; }

wed_status wed_costs_set(wed_costs *costs, int64_t from, int64_t to, wed_number cost,
                         wed_error *error) {
    if (!costs || costs->oracle)
        return FAIL(error, WED_INVALID, "rules need costs made by wed_costs_new");
    if (!is_rule_side(from) || !is_rule_side(to))
        return FAIL(error, WED_INVALID, "a rule names a 32-bit symbol, WED_ANY or WED_GAP");
    if (from == WED_GAP && to == WED_GAP)
        return FAIL(error, WED_INVALID, "a cost needs a symbol on at least one side");
    if (cost.den < 0 || cost.num < 0)
        return FAIL(error, WED_INVALID, "a cost cannot be negative");
    if (from == to && from >= 0)
        return WED_OK;
    if (cost.num == 0 && cost.den == 0)
        return FAIL(error, WED_INVALID, "0/0 is no cost");
    if (cost.num == 0 && (from == WED_GAP || to == WED_GAP))
        return FAIL(error, WED_INVALID,
                    "the cost of an insertion or a deletion must be above zero");
    if (costs->count == costs->capacity) {
        size_t capacity = 2 * costs->capacity + 16;
        cost_rule *rules = realloc(costs->rules, capacity * sizeof *rules);
        if (!rules)
            return FAIL(error, WED_NO_MEMORY, "out of memory for cost rules");
        costs->rules = rules;
        costs->capacity = capacity;
    }
    cost = cost.den ? number_ratio(cost.num, cost.den) : NUMBER_INFINITY;
    costs->rules[costs->count++] = (cost_rule){from, to, cost};
    double value = number_to_double(cost);
    if (value > 0 && isfinite(value)) {
        costs->cheapest_rule = costs->cheapest_rule > 0 ? fmin(costs->cheapest_rule, value) : value;
        costs->costliest_rule = fmax(costs->costliest_rule, value);
    }
    forget_compilations(costs);
    return WED_OK;
}

void wed_costs_free(wed_costs *costs) {
    if (!costs)
        return;
    forget_compilations(costs);
    free(costs->rules);
    free(costs);
}
