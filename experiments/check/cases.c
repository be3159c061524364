#include "experiments/check/cases.h"

#include "experiments/check/reference.h"
#include "gen/random.h"
#include "shared/number.h"

enum { MARKER = 99, FINE_UNIT = 100000007, PUT_MOST = 300 };

typedef enum text_kind {
    TEXT_TINY,
    TEXT_RANDOM,
    TEXT_PERIODIC,
    TEXT_PATCHES,
    TEXT_MARKERS,
    TEXT_KINDS
} text_kind;
typedef enum cost_kind {
    COSTS_UNIT,
    COSTS_LINEAR,
    COSTS_ONE_GAP,
    COSTS_CLOSE,
    COSTS_SPREAD,
    COSTS_FINE,
    COSTS_RULES,
    COST_KINDS
} cost_kind;

typedef struct maker {
    rng source;
    instance problem;
    int64_t sigma, period, max_edits, length[2];
    wed_symbol first_symbol;
    wed_number scale; /* of every cost */
} maker;

static int64_t below(maker *making, int64_t bound) { return rng_below(&making->source, bound); }
static wed_symbol any_symbol(maker *making) {
    return making->first_symbol + (wed_symbol)below(making, making->sigma);
}

static void add_patch(maker *making, symbol_list *text, int64_t length, int64_t period,
                      int64_t defects) {
    for (int64_t i = 0; i < length; i++) {
        wed_symbol next = i < period || below(making, length) < defects
                              ? any_symbol(making)
                              : text->items[text->count - (size_t)period];
        LIST_PUSH(*text, next);
    }
}

static void insert_at(symbol_list *text, size_t at, wed_symbol symbol) {
    LIST_PUSH(*text, symbol);
    memmove(text->items + at + 1, text->items + at, (text->count - 1 - at) * sizeof symbol);
    text->items[at] = symbol;
}

/* A position below `bound`, with both ends favoured. */
static int64_t position(maker *making, int64_t bound) {
    int64_t where = below(making, 8);
    if (where == 0)
        return 0;
    return where == 1 ? bound - 1 : below(making, bound);
}

static void mutate(maker *making, symbol_list *text) {
    size_t at = (size_t)position(making, (int64_t)text->count + 1);
    int64_t kind = below(making, 3);
    if (kind > 0 && at < text->count)
        memmove(text->items + at, text->items + at + 1, (--text->count - at) * sizeof *text->items);
    if (kind < 2)
        insert_at(text, at, any_symbol(making));
}

/* Each marker is a period further on in X: the hint edits them, and the optimum may go round. */
static void add_markers(maker *making) {
    symbol_list *x = &making->problem.text[WED_X], *y = &making->problem.text[WED_Y];
    int64_t count = 1 + below(making, max64(2, making->max_edits / 2)),
            room = ((int64_t)x->count - making->period) / count;
    for (int64_t i = count - 1; i >= 0 && room > making->period; i--) {
        size_t at = (size_t)(i * room + below(making, room - making->period));
        insert_at(x, at + (size_t)making->period, MARKER);
        insert_at(y, at, MARKER);
    }
}

static void make_strings(maker *making, text_kind kind, int64_t longest) {
    symbol_list *x = &making->problem.text[WED_X], *y = &making->problem.text[WED_Y];
    int64_t length = kind == TEXT_TINY ? below(making, 8) : 1 + below(making, longest);
    LIST_RESERVE(*x, 1);
    while (kind == TEXT_PATCHES && (int64_t)x->count < length) {
        int64_t patch = 1 + below(making, length / 2 + 1),
                period = below(making, 4) ? 1 + below(making, 12) : patch;
        add_patch(making, x, patch, period, below(making, 2));
    }
    if (kind != TEXT_PATCHES)
        add_patch(making, x, length, kind <= TEXT_RANDOM ? length : making->period,
                  below(making, 4));
    symbols_append(y, x->items, x->count);
    if (kind == TEXT_MARKERS)
        add_markers(making);
    for (int64_t edits = below(making, kind == TEXT_MARKERS ? 3 : making->max_edits / 2 + 2);
         edits > 0; edits--)
        mutate(making, &making->problem.text[below(making, 2)]);
}

static wed_number draw_cost(maker *making, cost_kind kind) {
    const int64_t quarters[] = {
        4, 4, 4, 5, 6, 7, 9, 13, 30, 4 * making->max_edits - 1, 4 * making->max_edits + 1, -1};
    wed_number drawn = {4 + below(making, 4), 4}, cost = {0, 1};
    if (kind == COSTS_FINE)
        drawn = (wed_number){FINE_UNIT + below(making, FINE_UNIT), FINE_UNIT};
    else if (kind == COSTS_SPREAD || kind == COSTS_RULES)
        drawn.num = RNG_PICK(&making->source, quarters);
    return drawn.num > 0 && number_add_scaled(&cost, drawn, making->scale.num, making->scale.den)
               ? cost
               : NUMBER_INFINITY;
}

static int64_t rule_side(maker *making) {
    if (below(making, 2))
        return any_symbol(making);
    return below(making, 2) ? WED_ANY : WED_GAP;
}

static void make_costs(maker *making, cost_kind kind, bool markers) {
    instance *problem = &making->problem;
    wed_number gap = kind == COSTS_UNIT ? making->scale : draw_cost(making, COSTS_CLOSE);
    instance_cost(problem, WED_ANY, WED_ANY,
                  kind == COSTS_UNIT ? gap : draw_cost(making, COSTS_CLOSE));
    instance_cost(problem, WED_ANY, WED_GAP, gap);
    instance_cost(problem, WED_GAP, WED_ANY, gap);
    for (int64_t i = 0; kind == COSTS_RULES && i < 12; i++) {
        int64_t from = rule_side(making), to = rule_side(making);
        instance_cost(problem, from, to, draw_cost(making, kind));
    }
    int64_t first = kind == COSTS_ONE_GAP ? 0 : -1;
    for (int64_t from = first; kind >= COSTS_ONE_GAP && kind < COSTS_RULES && from < making->sigma;
         from++)
        for (int64_t to = first; to < making->sigma; to++)
            instance_cost(problem, from < 0 ? WED_GAP : making->first_symbol + from,
                          to < 0 ? WED_GAP : making->first_symbol + to, draw_cost(making, kind));
    const int64_t halves[] = {5, 7, 15, making->max_edits, 2 * making->max_edits + 1, 2000};
    wed_number expensive =
        number_ratio(RNG_PICK(&making->source, halves) * making->scale.num, 2 * making->scale.den);
    for (int64_t other = WED_ANY; markers && kind > COSTS_LINEAR && other <= WED_GAP; other++) {
        instance_cost(problem, MARKER, other, expensive);
        instance_cost(problem, other, MARKER, expensive);
    }
}

/* Half of the cases sit one step below, at or above the distance. */
static void choose_threshold(maker *making) {
    instance *problem = &making->problem;
    problem->k = number_ratio(making->max_edits * making->scale.num, making->scale.den);
    if (below(making, 2))
        return;
    AUTO(reference) judge = reference_new(problem);
    wed_number near = reference_unbounded(&judge, &problem->text[WED_Y]);
    if (number_to_double(near) < 3 * number_to_double(problem->k) &&
        number_add_scaled(&near, (wed_number){below(making, 3) - 1, judge.unit}, 1, 1) &&
        near.num >= 0)
        problem->k = near;
}

static void add_edit(maker *making, wed_side side, op_kind kind, int64_t at, wed_symbol symbol) {
    if (at < 0 || at + (kind != OP_INSERT) > making->length[side])
        return;
    instance_edit(&making->problem, kind, side, at, symbol);
    making->length[side] += (kind == OP_INSERT) - (kind == OP_DELETE);
}

static void add_block_edit(maker *making, int64_t longest) {
    int64_t shortest = min64(making->length[WED_X], making->length[WED_Y]);
    int64_t from = position(making, shortest + 1),
            to = from + position(making, shortest - from + 1), at = position(making, shortest + 1);
    op_kind kind = shortest + to - from < 2 * longest && below(making, 3) ? OP_COPY : OP_CUT;
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        LIST_PUSH(making->problem.ops, (op){.kind = kind,
                                            .side = side,
                                            .from = (uint64_t)from,
                                            .to = (uint64_t)to,
                                            .at = kind == OP_COPY ? (uint64_t)at : 0});
        making->length[side] += kind == OP_COPY ? to - from : from - to;
    }
}

/* In one string, and then often in the other too. */
static void add_put(maker *making, wed_side side) {
    wed_symbol symbols[PUT_MOST];
    int64_t most = below(making, 4) ? 6 : PUT_MOST, count = below(making, most);
    int64_t shortest = min64(making->length[WED_X], making->length[WED_Y]);
    int64_t from = position(making, shortest + 1),
            to = min64(shortest, from + below(making, count + 4));
    for (int64_t i = 0; i < count; i++)
        symbols[i] = any_symbol(making);
    for (int64_t times = 1 + below(making, 2); times > 0; times--, side = !side) {
        instance_put(&making->problem, side, from, to, symbols, (size_t)count);
        making->length[side] += count - (to - from);
    }
}

static void add_probe(maker *making) {
    op step = {.kind = OP_PROBE};
    int64_t count = below(making, making->max_edits + 2), length = making->length[WED_X];
    for (int64_t at = 0; count > 0 && at <= length; count--) {
        at += position(making, (length - at) / count + 1);
        wed_edit_kind kind = at == length ? WED_INSERT : (wed_edit_kind)below(making, 3);
        LIST_PUSH(step.edits,
                  (wed_edit){(uint64_t)at, kind, kind == WED_DELETE ? 0 : any_symbol(making)});
        at += kind != WED_INSERT;
    }
    LIST_PUSH(making->problem.ops, step);
}

static void add_slide(maker *making, int64_t rounds) {
    for (int64_t i = 0; i < rounds; i++) {
        wed_symbol symbol = any_symbol(making);
        for (wed_side side = WED_X; side <= WED_Y; side++) {
            add_edit(making, side, OP_DELETE, 0, 0);
            add_edit(making, side, OP_INSERT, making->length[side], symbol);
        }
    }
}

static void make_operations(maker *making, int64_t longest) {
    for (wed_side side = WED_X; side <= WED_Y; side++)
        making->length[side] = (int64_t)making->problem.text[side].count;
    for (int64_t count = below(making, 8); count > 0; count--) {
        int64_t kind = below(making, 18);
        wed_side side = below(making, 2) ? WED_X : WED_Y;
        int64_t at = position(making, making->length[side] + (kind % 3 == OP_INSERT));
        if (kind < 9)
            add_edit(making, side, (op_kind)(kind % 3), at, any_symbol(making));
        else if (kind < 12)
            add_block_edit(making, longest);
        else if (kind < 15)
            add_probe(making);
        else if (kind < 17)
            add_put(making, side);
        else
            add_slide(making, making->length[WED_X] < 200 ? 2 * making->max_edits : 2);
    }
}

instance case_generate(uint64_t seed, int64_t longest) {
    static const int64_t sigmas[] = {1, 2, 2, 3, 4, 4, 6, 12, 40},
                         max_edits[] = {1, 3, 6, 8, 12, 16, 16, 24, 40};
    static const int64_t periods[] = {1, 2, 2, 3, 3, 5, 7, 13};
    static const wed_symbol firsts[] = {0, 0, 0, 250, UINT32_MAX - 40};
    static const wed_number scales[] = {{1, 1}, {1, 1}, {1, 10}, {7, 3}};
    maker making = {.source = rng_seeded(seed, STREAM_TEXT), .problem = instance_new()};
    making.sigma = RNG_PICK(&making.source, sigmas);
    making.max_edits = RNG_PICK(&making.source, max_edits);
    making.period = RNG_PICK(&making.source, periods);
    making.first_symbol = RNG_PICK(&making.source, firsts);
    making.scale = RNG_PICK(&making.source, scales);
    text_kind kind = (text_kind)min64(below(&making, TEXT_KINDS + 2), TEXT_MARKERS);
    make_strings(&making, kind, longest);
    make_costs(&making, (cost_kind)below(&making, COST_KINDS), kind == TEXT_MARKERS);
    choose_threshold(&making);
    make_operations(&making, longest);
    return making.problem;
}
