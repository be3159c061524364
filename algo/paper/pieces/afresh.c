#include "paper/pieces/afresh.h"

#include <math.h>
#include <string.h>

#include "runtime/stage.h"

/* In the paper's profile, a box pays for itself after this many half-widths times the phrase
 * length, and a set of phrases after this many half-widths. */
enum { BOX_PAYBACK = 6, PHRASES_PAYBACK = 16 };
/* Under iteration: the rows that finding a section costs, and the fewest of one step. */
enum { ITERATION_START_ROWS = 384, ITERATION_ROWS_LEAST = 24 };

/* The length from which a box and its powers are cheaper than crossing row by row. */
static int64_t shortest_for_powers(const context *ctx, int64_t half, int64_t period,
                                   int64_t phrase_length) {
    return ctx->tuning->packs ? periodic_break_even(ctx, half, period)
                              : BOX_PAYBACK * max64(half, period) * phrase_length;
}

/* Under iteration any section is worth finding in which the vector has room to settle. */
static int64_t shortest_section_for(const context *ctx, int64_t half, int64_t period,
                                    int64_t phrase_length) {
    int64_t for_powers = shortest_for_powers(ctx, half, period, phrase_length);
    return ctx->tuning->iterates ? min64(for_powers, 4 * max64(half, period) + ITERATION_START_ROWS)
                                 : for_powers;
}

static bool may_repay(const afresh *self, int64_t rows) {
    const context *ctx = self->reader->ctx;
    return self->phrase_length >= ctx->tuning->shortest_phrase ||
           rows >= shortest_section_for(ctx, self->half, 1, self->phrase_length);
}

bool afresh_begin(afresh *self, const model *w, window range) {
    int64_t rows = range.to - range.from;
    self->w = w;
    self->half = range.half;
    self->budget = max64(range.self_budget, 2);
    self->phrase_length =
        clamp64((int64_t)sqrt((double)rows / (double)self->budget), 1, range.half);
    return !window_is_short(self->reader->ctx, range) && may_repay(self, rows);
}

void afresh_cover(afresh *self, int64_t from, int64_t to) {
    context *ctx = self->reader->ctx;
    if (!may_repay(self, to - from)) {
        sections_add(ctx, &self->parts, (section){.from = from, .to = to, .built = true});
        return;
    }
    section_rule rule = {self->half, self->phrase_length, shortest_section_for};
    for (self_alignment path; from < to; from = path.end)
        if (!wave_shifted_self_alignment(self->reader, self->text, from, to, self->budget / 2,
                                         self->budget, &path) ||
            !sections_cut(ctx, &self->parts, rule, &path, from, path.end))
            return;
}

static int64_t open_window(crosser *base, const model *w, window range) {
    afresh *self = (afresh *)base;
    if (afresh_begin(self, w, range) &&
        (self->previous = scratch_alloc(self->reader->ctx, 2 * range.half + 1, sizeof(int64_t))))
        afresh_cover(self, range.from, range.to);
    return range.half;
}

static bool build_section(const afresh *self, section *part) {
    context *ctx = self->reader->ctx;
    block_site site = {
        .w = self->w, .text = self->text, .from = part->from, .to = part->to, .half = self->half};
    /* A section must be long enough to reuse its tiles, or DP is cheaper than building them. */
    bool reuses_tiles = self->phrase_length >= ctx->tuning->shortest_phrase &&
                        part->to - part->from > PHRASES_PAYBACK * self->half;
    stage outer = stage_enter(ctx, STAGE_BUILDING);
    heap_use previous = heap_use_for(ctx, USE_MATRICES);
    if (part->period)
        part->block = block_build_periodic(ctx, site, part->period, false);
    else if (reuses_tiles)
        part->block = block_build_phrases(ctx, site, &part->path, self->phrase_length);
    heap_use_for(ctx, previous);
    stage_leave(ctx, outer);
    part->built = true;
    return ctx->status == WED_OK;
}

/* Once DP over some periods leaves the vector as it was, so would all the rest. That mostly happens
 * within a band's width of rows. Returns the row reached, which is before `to` if iterating has
 * cost as much as powers would. */
static int64_t iterate(const afresh *self, const section *part, walk *at, int64_t from,
                       int64_t to) {
    context *ctx = at->ctx;
    int64_t step = round_up(max64(ITERATION_ROWS_LEAST, at->width / 4), part->period);
    int64_t give_up_share =
        from + shortest_for_powers(ctx, self->half, part->period, self->phrase_length);
    size_t bytes = (size_t)at->width * sizeof *at->v;
    for (; from + 3 * step <= to && at->alive; from += step) {
        if (from >= give_up_share)
            return from;
        memcpy(self->previous, at->v, bytes);
        if (!walk_plain(at, from, from + step))
            return to;
        if (memcmp(self->previous, at->v, bytes) == 0) {
            int64_t start = from + step, end = to - (to - start) % step;
            if (!walk_record(at, start, end, (start + end) / 2))
                return to;
            from = end;
            break;
        }
    }
    walk_plain(at, from, to);
    return to;
}

static bool advance(crosser *base, walk *at, int64_t from, int64_t to) {
    afresh *self = (afresh *)base;
    if (self->parts.count == 0)
        return walk_plain(at, from, to);
    for (section *part = sections_find(&self->parts, from); from < to && at->alive;
         from = part++->to) {
        int64_t end = min64(to, part->to);
        if (part->period && !part->built && at->ctx->tuning->iterates)
            from = iterate(self, part, at, from, end);
        if (at->ctx->status != WED_OK ||
            (from < end && !part->built && !build_section(self, part)) ||
            (from < end && !block_cross(part->block, at, part->from, from, end)))
            return false;
    }
    return true;
}

static void close_window(crosser *base) {
    afresh *self = (afresh *)base;
    sections_free(self->reader->ctx, &self->parts);
}

afresh afresh_crosser(extender *reader, const rope *text) {
    return (afresh){.crosser = {.open = open_window, .advance = advance, .close = close_window},
                    .reader = reader,
                    .text = text};
}
