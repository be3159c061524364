#include "auto/routes.h"

#include <math.h>

#include "auto/effort.h"
#include "auto/tuning.h"
#include "band/doubling.h"
#include "paper/pieces/afresh.h"
#include "paper/refine.h"
#include "text/wave.h"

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
}

void routes_free(routes *solver) { drop_findings(solver->reader->ctx, &solver->found); }

static int64_t length_difference(const task *job) {
    return abs64(frame_length(job->part, WED_X) - frame_length(job->part, WED_Y));
}

static double effort_of_band(const task *job, int64_t limit, int64_t rows) {
    const model *w = job->solver->w;
    int64_t columns = frame_length(job->part, WED_X);
    diagonal_range band = diagonals_for(w, columns, frame_length(job->part, WED_Y), limit);
    return effort_of_pass(job->ctx, w, rows, clamp64(band.high - band.low + 1, 0, columns + 1));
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

/* The most edits for which a wavefront is clearly cheaper than the band that would follow it. A
 * band dies after about `rows_per_edit` rows for each edit of its limit. */
static int64_t affordable_edits(const task *job, int64_t max_edits, bool needs_hint,
                                double rows_per_edit) {
    int64_t difference = length_difference(job), edits = difference;
    for (int64_t spare = 4; edits < max_edits; spare += spare / 2) {
        int64_t next = min64(difference + spare, max_edits);
        double effort = effort_of_wavefront(job->ctx, next, difference);
        double rows = fmin((double)frame_length(job->part, WED_Y), rows_per_edit * (double)next);
        if (auto_tuned.wavefront_margin * effort >
                effort_of_band(job, next * job->solver->w->cheapest_indel, (int64_t)rows) ||
            (needs_hint && effort > auto_tuned.hint_steps_most * job->ctx->prices.wave_step))
            break;
        edits = next;
    }
    return edits;
}

/* Where nothing is known of the distance and a wavefront could get expensive, a short one shows how
 * quickly edits are used up. */
static int64_t edits_for_wavefront(const task *job, int64_t max_edits, bool is_bounded,
                                   bool needs_hint) {
    int64_t edits = affordable_edits(job, max_edits, needs_hint, INFINITY),
            trial = auto_tuned.trial_edits;
    if (is_bounded || length_difference(job) > trial ||
        effort_of_wavefront(job->ctx, edits, 0) < auto_tuned.least_budget)
        return edits;
    int64_t reached =
        wave_reach(job->solver->reader, &job->solver->text[WED_X], job->other, job->part, trial);
    return min64(edits, max64(trial, affordable_edits(job, max_edits, needs_hint,
                                                      (double)reached / (double)trial)));
}

/* Where most edits go one way, a budget just above the lengths' difference keeps the wave narrow.
 */
static int64_t find_hint(const task *job, int64_t budget, script *hint) {
    routes *solver = job->solver;
    int64_t difference = length_difference(job);
    for (int64_t spare = auto_tuned.spare_indels / 2;; spare *= 4) {
        int64_t tried =
            2 * spare < min64(difference, budget - difference) ? difference + spare : budget;
        int64_t edits = wave_edit_distance_in(solver->reader, &solver->text[WED_X], job->other,
                                              job->part, job->memo, tried, hint);
        if (edits >= 0 || tried == budget || job->ctx->status != WED_OK)
            return edits;
    }
}

/* False if they cost more than `effort`, or failed. */
static bool try_windows(const task *job, double effort, int64_t *cost) {
    routes *solver = job->solver;
    context *ctx = job->ctx;
    script copy = {0}; /* refining uses its hint up */
    int64_t earlier = job->path ? job->path->count : 0;
    afresh fresh = afresh_crosser(solver->reader, &solver->text[WED_X]);
    attempt trying = attempt_start(ctx, effort);
    if (script_append(ctx, &copy, solver->hint->edits, solver->hint->count))
        *cost = refine_hint_in(solver->reader, solver->w, &fresh.crosser, &solver->text[WED_X],
                               job->part.from[WED_X], job->part.to[WED_X], &copy, job->path);
    script_free(ctx, &copy);
    bool gave_up = attempt_end(ctx, trying);
    if (job->path && (gave_up || *cost > job->limit))
        job->path->count = earlier;
    tally(ctx, ROUTE_WINDOWS, job->is_whole && !gave_up);
    return !gave_up && ctx->status == WED_OK;
}

static int64_t likely_cost(const task *job, int64_t hint_cost) {
    const routes *solver = job->solver;
    return min64(min64(hint_cost, job->limit),
                 REFINE_SLACK * solver->hint->count * solver->w->cheapest);
}

static int64_t improve_hint(const task *job, int64_t hint_cost) {
    int64_t likely = likely_cost(job, hint_cost), cost = INT64_MAX;
    double effort = effort_of_band(job, likely, frame_length(job->part, WED_Y));
    bool tries = effort_of_windows(job->ctx, likely / job->solver->w->cheapest,
                                   job->solver->hint->count) < effort;
    if ((tries && try_windows(job, effort, &cost)) || job->ctx->status != WED_OK)
        return cost;
    task bounded = *job;
    bounded.limit = min64(hint_cost, job->limit);
    return by_band(&bounded, likely);
}

/* False if the hint may not be optimal; *cost is then its own. `bound` is at least the unweighted
 * distance, or -1, and is updated. */
static bool solve_by_hint(const task *job, int64_t *bound, int64_t *cost) {
    routes *solver = job->solver;
    const model *w = solver->w;
    bool uniform = w->cheapest == w->costliest, needs_hint = job->path || !uniform;
    int64_t max_edits = job->limit / w->cheapest,
            budget = *bound >= 0 ? min64(*bound, max_edits) : max_edits;
    int64_t affordable = edits_for_wavefront(job, budget, *bound >= 0, needs_hint);
    attempt trying = attempt_start(job->ctx, INFINITY);
    if (job->memo == &solver->found.memo) /* so that a wavefront that does not fit takes it along */
        open_findings(solver);
    int64_t edits = *bound = find_hint(job, affordable, needs_hint ? solver->hint : NULL);
    bool is_undecided = attempt_end(job->ctx, trying) || (edits < 0 && affordable < budget);
    if (is_undecided && job->ctx->status == WED_OK) {
        *cost = by_band(job, 2 * (affordable + 1) * w->cheapest);
        *bound = *cost <= job->limit ? *cost / w->cheapest : -1;
        return true;
    }
    *cost = INT64_MAX;
    if (edits >= 0)
        *cost = uniform ? edits * w->cheapest : edits_cost_capped(w, solver->hint->edits, edits);
    if (edits >= 0 && *cost > edits * w->cheapest) {
        solver->has_refined |= job->is_whole;
        if (job->is_whole)
            solver->refined_half = (likely_cost(job, *cost) / w->cheapest + edits) / 2 + 1;
        return false;
    }
    tally(job->ctx, ROUTE_WAVEFRONT, job->is_whole);
    if (edits >= 0 && job->path)
        script_append(job->ctx, job->path, solver->hint->edits, edits);
    return true;
}

static task whole_task(routes *solver, const rope *other, matches *of_probe, script *path) {
    return (task){.solver = solver,
                  .ctx = solver->reader->ctx,
                  .other = other,
                  .part = frame_of(&solver->text[WED_X], other),
                  .limit = solver->w->threshold,
                  .is_whole = true,
                  .memo = of_probe ? of_probe : &solver->found.memo,
                  .path = path};
}

bool routes_solve_by_hint(routes *solver, const rope *other, matches *of_probe, script *path,
                          int64_t *distance) {
    findings *found = open_findings(solver);
    task job = whole_task(solver, other, of_probe, path);
    bool is_probe = of_probe != NULL;
    int64_t unknown = -1;
    if (!solver->w->has_free_pair)
        return solve_by_hint(&job, is_probe ? &unknown : &found->edits_bound, distance);
    *distance = by_band(&job, (length_difference(&job) + auto_tuned.spare_indels) *
                                  solver->w->cheapest_indel);
    return true;
}

int64_t routes_solve(routes *solver, const rope *other, matches *of_probe, script *path) {
    int64_t cost;
    if (routes_solve_by_hint(solver, other, of_probe, path, &cost))
        return cost;
    task job = whole_task(solver, other, of_probe, path);
    return improve_hint(&job, cost);
}

int64_t routes_improve(routes *solver, frame part, int64_t cost, script *path) {
    task job = {.solver = solver,
                .ctx = solver->reader->ctx,
                .other = &solver->text[WED_Y],
                .part = part,
                .limit = cost - 1,
                .path = path};
    int64_t unknown = -1, max_edits = job.limit / solver->w->cheapest, found;
    if (length_difference(&job) > job.limit / solver->w->cheapest_indel)
        return cost;
    if (effort_of_band(&job, job.limit, frame_length(part, WED_Y)) <
        effort_of_windows(job.ctx, 0, 1 + min64(max_edits, 2)))
        return by_band(&job, job.limit);
    return solve_by_hint(&job, &unknown, &found) ? found : improve_hint(&job, found);
}
