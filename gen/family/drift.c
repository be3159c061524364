/* The shape of the paper's hard instances at any k. With T nearly periodic,
 *
 *     X = T[0..p) $ T[p..n) $        Y = $ T[0..n-p) $ T[n-p..n)
 *
 * are four edits apart, but $ cannot be edited, so the optimum runs p diagonals off and pays at
 * every defect. Each round moves one segment's markers in Y, edits both strings, and undoes it all.
 */
#include <stdlib.h>

#include "core/number.h"
#include "gen/cost_models.h"
#include "gen/family/family.h"
#include "gen/random.h"

enum { MARKER = '$', SEPARATOR = '|', OPS_PER_ROUND = 14, Y_EDITS = 2 };

typedef struct layout {
    int64_t period, body; /* of each T */
    int64_t stride;       /* from one segment of X to the next */
} layout;

static void move_markers(instance *own, const int64_t from[2], const int64_t to[2]) {
    instance_edit(own, OP_DELETE, WED_Y, from[1], 0);
    instance_edit(own, OP_DELETE, WED_Y, from[0], 0);
    instance_edit(own, OP_INSERT, WED_Y, to[0], MARKER);
    instance_edit(own, OP_INSERT, WED_Y, to[1], MARKER);
}

static void add_round(instance *own, layout shape, int64_t origin, const symbol_list *alphabet,
                      rng *source) {
    const int64_t home[2] = {origin + shape.period, origin + shape.body + 1};
    const int64_t away[2] = {origin, origin + shape.body + 1 - shape.period};
    move_markers(own, home, away);
    /* Between the inner two markers both strings hold the same symbols at the same positions. */
    int64_t at[Y_EDITS + 1];
    for (int i = 0; i <= Y_EDITS; i++) {
        at[i] = rng_between(source, home[0] + 1, away[1] - 1);
        instance_edit(own, OP_SUBSTITUTE, i < Y_EDITS ? WED_Y : WED_X, at[i],
                      alphabet->items[rng_below(source, (int64_t)alphabet->count)]);
    }
    for (int i = Y_EDITS; i >= 0; i--)
        instance_edit(own, OP_SUBSTITUTE, i < Y_EDITS ? WED_Y : WED_X, at[i],
                      own->text[WED_X].items[at[i]]);
    move_markers(own, away, home);
}

static void add_segment(symbol_list *x, layout shape, const symbol_list *body, bool separated) {
    const wed_symbol ending[] = {MARKER, SEPARATOR};
    symbols_append(x, body->items, (size_t)shape.period);
    LIST_PUSH(*x, MARKER);
    symbols_append(x, body->items + shape.period, (size_t)(shape.body - shape.period));
    symbols_append(x, ending, separated ? 2 : 1);
}

static void forbid(instance *own, wed_symbol symbol) {
    for (int64_t other = WED_ANY; other <= WED_GAP; other++) {
        instance_cost(own, symbol, other, NUMBER_INFINITY);
        instance_cost(own, other, symbol, NUMBER_INFINITY);
    }
}

static wed_status generate(const option_values *chosen, instance *own, wed_error *error) {
    uint64_t seed = (uint64_t)option_whole(chosen, "seed");
    int64_t eighth = max64(1, option_whole(chosen, "k") / 8),
            segments = option_whole(chosen, "segments");
    layout shape = {option_whole_or(chosen, "period", eighth), option_whole(chosen, "n") / segments,
                    0};
    shape.stride = shape.body + 3;
    if (shape.body < 2 * shape.period + 2)
        return FAIL(error, WED_INVALID,
                    "with period %lld and %lld segments, n must be at least %lld",
                    (long long)shape.period, (long long)segments,
                    (long long)(segments * (2 * shape.period + 2)));
    own->k = option_exact(chosen, "k");
    own->cyclic = true;
    symbol_list alphabet = synthetic_alphabet(option_whole(chosen, "sigma"));
    wed_status status = cost_model_apply(own, (cost_choice){"uniform", number_whole(2), seed, NULL},
                                         &alphabet, NULL, error);
    forbid(own, MARKER);
    forbid(own, SEPARATOR);
    for (int64_t i = 0; i < segments; i++) {
        symbol_list body =
            periodic_text(&alphabet, shape.body, shape.period,
                          option_whole_or(chosen, "defects", eighth), mix64(seed) + (uint64_t)i);
        add_segment(&own->text[WED_X], shape, &body, i + 1 < segments);
        free(body.items);
    }
    symbols_append(&own->text[WED_Y], own->text[WED_X].items, own->text[WED_X].count);
    rng source = rng_seeded(seed, STREAM_WORKLOAD);
    for (int64_t round = 0; round < ceil_div(option_whole(chosen, "ops"), OPS_PER_ROUND); round++)
        add_round(own, shape, round % segments * shape.stride, &alphabet, &source);
    free(alphabet.items);
    return status;
}

static const wed_option options[] = {
    OPTION_N,
    OPTION_K,
    OPTION_SEED,
    OPTION_OPS,
    {"sigma", "4", "the number of symbols, beside the markers", WED_OPTION_INTEGER, NULL, 2, 26},
    {"period", "auto", "how far the markers move; auto is k/8", WED_OPTION_INTEGER, "auto", 1,
     GENERATED_MOST},
    {"defects", "auto", "in each segment; auto is k/8", WED_OPTION_INTEGER, "auto", 0,
     GENERATED_MOST},
    {"segments", "1", "independent texts that share the n symbols", WED_OPTION_INTEGER, NULL, 1,
     1 << 20},
    {0},
};

const family family_drift = {
    "drift", "four edits that force a long detour: the k^(3-gamma) worst case", options, generate};
