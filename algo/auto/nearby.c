#include "auto/nearby.h"

#include "auto/effort.h"
#include "auto/tuning.h"

static int64_t roomy_limit(const model *w, int64_t distance) {
    return min64(w->threshold,
                 auto_tuned.cursor_room * distance + auto_tuned.spare_indels * w->cheapest_indel);
}

static int64_t width_for(const model *w, const rope text[2], int64_t distance) {
    return min64(roomy_limit(w, distance) / w->cheapest_indel, rope_length(&text[WED_X])) + 1;
}

static bool covers(const model *w, const nearby *local, const rope text[2], int64_t limit) {
    return cursor_covers(&local->vectors, diagonals_for(w, rope_length(&text[WED_X]),
                                                        rope_length(&text[WED_Y]), limit));
}

void nearby_follow(nearby *local, const model *w, const wed_change *change, const rope text[2],
                   int64_t likely) {
    const int64_t lengths[2] = {rope_length(&text[WED_X]), rope_length(&text[WED_Y])};
    int64_t rows = cursor_follow(&local->vectors, change, lengths, width_for(w, text, likely));
    local->moved_rows = min64(local->moved_rows + rows, lengths[WED_Y]);
}

/* Starting and meeting are about two rows more. */
double nearby_cost_of_keeping_up(const context *ctx, const model *w, const nearby *local,
                                 const rope text[2], int64_t likely) {
    return effort_of_rows(ctx, w, local->moved_rows + 2, width_for(w, text, likely));
}

double nearby_cost_of_catching_up(const context *ctx, const model *w, const nearby *local,
                                  const rope text[2], int64_t likely) {
    int64_t rows = rope_length(&text[WED_Y]);
    /* One that is running is as expensive to get back as a new one. */
    if (!local->is_current && covers(w, local, text, likely))
        rows = cursor_rows_due(&local->vectors, rows);
    return effort_of_rows(ctx, w, rows + 2, width_for(w, text, likely));
}

/* The band for `least`, with room for the distance to grow to `limit`. */
static diagonal_range band_for(const model *w, const rope text[2], int64_t least, int64_t limit) {
    int64_t columns = rope_length(&text[WED_X]), rows = rope_length(&text[WED_Y]);
    diagonal_range band = diagonals_for(w, columns, rows, least);
    int64_t spare =
        min64((limit - least) / w->cheapest_indel + auto_tuned.spare_indels, columns + rows);
    /* Most often the difference goes on growing, as a text is written or a deletion goes on. */
    int64_t downwards = columns < rows ? spare - spare / 4 : spare / 4;
    return (diagonal_range){band.low - downwards, band.high + spare - downwards};
}

int64_t nearby_distance(context *ctx, const model *w, nearby *local, const rope text[2],
                        int64_t likely) {
    for (int64_t limit = likely;;) {
        if (!covers(w, local, text, limit))
            cursor_set_band(ctx, &local->vectors, band_for(w, text, limit, roomy_limit(w, limit)));
        int64_t distance = cursor_meet(ctx, w, &local->vectors, text);
        int64_t proved = min64(distance, w->threshold);
        if (ctx->status != WED_OK || covers(w, local, text, proved)) {
            tally(ctx, ROUTE_CURSOR, 1);
            return distance;
        }
        limit = min64(proved, roomy_limit(w, limit));
    }
}
