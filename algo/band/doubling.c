#include "band/doubling.h"

#include <math.h>

#include "band/anchors.h"
#include "band/backtrack.h"
#include "band/pass.h"
#include "runtime/attempt.h"
#include "shared/number.h"

/* Up to this many cells, a plain walk is done before a pass has set up its vectors. */
enum { WALKED_CELLS_MOST = 1 << 14 };
/* A pass that died early suggests the next limit, within these factors of its own. */
enum { GROWTH_LEAST = 2, GROWTH_MOST = 8 };
/* An upper bound may be far too high, so a pass at this part of it goes first. */
enum { BOUND_DIVISOR = 4 };
enum { SPARE_INDELS = 32 };
/* Finding and following anchors, for each symbol of both strings. */
enum { ANCHOR_STEPS = 5 };

static pass_result try_limit(const grid *table, int64_t limit, script *path) {
    diagonal_range band = diagonals_for(table->w, table->x.length, table->y.length, limit);
    if ((double)(band.high - band.low + 1) * (double)table->y.length <= WALKED_CELLS_MOST ||
        table->x.length == 0) {
        int64_t earlier = path ? path->count : 0;
        int64_t cost = walk_band(table->ctx, table->w, table->x, table->y, limit, path);
        for (int64_t i = earlier; path && i < path->count; i++)
            path->edits[i].at += table->x.origin;
        return (pass_result){cost, table->y.length / 2};
    }
    checkpoints kept = {0};
    pass_result result = band_pass(table, limit, path ? &kept : NULL);
    if (path && result.cost <= limit)
        band_trace(table, &kept, result.cost, path);
    checkpoints_free(table->ctx, &kept);
    return result;
}

/* A limit just below the distance would cost the most, and give nothing. */
static double growth_after(const grid *table, pass_result failed) {
    double likely = 1.1 * (double)(table->y.length + 1) / (double)(failed.rows_reached + 1);
    return likely <= GROWTH_MOST ? fmax(GROWTH_LEAST, likely) : fmin(GROWTH_MOST, likely / 4);
}

/* Whether a pass of this width would cost more than anchors do, if it lasted as many rows. */
static bool anchors_pay(const grid *table, double limit, double rows) {
    const prices *of = &table->ctx->prices;
    bool is_uniform = table->w->cheapest == table->w->costliest;
    double cells = rows * limit / (double)table->w->cheapest_indel / 2;
    return cells * (is_uniform ? of->bit_word / 64 : of->cell) >
           ANCHOR_STEPS * of->text_step * (double)(table->x.length + table->y.length);
}

/* At most the limit. Anchors are a help that memory may not allow. */
static int64_t find_upper_bound(const grid *table, int64_t limit) {
    attempt help = attempt_start(table->ctx, INFINITY);
    int64_t bound = anchors_upper_bound(table, limit);
    return attempt_end(table->ctx, help) ? limit : min64(bound, limit);
}

int64_t band_limit_near(const grid *table, int64_t likely) {
    int64_t gap = table->w->cheapest_indel,
            difference = min64(abs64(table->x.length - table->y.length), table->w->max_edits + 1);
    return max64(likely + likely / 16, difference * gap) + SPARE_INDELS * gap;
}

int64_t band_search(const grid *table, band_request wanted) {
    context *ctx = table->ctx;
    double gap = (double)table->w->cheapest_indel, next = fmax((double)wanted.first_limit, gap);
    double least = gap * (double)abs64(table->x.length - table->y.length);
    double whole = gap * (double)(table->x.length + table->y.length);
    double rows = fmin(next / gap, (double)table->y.length); /* that the next pass may last */
    bool has_bound = wanted.is_bounded;
    int64_t bound = has_bound ? min64(wanted.first_limit, wanted.limit) : wanted.limit;
    for (int tries = 0;; tries++) {
        if (!has_bound && anchors_pay(table, fmin(next, (double)bound), rows)) {
            bound = find_upper_bound(table, bound);
            has_bound = true;
        }
        /* Once the band is the whole table, a higher limit costs nothing. */
        int64_t limit =
            1.5 * next >= (double)bound || (next >= whole && tries > 0) ? bound : (int64_t)next;
        if (has_bound && bound < wanted.limit)
            for (limit = bound; (double)limit / BOUND_DIVISOR >= fmax(next, least);)
                limit /= BOUND_DIVISOR;
        pass_result result = try_limit(table, limit, wanted.path);
        if (result.cost <= limit || limit == bound || ctx->status != WED_OK)
            return result.cost <= limit ? result.cost : wanted.limit + 1;
        if (ctx->progress && wanted.is_whole)
            ctx->progress(ctx->progress_user, number_ratio(limit, table->w->unit));
        double growth = growth_after(table, result);
        next = (double)limit * growth;
        rows = fmin(growth * (double)(result.rows_reached + 1), (double)table->y.length);
    }
}
