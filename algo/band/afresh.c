#include "band/afresh.h"

#include <math.h>

/* Under tiles: a box pays for itself after this many half-widths times the phrase length, and a
 * set of phrases after this many half-widths. */
enum { BOX_PAYBACK = 6, PHRASES_PAYBACK = 16 };

static void add_section(afresh *self, section next) {
    if (next.from >= next.to)
        return;
    section *room = heap_reserve(self->reader->ctx, self->sections, &self->capacity,
                                 self->count + 1, sizeof next);
    if (room) {
        self->sections = room;
        room[self->count++] = next;
    }
}

/* The length from which a box and its powers are cheaper than crossing row by row. */
static int64_t shortest_for_powers(const afresh *self, int64_t period) {
    const tuning *sizes = self->reader->ctx->tuning;
    int64_t width = 2 * self->half + 1;
    if (self->half >= sizes->tiled_rows)
        return BOX_PAYBACK * max64(self->half, period) * self->phrase_length;
    return max64(width, period) * width / 2 + sizes->plain_window_rows;
}

static void add_sections(afresh *self, int64_t from, const self_alignment *path) {
    int64_t first_run = 0;
    for (int64_t i = 0; i <= path->edits; i++) {
        const self_run *run = &path->runs[i];
        int64_t start = max64(from, run->from - run->shift + self->half),
                end = run->to - self->half;
        if (end - start < shortest_for_powers(self, run->shift))
            continue;
        add_section(self, (section){.from = from,
                                    .to = start,
                                    .path = {path->runs + first_run, i - first_run, start}});
        add_section(self, (section){.from = start, .to = end, .period = run->shift});
        from = end;
        first_run = i;
    }
    add_section(self,
                (section){.from = from,
                          .to = path->end,
                          .path = {path->runs + first_run, path->edits - first_run, path->end}});
}

static int64_t open_window(crosser *base, const model *w, window range) {
    afresh *self = (afresh *)base;
    context *ctx = self->reader->ctx;
    int64_t rows = range.to - range.from, budget = max64(range.self_budget, 2);
    self->w = w;
    self->half = range.half;
    self->phrase_length = clamp64((int64_t)sqrt((double)rows / (double)budget), 1, range.half);
    if (window_is_short(ctx, range) ||
        (self->phrase_length < ctx->tuning->shortest_phrase && rows < shortest_for_powers(self, 1)))
        return range.half;
    self_alignment path = {.end = range.from};
    for (int64_t from = range.from; from < range.to && ctx->status == WED_OK; from = path.end)
        if (wave_shifted_self_alignment(self->reader, self->text, from, range.to, budget / 2,
                                        budget, &path))
            add_sections(self, from, &path);
    return range.half;
}

static bool build_section(const afresh *self, section *part) {
    context *ctx = self->reader->ctx;
    block_site site = {self->w, self->text, part->from, part->to, self->half};
    /* A section must be long enough to reuse its tiles, or DP is cheaper than building them. */
    bool reuses_tiles = self->phrase_length >= ctx->tuning->shortest_phrase &&
                        part->to - part->from > PHRASES_PAYBACK * self->half;
    if (part->period)
        part->block = block_build_periodic(ctx, site, part->period, false);
    else if (reuses_tiles)
        part->block = block_build_phrases(ctx, site, &part->path, self->phrase_length);
    part->built = true;
    return ctx->status == WED_OK;
}

static bool advance(crosser *base, walk *at, int64_t from, int64_t to) {
    afresh *self = (afresh *)base;
    if (self->count == 0)
        return walk_plain(at, from, to);
    int64_t low = 0, high = self->count;
    while (high - low > 1) {
        int64_t middle = (low + high) / 2;
        *(self->sections[middle].from <= from ? &low : &high) = middle;
    }
    for (section *part = &self->sections[low]; from < to && at->alive; from = part++->to)
        if ((!part->built && !build_section(self, part)) ||
            !block_cross(part->block, at, part->from, from, min64(to, part->to)))
            return false;
    return true;
}

static void close_window(crosser *base) {
    afresh *self = (afresh *)base;
    for (int64_t i = 0; i < self->count; i++)
        block_free(self->reader->ctx, self->sections[i].block);
    heap_free(self->reader->ctx, self->sections);
    *self = afresh_crosser(self->reader, self->text);
}

afresh afresh_crosser(extender *reader, const rope *text) {
    return (afresh){
        .crosser = {open_window, advance, close_window}, .reader = reader, .text = text};
}
