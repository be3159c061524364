#include "search/derived_costs.h"

#include "shared/nucleotides.h"
#include "shared/number.h"

static void add_rule(wed_costs **costs, int64_t from, int64_t to, wed_number cost) {
    if (*costs && wed_costs_set(*costs, from, to, cost, NULL) != WED_OK) {
        wed_costs_free(*costs);
        *costs = NULL;
    }
}

/* WED_ANY stands for a symbol that no rule names. */
static wed_number cost_of(const wed_costs *costs, int64_t from, int64_t to) {
    for (size_t i = costs->count; from != to && i-- > 0;) {
        const cost_rule *rule = &costs->rules[i];
        if ((rule->from == from || (rule->from == WED_ANY && from != WED_GAP)) &&
            (rule->to == to || rule->to == WED_ANY))
            return rule->cost;
    }
    return number_whole(from != to);
}

static void add_code(wed_costs **costs, int64_t code, bool has_u) {
    for (int64_t from = WED_ANY; *costs && from <= 'Z'; from = from == WED_GAP ? 'A' : from + 1) {
        wed_number best = NUMBER_INFINITY;
        for (const char *base = nucleotide_bases(code); *base; base++) {
            wed_number own = cost_of(*costs, from, *base);
            bool is_other_form = *base == (has_u ? 'T' : 'U') && from != *base;
            best = !is_other_form && number_compare(own, best) < 0 ? own : best;
        }
        add_rule(costs, from, code == 'N' ? ANY_BASE : code, best);
    }
}

wed_costs *costs_for_strand(const wed_costs *costs, strand side) {
    wed_costs *made = wed_costs_new();
    for (size_t i = 0; costs && i < costs->count; i++) {
        cost_rule rule = costs->rules[i];
        add_rule(&made, side.is_reverse ? nucleotide_complement(rule.from, side.has_u) : rule.from,
                 side.is_reverse ? nucleotide_complement(rule.to, side.has_u) : rule.to, rule.cost);
    }
    for (const char *code = IUPAC_CODES; *code; code++)
        if (side.codes >> (*code - 'A') & 1)
            add_code(&made, *code, side.has_u);
    if (made && costs) {
        made->may_round = costs->may_round;
        made->error = costs->error;
    }
    return made;
}

static int64_t ask_shifted(void *user, int64_t from, int64_t to) {
    const shifted_oracle *how = user;
    return (how->is_transposed ? model_ask_oracle(how->w, to, from)
                               : model_ask_oracle(how->w, from, to))
           << how->shift;
}

static void add_shifted(wed_costs **made, const shifted_oracle *how, cost_rule rule) {
    int64_t units = model_units(how->w, rule.cost);
    add_rule(made, how->is_transposed ? rule.to : rule.from,
             how->is_transposed ? rule.from : rule.to,
             units > how->w->threshold ? NUMBER_INFINITY : number_whole(units << how->shift));
}

wed_costs *costs_shifted(const wed_costs *costs, const shifted_oracle *how) {
    static const cost_rule unit[] = {
        {WED_GAP, WED_ANY, {1, 1}}, {WED_ANY, WED_GAP, {1, 1}}, {WED_ANY, WED_ANY, {1, 1}}};
    if (how->w->oracle)
        return wed_costs_new_oracle(ask_shifted, (void *)how, 1, how->w->cheapest << how->shift);
    wed_costs *made = wed_costs_new();
    for (size_t i = 0; i < COUNT_OF(unit); i++)
        add_shifted(&made, how, unit[i]);
    for (size_t i = 0; costs && i < costs->count; i++)
        add_shifted(&made, how, costs->rules[i]);
    return made;
}
