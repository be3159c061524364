#include "gen/workload.h"

#include <stdlib.h>
#include <string.h>

#include "gen/prices.h"
#include "gen/random.h"

enum { DRAW_ATTEMPTS = 64, COST_SAMPLES = 1024, BURST_SPREAD = 8, PLANTED_MOST = 1 << 16 };

typedef struct edit {
    int64_t at;
    wed_edit_kind kind;
    wed_symbol from, to;
} edit;

/* An edit of the base text, made in one string only. */
typedef struct planted {
    edit change;
    wed_side side;
} planted;

typedef struct planter {
    instance *own;
    const symbol_list *text, *alphabet;
    const wed_host *prices;
    rng source;
    int64_t from, to; /* where edits may fall */
    bool only_y;
    LIST(planted) live; /* oldest first, at distinct positions */
} planter;

/* An edit in X is paid for in reverse. */
static int64_t planted_cost(const planter *with, planted own) {
    int64_t before = own.change.kind == WED_INSERT ? WED_GAP : own.change.from;
    int64_t after = own.change.kind == WED_DELETE ? WED_GAP : own.change.to;
    return own.side == WED_Y ? with->prices->cost(with->prices, before, after)
                             : with->prices->cost(with->prices, after, before);
}

static bool is_taken(const planter *with, int64_t at) {
    for (size_t i = 0; i < with->live.count; i++)
        if (with->live.items[i].change.at == at)
            return true;
    return false;
}

/* Avoids edits dearer than k, which would only make every answer infinite. */
static planted draw(const planter *with, rng *source) {
    for (int tries = 0;; tries++) {
        planted next = {.change.at = rng_between(source, with->from, with->to - 1)};
        next.side = rng_below(source, 2) || with->only_y ? WED_Y : WED_X;
        next.change.kind = (wed_edit_kind)rng_below(source, with->alphabet->count > 1 ? 3 : 2);
        next.change.from = with->text->items[next.change.at];
        do
            next.change.to =
                with->alphabet->items[rng_below(source, (int64_t)with->alphabet->count)];
        while (next.change.kind == WED_SUBSTITUTE && next.change.to == next.change.from);
        if (!is_taken(with, next.change.at) &&
            (tries >= DRAW_ATTEMPTS || planted_cost(with, next) <= with->prices->threshold))
            return next;
    }
}

static int64_t edits_for_distance(const planter *with, workload plan) {
    rng source = rng_seeded(plan.seed, STREAM_SAMPLE);
    int128 total = 0;
    for (int i = 0; i < COST_SAMPLES; i++)
        total += planted_cost(with, draw(with, &source));
    return (int64_t)(plan.distance * (double)with->prices->unit * COST_SAMPLES /
                         (double)(total ? total : 1) +
                     0.5);
}

static int64_t position_now(const planter *with, planted own) {
    int64_t at = own.change.at;
    for (size_t i = 0; i < with->live.count; i++) {
        const planted *other = &with->live.items[i];
        if (other->side == own.side && other->change.at < own.change.at)
            at += (other->change.kind == WED_INSERT) - (other->change.kind == WED_DELETE);
    }
    return at;
}

static op op_for(const planter *with, planted own, bool undo) {
    op step = {.kind = OP_SUBSTITUTE, .side = own.side, .at = (uint64_t)position_now(with, own)};
    if (own.change.kind != WED_SUBSTITUTE)
        step.kind = (own.change.kind == WED_INSERT) != undo ? OP_INSERT : OP_DELETE;
    if (step.kind != OP_DELETE)
        step.symbol = undo ? own.change.from : own.change.to;
    return step;
}

static int by_position(const void *a, const void *b) {
    return (((const wed_edit *)a)->at > ((const wed_edit *)b)->at) -
           (((const wed_edit *)a)->at < ((const wed_edit *)b)->at);
}

static edit_list live_edits(const planter *with, wed_side side) {
    edit_list edits = {0};
    LIST_RESERVE(edits, 1);
    for (size_t i = 0; i < with->live.count; i++) {
        edit own = with->live.items[i].change;
        if (with->live.items[i].side == side)
            LIST_PUSH(edits,
                      (wed_edit){(uint64_t)own.at, own.kind, own.kind == WED_DELETE ? 0 : own.to});
    }
    qsort(edits.items, edits.count, sizeof *edits.items, by_position);
    return edits;
}

static void plant(planter *with, int64_t count) {
    for (int64_t i = 0; i < count; i++) {
        planted next = draw(with, &with->source);
        LIST_PUSH(with->live, next);
    }
}

static void write_strings(const planter *with) {
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        edit_list edits = live_edits(with, side);
        with->own->text[side] = symbols_edited(with->text, edits.items, edits.count);
        free(edits.items);
    }
}

/* Records an operation in the first half of the list, and its inverse at the mirrored place. */
static void add_mirrored(instance *own, size_t index, op forward, op inverse) {
    own->ops.items[index] = forward;
    own->ops.items[own->ops.count - 1 - index] = inverse;
}

static void reserve_mirrored(instance *own, size_t half) {
    LIST_RESERVE(own->ops, 2 * half);
    own->ops.count = 2 * half;
}

/* By turns, plants a new edit and undoes the oldest. */
static void scatter(planter *with, int64_t ops) {
    reserve_mirrored(with->own, (size_t)ceil_div(ops, 2));
    for (size_t i = 0; 2 * i < with->own->ops.count; i++) {
        bool undo = i % 2;
        if (!undo)
            plant(with, 1);
        planted own = with->live.items[undo ? 0 : with->live.count - 1];
        add_mirrored(with->own, i, op_for(with, own, undo), op_for(with, own, !undo));
        if (undo)
            memmove(with->live.items, with->live.items + 1, --with->live.count * sizeof own);
    }
}

/* The next free place on a random walk. Operations go to and fro between the walk's latest places,
 * which puts them 7/6 of a step apart. */
static int64_t wander(planter *with, int64_t at, int64_t jump) {
    int64_t length = (int64_t)with->text->count;
    do {
        int64_t step = rng_between(&with->source, 1, max64(1, 12 * jump / 7));
        at = (at + (rng_below(&with->source, 2) ? step : -step)) % (2 * length);
        at = at < 0 ? at + 2 * length : at;
        at = at < length ? at : 2 * length - 1 - at;
    } while (is_taken(with, at));
    return at;
}

/* By turns, plants a new edit in Y and undoes the one before it. */
static void local(planter *with, int64_t ops, int64_t jump) {
    int64_t at = (int64_t)with->text->count / 2;
    reserve_mirrored(with->own, (size_t)ceil_div(ops, 2));
    with->only_y = true;
    for (size_t i = 0; 2 * i < with->own->ops.count; i++) {
        bool undo = i > 0 && i % 2 == 0;
        if (!undo) {
            with->from = at = wander(with, at, jump);
            with->to = at + 1;
            plant(with, 1);
        }
        planted *own = &with->live.items[with->live.count - 1 - undo];
        add_mirrored(with->own, i, op_for(with, *own, undo), op_for(with, *own, !undo));
        if (undo)
            *own = with->live.items[--with->live.count];
    }
}

/* No operations. Y has edits at that many places of X, or is drawn afresh if those are all. */
static void pair(planter *with, int64_t edits) {
    const symbol_list *text = with->text;
    symbol_list *y = &with->own->text[WED_Y];
    int64_t length = (int64_t)text->count;
    bool unrelated = edits >= length;
    symbols_append(&with->own->text[WED_X], text->items, text->count);
    with->only_y = true;
    for (int64_t at = 0; at < length; at++) {
        if (unrelated || rng_below(&with->source, length - at) >= edits) {
            LIST_PUSH(*y, text->items[unrelated ? rng_below(&with->source, length) : at]);
            continue;
        }
        edits--;
        with->from = at;
        with->to = at + 1;
        edit change = draw(with, &with->source).change;
        symbols_append(y, &change.to, change.kind != WED_DELETE);
        symbols_append(y, &change.from, change.kind == WED_INSERT);
    }
}

/* Moves the first symbol of each string to its end. The edits lie beyond the part that moves. */
static void slide(const planter *with, int64_t rounds) {
    instance *own = with->own;
    reserve_mirrored(own, 4 * (size_t)rounds);
    for (size_t i = 0; 4 * i < own->ops.count; i++) {
        wed_side side = i % 2 ? WED_Y : WED_X;
        wed_symbol moved = with->text->items[i / 2];
        uint64_t last = own->text[side].count - 1;
        add_mirrored(own, 2 * i, (op){.kind = OP_DELETE, .side = side},
                     (op){.kind = OP_INSERT, .side = side, .symbol = moved});
        add_mirrored(own, 2 * i + 1,
                     (op){.kind = OP_INSERT, .side = side, .at = last, .symbol = moved},
                     (op){.kind = OP_DELETE, .side = side, .at = last});
    }
}

/* Copies a block in both strings and cuts it again. The edits lie before every block. */
static void blocks(planter *with, int64_t ops, int64_t length) {
    int64_t end = (int64_t)with->text->count;
    for (int64_t round = 0; round < ceil_div(ops, 4); round++) {
        int64_t from = rng_between(&with->source, with->to, end - length);
        int64_t at = rng_between(&with->source, with->to, end);
        for (int i = 0; i < 4; i++) {
            wed_side side = i % 2 ? WED_Y : WED_X;
            int64_t shift = (int64_t)with->own->text[side].count - end,
                    start = shift + (i < 2 ? from : at);
            LIST_PUSH(with->own->ops, (op){.kind = i < 2 ? OP_COPY : OP_CUT,
                                           .side = side,
                                           .from = (uint64_t)start,
                                           .to = (uint64_t)(start + length),
                                           .at = i < 2 ? (uint64_t)(at + shift) : 0});
        }
    }
}

static void probes(planter *with, int64_t ops, int64_t edits) {
    for (int64_t i = 0; i < ops; i++) {
        with->live.count = 0;
        plant(with, edits);
        LIST_PUSH(with->own->ops, (op){.kind = OP_PROBE, .edits = live_edits(with, WED_Y)});
    }
}

wed_status workload_grow(instance *own, const symbol_list *text, wed_error *error) {
    if (text->count > WORKLOAD_OPS_MOST / 4)
        return FAIL(error, WED_LIMIT, "the workload grow takes at most %d symbols",
                    WORKLOAD_OPS_MOST / 4);
    for (size_t i = 0; i < text->count; i++) {
        instance_edit(own, OP_INSERT, WED_X, (int64_t)i, text->items[i]);
        instance_edit(own, OP_INSERT, WED_Y, (int64_t)i, text->items[i]);
    }
    return WED_OK;
}

static wed_status grow_then_edit(planter *with, int64_t edits, wed_error *error) {
    TRY(workload_grow(with->own, with->text, error));
    for (int64_t i = 0; i < edits; i++) {
        plant(with, 1);
        LIST_PUSH(with->own->ops, op_for(with, with->live.items[i], false));
    }
    return WED_OK;
}

static bool is(workload plan, const char *name) { return !strcmp(plan.name, name); }

static wed_status generate(planter *with, workload plan, wed_error *error) {
    int64_t length = with->to,
            edits = plan.edits >= 0 ? plan.edits : edits_for_distance(with, plan);
    int64_t block = plan.block ? plan.block : ceil_div(length, 16),
            rounds = min64(ceil_div(plan.ops, 8), length / 2);
    if (is(plan, "pair")) {
        pair(with, edits);
        return WED_OK;
    }
    if (is(plan, "burst")) {
        with->from = max64(0, length / 2 - BURST_SPREAD / 2 * (edits + 1));
        with->to = min64(length, with->from + BURST_SPREAD * (edits + 1));
    }
    with->from = is(plan, "slide") ? rounds : with->from;
    with->to = is(plan, "blocks") ? length / 4 : with->to;
    if (edits > PLANTED_MOST || (is(plan, "probes") && edits * plan.ops > WORKLOAD_OPS_MOST))
        return FAIL(
            error, WED_LIMIT,
            "a workload holds at most %d edits, and all its probes %d; lower k, edits or ops",
            PLANTED_MOST, WORKLOAD_OPS_MOST);
    if (edits + (is(plan, "local") ? 2 : 0) >= with->to - with->from)
        return FAIL(error, WED_INVALID,
                    "a text of %lld symbols is too short for %lld edits under the workload %s; "
                    "raise n, or lower k or edits",
                    (long long)length, (long long)edits, plan.name);
    if (is(plan, "blocks") && block > length - with->to)
        return FAIL(error, WED_INVALID,
                    "block may be at most three quarters of the text, here %lld",
                    (long long)(length - with->to));
    if (is(plan, "grow"))
        return grow_then_edit(with, edits, error);
    with->own->cyclic = true;
    plant(with, with->only_y ? 0 : edits);
    write_strings(with);
    if (is(plan, "probes"))
        probes(with, plan.ops, edits);
    else if (is(plan, "slide"))
        slide(with, rounds);
    else if (is(plan, "blocks"))
        blocks(with, plan.ops, block);
    else if (is(plan, "local"))
        local(with, plan.ops, plan.jump);
    else
        scatter(with, plan.ops);
    return WED_OK;
}

wed_status workload_generate(instance *own, workload plan, const symbol_list *text,
                             const symbol_list *alphabet, wed_error *error) {
    if (text->count == 0)
        return FAIL(error, WED_INVALID, "the text is empty");
    price_list prices;
    wed_status status = prices_open(&prices, own, error);
    planter with = {.own = own,
                    .prices = prices.host,
                    .text = text,
                    .alphabet = alphabet,
                    .source = rng_seeded(plan.seed, STREAM_WORKLOAD),
                    .to = (int64_t)text->count,
                    .only_y = is(plan, "probes")};
    if (status == WED_OK)
        status = generate(&with, plan, error);
    prices_free(&prices);
    free(with.live.items);
    return status;
}
