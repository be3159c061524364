/* From scratch on the flat strings, which this method keeps up: by a wavefront where the gaps are
 * even, and by the band where they are not, or once the strings prove to be far apart. */
#include <math.h>

#include "auto/effort.h"
#include "auto/methods/methods.h"
#include "auto/tuning.h"
#include "band/doubling.h"
#include "flat/waves.h"
#include "shared/number.h"

static bool has_equal_costs(const model *w) {
    return w->cheapest == w->costliest && !w->has_free_pair;
}

static double effort_under_equal_costs(const auto_state *now, int64_t distance) {
    return effort_of_flat_wave(now->ctx, distance / now->w->cheapest);
}

static double effort_under_even_gaps(const auto_state *now, int64_t distance) {
    return effort_of_gap_wave(now->ctx, now->w, distance,
                              auto_state_length(now, WED_X) - now->other_length);
}

/* Under equal costs, only a long gap makes the other wavefront the better one. */
static bool suits_equal_costs(const auto_state *now, const script *path, int64_t likely) {
    return has_equal_costs(now->w) && !path &&
           (auto_state_length_difference(now) <= auto_tuned.spare_indels ||
            effort_under_equal_costs(now, likely) <= effort_under_even_gaps(now, likely));
}

/* Infinite once a wavefront was cut short. */
static double effort_of_wave(const auto_state *now, const question *asked) {
    if (!now->w->has_even_gaps || now->estimate >= 0)
        return INFINITY;
    int64_t likely = auto_state_likely_distance(now);
    return suits_equal_costs(now, asked->path, likely) ? effort_under_equal_costs(now, likely)
                                                       : effort_under_even_gaps(now, likely);
}

static double answer_cost(void *own, auto_state *now, const question *asked) {
    (void)own;
    if (max64(auto_state_length(now, WED_X), now->other_length) > FLAT_LENGTH_MOST)
        return INFINITY;
    double scan = now->ctx->prices.text_step *
                  (double)(now->other_length * (1 + auto_state_is_probe(now))) /
                  FLAT_BYTES_PER_STEP;
    double wave = effort_of_wave(now, asked);
    return scan +
           (wave < auto_tuned.wake_effort ? wave : fmin(wave, auto_state_effort_of_band(now)));
}

/* A wavefront under way. */
typedef struct trial {
    auto_state *now;
    double began;   /* the effort then */
    bool may_yield; /* to the wavefront under equal costs */
    bool has_yielded;
} trial;

/* It stops once the band would cost less than the rest of it. Edits may lie close together and
 * suggest far too much, so it first spends a share of what the band would. */
static bool goes_on(void *user, int64_t reached, int64_t likely) {
    trial *run = user;
    auto_state *now = run->now;
    double spent = context_effort(now->ctx) - run->began;
    now->estimate = likely;
    if (now->ctx->progress && reached > now->w->cheapest)
        now->ctx->progress(now->ctx->progress_user,
                           number_ratio(reached - now->w->cheapest, now->w->unit));
    double band = auto_state_effort_of_band(now),
           growth = (double)(auto_state_likely_distance(now) + 1) / (double)(reached + 1);
    run->has_yielded = run->may_yield && 2 * spent > effort_under_equal_costs(now, reached);
    if (run->has_yielded || spent > 2 * band)
        return false;
    return attempt_goes_on(now->ctx) &&
           (spent < auto_tuned.wave_share * band || spent * (growth * growth - 1) < band);
}

static int64_t by_wave(auto_state *now, view x, view y, script *path) {
    trial run = {.now = now,
                 .began = context_effort(now->ctx),
                 .may_yield = has_equal_costs(now->w) && !path};
    flat_search search = {.ctx = now->ctx,
                          .w = now->w,
                          .x = x,
                          .y = y,
                          .limit = now->w->threshold,
                          .goes_on = goes_on,
                          .user = &run};
    if (!suits_equal_costs(now, path, auto_state_likely_distance(now))) {
        int64_t distance = wave_under_even_gaps(&search, path);
        if (!run.has_yielded)
            return distance;
    }
    run.may_yield = false;
    return wave_under_equal_costs(&search);
}

static int64_t by_band(auto_state *now, view x, view y, script *path) {
    grid table = {now->ctx, now->w, x, y};
    tally(now->ctx, ROUTE_BAND, 1);
    return band_search(&table, (band_request){.first_limit = band_limit_near(
                                                  &table, auto_state_likely_distance(now)),
                                              .limit = now->w->threshold,
                                              .is_whole = true,
                                              .path = path});
}

static bool flatten(auto_state *now) {
    uint64_t before = counters_work(now->ctx->counts);
    bool is_made =
        flat_assign(now->ctx, &now->flat,
                    (const view[]){auto_state_view(now, WED_X), auto_state_view(now, WED_Y)});
    now->ctx->counts[LATE_WORK] += counters_work(now->ctx->counts) - before;
    return is_made;
}

static bool answer(void *own, auto_state *now, question *asked) {
    (void)own;
    if (!flat_exists(&now->flat) && !flatten(now))
        return false;
    view y = view_of_flat(&now->flat.text[WED_Y]);
    if (now->query->is_probe &&
        !flat_probe(now->ctx, &now->flat, now->query->edits, now->query->edit_count, &y))
        return false;
    view x = view_of_flat(&now->flat.text[WED_X]);
    double wave = effort_of_wave(now, asked);
    if (wave < auto_tuned.wake_effort || wave < auto_state_effort_of_band(now)) {
        asked->distance = by_wave(now, x, y, asked->path);
        if (asked->distance != WAVE_UNDECIDED) {
            tally(now->ctx, ROUTE_WAVEFRONT, 1);
            tally(now->ctx, ROUTE_FLAT, 1);
            return true;
        }
        asked->has_deferred = asked->may_defer && now->estimate >= 0;
        if (asked->has_deferred || now->ctx->status != WED_OK)
            return false;
    }
    asked->distance = by_band(now, x, y, asked->path);
    tally(now->ctx, ROUTE_FLAT, now->ctx->status == WED_OK);
    return now->ctx->status == WED_OK;
}

/* While there are no ropes, they are what it costs to leave this form. */
static double start_cost(void *own, auto_state *now) {
    (void)own;
    return effort_of_ropes(now->ctx,
                           auto_state_length(now, WED_X) + auto_state_length(now, WED_Y)) /
           (now->ropes ? auto_tuned.flattenings_per_rope : 1);
}

static bool is_running(const void *own, const auto_state *now) {
    (void)own;
    return flat_exists(&now->flat);
}

static void create(auto_state *now, const view text[2]) { flat_assign(now->ctx, &now->flat, text); }

static void drop(void *own, auto_state *now) {
    (void)own;
    attempt leaving = attempt_start(now->ctx, INFINITY);
    if (auto_state_ropes(now))
        flat_free(now->ctx, &now->flat);
    attempt_end(now->ctx, leaving);
}

/* Ropes share what a long copy repeats, so copies can make strings that would not fit flat. */
static void prepare(void *own, auto_state *now, const wed_change *change) {
    (void)own;
    if (!flat_exists(&now->flat))
        return;
    bool suits = (change->source < 0 || change->inserted <= auto_tuned.flat_copy_most) &&
                 auto_state_length(now, change->side) + change->inserted <= FLAT_LENGTH_MOST;
    attempt growing = attempt_start(now->ctx, INFINITY);
    bool has_room = suits && flat_prepare(now->ctx, &now->flat, change);
    attempt_end(now->ctx, growing);
    if (!has_room && auto_state_ropes(now))
        flat_free(now->ctx, &now->flat);
}

static void follow(void *own, auto_state *now, const wed_change *change) {
    (void)own;
    if (flat_exists(&now->flat))
        flat_change(now->ctx, &now->flat, change);
}

const method method_flat = {.name = "flat",
                            .recomputes = true,
                            .answer_cost = answer_cost,
                            .answer = answer,
                            .start_cost = start_cost,
                            .is_running = is_running,
                            .create = create,
                            .prepare = prepare,
                            .follow = follow,
                            .drop = drop};
