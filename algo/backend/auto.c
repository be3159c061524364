/* Our own backend, not the paper's. Each query takes one of four exact routes:
 *
 *   wavefront  the hint itself, where no alignment can be cheaper; always so under uniform costs
 *   band       plain DP, for strings that are short or far apart
 *   windows    the refinement of `ckw`
 *   tree       the walk of `simple`, on matrices that are built as they are needed
 *
 * The long matches of one query are kept for the next. Routes are chosen from counted work, never
 * from a clock, so that a run can be repeated. */
#include <math.h>

#include "backend/dynamic.h"
#include "backend/effort.h"
#include "backend/registry.h"
#include "band/afresh.h"
#include "band/doubling.h"
#include "band/refine.h"

/* A wavefront with a traceback keeps 8 bytes per step. */
enum { HINT_EDITS_MOST = 6000, QUERIES_PER_RETRY = 256 };

typedef struct automatic {
    dynamic pair;
    matches memo;
    int64_t edits_bound; /* on the unweighted distance of X and Y; -1 if unknown */
    double matrix_budget;
    double window_effort, tree_effort; /* running means per query; 0 until tried */
    double rent;                       /* what windows have cost beyond what the tree would have */
    int64_t since_windows;
    int64_t band_edits; /* of the latest hint, if the band beat it; otherwise 0 */
} automatic;

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    TRY(dynamic_create(host, strings, &(levels_plan){.prepare = PREPARE_ON_USE}, sizeof(automatic),
                       state));
    automatic *self = *state;
    const engine *core = engine_of(host);
    self->edits_bound = -1;
    self->matrix_budget = fmin(options_number(&core->options, "matrix_mib") * (1 << 20),
                               (double)core->memory.budget / 4);
    return WED_OK;
}

static void destroy(void *state) {
    automatic *self = state;
    matches_free(&self->pair.core->ctx, &self->memo);
    dynamic_destroy(state);
}

static wed_status update(wed_host *host, void *state, const wed_change *change) {
    automatic *self = state;
    TRY(dynamic_update(host, state, change));
    matches_follow_change(&self->memo, change);
    if (self->edits_bound >= 0)
        self->edits_bound =
            min64(self->edits_bound + max64(change->removed, change->inserted), 2 * WED_MAX_LENGTH);
    return WED_OK;
}

static void blend(double *mean, double sample) {
    *mean = *mean > 0 ? 0.9 * *mean + 0.1 * sample : sample;
}

static int64_t by_band(dynamic *pair, const rope *other, int64_t hops, script *path) {
    const model *w = &pair->core->w;
    context *ctx = &pair->core->ctx;
    tally(ctx, ROUTE_BAND, 1);
    for (;; hops *= 4) {
        int64_t limit = 3 * hops / 2 >= w->hops ? w->threshold : hops * w->cheapest;
        int64_t cost =
            walk_band(ctx, w, view_of_rope(&pair->text[WED_X]), view_of_rope(other), limit, path);
        if (cost <= limit || limit == w->threshold || ctx->status != WED_OK)
            return cost;
    }
}

/* Builds the tree only once windows have wasted as much as it costs, as in renting skis. */
static int64_t by_cheapest_route(automatic *self, const rope *other, int64_t hint_cost,
                                 script *path) {
    dynamic *pair = &self->pair;
    const model *w = &pair->core->w;
    context *ctx = &pair->core->ctx;
    int64_t length = rope_length(&pair->text[WED_X]);
    int64_t hops =
        min64(min64(hint_cost / w->cheapest + 1, REFINE_SLACK * pair->hint.count), w->hops);
    const level *needed = levels_at_least(&pair->ladder, (hops + pair->hint.count) / 2);
    double band = effort_of_band(w, length, hops);
    double tree = self->tree_effort > 0 ? self->tree_effort
                                        : effort_of_tree_walk(needed, length, pair->hint.count);
    bool tree_wins = tree < band && level_bytes(needed, length) <= self->matrix_budget / 2;
    double windows = fmax(self->window_effort, effort_of_windows(hops, pair->hint.count)),
           before = effort_so_far(ctx);
    bool retry = ++self->since_windows > QUERIES_PER_RETRY;
    self->band_edits = 0;
    int64_t cost;
    if (!retry && tree_wins && tree < windows &&
        self->rent >= effort_of_tree_build(needed, length)) {
        uint64_t late = ctx->counts[LATE_WORK];
        tally(ctx, ROUTE_TREE, 1);
        cost = doubling_walk(&pair->ladder, w, &pair->hint, path);
        if (ctx->counts[LATE_WORK] == late)
            blend(&self->tree_effort, effort_so_far(ctx) - before);
        return cost;
    }
    if (!retry && band < windows) {
        self->band_edits = pair->hint.count;
        cost = by_band(pair, other, hops, path);
    } else {
        tally(ctx, ROUTE_WINDOWS, 1);
        afresh by = afresh_crosser(&pair->reader, &pair->text[WED_X]);
        cost = refine_hint(&pair->reader, w, &by.crosser, &pair->text[WED_X], &pair->hint, path);
        blend(&self->window_effort, effort_so_far(ctx) - before);
        self->since_windows = 0;
    }
    self->rent = tree_wins ? fmax(0, self->rent + effort_so_far(ctx) - before - tree) : self->rent;
    return cost;
}

/* While the band keeps winning and is cheap, even the hint is not worth finding. */
static bool band_stays_cheapest(automatic *self) {
    const model *w = &self->pair.core->w;
    double band = effort_of_band(w, rope_length(&self->pair.text[WED_X]), w->hops);
    return band < 4 * effort_of_windows(self->band_edits, self->band_edits) &&
           ++self->since_windows < QUERIES_PER_RETRY;
}

/* `bound` is at least the unweighted distance, or -1. It is updated. */
static int64_t solve_within(automatic *self, const rope *other, matches *known, int64_t *bound,
                            script *path) {
    dynamic *pair = &self->pair;
    const model *w = &pair->core->w;
    const rope *x = &pair->text[WED_X];
    bool uniform = w->cheapest == w->dearest, needs_hint = path || !uniform;
    int64_t budget = *bound >= 0 ? min64(*bound, w->hops) : w->hops;
    int64_t affordable = effort_affordable_edits(w, rope_length(x));
    affordable = needs_hint ? min64(affordable, HINT_EDITS_MOST) : affordable;
    int64_t edits = -1;
    bool straight_to_band = band_stays_cheapest(self);
    if (!straight_to_band && (*bound < 0 || budget <= affordable || *bound > w->hops))
        edits = wave_edit_distance(&pair->reader, x, other, known, min64(budget, affordable),
                                   needs_hint ? &pair->hint : NULL);
    *bound = edits;
    if (edits < 0 && (straight_to_band || budget > affordable) &&
        pair->core->ctx.status == WED_OK) {
        int64_t cost = by_band(
            pair, other, straight_to_band ? w->hops : min64(2 * budget, 4 * affordable + 4), path);
        *bound = cost <= w->threshold ? cost / w->cheapest : -1;
        return cost;
    }
    int64_t cost = edits < 0 ? INT64_MAX
                   : uniform ? edits * w->cheapest
                             : span_cost(w, (span){.edits = pair->hint.edits, .count = edits});
    if (edits > 0 && cost > edits * w->cheapest)
        return by_cheapest_route(self, other, cost, path);
    tally(&pair->core->ctx, ROUTE_WAVEFRONT, 1);
    if (path && edits > 0)
        script_append(&pair->core->ctx, path, pair->hint.edits, edits);
    return cost;
}

static int64_t solve(dynamic *pair, const rope *other, matches *known, script *path) {
    automatic *self = (automatic *)pair;
    int64_t unknown = -1;
    return known ? solve_within(self, other, known, &unknown, path)
                 : solve_within(self, other, &self->memo, &self->edits_bound, path);
}

static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    (void)host;
    return dynamic_query(state, asked, solve, distance);
}

static const wed_option options[] = {
    {"matrix_mib", "4096", "the most memory for matrices, in MiB", WED_OPTION_INTEGER, NULL, 0,
     1 << 30},
    OPTION_KERNEL,
    {0},
};

const wed_backend backend_auto = {
    WED_BACKEND_VERSION,
    "auto",
    "ours, not the paper's: the cheapest exact route for each query",
    options,
    create,
    destroy,
    update,
    query,
};
