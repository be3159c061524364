#include "gen/workload.h"

#include "gen/cost_lookup.h"
#include "gen/random.h"

/* They come on top of the pair's own distance. */
enum { EDITS_ON_A_GIVEN_PAIR = 64 };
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
    instance *problem;
    const symbol_list *text, *alphabet;
    const symbol_list
        *other; /* what Y is made from: `text`, or the second string of a given pair */
    const wed_host *lookup;
    rng source;
    int64_t from, to; /* where edits may fall */
    bool only_y;
    LIST(planted) live; /* oldest first, at distinct positions */
} planter;

static const symbol_list *base_of(const planter *planting, wed_side side) {
    return side == WED_X ? planting->text : planting->other;
}

static int64_t shorter_length(const planter *planting) {
    return min64((int64_t)planting->text->count, (int64_t)planting->other->count);
}

/* An edit in X is paid for in reverse. */
static int64_t planted_cost(const planter *planting, planted placed) {
    int64_t before = placed.change.kind == WED_INSERT ? WED_GAP : placed.change.from;
    int64_t after = placed.change.kind == WED_DELETE ? WED_GAP : placed.change.to;
    return placed.side == WED_Y ? planting->lookup->cost(planting->lookup, before, after)
                                : planting->lookup->cost(planting->lookup, after, before);
}

static bool is_taken(const planter *planting, int64_t at) {
    for (size_t i = 0; i < planting->live.count; i++)
        if (planting->live.items[i].change.at == at)
            return true;
    return false;
}

/* Avoids edits costlier than k, which would only make every answer infinite. */
static planted draw(const planter *planting, rng *source) {
    for (int tries = 0;; tries++) {
        planted next = {.change.at = rng_between(source, planting->from, planting->to - 1)};
        next.side = rng_below(source, 2) || planting->only_y ? WED_Y : WED_X;
        next.change.kind = (wed_edit_kind)rng_below(source, planting->alphabet->count > 1 ? 3 : 2);
        /* In a Y of another length, the place lies as far along. */
        const symbol_list *base = base_of(planting, next.side);
        if (!planting->only_y)
            next.change.at = (int64_t)((int128)next.change.at * (int64_t)base->count /
                                       (int64_t)planting->text->count);
        next.change.from = base->items[next.change.at];
        do
            next.change.to =
                planting->alphabet->items[rng_below(source, (int64_t)planting->alphabet->count)];
        while (next.change.kind == WED_SUBSTITUTE && next.change.to == next.change.from);
        if (!is_taken(planting, next.change.at) &&
            (tries >= DRAW_ATTEMPTS || planted_cost(planting, next) <= planting->lookup->threshold))
            return next;
    }
}

static int64_t edits_for_distance(const planter *planting, workload plan) {
    rng source = rng_seeded(plan.seed, STREAM_SAMPLE);
    int128 total = 0;
    for (int i = 0; i < COST_SAMPLES; i++)
        total += planted_cost(planting, draw(planting, &source));
    return (int64_t)(plan.distance * (double)planting->lookup->unit * COST_SAMPLES /
                         (double)(total ? total : 1) +
                     0.5);
}

static int64_t position_now(const planter *planting, planted placed) {
    int64_t at = placed.change.at;
    for (size_t i = 0; i < planting->live.count; i++) {
        const planted *other = &planting->live.items[i];
        if (other->side == placed.side && other->change.at < placed.change.at)
            at += (other->change.kind == WED_INSERT) - (other->change.kind == WED_DELETE);
    }
    return at;
}

static op op_for(const planter *planting, planted placed, bool undo) {
    op step = {
        .kind = OP_SUBSTITUTE, .side = placed.side, .at = (uint64_t)position_now(planting, placed)};
    if (placed.change.kind != WED_SUBSTITUTE)
        step.kind = (placed.change.kind == WED_INSERT) != undo ? OP_INSERT : OP_DELETE;
    if (step.kind != OP_DELETE)
        step.symbol = undo ? placed.change.from : placed.change.to;
    return step;
}

static int by_position(const void *a, const void *b) {
    return (((const wed_edit *)a)->at > ((const wed_edit *)b)->at) -
           (((const wed_edit *)a)->at < ((const wed_edit *)b)->at);
}

static edit_list live_edits(const planter *planting, wed_side side) {
    edit_list edits = {0};
    LIST_RESERVE(edits, 1);
    for (size_t i = 0; i < planting->live.count; i++) {
        edit change = planting->live.items[i].change;
        if (planting->live.items[i].side == side)
            LIST_PUSH(edits, (wed_edit){(uint64_t)change.at, change.kind,
                                        change.kind == WED_DELETE ? 0 : change.to});
    }
    qsort(edits.items, edits.count, sizeof *edits.items, by_position);
    return edits;
}

static void plant(planter *planting, int64_t count) {
    for (int64_t i = 0; i < count; i++) {
        planted next = draw(planting, &planting->source);
        LIST_PUSH(planting->live, next);
    }
}

static void write_strings(const planter *planting) {
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        AUTO_FREE edit_list edits = live_edits(planting, side);
        planting->problem->text[side] =
            symbols_edited(base_of(planting, side), edits.items, edits.count);
    }
}

/* Records an operation in the first half of the list, and its inverse at the mirrored place. */
static void add_mirrored(instance *problem, size_t index, op forward, op inverse) {
    problem->ops.items[index] = forward;
    problem->ops.items[problem->ops.count - 1 - index] = inverse;
}

static void reserve_mirrored(instance *problem, size_t half) {
    LIST_RESERVE(problem->ops, 2 * half);
    problem->ops.count = 2 * half;
}

/* By turns, plants a new edit and undoes the oldest. */
static void scatter(planter *planting, int64_t ops) {
    reserve_mirrored(planting->problem, (size_t)ceil_div(ops, 2));
    for (size_t i = 0; 2 * i < planting->problem->ops.count; i++) {
        bool undo = i % 2;
        if (!undo)
            plant(planting, 1);
        planted placed = planting->live.items[undo ? 0 : planting->live.count - 1];
        add_mirrored(planting->problem, i, op_for(planting, placed, undo),
                     op_for(planting, placed, !undo));
        if (undo)
            memmove(planting->live.items, planting->live.items + 1,
                    --planting->live.count * sizeof placed);
    }
}

/* The next free place on a random walk. Operations go to and fro between the walk's latest places,
 * which puts them 7/6 of a step apart. */
static int64_t wander(planter *planting, int64_t at, int64_t jump) {
    int64_t length = (int64_t)planting->other->count;
    do {
        int64_t step = rng_between(&planting->source, 1, max64(1, 12 * jump / 7));
        at = (at + (rng_below(&planting->source, 2) ? step : -step)) % (2 * length);
        at = at < 0 ? at + 2 * length : at;
        at = at < length ? at : 2 * length - 1 - at;
    } while (is_taken(planting, at));
    return at;
}

/* By turns, plants a new edit in Y and undoes the one before it. */
static void local(planter *planting, int64_t ops, int64_t jump) {
    int64_t at = (int64_t)planting->other->count / 2;
    reserve_mirrored(planting->problem, (size_t)ceil_div(ops, 2));
    planting->only_y = true;
    for (size_t i = 0; 2 * i < planting->problem->ops.count; i++) {
        bool undo = i > 0 && i % 2 == 0;
        if (!undo) {
            planting->from = at = wander(planting, at, jump);
            planting->to = at + 1;
            plant(planting, 1);
        }
        planted *placed = &planting->live.items[planting->live.count - 1 - undo];
        add_mirrored(planting->problem, i, op_for(planting, *placed, undo),
                     op_for(planting, *placed, !undo));
        if (undo)
            *placed = planting->live.items[--planting->live.count];
    }
}

/* No operations. Y has edits at that many places of X, or is drawn afresh if those are all. */
static void pair(planter *planting, int64_t edits) {
    const symbol_list *text = planting->text;
    symbol_list *y = &planting->problem->text[WED_Y];
    int64_t length = (int64_t)text->count;
    bool unrelated = edits >= length;
    symbols_append(&planting->problem->text[WED_X], text->items, text->count);
    planting->only_y = true;
    for (int64_t at = 0; at < length; at++) {
        if (unrelated || rng_below(&planting->source, length - at) >= edits) {
            LIST_PUSH(*y, text->items[unrelated ? rng_below(&planting->source, length) : at]);
            continue;
        }
        edits--;
        planting->from = at;
        planting->to = at + 1;
        edit change = draw(planting, &planting->source).change;
        symbols_append(y, &change.to, change.kind != WED_DELETE);
        symbols_append(y, &change.from, change.kind == WED_INSERT);
    }
}

/* Moves the first symbol of each string to its end. The edits lie beyond the part that moves. */
static void slide(const planter *planting, int64_t rounds) {
    instance *problem = planting->problem;
    reserve_mirrored(problem, 4 * (size_t)rounds);
    for (size_t i = 0; 4 * i < problem->ops.count; i++) {
        wed_side side = i % 2 ? WED_Y : WED_X;
        wed_symbol moved = base_of(planting, side)->items[i / 2];
        uint64_t last = problem->text[side].count - 1;
        add_mirrored(problem, 2 * i, (op){.kind = OP_DELETE, .side = side},
                     (op){.kind = OP_INSERT, .side = side, .symbol = moved});
        add_mirrored(problem, 2 * i + 1,
                     (op){.kind = OP_INSERT, .side = side, .at = last, .symbol = moved},
                     (op){.kind = OP_DELETE, .side = side, .at = last});
    }
}

/* Copies a block in both strings and cuts it again. The edits lie before every block. */
static void blocks(planter *planting, int64_t ops, int64_t length) {
    int64_t end = shorter_length(planting);
    for (int64_t round = 0; round < ceil_div(ops, 4); round++) {
        int64_t from = rng_between(&planting->source, planting->to, end - length);
        int64_t at = rng_between(&planting->source, planting->to, end);
        for (int i = 0; i < 4; i++) {
            wed_side side = i % 2 ? WED_Y : WED_X;
            int64_t shift = (int64_t)planting->problem->text[side].count - end,
                    start = shift + (i < 2 ? from : at);
            LIST_PUSH(planting->problem->ops, (op){.kind = i < 2 ? OP_COPY : OP_CUT,
                                                   .side = side,
                                                   .from = (uint64_t)start,
                                                   .to = (uint64_t)(start + length),
                                                   .at = i < 2 ? (uint64_t)(at + shift) : 0});
        }
    }
}

static void probes(planter *planting, int64_t ops, int64_t edits) {
    for (int64_t i = 0; i < ops; i++) {
        planting->live.count = 0;
        plant(planting, edits);
        LIST_PUSH(planting->problem->ops,
                  (op){.kind = OP_PROBE, .edits = live_edits(planting, WED_Y)});
    }
}

wed_status workload_grow(instance *problem, const symbol_list *text, wed_error *error) {
    if (text->count > WORKLOAD_OPS_MOST / 4)
        return FAIL(error, WED_LIMIT, "the workload grow takes at most %d symbols",
                    WORKLOAD_OPS_MOST / 4);
    for (size_t i = 0; i < text->count; i++) {
        instance_edit(problem, OP_INSERT, WED_X, (int64_t)i, text->items[i]);
        instance_edit(problem, OP_INSERT, WED_Y, (int64_t)i, text->items[i]);
    }
    return WED_OK;
}

static wed_status grow_then_edit(planter *planting, int64_t edits, wed_error *error) {
    TRY(workload_grow(planting->problem, planting->text, error));
    for (int64_t i = 0; i < edits; i++) {
        plant(planting, 1);
        LIST_PUSH(planting->problem->ops, op_for(planting, planting->live.items[i], false));
    }
    return WED_OK;
}

static bool is(workload plan, const char *name) { return !strcmp(plan.name, name); }

static wed_status generate(planter *planting, workload plan, wed_error *error) {
    bool is_given = planting->other != planting->text;
    int64_t length = shorter_length(planting), edits = plan.edits;
    if (edits < 0)
        edits = is_given ? EDITS_ON_A_GIVEN_PAIR : edits_for_distance(planting, plan);
    if (is_given && (is(plan, "probes") || is(plan, "grow") || is(plan, "search")))
        return FAIL(error, WED_INVALID, "the workload %s makes its own Y, so it takes no against",
                    plan.name);
    if (is(plan, "search")) {
        plan.edits = edits;
        return workload_search(planting->problem, plan, planting->text, planting->alphabet, error);
    }
    if (is_given && (edits + 2) * (int64_t)planting->text->count / length >= length / 8)
        return FAIL(error, WED_INVALID, "these strings are too short for %lld edits; lower edits",
                    (long long)edits);
    if (is_given && is(plan, "pair")) {
        write_strings(planting);
        return WED_OK;
    }
    int64_t block = plan.block ? plan.block : ceil_div(length, 16),
            rounds = min64(ceil_div(plan.ops, 8), length / 2);
    if (is(plan, "pair")) {
        pair(planting, edits);
        return WED_OK;
    }
    if (is(plan, "burst")) {
        planting->from = max64(0, length / 2 - BURST_SPREAD / 2 * (edits + 1));
        planting->to = min64(length, planting->from + BURST_SPREAD * (edits + 1));
    }
    planting->from = is(plan, "slide") ? ceil_div(rounds * (int64_t)planting->text->count, length)
                                       : planting->from;
    planting->to = is(plan, "blocks") ? length / 4 : planting->to;
    if (edits > PLANTED_MOST || (is(plan, "probes") && edits * plan.ops > WORKLOAD_OPS_MOST))
        return FAIL(
            error, WED_LIMIT,
            "a workload holds at most %d edits, and all its probes %d; lower k, edits or ops",
            PLANTED_MOST, WORKLOAD_OPS_MOST);
    if (edits + (is(plan, "local") ? 2 : 0) >= planting->to - planting->from)
        return FAIL(error, WED_INVALID,
                    "a text of %lld symbols is too short for %lld edits under the workload %s; "
                    "raise n, or lower k or edits",
                    (long long)length, (long long)edits, plan.name);
    if (is(plan, "blocks") && block > length - planting->to)
        return FAIL(error, WED_INVALID,
                    "block may be at most three quarters of the text, here %lld",
                    (long long)(length - planting->to));
    if (is(plan, "grow"))
        return grow_then_edit(planting, edits, error);
    planting->problem->cyclic = true;
    plant(planting, planting->only_y ? 0 : edits);
    write_strings(planting);
    if (is(plan, "probes"))
        probes(planting, plan.ops, edits);
    else if (is(plan, "slide"))
        slide(planting, rounds);
    else if (is(plan, "blocks"))
        blocks(planting, plan.ops, block);
    else if (is(plan, "local"))
        local(planting, plan.ops, plan.jump);
    else
        scatter(planting, plan.ops);
    return WED_OK;
}

wed_status workload_generate(instance *problem, workload plan, const symbol_list *text,
                             const symbol_list *alphabet, wed_error *error) {
    if (text->count == 0)
        return FAIL(error, WED_INVALID, "the text is empty");
    cost_lookup lookup;
    wed_status status = cost_lookup_open(&lookup, problem, error);
    AUTO_FREE symbol_list given = problem->text[WED_Y];
    problem->text[WED_Y] = (symbol_list){0};
    planter planting = {.problem = problem,
                        .other = given.count ? &given : text,
                        .lookup = lookup.host,
                        .text = text,
                        .alphabet = alphabet,
                        .source = rng_seeded(plan.seed, STREAM_WORKLOAD),
                        .to = (int64_t)text->count,
                        .only_y = is(plan, "probes")};
    if (status == WED_OK)
        status = generate(&planting, plan, error);
    cost_lookup_free(&lookup);
    free(planting.live.items);
    return status;
}
