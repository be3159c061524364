#include "auto/routes.h"

#include <math.h>

#include "auto/effort.h"
#include "band/search.h"
#include "paper/stored/doubling.h"
#include "paper/walk/align.h"
#include "paper/walk/refine.h"

/* A wavefront with a traceback keeps 8 bytes per step. */
enum { HINT_STEPS_MOST = 1 << 25, FIRST_SLACK = 16, SKIPS_MOST = 256 };
/* In periodic text even a scout is dear. It stops at this part of the effort that it scouts for. */
enum { SCOUT_DIVISOR = 4 };

typedef struct task {
    routes *solver;
    context *ctx;
    const rope *other;
    frame part;
    int64_t limit;
    bool is_whole;
    matches *memo; /* may be NULL */
    script *path;
} task;

static void drop_findings(context *ctx, void *cache) {
    findings *found = cache;
    matches_free(ctx, &found->memo);
    *found = (findings){.edits_bound = -1};
}

static findings *open_findings(routes *solver) {
    cache_open(solver->reader->ctx, &solver->found, drop_findings);
    return &solver->found;
}

void routes_follow(routes *solver, const wed_change *change) {
    findings *found = open_findings(solver);
    matches_follow_change(&found->memo, change);
    if (found->edits_bound >= 0)
        found->edits_bound = min64(found->edits_bound + max64(change->removed, change->inserted),
                                   2 * WED_MAX_LENGTH);
    solver->stale_pieces += change->side == WED_X;
    solver->changes_of_x += change->side == WED_X ? 0.1 : 0;
}

void routes_free(routes *solver) { drop_findings(solver->reader->ctx, &solver->found); }

static int64_t surplus_of(const task *job) {
    return abs64(frame_length(job->part, WED_X) - frame_length(job->part, WED_Y));
}

static double price_of_band(const task *job, int64_t limit) {
    const model *w = job->solver->w;
    int64_t rows = frame_length(job->part, WED_Y);
    diagonal_range band = diagonals_for(w, frame_length(job->part, WED_X), rows, limit);
    return effort_of_rows(job->ctx, w, rows, max64(1, band.high - band.low + 1));
}

/* Tries limits from `first` up to the task's own. */
static int64_t by_band(const task *job, int64_t first) {
    const frame *part = &job->part;
    const rope *x = &job->solver->text[WED_X];
    grid table = {.ctx = job->ctx,
                  .w = job->solver->w,
                  .x = view_part(view_of_rope(x), part->from[WED_X], part->to[WED_X]),
                  .y = view_part(view_of_rope(job->other), part->from[WED_Y], part->to[WED_Y])};
    tally(job->ctx, ROUTE_BAND, job->is_whole);
    return band_search(&table, (band_request){.first_limit = first,
                                              .limit = job->limit,
                                              .is_whole = table.x.length == rope_length(x) &&
                                                          table.y.length == rope_length(job->other),
                                              .path = job->path});
}

/* The most edits for which a wavefront is clearly cheaper than the band that would follow it. */
static int64_t affordable_edits(const task *job, int64_t hops, bool needs_hint) {
    const model *w = job->solver->w;
    int64_t surplus = surplus_of(job), edits = surplus;
    for (int64_t slack = 4; edits < hops; slack += slack / 2) {
        double price = effort_of_wavefront(job->ctx, min64(surplus + slack, hops), surplus);
        if (4 * price > price_of_band(job, min64(surplus + slack, hops) * w->cheapest_indel) ||
            (needs_hint && price > HINT_STEPS_MOST * job->ctx->prices.wave_step))
            break;
        edits = min64(surplus + slack, hops);
    }
    return edits;
}

/* Where most edits go one way, a budget just above the lengths' difference keeps the wave narrow.
 */
static int64_t find_hint(const task *job, int64_t budget, script *hint) {
    routes *solver = job->solver;
    int64_t surplus = surplus_of(job);
    for (int64_t slack = FIRST_SLACK;; slack *= 4) {
        int64_t tried = 2 * slack < min64(surplus, budget - surplus) ? surplus + slack : budget;
        int64_t edits = wave_edit_distance_in(solver->reader, &solver->text[WED_X], job->other,
                                              job->part, job->memo, tried, hint);
        if (edits >= 0 || tried == budget || job->ctx->status != WED_OK)
            return edits;
    }
}

static bool skips_windows(setback *lost, double price, int64_t edits) {
    bool is_alike = price <= 2 * lost->price && 2 * edits >= lost->edits;
    lost->skips -= is_alike && lost->skips > 0;
    return is_alike && lost->skips > 0;
}

/* False if they cost more than `price`, or failed. */
static bool try_windows(const task *job, double price, int64_t *cost) {
    routes *solver = job->solver;
    context *ctx = job->ctx;
    script copy = {0}; /* refining uses its hint up */
    int64_t earlier = job->path ? job->path->count : 0, edits = solver->hint->count;
    afresh fresh = afresh_crosser(solver->reader, &solver->text[WED_X]);
    attempt gamble = attempt_start(ctx, price);
    if (script_append(ctx, &copy, solver->hint->edits, edits))
        *cost = refine_hint_in(solver->reader, solver->w, &fresh.crosser, &solver->text[WED_X],
                               job->part.from[WED_X], job->part.to[WED_X], &copy, job->path);
    script_free(ctx, &copy);
    bool gave_up = attempt_end(ctx, gamble);
    if (gave_up) {
        int64_t skips = clamp64(2 * solver->lost.next_skips, 2, SKIPS_MOST);
        solver->lost =
            (setback){.price = price, .edits = edits, .skips = skips, .next_skips = skips};
    } else if (price <= 2 * solver->lost.price && 2 * edits >= solver->lost.edits) {
        solver->lost.next_skips = 0;
    }
    if (job->path && (gave_up || *cost > job->limit))
        job->path->count = earlier;
    tally(ctx, ROUTE_WINDOWS, job->is_whole && !gave_up);
    return !gave_up && ctx->status == WED_OK;
}

typedef struct tree_terms {
    double price; /* of a query, with its share of following changes */
    bool is_paid; /* windows have wasted what is yet to build, twice over, as in renting skis */
} tree_terms;

static tree_terms terms_of_tree(const task *job, int64_t hops) {
    const routes *solver = job->solver;
    int64_t length = rope_length(&solver->text[WED_X]), edits = solver->hint->count;
    const level *needed = levels_at_least(solver->ladder, (hops + edits) / 2);
    if (!job->is_whole || level_bytes(needed, length) > solver->matrix_budget / 2)
        return (tree_terms){INFINITY, false};
    double build = effort_of_tree_build(job->ctx, needed, length);
    double piece = effort_of_tree_build(job->ctx, needed, 2 * needed->tree.block_rows);
    double due = needed->planted ? fmin(build, (double)solver->stale_pieces * piece) : build;
    return (tree_terms){effort_of_tree_walk(job->ctx, needed, length, edits) +
                            solver->changes_of_x * piece,
                        solver->tree_rent >= 2 * due};
}

/* For a hint that may not be optimal. */
static int64_t improve_hint(const task *job, int64_t hint_cost) {
    routes *solver = job->solver;
    const model *w = solver->w;
    int64_t edits = solver->hint->count, cost = INT64_MAX;
    int64_t likely = min64(min64(hint_cost, job->limit), REFINE_SLACK * edits * w->cheapest);
    tree_terms tree = terms_of_tree(job, likely / w->cheapest);
    double band = price_of_band(job, likely), before = context_effort(job->ctx);
    double price = tree.is_paid ? fmin(band, tree.price) : band;
    bool tries = effort_of_windows(job->ctx, likely / w->cheapest, edits) < price &&
                 !skips_windows(&solver->lost, price, edits);
    if (!(tries && try_windows(job, price, &cost)) && job->ctx->status == WED_OK) {
        if (price < band) {
            tally(job->ctx, ROUTE_TREE, 1);
            solver->stale_pieces = 0;
            return doubling_walk(solver->ladder, w, solver->hint, job->path);
        }
        task bounded = *job;
        bounded.limit = min64(hint_cost, job->limit);
        cost = by_band(&bounded, likely);
    }
    if (isfinite(tree.price))
        solver->tree_rent =
            fmax(0, solver->tree_rent + context_effort(job->ctx) - before - tree.price);
    return cost;
}

/* `bound` is at least the unweighted distance, or -1. It is updated. */
static int64_t solve(const task *job, int64_t *bound) {
    routes *solver = job->solver;
    const model *w = solver->w;
    bool uniform = w->cheapest == w->dearest, needs_hint = job->path || !uniform;
    int64_t hops = job->limit / w->cheapest, budget = *bound >= 0 ? min64(*bound, hops) : hops;
    int64_t affordable = affordable_edits(job, budget, needs_hint);
    int64_t edits = *bound = find_hint(job, affordable, needs_hint ? solver->hint : NULL);
    if (edits < 0 && affordable < budget && job->ctx->status == WED_OK) {
        int64_t cost = by_band(job, 2 * (affordable + 1) * w->cheapest);
        *bound = cost <= job->limit ? cost / w->cheapest : -1;
        return cost;
    }
    if (edits < 0) {
        tally(job->ctx, ROUTE_WAVEFRONT, job->is_whole);
        return INT64_MAX;
    }
    int64_t cost = uniform ? edits * w->cheapest : edits_cost_capped(w, solver->hint->edits, edits);
    if (cost > edits * w->cheapest)
        return improve_hint(job, cost);
    tally(job->ctx, ROUTE_WAVEFRONT, job->is_whole);
    if (job->path)
        script_append(job->ctx, job->path, solver->hint->edits, edits);
    return cost;
}

static task task_of_both(routes *solver) {
    return (task){.solver = solver,
                  .ctx = solver->reader->ctx,
                  .part = frame_of(&solver->text[WED_X], &solver->text[WED_Y])};
}

outlook routes_scout(routes *solver, double effort) {
    task job = task_of_both(solver);
    const model *w = solver->w;
    double edits_paid = fmin(sqrt(2 * effort / job.ctx->prices.wave_step), (double)w->hops);
    int64_t reach = affordable_edits(&job, (int64_t)edits_paid, false);
    bool is_narrow = reach == w->hops || 2 * surplus_of(&job) > reach;
    /* Under other costs, refining the wavefront's hint takes longer than finding it. */
    if (is_narrow || w->cheapest != w->dearest)
        return WAVE_NOT_SCOUTED;
    attempt gamble = attempt_start(job.ctx, effort / SCOUT_DIVISOR);
    findings *found = open_findings(solver);
    found->edits_bound = wave_upper_bound(solver->reader, &solver->text[WED_X],
                                          &solver->text[WED_Y], &found->memo, reach);
    attempt_end(job.ctx, gamble);
    return found->edits_bound >= 0 ? WAVE_AFFORDABLE : WAVE_TOO_DEAR;
}

double routes_price_of_whole_band(routes *solver) {
    task job = task_of_both(solver);
    return price_of_band(&job, solver->w->threshold);
}

int64_t routes_solve(routes *solver, const rope *other, matches *known, script *path) {
    findings *found = open_findings(solver);
    task job = {.solver = solver,
                .ctx = solver->reader->ctx,
                .other = other,
                .part = frame_of(&solver->text[WED_X], other),
                .limit = solver->w->threshold,
                .is_whole = true,
                .memo = known ? known : &found->memo,
                .path = path};
    int64_t unknown = -1;
    if (solver->w->has_free_pair)
        return by_band(&job, (surplus_of(&job) + FIRST_SLACK) * solver->w->cheapest_indel);
    solver->changes_of_x *= 0.9;
    return solve(&job, known ? &unknown : &found->edits_bound);
}

int64_t routes_improve(routes *solver, frame part, int64_t cost, script *path) {
    task job = {.solver = solver,
                .ctx = solver->reader->ctx,
                .other = &solver->text[WED_Y],
                .part = part,
                .limit = cost - 1,
                .path = path};
    int64_t unknown = -1, hops = job.limit / solver->w->cheapest;
    if (surplus_of(&job) > job.limit / solver->w->cheapest_indel)
        return cost;
    if (price_of_band(&job, job.limit) < effort_of_windows(job.ctx, 0, 1 + min64(hops, 2)))
        return by_band(&job, job.limit);
    return solve(&job, &unknown);
}
