#include "gen/family/batch.h"

#include "shared/number.h"

enum { RULES_MOST = 1 << 24, UNIT_BITS_MOST = 40, BARRED = -1 };

typedef enum column_kind { FIRST, GATE, LEFT, CENTRE, RIGHT, LAST } column_kind;

/* `argument` is a lane for FIRST and LAST, a vertex of Q for GATE and CENTRE, and otherwise the
 * distance from the centre. */
typedef struct column_role {
    column_kind kind;
    int64_t argument;
} column_role;

wed_status batch_plan(batch *plan, const graph *tripartite, wed_error *error) {
    int64_t n = tripartite->n, tau = tripartite->tau, bound = tripartite->bound;
    /* With vertices = tau, the masks of the paper's pair may not fit. */
    int64_t nearest = max64(n / tau, 2) * tau;
    if (n % tau != 0)
        return FAIL(error, WED_INVALID,
                    "vertices must be a multiple of tau; with tau=%lld take vertices=%lld or %lld",
                    (long long)tau, (long long)nearest, (long long)(nearest + tau));
    *plan = (batch){.graph = tripartite,
                    .groups = n / tau,
                    .x = 2 + 2 * n,
                    .levels = 3 * n,
                    .y = 5 * n + 1,
                    .tilt = 4 * bound + 1};
    plan->steps = tau * tau + min64(tau, plan->groups) - 1;
    plan->half = tau * plan->tilt + 4 * bound;
    plan->lift = plan->half + 2 * bound;
    plan->fence = plan->x * (plan->lift + 2 * tau * plan->half);
    int128 target = (int128)(plan->groups + 1) * plan->fence;
    int64_t rules = 2 * (4 * n + 2 * tau) * plan->y * tripartite->parts;
    if (target >> UNIT_BITS_MOST || rules > RULES_MOST)
        return FAIL(error, WED_LIMIT,
                    "the graph is too large: vertices^2 * parts must stay below %d, and vertices^2 "
                    "* tau * the heaviest weight below 2^35",
                    RULES_MOST / 60);
    plan->target = (int64_t)target;
    plan->unit = INT64_C(1) << ceil_log2(plan->target + 3 * bound + 1);
    return WED_OK;
}

/* Which of its tau vertices of Q a piece holds; the pieces take turns to advance. */
static int64_t setting(const batch *plan, int64_t step, int64_t piece) {
    int64_t tau = plan->graph->tau;
    return min64(max64(step - piece % tau, 0) / tau, tau - 1);
}

/* A column has up to tau symbols, told apart by `variant`. */
static column_role role_of(const batch *plan, int64_t column, int64_t variant) {
    int64_t tau = plan->graph->tau, piece = (column - 1) / (2 * tau),
            offset = (column - 1) % (2 * tau);
    if (column == 0 || column == plan->x - 1)
        return (column_role){column ? LAST : FIRST, variant};
    if (offset == 0 || offset == tau)
        return (column_role){offset ? CENTRE : GATE, piece * tau + variant};
    return (column_role){offset < tau ? LEFT : RIGHT, abs64(offset - tau)};
}

static wed_symbol symbol_of(const batch *plan, int64_t part, int64_t column, int64_t variant) {
    return (wed_symbol)(SYMBOL_FIRST_OF_Y + plan->y + (part * plan->x + column) * plan->graph->tau +
                        variant);
}

wed_symbol batch_first_free_symbol(const batch *plan) {
    return symbol_of(plan, plan->graph->parts, 0, 0);
}

static int64_t variant_at(const batch *plan, int64_t step, int64_t column) {
    int64_t tau = plan->graph->tau;
    column_kind kind = role_of(plan, column, 0).kind;
    if (kind == FIRST || kind == LAST)
        return step % tau;
    return kind == GATE || kind == CENTRE ? setting(plan, step, (column - 1) / (2 * tau)) : 0;
}

wed_symbol batch_symbol(const batch *plan, int64_t part, int64_t step, int64_t column) {
    return symbol_of(plan, part, column, variant_at(plan, step, column));
}

static int64_t middle_surcharge(const batch *plan, int64_t part, column_role role, int64_t group,
                                int64_t r) {
    const graph *tripartite = plan->graph;
    int64_t tau = tripartite->tau, thirds = graph_thirds(tripartite), third = part * tau + r;
    const int64_t *pr = tripartite->pr + group * tau * thirds + third; /* by lane, `thirds` apart */
    int64_t slope = plan->lift + (2 * role.argument - 1) * plan->half;
    switch (role.kind) {
    case CENTRE:
        return plan->lift - plan->half + pr[0] + tripartite->qr[role.argument * thirds + third];
    case LEFT:
        return slope + (tau - 1 - r) * plan->tilt + pr[role.argument * thirds] -
               pr[(role.argument - 1) * thirds];
    case RIGHT:
        return slope + r * plan->tilt;
    default:
        return BARRED;
    }
}

/* The surcharge, in 1/unit, for aligning a symbol at this level. */
static int64_t surcharge(const batch *plan, int64_t part, column_role role, int64_t level) {
    int64_t tau = plan->graph->tau, group = level / (3 * tau), offset = level % (3 * tau);
    bool lower = offset < tau, upper = offset >= 2 * tau;
    int64_t lane = lower ? offset : 3 * tau - 1 - offset;
    if (!lower && !upper)
        return middle_surcharge(plan, part, role, group, offset - tau);
    if (role.kind == FIRST) {
        int64_t inner = (plan->x - 2) * plan->lift + lane * (tau - 1) * plan->tilt +
                        plan->half * (2 * lane * (plan->x - 3 - 2 * lane) + 2 * lane * lane - 1);
        return lower && lane == role.argument ? plan->target - inner - group * plan->fence : BARRED;
    }
    if (role.kind == LAST)
        return upper && lane == role.argument ? group * plan->fence : BARRED;
    int64_t sign = lower ? (role.kind == GATE) - (role.kind == CENTRE) : 0;
    return plan->lift + 2 * lane * plan->half +
           (sign ? sign * plan->graph->pq[(group * tau + lane) * plan->graph->n + role.argument]
                 : 0);
}

wed_number batch_substitution(const batch *plan, int64_t part, int64_t step, int64_t column,
                              int64_t level) {
    int64_t extra =
        surcharge(plan, part, role_of(plan, column, variant_at(plan, step, column)), level);
    return extra == BARRED ? NUMBER_INFINITY : number_ratio(plan->unit + extra, plan->unit);
}

static void both_ways(instance *problem, int64_t a, int64_t b, wed_number cost) {
    instance_cost(problem, a, b, cost);
    instance_cost(problem, b, a, cost);
}

static void add_column_costs(const batch *plan, int64_t part, int64_t column, instance *problem) {
    column_kind kind = role_of(plan, column, 0).kind;
    for (int64_t variant = 0; variant < (kind == LEFT || kind == RIGHT ? 1 : plan->graph->tau);
         variant++) {
        for (int64_t row = 0; row < plan->y; row++) {
            int64_t level = row - column;
            int64_t extra = level >= 0 && level < plan->levels
                                ? surcharge(plan, part, role_of(plan, column, variant), level)
                                : BARRED;
            both_ways(problem, symbol_of(plan, part, column, variant), SYMBOL_FIRST_OF_Y + row,
                      extra == BARRED ? number_whole(2)
                                      : number_ratio(plan->unit + extra, plan->unit));
        }
    }
}

void batch_add_costs(const batch *plan, int64_t from, int64_t to, instance *problem) {
    for (int64_t part = from; part < to; part++)
        for (int64_t column = 0; column < plan->x; column++)
            add_column_costs(plan, part, column, problem);
    for (int64_t row = 0; row < plan->y; row++)
        both_ways(problem, SYMBOL_FIRST_OF_Y + row, WED_GAP, number_whole(2));
    both_ways(problem, SYMBOL_TOP, SYMBOL_BOTTOM, number_whole(2));
    both_ways(problem, SYMBOL_TOP, SYMBOL_DIAMOND, number_whole(2));
    both_ways(problem, SYMBOL_BOTTOM, SYMBOL_DIAMOND, number_whole(2));
    for (int64_t symbol = SYMBOL_DOLLAR; symbol <= SYMBOL_DAGGER; symbol++) {
        both_ways(problem, symbol, WED_ANY, NUMBER_INFINITY);
        both_ways(problem, symbol, WED_GAP, NUMBER_INFINITY);
    }
}

int64_t batch_lightest(const batch *plan, int64_t part, int64_t step) {
    int64_t tau = plan->graph->tau, lightest = INT64_MAX;
    for (int64_t group = 0; group < plan->groups; group++)
        for (int64_t piece = 0; piece < plan->groups; piece++)
            lightest = min64(lightest, graph_lightest(plan->graph, group * tau + step % tau,
                                                      piece * tau + setting(plan, step, piece),
                                                      part * tau, (part + 1) * tau));
    return lightest;
}

int64_t batch_lightest_of_part(const batch *plan, int64_t part) {
    int64_t lightest = INT64_MAX, n = plan->graph->n, tau = plan->graph->tau;
    for (int64_t i = 0; i < n * n; i++)
        lightest = min64(lightest,
                         graph_lightest(plan->graph, i / n, i % n, part * tau, (part + 1) * tau));
    return lightest;
}

wed_number batch_distance(const batch *plan, int64_t weight, int64_t extra) {
    return number_ratio((2 * plan->y - plan->x + extra) * plan->unit + plan->target + weight,
                        plan->unit);
}
