/* Detours whose defects have one spacing: the k^(3-gamma) worst case, at any k. */

#include "gen/cost_models.h"
#include "gen/family/detour.h"
#include "shared/number.h"

/* A rigid body's only gaps: the first can be deleted, and the second inserted. */
enum { OPENING = '<', CLOSING = '>' };

typedef struct body_plan {
    int64_t length, period, defects;
    bool rigid;
} body_plan;

/* Words aa...ab, whose last letter changes at each defect, with a period of padding at each end.
 * Any diagonal is then nearly free, so matrix powers take long to settle. */
static symbol_list rigid_body(const symbol_list *alphabet, body_plan plan, uint64_t seed) {
    symbol_list others = {alphabet->items + 1, alphabet->count - 1, 0}, body = {0};
    symbol_list endings =
        periodic_text(&others, ceil_div(plan.length, plan.period), 1, plan.defects, seed);
    for (int64_t i = 0; i < plan.length; i++) {
        wed_symbol symbol =
            (i + 1) % plan.period ? alphabet->items[0] : endings.items[i / plan.period];
        if (i < plan.period)
            symbol = OPENING;
        else if (i >= plan.length - plan.period)
            symbol = CLOSING;
        LIST_PUSH(body, symbol);
    }
    free(endings.items);
    return body;
}

static void forbid_gaps_in_body(instance *problem) {
    instance_cost(problem, WED_ANY, WED_GAP, NUMBER_INFINITY);
    instance_cost(problem, WED_GAP, WED_ANY, NUMBER_INFINITY);
    instance_cost(problem, OPENING, WED_GAP, number_whole(1));
    instance_cost(problem, WED_ANY, OPENING, number_whole(1));
    instance_cost(problem, WED_GAP, CLOSING, number_whole(1));
    instance_cost(problem, CLOSING, WED_ANY, number_whole(1));
}

static wed_status check_room(body_plan plan, int64_t segments, int64_t markers, int64_t sigma,
                             wed_error *error) {
    int64_t shortest = detour_shortest_body(plan.period, markers);
    if (plan.length < shortest)
        return FAIL(error, WED_INVALID,
                    "with period %lld, %lld markers and %lld segments, n must be at least %lld",
                    (long long)plan.period, (long long)markers, (long long)segments,
                    (long long)(segments * shortest));
    if (plan.rigid && sigma < 3)
        return FAIL(error, WED_INVALID, "body=rigid needs sigma=3 or more, to make its defects");
    return WED_OK;
}

static wed_status generate(const option_values *chosen, instance *problem, wed_error *error) {
    uint64_t seed = (uint64_t)option_whole(chosen, "seed");
    int64_t eighth = max64(1, option_whole(chosen, "k") / 8);
    int64_t count = option_whole(chosen, "segments"), markers = option_whole(chosen, "markers");
    body_plan plan = {.length = option_whole(chosen, "n") / count,
                      .period = option_whole_or(chosen, "period", eighth),
                      .defects = option_whole_or(chosen, "defects", eighth),
                      .rigid = options_is(chosen, "body", "rigid")};
    TRY(check_room(plan, count, markers, option_whole(chosen, "sigma"), error));
    problem->k = option_exact(chosen, "k");
    problem->cyclic = true;
    AUTO_FREE symbol_list alphabet = synthetic_alphabet(option_whole(chosen, "sigma"));
    cost_choice costs = {.name = "uniform", .costliest = number_whole(2), .seed = seed};
    wed_status status = cost_model_apply(problem, costs, &alphabet, NULL, error);
    if (plan.rigid)
        forbid_gaps_in_body(problem);
    detour_fix_markers(problem);
    AUTO_FREE segment *segments = must_zeroed((size_t)count, sizeof *segments);
    for (int64_t i = 0; i < count; i++) {
        uint64_t body_seed = mix64(seed) + (uint64_t)i;
        AUTO_FREE symbol_list body = plan.rigid ? rigid_body(&alphabet, plan, body_seed)
                                                : periodic_text(&alphabet, plan.length, plan.period,
                                                                plan.defects, body_seed);
        segments[i] = detour_add_segment(problem, &body, plan.period, markers);
    }
    rng source = rng_seeded(seed, STREAM_WORKLOAD);
    int64_t rounds = ceil_div(option_whole(chosen, "ops"), detour_round_length(markers));
    for (int64_t round = 0; round < rounds; round++)
        detour_add_round(problem, segments[round % count], &alphabet, &source);
    return status;
}

static const wed_option options[] = {
    OPTION_N,
    OPTION_K,
    OPTION_SEED,
    OPTION_OPS,
    OPTION_DETOUR_SIGMA,
    OPTION_DETOUR_PERIOD,
    {.name = "defects",
     .initial = "auto",
     .help = "in each segment; auto is k/8",
     .type = WED_OPTION_INTEGER,
     .choices = "auto",
     .least = 0,
     .most = GENERATED_MOST},
    {.name = "segments",
     .initial = "1",
     .help = "independent texts that share the n symbols",
     .type = WED_OPTION_INTEGER,
     .least = 1,
     .most = 1 << 20},
    {.name = "markers",
     .initial = "2",
     .help = "in each segment; from 5 on, queries scale the costs",
     .type = WED_OPTION_INTEGER,
     .least = 2,
     .most = MARKERS_MOST},
    {.name = "body",
     .initial = "free",
     .help = "rigid: its symbols cannot be inserted or deleted",
     .type = WED_OPTION_TEXT,
     .choices = "free|rigid"},
    {0},
};

const family family_drift = {.name = "drift",
                             .summary =
                                 "four edits that force a long detour: the k^(3-gamma) worst case",
                             .options = options,
                             .generate = generate};
