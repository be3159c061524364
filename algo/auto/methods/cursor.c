/* A cursor whose band follows the distance, not the threshold, for changes that stay close
 * together. It runs while it answers every query, and starting it is catching up. */
#include <math.h>

#include "auto/effort.h"
#include "auto/methods/methods.h"
#include "auto/tuning.h"
#include "band/doubling.h"
#include "cursor/cursor.h"

typedef struct nearby {
    cursor vectors;
    int64_t moved_rows; /* that a cursor would compute for the changes since the last answer */
    bool is_current;    /* it gave that answer */
} nearby;

static int64_t roomy_limit(const model *w, int64_t distance) {
    return min64(w->threshold,
                 auto_tuned.cursor_room * distance + auto_tuned.spare_indels * w->cheapest_indel);
}

static diagonal_range diagonals_within(const auto_state *now, int64_t limit) {
    return diagonals_for(now->w, auto_state_length(now, WED_X), auto_state_length(now, WED_Y),
                         limit);
}

static bool has_band_for(const nearby *local, const auto_state *now, int64_t distance) {
    return cursor_covers(&local->vectors, diagonals_within(now, distance));
}

/* A band stays as wide as it is when the distance falls. */
static int64_t width_for(const nearby *local, const auto_state *now, int64_t distance) {
    int64_t diagonals = has_band_for(local, now, distance)
                            ? local->vectors.width - 1
                            : roomy_limit(now->w, distance) / now->w->cheapest_indel;
    return min64(diagonals, auto_state_length(now, WED_X)) + 1;
}

/* Starting and meeting are about two rows more. */
static double effort_of_moving(const nearby *local, const auto_state *now, int64_t rows) {
    return effort_of_rows(now->ctx, now->w, rows + 2,
                          width_for(local, now, auto_state_likely_distance(now)));
}

/* It gives no alignment, but spares the search for one where the distance is above the threshold.
 */
static double answer_cost(void *own, auto_state *now, const question *asked) {
    const nearby *local = own;
    if (auto_state_is_probe(now) || now->distance < 0 ||
        auto_state_length(now, WED_X) + auto_state_length(now, WED_Y) == 0)
        return INFINITY;
    bool aligns = asked->path && now->distance <= now->w->threshold;
    return effort_of_moving(local, now, local->moved_rows) +
           (aligns ? 2 * auto_state_effort_of_band(now) : 0);
}

static double start_cost(void *own, auto_state *now) {
    const nearby *local = own;
    int64_t rows = auto_state_length(now, WED_Y);
    /* One that is running is as expensive to get back as a new one. */
    if (!local->is_current && has_band_for(local, now, auto_state_likely_distance(now)))
        rows = cursor_rows_due(&local->vectors, rows);
    return auto_state_cost_of_ropes(now) + effort_of_moving(local, now, rows);
}

/* The band for `least`, with room for the distance to grow to `limit`. */
static diagonal_range band_for(const auto_state *now, int64_t least, int64_t limit) {
    int64_t columns = auto_state_length(now, WED_X), rows = auto_state_length(now, WED_Y);
    diagonal_range band = diagonals_within(now, least);
    int64_t spare =
        min64((limit - least) / now->w->cheapest_indel + auto_tuned.spare_indels, columns + rows);
    /* Most often the difference goes on growing, as a text is written or a deletion goes on. */
    int64_t downwards = columns < rows ? spare - spare / 4 : spare / 4;
    return (diagonal_range){band.low - downwards, band.high + spare - downwards};
}

static int64_t meet(nearby *local, const auto_state *now) {
    const model *w = now->w;
    for (int64_t limit = auto_state_likely_distance(now);;) {
        if (!has_band_for(local, now, limit))
            cursor_set_band(now->ctx, &local->vectors, band_for(now, limit, roomy_limit(w, limit)));
        int64_t distance = cursor_meet(now->ctx, w, &local->vectors, now->ropes->text);
        int64_t proved = min64(distance, w->threshold);
        if (now->ctx->status != WED_OK || has_band_for(local, now, proved))
            return distance;
        limit = min64(proved, roomy_limit(w, limit));
    }
}

static bool answer(void *own, auto_state *now, question *asked) {
    if (!auto_state_ropes(now))
        return false;
    asked->distance = meet(own, now);
    tally(now->ctx, ROUTE_CURSOR, 1);
    if (asked->path && asked->distance <= now->w->threshold && now->ctx->status == WED_OK)
        band_search(
            &(grid){now->ctx, now->w, auto_state_view(now, WED_X), auto_state_view(now, WED_Y)},
            (band_request){.first_limit = asked->distance,
                           .is_bounded = true,
                           .limit = asked->distance,
                           .path = asked->path});
    return now->ctx->status == WED_OK;
}

static bool is_running(const void *own, const auto_state *now) {
    (void)now;
    return ((const nearby *)own)->is_current;
}

static void follow(void *own, auto_state *now, const wed_change *change) {
    nearby *local = own;
    const int64_t lengths[2] = {auto_state_length(now, WED_X), auto_state_length(now, WED_Y)};
    int64_t width = width_for(local, now, max64(now->distance, 0));
    int64_t rows = cursor_follow(&local->vectors, change, lengths, width);
    local->moved_rows = min64(local->moved_rows + rows, lengths[WED_Y]);
}

static void note_answer(void *own, auto_state *now, bool was_own) {
    nearby *local = own;
    if (auto_state_is_probe(now))
        return;
    local->moved_rows = 0;
    local->is_current = was_own;
}

static void drop(void *own, auto_state *now) {
    nearby *local = own;
    cursor_free(now->ctx, &local->vectors);
    local->is_current = false;
}

const method method_cursor = {.name = "cursor",
                              .state_size = sizeof(nearby),
                              .answer_cost = answer_cost,
                              .answer = answer,
                              .start_cost = start_cost,
                              .is_running = is_running,
                              .follow = follow,
                              .note_answer = note_answer,
                              .drop = drop};
