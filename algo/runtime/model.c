#include "runtime/model.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "shared/number.h"

enum { DENSE_CLASSES = 1024, SMALL_SYMBOLS = 1 << 16, SLACK_EDITS = 4096, BYTE_SYMBOLS = 256 };

/* Cells hold sums of a few times (max_edits + SLACK_EDITS) capped costs. */
#define RANGE_LIMIT ((int128)1 << 56)

wed_status model_check_oracle(const model *w, wed_error *error) {
    if (w->oracle && atomic_load(w->oracle_broke_floor))
        return FAIL(error, WED_INVALID,
                    "the cost oracle returned less than its declared cheapest cost, %" PRId64,
                    w->oracle_floor);
    return WED_OK;
}

int64_t model_ask_oracle(const model *w, int64_t from, int64_t to) {
    int64_t cost = w->oracle(w->user, from, to);
    if (cost < w->oracle_floor) {
        atomic_store(w->oracle_broke_floor, true);
        cost = w->oracle_floor;
    }
    return min64(cost, w->threshold + 1);
}

static ranked_cost later(ranked_cost a, ranked_cost b) { return a.rank > b.rank ? a : b; }

int64_t model_resolve_pair(const model *w, uint32_t from_class, uint32_t to_class) {
    if (w->table)
        return w->table[(size_t)to_class * w->class_count + from_class];
    ranked_cost rule = later(w->classes[from_class].to_any, w->classes[to_class].from_any);
    int64_t pair = map_get(&w->pair_rules, map_pair_key(from_class, to_class));
    return (pair ? later(rule, w->pair_costs[pair - 1]) : rule).cost;
}

static bool out_of_range(context *ctx, wed_number k) {
    char text[WED_NUMBER_CHARS];
    return CONTEXT_FAIL(
        ctx, WED_LIMIT,
        "k = %s is too large for these costs: (k / cheapest cost + %d) * k * "
        "common denominator must stay below 2^56; lower k, or round the costs or scale them down",
        wed_number_format(k, text), SLACK_EDITS);
}

bool model_is_in_range(int64_t threshold, int64_t cheapest) {
    return (int128)(threshold / cheapest + SLACK_EDITS) * threshold < RANGE_LIMIT;
}

static int64_t largest_threshold(int64_t cheapest) {
    /* The edits that it pays for, about, from (edits + SLACK_EDITS) * edits * cheapest = limit. */
    double half_slack = SLACK_EDITS / 2.0;
    int64_t edits =
        1 + (int64_t)(sqrt(half_slack * half_slack + (double)RANGE_LIMIT / (double)cheapest) -
                      half_slack);
    for (;; edits--) {
        int64_t threshold =
            min64((edits + 1) * cheapest - 1, ((int64_t)RANGE_LIMIT - 1) / (edits + SLACK_EDITS));
        if (threshold >= edits * cheapest)
            return threshold;
    }
}

/* An edit that no rule names costs 1. */
static int64_t costliest_finite(const model *w, const wed_costs *costs) {
    int64_t costliest = w->unit;
    for (size_t i = 0; i < costs->count; i++) {
        wed_number cost = costs->rules[i].cost;
        int128 units = number_is_finite(cost) ? (int128)cost.num * (w->unit / cost.den) : 0;
        costliest = max64(costliest, (int64_t)(units < RANGE_LIMIT ? units : RANGE_LIMIT));
    }
    return costliest;
}

/* For an infinite k, it is one that caps no cost, until the cheapest is known. */
static bool set_threshold(context *ctx, model *w, wed_number k) {
    int128 threshold = w->unbounded ? RANGE_LIMIT - 1 : (int128)k.num * w->unit / max64(k.den, 1);
    if (threshold >= RANGE_LIMIT)
        return out_of_range(ctx, k);
    w->threshold = (int64_t)threshold;
    return true;
}

int64_t model_units(const model *w, wed_number cost) {
    /* Every cost within k divides the unit. One above k must not round down to the threshold. */
    if (cost.den == 0 || w->unit % cost.den != 0)
        return w->threshold + 1;
    int128 units = (int128)cost.num * (w->unit / cost.den);
    return units > w->threshold ? w->threshold + 1 : (int64_t)units;
}

static bool name_symbol(context *ctx, model *w, int64_t symbol) {
    if (symbol < 0 || model_class(w, (wed_symbol)symbol))
        return true;
    if (symbol >= w->small_count)
        return map_put(ctx, &w->large_classes, (uint64_t)symbol, w->class_count++);
    w->small_classes[symbol] = w->class_count++;
    return true;
}

/* For rules that name no symbol, which therefore write no class. */
static const uint32_t all_of_class_zero[BYTE_SYMBOLS];

static bool name_classes(context *ctx, model *w, const wed_costs *costs) {
    int64_t largest = -1;
    for (size_t i = 0; i < costs->count; i++)
        largest = max64(largest, max64(costs->rules[i].from, costs->rules[i].to));
    w->small_count = (uint32_t)clamp64(largest + 1, BYTE_SYMBOLS, SMALL_SYMBOLS);
    w->small_classes = largest < 0 ? (uint32_t *)all_of_class_zero
                                   : heap_zeroed(ctx, w->small_count, sizeof *w->small_classes);
    w->class_count = 1;
    if (!w->small_classes)
        return false;
    for (size_t i = 0; i < costs->count; i++)
        if (!name_symbol(ctx, w, costs->rules[i].from) || !name_symbol(ctx, w, costs->rules[i].to))
            return false;
    w->classes = heap_alloc(ctx, w->class_count, sizeof *w->classes);
    if (costs->count > 0)
        w->pair_costs = heap_alloc(ctx, (int64_t)costs->count, sizeof *w->pair_costs);
    return ctx->status == WED_OK;
}

/* Rules on any symbol land in class 0, which every class then inherits from. */
static bool apply_rules(context *ctx, model *w, const wed_costs *costs) {
    ranked_cost one = {model_units(w, number_whole(1)), 1};
    symbol_class *any = &w->classes[0];
    memset(w->classes, 0, w->class_count * sizeof *w->classes);
    *any = (symbol_class){one, one, one, one};
    for (size_t i = 0; i < costs->count; i++) {
        const cost_rule *rule = &costs->rules[i];
        ranked_cost cost = w->pair_costs[i] =
            (ranked_cost){model_units(w, rule->cost), (int64_t)i + 2};
        uint32_t from = rule->from < 0 ? 0 : model_class(w, (wed_symbol)rule->from);
        uint32_t to = rule->to < 0 ? 0 : model_class(w, (wed_symbol)rule->to);
        if (rule->from == WED_GAP)
            w->classes[to].insertion = cost;
        else if (rule->to == WED_GAP)
            w->classes[from].deletion = cost;
        else if (!from && !to)
            any->from_any = any->to_any = cost;
        else if (!from)
            w->classes[to].from_any = cost;
        else if (!to)
            w->classes[from].to_any = cost;
        else if (!map_put(ctx, &w->pair_rules, map_pair_key(from, to), (int64_t)i + 1))
            return false;
    }
    for (uint32_t i = 1; i < w->class_count; i++) {
        symbol_class *named = &w->classes[i];
        *named = (symbol_class){
            later(named->insertion, any->insertion), later(named->deletion, any->deletion),
            later(named->from_any, any->from_any), later(named->to_any, any->to_any)};
    }
    return true;
}

static void note_cost(model *w, int64_t cost) {
    w->has_zero_rule |= cost == 0;
    w->cheapest = cost > 0 ? min64(w->cheapest, cost) : w->cheapest;
    w->costliest = max64(w->costliest, cost);
}

static void find_extremes(model *w) {
    w->cheapest = w->threshold + 1;
    w->costliest = w->costliest_insertion = w->costliest_deletion = 0;
    w->has_even_gaps = true;
    for (uint32_t i = 0; i < w->class_count; i++) {
        int64_t insertion = w->classes[i].insertion.cost, deletion = w->classes[i].deletion.cost;
        note_cost(w, insertion);
        note_cost(w, deletion);
        w->costliest_insertion = max64(w->costliest_insertion, insertion);
        w->costliest_deletion = max64(w->costliest_deletion, deletion);
        w->has_even_gaps &=
            insertion == w->classes[0].insertion.cost && deletion == w->classes[0].deletion.cost;
    }
    w->cheapest_indel = w->cheapest;
    for (uint32_t i = 0; i < w->class_count; i++) {
        note_cost(w, w->classes[i].from_any.cost);
        note_cost(w, w->classes[i].to_any.cost);
    }
    for (int64_t i = 0; i < w->pair_rules.capacity; i++) {
        const map_slot *pair = &w->pair_rules.slots[i];
        if (pair->value)
            note_cost(w, model_resolve_pair(w, (uint32_t)(pair->key >> 32), (uint32_t)pair->key));
    }
}

static bool fill_table(context *ctx, model *w) {
    uint32_t count = w->class_count;
    if (count > DENSE_CLASSES)
        return true;
    int64_t *table = heap_alloc(ctx, (int64_t)count * count, sizeof *table);
    for (uint32_t to = 0; table && to < count; to++)
        for (uint32_t from = 0; from < count; from++)
            table[to * count + from] = model_resolve_pair(w, from, to);
    heap_free(ctx, w->pair_costs);
    map_free(ctx, &w->pair_rules);
    w->pair_costs = NULL;
    w->pair_rules = (map){0};
    return (w->table = table);
}

/* Only the rules that hold in the end tell the cheapest cost, and with it the largest threshold. */
static bool settle_threshold(context *ctx, model *w, const wed_costs *costs) {
    w->costliest_allowed = costliest_finite(w, costs);
    w->threshold = largest_threshold(w->cheapest);
    if (!apply_rules(ctx, w, costs))
        return false;
    find_extremes(w);
    return true;
}

static bool compile_rules(context *ctx, model *w, const wed_costs *costs, wed_number k) {
    w->unit = 1;
    for (size_t i = 0; i < costs->count; i++)
        if (number_is_finite(costs->rules[i].cost) &&
            number_compare(costs->rules[i].cost, k) <= 0 &&
            !number_widen_unit(&w->unit, costs->rules[i].cost))
            return CONTEXT_FAIL(ctx, WED_LIMIT,
                                "the costs have no common denominator below 2^63; round them");
    if (!set_threshold(ctx, w, k) || !name_classes(ctx, w, costs) || !apply_rules(ctx, w, costs))
        return false;
    find_extremes(w);
    return (!w->unbounded || settle_threshold(ctx, w, costs)) && fill_table(ctx, w);
}

static bool adopt_oracle(context *ctx, model *w, const wed_costs *costs, wed_number k) {
    if (costs->unit <= 0 || costs->cheapest <= 0)
        return CONTEXT_FAIL(ctx, WED_INVALID,
                            "an oracle's unit and cheapest cost must be positive");
    w->unit = costs->unit;
    w->oracle = costs->oracle;
    w->user = costs->user;
    w->oracle_floor = costs->cheapest;
    w->oracle_broke_floor = heap_zeroed(ctx, 1, sizeof *w->oracle_broke_floor);
    if (!w->oracle_broke_floor || !set_threshold(ctx, w, k))
        return false;
    if (w->unbounded) {
        w->costliest_allowed = INT64_MAX;
        w->threshold = largest_threshold(w->oracle_floor);
    }
    w->costliest = w->costliest_insertion = w->costliest_deletion = w->threshold + 1;
    w->cheapest = w->cheapest_indel = min64(costs->cheapest, w->costliest);
    return true;
}

bool model_compile(context *ctx, model *w, const wed_costs *costs, wed_number k) {
    static const wed_costs no_rules = {0};
    *w = (model){.unbounded = k.den == 0};
    if (k.den < 0 || k.num < 0 || (k.den == 0 && k.num == 0))
        return CONTEXT_FAIL(ctx, WED_INVALID, "k must be a number that is not negative");
    costs = costs ? costs : &no_rules;
    if (!(costs->oracle ? adopt_oracle(ctx, w, costs, k) : compile_rules(ctx, w, costs, k)))
        return false;
    w->max_edits = w->threshold / w->cheapest;
    w->back_edge = 2 * (w->threshold + 1);
    return model_is_in_range(w->threshold, w->cheapest) || out_of_range(ctx, k);
}

void model_free(context *ctx, model *w) {
    if (w->small_classes != all_of_class_zero)
        heap_free(ctx, w->small_classes);
    heap_free(ctx, w->classes);
    heap_free(ctx, w->table);

    heap_free(ctx, w->pair_costs);
    heap_free(ctx, w->oracle_broke_floor);
    map_free(ctx, &w->large_classes);
    map_free(ctx, &w->pair_rules);
}

model model_scaled(const model *w, int scale) {
    model scaled = *w;
    scaled.scale = scale;
    scaled.cheapest_indel = model_scale_cost(&scaled, w->cheapest_indel);
    scaled.costliest = model_scale_cost(&scaled, w->costliest);
    return scaled;
}

int model_coarsest_scale(const model *w) { return ceil_log2(ceil_div(w->costliest, w->cheapest)); }
