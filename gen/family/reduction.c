#include "gen/family/reduction.h"

#include "gen/family/compact.h"
#include "gen/workload.h"
#include "shared/number.h"

enum { LENGTH_MOST = 1 << 28 };

/* The appendix construction, in its notation: m strings at Hamming distance h, rulers U and V of
 * length r, and what the gadgets add to the batch's distance. */
typedef struct gadgets {
    const batch *plan;
    int64_t m, h, r, extra;
} gadgets;

/* X_0 = X_1, so string i belongs to step max(i - 1, 0). */
static wed_symbol batch_at(const gadgets *parts, int64_t part, int64_t i, int64_t column) {
    return batch_symbol(parts->plan, part, max64(i - 1, 0), column);
}

/* Whether the column lies in H_i. */
static bool differs(const gadgets *parts, int64_t i, int64_t column) {
    return i >= 1 && i < parts->m &&
           batch_at(parts, 0, i, column) != batch_at(parts, 0, i + 1, column);
}

static wed_status plan_gadgets(gadgets *parts, const batch *plan, int64_t copies,
                               wed_error *error) {
    *parts = (gadgets){.plan = plan, .m = plan->steps, .h = 1};
    for (int64_t i = 1; i < parts->m; i++) {
        int64_t distance = 0;
        for (int64_t column = 0; column < plan->x; column++)
            distance += differs(parts, i, column);
        parts->h = max64(parts->h, distance);
    }
    if (2 * parts->h > plan->x)
        return FAIL(error, WED_INVALID,
                    "the masks do not fit these few vertices; with tau=%lld take vertices=%lld or "
                    "a larger multiple",
                    (long long)plan->graph->tau, (long long)(2 * plan->graph->tau));
    int64_t masks = (parts->m - 1) * (8 * parts->h + 8), rounded_k = 2 * plan->y - plan->x + 1;
    parts->r = masks + 2 * plan->x + rounded_k + 6 * parts->h + 7;
    parts->extra = masks + 8 * parts->r + 5 * plan->x + 6 * plan->y + 6 * parts->h + 8;
    if ((3 * parts->m + 2) * (2 * parts->r + plan->x + plan->y + 2) > LENGTH_MOST / copies)
        return FAIL(error, WED_LIMIT,
                    "the strings would pass 2^28 symbols; their length grows as vertices * tau^2 * "
                    "parts, so lower tau first");
    return WED_OK;
}

static void add_range(symbol_list *out, int64_t first, int64_t count) {
    for (int64_t i = 0; i < count; i++)
        LIST_PUSH(*out, (wed_symbol)(first + i));
}

/* X_i with `mark` on F_mask: H_mask and H_(mask+1), filled up to 2h columns. */
static void add_masked(symbol_list *out, const gadgets *parts, int64_t part, int64_t i,
                       int64_t mask, wed_symbol mark) {
    int64_t spare = 2 * parts->h;
    for (int64_t column = 0; column < parts->plan->x; column++)
        spare -= differs(parts, mask, column) || differs(parts, mask + 1, column);
    for (int64_t column = 0; column < parts->plan->x; column++) {
        bool masked =
            differs(parts, mask, column) || differs(parts, mask + 1, column) || spare-- > 0;
        LIST_PUSH(*out, masked ? mark : batch_at(parts, part, i, column));
    }
}

/* U X V Y, where `mark` says which X: between diamonds, or masked by top or by bottom. */
static void add_gadget(symbol_list *out, const gadgets *parts, int64_t part, int64_t i,
                       wed_symbol mark) {
    int64_t rulers = batch_first_free_symbol(parts->plan);
    add_range(out, rulers, parts->r);
    add_range(out, SYMBOL_DIAMOND, mark == SYMBOL_DIAMOND);
    if (mark != SYMBOL_DIAMOND)
        add_masked(out, parts, part, i, mark == SYMBOL_TOP ? i - 1 : i, mark);
    for (int64_t column = 0; mark == SYMBOL_DIAMOND && column < parts->plan->x; column++)
        LIST_PUSH(*out, batch_at(parts, part, i, column));
    add_range(out, SYMBOL_DIAMOND, mark == SYMBOL_DIAMOND);
    add_range(out, rulers + parts->r, parts->r);
    add_range(out, SYMBOL_DIAMOND, mark == SYMBOL_TOP);
    add_range(out, SYMBOL_FIRST_OF_Y, parts->plan->y);
    add_range(out, SYMBOL_DIAMOND, mark == SYMBOL_TOP);
}

/* The string Z that both sides are without their dollars, and where each side has those. */
typedef struct four_edits {
    symbol_list z;
    int64_t dollars[2][2]; /* by wed_side; positions in that side's string */
} four_edits;

static four_edits build_four_edits(const gadgets *parts, int64_t part) {
    four_edits pair = {0};
    for (int64_t i = 0; i <= parts->m; i++) {
        if (i > 0)
            add_gadget(&pair.z, parts, part, i, SYMBOL_DIAMOND);
        add_gadget(&pair.z, parts, part, i, SYMBOL_TOP);
        pair.dollars[WED_Y][1] = (int64_t)pair.z.count + 1;
        add_gadget(&pair.z, parts, part, i, SYMBOL_BOTTOM);
        pair.dollars[WED_X][i > 0] = (int64_t)pair.z.count + (i > 0);
    }
    return pair;
}

static void add_with_dollars(symbol_list *out, const four_edits *pair, wed_side side) {
    size_t first = (size_t)pair->dollars[side][0], second = (size_t)pair->dollars[side][1] - 1;
    symbols_append(out, pair->z.items, first);
    LIST_PUSH(*out, SYMBOL_DOLLAR);
    symbols_append(out, pair->z.items + first, second - first);
    LIST_PUSH(*out, SYMBOL_DOLLAR);
    symbols_append(out, pair->z.items + second, pair->z.count - second);
}

static void expect_part(instance *out, const gadgets *parts, int64_t part) {
    int64_t lightest = batch_lightest_of_part(parts->plan, part);
    instance_expect_within_k(out, batch_distance(parts->plan, lightest, parts->extra));
}

static void build_batch(const batch *plan, int64_t part, instance *out) {
    add_range(&out->text[WED_Y], SYMBOL_FIRST_OF_Y, plan->y);
    for (int64_t step = 0; step < plan->steps; step++) {
        for (int64_t column = 0; column < plan->x; column++) {
            wed_symbol symbol = batch_symbol(plan, part, step, column);
            if (step == 0)
                LIST_PUSH(out->text[WED_X], symbol);
            else if (symbol != batch_symbol(plan, part, step - 1, column))
                instance_edit(out, OP_SUBSTITUTE, WED_X, column, symbol);
        }
        instance_expect_within_k(out, batch_distance(plan, batch_lightest(plan, part, step), 0));
    }
}

static void insert_dollars(instance *out, wed_side side, int64_t origin, const int64_t at[2]) {
    instance_edit(out, OP_INSERT, side, origin + at[0], SYMBOL_DOLLAR);
    instance_edit(out, OP_INSERT, side, origin + at[1], SYMBOL_DOLLAR);
}

static wed_status build_static(const gadgets *parts, int64_t part, bool grown, instance *out,
                               wed_error *error) {
    four_edits pair = build_four_edits(parts, part);
    wed_status status = grown ? workload_grow(out, &pair.z, error) : WED_OK;
    if (grown)
        instance_expect(out, number_whole(0));
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        if (grown)
            insert_dollars(out, side, 0, pair.dollars[side]);
        else
            add_with_dollars(&out->text[side], &pair, side);
    }
    expect_part(out, parts, part);
    free(pair.z.items);
    return status;
}

static void move_dollars(instance *out, int64_t origin, const int64_t from[2],
                         const int64_t to[2]) {
    instance_edit(out, OP_DELETE, WED_Y, origin + from[1], 0);
    instance_edit(out, OP_DELETE, WED_Y, origin + from[0], 0);
    insert_dollars(out, WED_Y, origin, to);
}

static void build_dynamic(const gadgets *parts, instance *out) {
    symbol_list *x = &out->text[WED_X];
    instance_expect(out, number_whole(0));
    for (int64_t part = 0; part < parts->plan->graph->parts; part++) {
        four_edits pair = build_four_edits(parts, part);
        move_dollars(out, (int64_t)x->count, pair.dollars[WED_X], pair.dollars[WED_Y]);
        expect_part(out, parts, part);
        move_dollars(out, (int64_t)x->count, pair.dollars[WED_Y], pair.dollars[WED_X]);
        instance_expect(out, number_whole(0));
        add_with_dollars(x, &pair, WED_X);
        LIST_PUSH(*x, SYMBOL_DAGGER);
        free(pair.z.items);
    }
    symbols_append(&out->text[WED_Y], x->items, x->count);
    out->cyclic = true;
}

static void build_compact(const batch *plan, int64_t part, int64_t heaviest, instance *out) {
    out->k = compact_distance(plan, heaviest);
    compact_add_costs(plan, part, part + 1, out);
    compact_add_round(plan, part, compact_add_segment(plan, part, 1, out), out);
}

wed_status reduction_build(const graph *tripartite, reduction_stage stage, int64_t part,
                           bool decide, instance *out, wed_error *error) {
    batch plan;
    gadgets parts = {0};
    bool dynamic = stage == STAGE_DYNAMIC;
    TRY(batch_plan(&plan, tripartite, error));
    int64_t heaviest = decide ? -1 : 3 * tripartite->bound;
    if (stage == STAGE_COMPACT) {
        build_compact(&plan, part, heaviest, out);
        return WED_OK;
    }
    if (stage != STAGE_BATCH)
        TRY(plan_gadgets(&parts, &plan, dynamic ? tripartite->parts : 1, error));
    if ((int128)(parts.extra + 2 * plan.y) * plan.unit >> 56)
        return FAIL(error, WED_LIMIT,
                    "the distances would not stay exact in 64 bits; lower vertices or tau");
    out->k = batch_distance(&plan, heaviest, parts.extra);
    batch_add_costs(&plan, dynamic ? 0 : part, dynamic ? tripartite->parts : part + 1, out);
    if (stage == STAGE_BATCH)
        build_batch(&plan, part, out);
    else if (dynamic)
        build_dynamic(&parts, out);
    else
        return build_static(&parts, part, stage == STAGE_GROWN, out, error);
    return WED_OK;
}
