#include "auto/nearby.h"

#include <math.h>

#include "auto/effort.h"

/* A new band has room for this many times the distance, so that it is seldom made again. */
enum { ROOM = 2, SPARE_HOPS = 32 };
/* Credit is earned this many times over, and a query that keeps up spends only a part of its cost.
 */
enum { EARNINGS = 2, UPKEEP_DIVISOR = 8 };

static int64_t roomy_limit(const model *w, int64_t distance) {
    return min64(w->threshold, ROOM * distance + SPARE_HOPS * w->cheapest_indel);
}

static int64_t likely_width(const model *w, const nearby *local) {
    return roomy_limit(w, local->distance) / w->cheapest_indel + 1;
}

void nearby_follow(nearby *local, const model *w, const wed_change *change, const rope text[2]) {
    const int64_t lengths[2] = {rope_length(&text[WED_X]), rope_length(&text[WED_Y])};
    int64_t rows = cursor_follow(&local->vectors, change, lengths, likely_width(w, local));
    local->moved_rows = min64(local->moved_rows + rows, lengths[WED_Y]);
}

/* Of this query, for a cursor that has answered the one before. Starting and meeting are about
 * two rows more. */
static double price_of_keeping_up(const context *ctx, const model *w, const nearby *local) {
    int64_t width = likely_width(w, local);
    return effort_of_rows(ctx, w, local->moved_rows + 2, width) +
           ctx->prices.text_step * (double)width;
}

void nearby_note_rival(const context *ctx, const model *w, nearby *local, double effort,
                       int64_t distance) {
    local->distance = local->rival_distance = min64(distance, w->threshold + 1);
    local->credit =
        fmax(0, local->credit + EARNINGS * (effort - 2 * price_of_keeping_up(ctx, w, local)));
    local->rival = effort;
    local->moved_rows = 0;
}

/* The band for `least`, with room for the distance to grow to `limit`. */
static diagonal_range band_for(const model *w, const rope text[2], int64_t least, int64_t limit) {
    int64_t columns = rope_length(&text[WED_X]), rows = rope_length(&text[WED_Y]);
    diagonal_range band = diagonals_for(w, columns, rows, least);
    int64_t spare = min64((limit - least) / w->cheapest_indel + SPARE_HOPS, columns + rows);
    /* Most often the difference goes on growing, as a text is written or a deletion goes on. */
    int64_t downwards = columns < rows ? spare - spare / 4 : spare / 4;
    return (diagonal_range){band.low - downwards, band.high + spare - downwards};
}

bool nearby_answer(context *ctx, const model *w, nearby *local, const rope text[2],
                   int64_t *distance) {
    cursor *vectors = &local->vectors;
    int64_t columns = rope_length(&text[WED_X]), rows = rope_length(&text[WED_Y]);
    int64_t limit =
        min64(w->threshold, max64(local->distance, abs64(columns - rows) * w->cheapest_indel));
    if (local->credit == 0 || columns == 0 || rows == 0)
        return false;
    double upkeep = price_of_keeping_up(ctx, w, local);
    double rival =
        local->rival * fmin(1, (double)(local->distance + 1) / (double)(local->rival_distance + 1));
    for (;;) {
        bool covers = cursor_covers(vectors, diagonals_for(w, columns, rows, limit));
        double price =
            covers ? effort_of_rows(ctx, w, cursor_rows_due(vectors, rows) + 2, vectors->width)
                   : effort_of_rows(ctx, w, rows, likely_width(w, local));
        double charge = fmax(0, price - upkeep) + upkeep / UPKEEP_DIVISOR + fmax(0, upkeep - rival);
        if (charge > local->credit)
            return false;
        local->credit -= charge;
        if (!covers)
            cursor_set_band(ctx, vectors, band_for(w, text, limit, roomy_limit(w, limit)));
        *distance = cursor_meet(ctx, w, vectors, text);
        int64_t proved = min64(*distance, w->threshold);
        if (ctx->status != WED_OK ||
            cursor_covers(vectors, diagonals_for(w, columns, rows, proved)))
            break;
        limit = local->distance = min64(proved, roomy_limit(w, limit));
    }
    tally(ctx, ROUTE_CURSOR, 1);
    local->distance = min64(*distance, w->threshold + 1);
    local->moved_rows = 0;
    return true;
}
