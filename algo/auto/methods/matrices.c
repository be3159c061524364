/* The stored matrices of `simple`, built as queries need them, for hints that keep needing work. */
#include <math.h>

#include "auto/effort.h"
#include "auto/methods/methods.h"
#include "auto/tuning.h"
#include "paper/stored/doubling.h"

typedef struct stored {
    levels ladder;                    /* all zeros while it is stopped */
    double changes_of_x, refinements; /* for each query, lately */
    double half;                      /* the widest band that an answer has needed lately */
    int64_t stops;                    /* the pieces with an edit of the latest refined hint */
    bool is_of_use;                   /* the latest hint needed refining, and its level would fit */
    double spared; /* the share of a level's price that the latest trial did without */
} stored;

static double budget_of(const auto_state *now) {
    double bytes = options_number(now->options, "matrix_mib") * (1 << 20);
    return fmin(bytes, (heap_room(now->ctx) + (double)atomic_load(&now->ctx->heap->live)) / 4);
}

/* Of half-width 0 if no hint needed a level, or it would not fit. */
static level_shape level_needed(const stored *self, const auto_state *now) {
    int64_t half = now->ropes && now->ropes->solver.refined_half > 0
                       ? max64(now->ropes->solver.refined_half, (int64_t)self->half)
                       : 0;
    if (half == 0 || now->w->has_free_pair)
        return (level_shape){0};
    level_shape needed = levels_shape_of_pieces(now->ctx, now->w, half);
    bool fits = level_bytes(now->ctx, now->w, needed, auto_state_length(now, WED_X)) <=
                budget_of(now) / auto_tuned.matrix_headroom;
    return fits ? needed : (level_shape){0};
}

static double effort_of_building(const stored *self, const auto_state *now, level_shape needed,
                                 int64_t rows) {
    return (1 - self->spared) * effort_of_tree_build(now->ctx, needed, rows);
}

static double effort_once_built(const stored *self, const auto_state *now, level_shape needed) {
    double one_walk =
        effort_of_tree_walk(now->ctx, needed, auto_state_length(now, WED_X), self->stops);
    return effort_of_hint(now->ctx, now->ropes->hint.count, 0) + self->refinements * one_walk;
}

/* An alignment walks again only the steps in which it pays, which at best are none. */
static double answer_cost(void *own, auto_state *now, const question *asked) {
    const stored *self = own;
    level_shape needed = level_needed(self, now);
    if (needed.half == 0)
        return INFINITY;
    return effort_once_built(self, now, needed) +
           (asked->path ? effort_of_listing(now->ctx, now->ropes->hint.count) : 0) +
           self->changes_of_x * effort_of_building(self, now, needed, 2 * needed.block_rows);
}

static bool is_running(const void *own, const auto_state *now) {
    (void)now;
    return ((const stored *)own)->ladder.grid;
}

static bool plant(stored *self, auto_state *now) {
    model all = costs_of_all_rules(now->in_use, now->w);
    return levels_build(&self->ladder, &now->ropes->reader, &all, &now->ropes->text[WED_X],
                        (levels_plan){.prepare = PREPARE_ON_USE});
}

static bool answer(void *own, auto_state *now, question *asked) {
    stored *self = own;
    matches *of_probe;
    const rope *other = auto_state_other(now, &of_probe);
    if (!other)
        return false;
    rope_state *ropes = now->ropes;
    if (!is_running(own, now) && !plant(self, now))
        return false;
    if (routes_solve_by_hint(&ropes->solver, other, of_probe, asked->path, &asked->distance))
        return now->ctx->status == WED_OK;
    if (level_needed(self, now).half == 0)
        return false;
    tally(now->ctx, ROUTE_TREE, 1);
    asked->distance = doubling_walk(&self->ladder, now->w, &ropes->hint, asked->path);
    return now->ctx->status == WED_OK;
}

static double start_cost(void *own, auto_state *now) {
    level_shape needed = level_needed(own, now);
    return needed.half > 0 ? effort_of_building(own, now, needed, auto_state_length(now, WED_X))
                           : 0;
}

static void drop(void *own, auto_state *now) {
    (void)now;
    stored *self = own;
    levels_free(&self->ladder);
    self->ladder = (levels){0};
}

static void follow(void *own, auto_state *now, const wed_change *change) {
    stored *self = own;
    if (change->side != WED_X)
        return;
    self->changes_of_x += auto_tuned.rate_weight;
    if (!levels_follow(&self->ladder, change))
        return;
    attempt following = attempt_start(now->ctx, INFINITY);
    levels_update(&self->ladder, change, &now->ropes->text[WED_X]);
    if (attempt_end(now->ctx, following))
        drop(own, now);
}

/* Only the pieces that a walk reaches are built, and one whose paths soon meet is cheap. No price
 * tells either. */
static bool try_out(void *own, auto_state *now, trial_terms terms) {
    stored *self = own;
    context *ctx = now->ctx;
    if (!self->is_of_use)
        return false;
    level_shape needed = level_needed(self, now);
    if (2 * effort_once_built(self, now, needed) >= terms.per_answer ||
        terms.budget < effort_of_tree_build(ctx, needed, needed.block_rows))
        return false;
    double before = context_effort(ctx);
    attempt trial = attempt_start(ctx, terms.budget);
    if (plant(self, now))
        doubling_walk(&self->ladder, now->w, &now->ropes->hint, NULL);
    bool gave_up = attempt_end(ctx, trial);
    drop(self, now);
    double price = effort_of_tree_build(ctx, needed, auto_state_length(now, WED_X));
    self->spared = gave_up ? 0 : fmax(0, 1 - (context_effort(ctx) - before) / price);
    return true;
}

static int64_t pieces_with_edits(const script *hint, int64_t rows) {
    int64_t count = 0;
    for (int64_t i = 0; i < hint->count; i++)
        count += i == 0 || hint->edits[i].at / rows != hint->edits[i - 1].at / rows;
    return count;
}

static void note_answer(void *own, auto_state *now, bool was_own) {
    (void)was_own;
    stored *self = own;
    self->changes_of_x *= 1 - auto_tuned.rate_weight;
    if (!now->ropes)
        return;
    self->refinements +=
        auto_tuned.rate_weight * (now->ropes->solver.has_refined - self->refinements);
    int64_t half = max64(now->ropes->solver.refined_half,
                         auto_state_likely_distance(now) / now->w->cheapest_indel / 2);
    self->half = fmax((double)half, self->half * (1 - auto_tuned.rate_weight));
    level_shape needed =
        now->ropes->solver.has_refined ? level_needed(self, now) : (level_shape){0};
    now->ropes->solver.has_refined = false;
    self->is_of_use = needed.half > 0;
    if (self->is_of_use)
        self->stops = pieces_with_edits(&now->ropes->hint, needed.block_rows);
}

const method method_matrices = {.name = "matrices",
                                .state_size = sizeof(stored),
                                .answer_cost = answer_cost,
                                .answer = answer,
                                .start_cost = start_cost,
                                .is_running = is_running,
                                .follow = follow,
                                .note_answer = note_answer,
                                .try_out = try_out,
                                .drop = drop};
