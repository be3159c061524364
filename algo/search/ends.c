#include "search/ends.h"

#include <math.h>

#include "kernel/band.h"
#include "runtime/attempt.h"
#include "runtime/reserve.h"
#include "search/columns.h"

enum { ROWS_AT_ONCE = 64, BAND_LEAST = 32 };

static void ends_by_columns(const end_window *ends) {
    const search_pattern *pattern = ends->pattern;
    int64_t last_start = ends->last - pattern->text.length + pattern->indels;
    dp_column now;
    if (last_start >= 0 && column_start(ends, &now, max64(ends->base, 0)))
        column_advance(ends, &now, last_start, ends->last);
}

/* The entries that a path from a living one can still reach. */
static diagonal_range within_reach(const end_window *ends, const int64_t *v, diagonal_range part) {
    diagonal_range reach = {part.high + 1, part.low - 1};
    int64_t gap = ends->plan->w->cheapest_indel << ends->plan->shift;
    for (int64_t i = part.low; i <= part.high; i++)
        if (v[i] < ends->dead && (i - reach.low) * gap < ends->dead - v[i] + gap)
            reach.low = max64(part.low, min64(reach.low, i - (ends->dead - v[i]) / gap));
    for (int64_t i = part.high; i >= part.low; i--)
        if (v[i] < ends->dead && (reach.high - i) * gap < ends->dead - v[i] + gap)
            reach.high = min64(part.high, max64(reach.high, i + (ends->dead - v[i]) / gap));
    return reach;
}

/* By the band's kernels, a row of the pattern at a time. On ordinary text the band has died, but
 * for true sites, after a few rows for each edit. False if it then has more than `affordable` cells
 * to go. */
static bool ends_by_rows(const end_window *ends, const model *shifted, double affordable) {
    context *ctx = ends->ctx;
    const search_pattern *pattern = ends->pattern;
    int64_t length = pattern->text.length,
            width = ends->last - ends->first + 2 * pattern->indels + 1;
    int64_t *v = scratch_alloc(ctx, width, sizeof *v);
    if (!v)
        return true;
    for (int64_t i = 0; i < width; i++)
        v[i] = ends->base + i < 0 ? ends->dead : i;
    diagonal_range part = {0, width - 1};
    for (int64_t row = 0; row < length && part.low <= part.high && attempt_goes_on(ctx);
         row += ROWS_AT_ONCE) {
        if (row > 4 * pattern->edits &&
            (double)(part.high - part.low) * (double)(length - row) > affordable)
            return false;
        scratch_mark mark = ctx->scratch;
        band_job job = {.w = shifted,
                        .row_count = min64(ROWS_AT_ONCE, length - row),
                        .width = part.high - part.low + 1,
                        .dead = ends->dead,
                        .v = v + part.low};
        job.columns =
            view_read(ctx, ends->text, ends->base + part.low + row, job.row_count + job.width - 1);
        job.rows = view_read(ctx, pattern->text, row, job.row_count);
        if (job.columns && job.rows && band_rows_exactly(ctx, &job))
            part = within_reach(ends, v, part);
        scratch_release(ctx, mark);
    }
    for (int64_t i = max64(part.low, pattern->indels);
         i <= min64(part.high, width - 1 - pattern->indels); i++)
        ends->values[i - pattern->indels] = v[i];
    return true;
}

/* A band's square for each row, less what the matrices would have saved by now. */
static double building_price(const end_solver *solver, const search_pattern *pattern) {
    double width = 2 * (double)(pattern->edits + 4);
    return solver->matrices.tables
               ? 0
               : fmax(0, width * width * (double)pattern->text.length - solver->overpaid);
}

static void fill(end_solver *solver, const end_window *ends) {
    const search_plan *plan = solver->plan;
    const search_pattern *pattern = ends->pattern;
    int64_t starts = ends->last - ends->first + 2 * pattern->indels;
    compiled *shifted = NULL;
    if (plan->method == METHOD_MATRICES && pattern->text.length > 0 && ends->last > 0) {
        ends_by_matrices(ends, &solver->matrices);
    } else if (plan->method == METHOD_PLAIN || pattern->text.length < LONG_PATTERN ||
               starts < BAND_LEAST || ends->last == 0 || !plan->shifted ||
               compiled_acquire(plan->shifted, plan->shifted_k, &shifted, NULL) != WED_OK) {
        ends_by_columns(ends);
    } else {
        double price = plan->transposed ? (double)starts * matrices_price(pattern) : INFINITY;
        uint64_t before = counters_work(ends->ctx->counts);
        if (!ends_by_rows(ends, &shifted->w, price + building_price(solver, pattern)))
            ends_by_matrices(ends, &solver->matrices);
        solver->overpaid += fmax(0, (double)(counters_work(ends->ctx->counts) - before) - price);
    }
    compiled_release(shifted);
}

static void keep_hits(end_solver *solver, const end_window *ends, int64_t text) {
    hit_list *hits = solver->hits;
    int shift = solver->plan->shift;
    for (int64_t end = ends->first; end <= ends->last && solver->ctx->status == WED_OK; end++) {
        int64_t value = ends->values[end - ends->first];
        hit *room = value < ends->dead ? heap_reserve(solver->ctx, hits->items, &hits->capacity,
                                                      hits->count + 1, sizeof *room)
                                       : NULL;
        if (!room)
            continue;
        hits->items = room;
        room[hits->count++] =
            (hit){text, solver->pattern, ends->base + (value & ((INT64_C(1) << shift) - 1)), end,
                  value >> shift};
    }
}

bool ends_solve(end_solver *solver, int64_t text, int64_t first, int64_t last) {
    context *ctx = solver->ctx;
    const search_plan *plan = solver->plan;
    const search_pattern *pattern = &plan->patterns[solver->pattern];
    int64_t at_once = (INT64_C(1) << plan->shift) - 2 * pattern->indels;
    for (; first <= last && ctx->status == WED_OK; first += at_once) {
        scratch_mark mark = ctx->scratch;
        int64_t count = min64(at_once, last - first + 1);
        end_window ends = {ctx,
                           plan,
                           pattern,
                           plan->texts[text],
                           first,
                           first + count - 1,
                           .base = first - pattern->text.length - pattern->indels,
                           .dead = (pattern->limit + 1) << plan->shift,
                           .values = scratch_alloc(ctx, count, sizeof(int64_t))};
        if (!ends.values)
            break;
        for (int64_t i = 0; i < count; i++)
            ends.values[i] = ends.dead;
        fill(solver, &ends);
        keep_hits(solver, &ends, text);
        scratch_release(ctx, mark);
    }
    return ctx->status == WED_OK;
}
