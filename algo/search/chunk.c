#include "search/chunk.h"

#include <math.h>

#include "kernel/kernels.h"
#include "runtime/reserve.h"
#include "search/candidates.h"
#include "search/ends.h"

enum { LANE_LENGTH_LEAST = 8192, OVERLAPS_PER_LANE = 8 };

static bool needs_candidates(const search_plan *plan, const search_pattern *pattern) {
    return !pattern->is_everywhere && plan->method != METHOD_PLAIN &&
           plan->method != METHOD_MATRICES;
}

/* The most symbols of a site. */
static int64_t longest_site(const search_plan *plan) {
    int64_t longest = 0;
    for (const search_pattern *next = plan->patterns; next < plan->patterns + plan->pattern_count;
         next++)
        longest = max64(longest, next->text.length + next->indels);
    return min64(longest, plan->offsets[plan->text_count]);
}

int64_t chunk_length(const search_plan *plan) {
    int64_t longest = longest_site(plan),
            length = max64(LANE_LENGTH_LEAST, OVERLAPS_PER_LANE * longest);
    for (int64_t i = 0, everywhere = 0; i < plan->pattern_count; i++)
        if (plan->patterns[i].is_everywhere &&
            ++everywhere % 4 == 0) /* each end is then a hit to hold */
            length = max64(length / 2, longest + 1);
    return SEARCH_LANES * length;
}

static int64_t text_with_end(const search_plan *plan, int64_t end) {
    int64_t low = 0, high = plan->text_count - 1;
    while (low < high) {
        int64_t middle = (low + high + 1) / 2;
        if (plan->offsets[middle] <= end)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

static void add_to_alphabet(text_chunk *part, wed_symbol symbol) {
    wed_symbol *room = heap_reserve(part->ctx, part->alphabet, &part->alphabet_capacity,
                                    part->alphabet_count + 1, sizeof symbol);
    if (room)
        (part->alphabet = room)[part->alphabet_count++] = symbol;
}

static void copy_symbols(text_chunk *part, view text, uint8_t *out, bool seen[256],
                         map *seen_wide) {
    if (text.shift == 0 && text.length > 0) {
        memcpy(out, (const uint8_t *)text.items + text.origin, (size_t)text.length);
#pragma GCC unroll 8
        for (int64_t i = 0; i < text.length; i++)
            seen[out[i]] = true;
    }
    for (int64_t i = 0; text.shift > 0 && i < text.length; i++) {
        wed_symbol symbol = item_at(text.items, text.origin + i, text.shift);
        out[i] = (uint8_t)symbol;
        if (symbol <= UINT8_MAX)
            seen[symbol] = true;
        else if (!map_get(seen_wide, symbol) && map_put(part->ctx, seen_wide, symbol, 1))
            add_to_alphabet(part, symbol);
    }
}

static bool load(text_chunk *part, const search_plan *plan, int64_t from) {
    context *ctx = part->ctx;
    part->lead = round_up(longest_site(plan), LANE_CODES);
    part->stride = round_up(ceil_div(part->count, SEARCH_LANES), LANE_CODES);
    int64_t size = part->lead + SEARCH_LANES * part->stride + (int64_t)sizeof(uint64_t);
    uint8_t *room = scratch_alloc(ctx, size, 1);
    part->candidates = scratch_alloc(ctx, part->count / 64 + 1, sizeof(uint64_t));
    if (!room || !part->candidates)
        return false;
    part->bytes = (uint8_t *)memset(room, 0, (size_t)size) + part->lead;
    bool seen[256] = {0};
    map seen_wide = {0};
    int64_t first = max64(0, from - part->lead), to = from + part->count;
    for (int64_t text = text_with_end(plan, first); plan->offsets[text] < to; text++) {
        int64_t origin = plan->offsets[text] + 1, start = max64(first, origin);
        copy_symbols(part,
                     view_part(plan->texts[text], start - origin,
                               min64(to, plan->offsets[text + 1]) - origin),
                     part->bytes + (start - from), seen, &seen_wide);
    }
    for (wed_symbol symbol = 0; symbol <= UINT8_MAX; symbol++)
        if (seen[symbol])
            add_to_alphabet(part, symbol);
    map_free(ctx, &seen_wide);
    tally(ctx, TEXT_STEPS, size / SYMBOLS_PER_STEP);
    return ctx->status == WED_OK;
}

/* False if every end remains. */
static bool find_candidates(text_chunk *part, const search_plan *plan,
                            const search_pattern *pattern) {
    memset(part->candidates, 0, (size_t)(part->count / 64 + 1) * sizeof(uint64_t));
    /* On repetitive text, lanes fill all the rows of a pattern. */
    bool takes_lanes =
        plan->method == METHOD_LANES ||
        (plan->method == METHOD_AUTO &&
         (!plan->transposed || (double)pattern->text.length < matrices_price(pattern)));
    double rival = plan->method == METHOD_FILTER ? INFINITY
                   : takes_lanes                 ? living_rows(pattern) / SEARCH_LANES
                                                 : living_rows(pattern);
    if (plan->method != METHOD_LANES && candidates_by_filter(part, pattern, rival))
        return true;
    if (takes_lanes)
        candidates_by_lanes(part, pattern);
    return takes_lanes;
}

static void solve_range(end_solver *solver, int64_t from, int64_t to) {
    const int64_t *offsets = solver->plan->offsets;
    for (int64_t text = text_with_end(solver->plan, from); from < to; from = offsets[++text])
        ends_solve(solver, text, from - offsets[text],
                   min64(to, offsets[text + 1]) - 1 - offsets[text]);
}

/* Candidates that lie close together share most of their starts. */
static void solve_candidates(end_solver *solver, const text_chunk *part, int64_t from,
                             int64_t indels) {
    int64_t first = 0, end = 0;
    for (int64_t word = 0; word <= part->count / 64; word++) {
        for (uint64_t bits = part->candidates[word]; bits; bits &= bits - 1) {
            int64_t next = 64 * word + __builtin_ctzll(bits);
            if (end == 0 || next > end + 2 * indels + 8) {
                solve_range(solver, from + first, from + end);
                first = next;
            }
            end = next + 1;
        }
    }
    solve_range(solver, from + first, from + end);
}

bool chunk_search(context *ctx, const search_plan *plan, int64_t from, int64_t to, hit_list *hits) {
    scratch_mark mark = ctx->scratch;
    text_chunk part = {.ctx = ctx, .w = plan->w, .count = to - from};
    for (int64_t i = 0; i < plan->pattern_count && ctx->status == WED_OK; i++) {
        const search_pattern *pattern = &plan->patterns[i];
        end_solver solver = {.ctx = ctx, .plan = plan, .pattern = i, .hits = hits};
        if (needs_candidates(plan, pattern) && (part.bytes || load(&part, plan, from)) &&
            find_candidates(&part, plan, pattern))
            solve_candidates(&solver, &part, from, pattern->indels);
        else
            solve_range(&solver, from, to);
        pattern_matrices_free(ctx, &solver.matrices);
    }
    heap_free(ctx, part.alphabet);
    scratch_release(ctx, mark);
    return ctx->status == WED_OK;
}
