#include "experiments/check/cases.h"

#include <stdlib.h>
#include <string.h>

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
    instance own;
    int64_t sigma, period, hops, length[2];
    wed_symbol first_symbol;
    wed_number scale; /* of every cost */
} maker;

static int64_t below(maker *with, int64_t bound) { return rng_below(&with->source, bound); }
static wed_symbol any_symbol(maker *with) {
    return with->first_symbol + (wed_symbol)below(with, with->sigma);
}

static void add_patch(maker *with, symbol_list *text, int64_t length, int64_t period,
                      int64_t defects) {
    for (int64_t i = 0; i < length; i++) {
        wed_symbol next = i < period || below(with, length) < defects
                              ? any_symbol(with)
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
static int64_t position(maker *with, int64_t bound) {
    int64_t where = below(with, 8);
    if (where == 0)
        return 0;
    return where == 1 ? bound - 1 : below(with, bound);
}

static void mutate(maker *with, symbol_list *text) {
    size_t at = (size_t)position(with, (int64_t)text->count + 1);
    int64_t kind = below(with, 3);
    if (kind > 0 && at < text->count)
        memmove(text->items + at, text->items + at + 1, (--text->count - at) * sizeof *text->items);
    if (kind < 2)
        insert_at(text, at, any_symbol(with));
}

/* Each marker is a period further on in X: the hint edits them, and the optimum may go round. */
static void add_markers(maker *with) {
    symbol_list *x = &with->own.text[WED_X], *y = &with->own.text[WED_Y];
    int64_t count = 1 + below(with, max64(2, with->hops / 2)),
            room = ((int64_t)x->count - with->period) / count;
    for (int64_t i = count - 1; i >= 0 && room > with->period; i--) {
        size_t at = (size_t)(i * room + below(with, room - with->period));
        insert_at(x, at + (size_t)with->period, MARKER);
        insert_at(y, at, MARKER);
    }
}

static void make_strings(maker *with, text_kind kind, int64_t longest) {
    symbol_list *x = &with->own.text[WED_X], *y = &with->own.text[WED_Y];
    int64_t length = kind == TEXT_TINY ? below(with, 8) : 1 + below(with, longest);
    LIST_RESERVE(*x, 1);
    while (kind == TEXT_PATCHES && (int64_t)x->count < length) {
        int64_t patch = 1 + below(with, length / 2 + 1),
                period = below(with, 4) ? 1 + below(with, 12) : patch;
        add_patch(with, x, patch, period, below(with, 2));
    }
    if (kind != TEXT_PATCHES)
        add_patch(with, x, length, kind <= TEXT_RANDOM ? length : with->period, below(with, 4));
    symbols_append(y, x->items, x->count);
    if (kind == TEXT_MARKERS)
        add_markers(with);
    for (int64_t edits = below(with, kind == TEXT_MARKERS ? 3 : with->hops / 2 + 2); edits > 0;
         edits--)
        mutate(with, &with->own.text[below(with, 2)]);
}

static wed_number draw_cost(maker *with, cost_kind kind) {
    const int64_t quarters[] = {4, 4, 4, 5, 6, 7, 9, 13, 30, 4 * with->hops - 1, 4 * with->hops + 1,
                                -1};
    wed_number drawn = {4 + below(with, 4), 4}, cost = {0, 1};
    if (kind == COSTS_FINE)
        drawn = (wed_number){FINE_UNIT + below(with, FINE_UNIT), FINE_UNIT};
    else if (kind == COSTS_SPREAD || kind == COSTS_RULES)
        drawn.num = RNG_PICK(&with->source, quarters);
    return drawn.num > 0 && number_add_scaled(&cost, drawn, with->scale.num, with->scale.den)
               ? cost
               : NUMBER_INFINITY;
}

static int64_t rule_side(maker *with) {
    if (below(with, 2))
        return any_symbol(with);
    return below(with, 2) ? WED_ANY : WED_GAP;
}

static void make_costs(maker *with, cost_kind kind, bool markers) {
    instance *own = &with->own;
    wed_number gap = kind == COSTS_UNIT ? with->scale : draw_cost(with, COSTS_CLOSE);
    instance_cost(own, WED_ANY, WED_ANY, kind == COSTS_UNIT ? gap : draw_cost(with, COSTS_CLOSE));
    instance_cost(own, WED_ANY, WED_GAP, gap);
    instance_cost(own, WED_GAP, WED_ANY, gap);
    for (int64_t i = 0; kind == COSTS_RULES && i < 12; i++) {
        int64_t from = rule_side(with), to = rule_side(with);
        instance_cost(own, from, to, draw_cost(with, kind));
    }
    int64_t first = kind == COSTS_ONE_GAP ? 0 : -1;
    for (int64_t from = first; kind >= COSTS_ONE_GAP && kind < COSTS_RULES && from < with->sigma;
         from++)
        for (int64_t to = first; to < with->sigma; to++)
            instance_cost(own, from < 0 ? WED_GAP : with->first_symbol + from,
                          to < 0 ? WED_GAP : with->first_symbol + to, draw_cost(with, kind));
    const int64_t halves[] = {5, 7, 15, with->hops, 2 * with->hops + 1, 2000};
    wed_number dear =
        number_ratio(RNG_PICK(&with->source, halves) * with->scale.num, 2 * with->scale.den);
    for (int64_t other = WED_ANY; markers && kind > COSTS_LINEAR && other <= WED_GAP; other++) {
        instance_cost(own, MARKER, other, dear);
        instance_cost(own, other, MARKER, dear);
    }
}

/* Half of the cases sit one step below, at or above the distance. */
static void choose_threshold(maker *with) {
    instance *own = &with->own;
    own->k = number_ratio(with->hops * with->scale.num, with->scale.den);
    if (below(with, 2))
        return;
    reference judge = reference_new(own);
    wed_number near = reference_unbounded(&judge, &own->text[WED_Y]);
    if (number_to_double(near) < 3 * number_to_double(own->k) &&
        number_add_scaled(&near, (wed_number){below(with, 3) - 1, judge.unit}, 1, 1) &&
        near.num >= 0)
        own->k = near;
    reference_free(&judge);
}

static void add_edit(maker *with, wed_side side, op_kind kind, int64_t at, wed_symbol symbol) {
    if (at < 0 || at + (kind != OP_INSERT) > with->length[side])
        return;
    instance_edit(&with->own, kind, side, at, symbol);
    with->length[side] += (kind == OP_INSERT) - (kind == OP_DELETE);
}

static void add_block_edit(maker *with, int64_t longest) {
    int64_t shortest = min64(with->length[WED_X], with->length[WED_Y]);
    int64_t from = position(with, shortest + 1), to = from + position(with, shortest - from + 1),
            at = position(with, shortest + 1);
    op_kind kind = shortest + to - from < 2 * longest && below(with, 3) ? OP_COPY : OP_CUT;
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        LIST_PUSH(with->own.ops, (op){.kind = kind,
                                      .side = side,
                                      .from = (uint64_t)from,
                                      .to = (uint64_t)to,
                                      .at = kind == OP_COPY ? (uint64_t)at : 0});
        with->length[side] += kind == OP_COPY ? to - from : from - to;
    }
}

/* In one string, and then often in the other too. */
static void add_put(maker *with, wed_side side) {
    wed_symbol symbols[PUT_MOST];
    int64_t most = below(with, 4) ? 6 : PUT_MOST, count = below(with, most);
    int64_t shortest = min64(with->length[WED_X], with->length[WED_Y]);
    int64_t from = position(with, shortest + 1),
            to = min64(shortest, from + below(with, count + 4));
    for (int64_t i = 0; i < count; i++)
        symbols[i] = any_symbol(with);
    for (int64_t times = 1 + below(with, 2); times > 0; times--, side = !side) {
        instance_put(&with->own, side, from, to, symbols, (size_t)count);
        with->length[side] += count - (to - from);
    }
}

static void add_probe(maker *with) {
    op step = {.kind = OP_PROBE};
    int64_t count = below(with, with->hops + 2), length = with->length[WED_X];
    for (int64_t at = 0; count > 0 && at <= length; count--) {
        at += position(with, (length - at) / count + 1);
        wed_edit_kind kind = at == length ? WED_INSERT : (wed_edit_kind)below(with, 3);
        LIST_PUSH(step.edits,
                  (wed_edit){(uint64_t)at, kind, kind == WED_DELETE ? 0 : any_symbol(with)});
        at += kind != WED_INSERT;
    }
    LIST_PUSH(with->own.ops, step);
}

static void add_slide(maker *with, int64_t rounds) {
    for (int64_t i = 0; i < rounds; i++) {
        wed_symbol symbol = any_symbol(with);
        for (wed_side side = WED_X; side <= WED_Y; side++) {
            add_edit(with, side, OP_DELETE, 0, 0);
            add_edit(with, side, OP_INSERT, with->length[side], symbol);
        }
    }
}

static void make_operations(maker *with, int64_t longest) {
    for (wed_side side = WED_X; side <= WED_Y; side++)
        with->length[side] = (int64_t)with->own.text[side].count;
    for (int64_t count = below(with, 8); count > 0; count--) {
        int64_t kind = below(with, 18);
        wed_side side = below(with, 2) ? WED_X : WED_Y;
        int64_t at = position(with, with->length[side] + (kind % 3 == OP_INSERT));
        if (kind < 9)
            add_edit(with, side, (op_kind)(kind % 3), at, any_symbol(with));
        else if (kind < 12)
            add_block_edit(with, longest);
        else if (kind < 15)
            add_probe(with);
        else if (kind < 17)
            add_put(with, side);
        else
            add_slide(with, with->length[WED_X] < 200 ? 2 * with->hops : 2);
    }
}

instance case_generate(uint64_t seed, int64_t longest) {
    static const int64_t sigmas[] = {1, 2, 2, 3, 4, 4, 6, 12, 40},
                         hops[] = {1, 3, 6, 8, 12, 16, 16, 24, 40};
    static const int64_t periods[] = {1, 2, 2, 3, 3, 5, 7, 13};
    static const wed_symbol firsts[] = {0, 0, 0, 250, UINT32_MAX - 40};
    static const wed_number scales[] = {{1, 1}, {1, 1}, {1, 10}, {7, 3}};
    maker with = {.source = rng_seeded(seed, STREAM_TEXT), .own = instance_new()};
    with.sigma = RNG_PICK(&with.source, sigmas);
    with.hops = RNG_PICK(&with.source, hops);
    with.period = RNG_PICK(&with.source, periods);
    with.first_symbol = RNG_PICK(&with.source, firsts);
    with.scale = RNG_PICK(&with.source, scales);
    text_kind kind = (text_kind)min64(below(&with, TEXT_KINDS + 2), TEXT_MARKERS);
    make_strings(&with, kind, longest);
    make_costs(&with, (cost_kind)below(&with, COST_KINDS), kind == TEXT_MARKERS);
    choose_threshold(&with);
    make_operations(&with, longest);
    return with.own;
}
