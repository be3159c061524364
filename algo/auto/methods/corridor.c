/* A corridor, for strings that are far apart: corridor/upkeep.h. */
#include <math.h>

#include "auto/effort.h"
#include "auto/methods/methods.h"
#include "auto/tuning.h"
#include "band/pass.h"
#include "corridor/upkeep.h"

typedef struct gated {
    upkeep gates;
    int64_t gain; /* of the update under way */
} gated;

static double answer_cost(void *own, auto_state *now, const question *asked) {
    if (auto_state_is_probe(now) || now->distance < 0)
        return INFINITY;
    bool aligns = asked->path && now->distance <= now->w->threshold;
    const upkeep *gates = &((gated *)own)->gates;
    double estimate = upkeep_cost(gates, now->ctx, now->w);
    /* The rule knows what a running one costs, and its floor is used up whoever answers. */
    if (gates->kept.floor > 0)
        estimate = fmin(estimate, effort_of_rows(now->ctx, now->w, auto_tuned.corridor_rows, 1));
    return estimate + (aligns ? effort_of_rows(now->ctx, now->w, now->other_length, 1) : 0);
}

static bool answer(void *own, auto_state *now, question *asked) {
    if (!auto_state_ropes(now))
        return false;
    grid table = {now->ctx, now->w, auto_state_view(now, WED_X), auto_state_view(now, WED_Y)};
    return upkeep_answer(&table, &((gated *)own)->gates, asked->path, &asked->distance);
}

static double start_cost(void *own, auto_state *now) {
    return auto_state_cost_of_ropes(now) +
           auto_tuned.corridor_comparisons *
               fmax(auto_state_effort_of_band(now), ((gated *)own)->gates.build_effort);
}

static bool is_running(const void *own, const auto_state *now) {
    (void)now;
    return ((const gated *)own)->gates.kept.floor > 0;
}

static void prepare(void *own, auto_state *now, const wed_change *change) {
    ((gated *)own)->gain = corridor_gain(now->w, auto_state_view(now, change->side), change);
}

static void follow(void *own, auto_state *now, const wed_change *change) {
    gated *self = own;
    upkeep_follow(now->ctx, &self->gates, change, self->gain);
}

static void note_answer(void *own, auto_state *now, bool was_own) {
    if (!was_own && !auto_state_is_probe(now))
        upkeep_note_comparison(&((gated *)own)->gates, now->w, now->distance,
                               auto_state_effort_of_band(now));
}

/* Above k a band dies on the way, and only a pass tells how soon. */
static bool try_out(void *own, auto_state *now, trial_terms terms) {
    (void)own;
    context *ctx = now->ctx;
    double at_best = effort_of_rows(ctx, now->w, auto_tuned.corridor_rows, 1);
    if (auto_state_is_probe(now) || now->distance <= now->w->threshold ||
        fmin(terms.per_answer, terms.budget) < 2 * at_best)
        return false;
    grid table = {ctx, now->w, auto_state_view(now, WED_X), auto_state_view(now, WED_Y)};
    double before = context_effort(ctx);
    attempt trial = attempt_start(ctx, terms.budget);
    band_pass(&table, now->w->threshold, NULL);
    now->effort_above_k = attempt_end(ctx, trial) ? 0 : context_effort(ctx) - before;
    return true;
}

static void drop(void *own, auto_state *now) {
    corridor_drop(now->ctx, &((gated *)own)->gates.kept);
}

const method method_corridor = {.name = "corridor",
                                .state_size = sizeof(gated),
                                .answer_cost = answer_cost,
                                .answer = answer,
                                .start_cost = start_cost,
                                .is_running = is_running,
                                .prepare = prepare,
                                .follow = follow,
                                .note_answer = note_answer,
                                .try_out = try_out,
                                .drop = drop};
