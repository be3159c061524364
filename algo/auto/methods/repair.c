/* Repair of a kept alignment, where the text has unique fragments: auto/repair.h. */
#include "auto/repair.h"

#include <math.h>

#include "auto/effort.h"
#include "auto/methods/methods.h"
#include "auto/tuning.h"

/* The rows of the cluster around a gap as long as the lengths' difference. */
static double rows_around_gap(const auto_state *now) {
    double tolls = (double)auto_state_length_difference(now) * (double)now->w->cheapest_indel /
                   (double)now->w->cheapest;
    return fmin((double)now->other_length, 2 * (double)auto_tuned.symbols_per_toll * tolls);
}

static double effort_around_gap(const auto_state *now) {
    int64_t gap = auto_state_length_difference(now);
    double band = effort_of_pass(now->ctx, now->w, (int64_t)rows_around_gap(now), gap);
    return now->w->cheapest == now->w->costliest ? fmin(band, auto_state_effort_of_hint(now))
                                                 : band;
}

/* Tolls rest on a least cost of every edit. */
static double answer_cost(void *own, auto_state *now, const question *asked) {
    if (auto_state_is_probe(now) || now->w->has_free_pair ||
        options_is(now->options, "repair", "never"))
        return INFINITY;
    int64_t edits = auto_state_likely_distance(now) / now->w->cheapest;
    int64_t scattered = edits - auto_state_length_difference(now);
    if (!repair_is_running(own) && now->estimate >= 0 &&
        scattered * auto_tuned.symbols_per_toll > now->other_length)
        return INFINITY;
    double share_around_gap =
        repair_is_running(own) ? 0 : rows_around_gap(now) / (double)(now->other_length + 1);
    return auto_tuned.repair_effort + share_around_gap * effort_around_gap(now) +
           (asked->path ? effort_of_listing(now->ctx, edits) : 0);
}

static bool answer(void *own, auto_state *now, question *asked) {
    rope_state *ropes = auto_state_ropes(now);
    bool is_first = !repair_is_running(own);
    if (!ropes || (is_first && !repair_start(own, &ropes->solver)))
        return false;
    asked->distance = repair_distance(own, &ropes->solver, is_first, asked->path);
    tally(now->ctx, ROUTE_REPAIR, 1);
    return now->ctx->status == WED_OK;
}

static double start_cost(void *own, auto_state *now) {
    (void)own;
    return auto_state_cost_of_ropes(now) + effort_around_gap(now) +
           effort_of_keeping(now->ctx, auto_state_length(now, WED_X), auto_state_length(now, WED_Y),
                             auto_state_likely_distance(now) / now->w->cheapest);
}

static bool is_running(const void *own, const auto_state *now) {
    (void)now;
    return repair_is_running(own);
}

static void prepare(void *own, auto_state *now, const wed_change *change) {
    if (now->w->has_free_pair)
        repair_drop(own);
    repair_before_change(own, change);
}

static void follow(void *own, auto_state *now, const wed_change *change) {
    (void)now;
    repair_after_change(own, change);
}

static void drop(void *own, auto_state *now) {
    (void)now;
    repair_drop(own);
}

const method method_repair = {.name = "repair",
                              .state_size = sizeof(certificate),
                              .answer_cost = answer_cost,
                              .answer = answer,
                              .start_cost = start_cost,
                              .is_running = is_running,
                              .prepare = prepare,
                              .follow = follow,
                              .drop = drop};
