#include "paper/pieces/block_kinds.h"

/* A block gets a matrix if at most PATCH_HALVES half-widths of its rows lie outside long periodic
 * sections. On cores, those rows are boxes of at most BOX_HALVES. */
enum { PATCH_HALVES = 32, BOX_HALVES = 4, RUN_PERIODS_LEAST = 4 };

/* Whether the rows and their margins have a shifted self-alignment within the budget. */
static bool align_with_margins(extender *reader, block_site site, int64_t budget,
                               self_alignment *path) {
    int64_t from = max64(site.from - site.half, 0);
    int64_t to = min64(site.to + site.half, rope_length(site.text));
    return wave_shifted_self_alignment(reader, site.text, from, to, site.half, budget, path) &&
           path->end == to;
}

block *block_as_in_the_paper(extender *reader, block_site site) {
    context *ctx = reader->ctx;
    scratch_mark mark = ctx->scratch;
    self_alignment path;
    block *built = NULL;
    /* More edits than this would ask for phrases that lose to plain DP. */
    if (align_with_margins(reader, site, site.half / ctx->tuning->shortest_phrase, &path))
        built = path.edits == 0 ? block_build_periodic(ctx, site, path.runs[0].shift, true)
                                : block_build_phrases(ctx, site, &path, site.half / path.edits);
    scratch_release(ctx, mark);
    return built;
}

static int64_t shortest_for_a_product(const context *ctx, int64_t half, int64_t period,
                                      int64_t phrase_length) {
    (void)phrase_length;
    return max64(RUN_PERIODS_LEAST * period, min64(BOX_HALVES * half, ctx->tuning->shortest_run));
}

static int64_t irregular_rows(const sections *parts) {
    int64_t rows = 0;
    for (int64_t i = 0; i < parts->count; i++)
        rows += parts->items[i].period ? 0 : parts->items[i].to - parts->items[i].from;
    return rows;
}

/* A dense tile grows with the square of its rows, and any box may have to take one. */
static bool split_into_boxes(context *ctx, sections *parts, int64_t half) {
    sections whole = *parts;
    *parts = (sections){0};
    for (const section *part = whole.items; part < whole.items + whole.count; part++) {
        int64_t rows = part->to - part->from;
        int64_t count = part->period ? 1 : ceil_div(rows, BOX_HALVES * half);
        for (int64_t i = 0; i < count; i++)
            sections_add(ctx, parts,
                         (section){.from = part->from + rows * i / count,
                                   .to = part->from + rows * (i + 1) / count,
                                   .period = part->period});
    }
    sections_free(ctx, &whole);
    return ctx->status == WED_OK;
}

static bool stack_section(band_stack *stack, block_site site, section *part, run_pool *pool) {
    context *ctx = stack->ctx;
    site.from = part->from;
    site.to = part->to;
    if (part->period)
        part->block = block_build_pooled(ctx, site, part->period, pool);
    else if (works_on_cores(ctx->tuning, site.half))
        part->block = block_build_box(ctx, site);
    return ctx->status == WED_OK &&
           block_stack(part->block, stack, part->from, part->from, part->to);
}

/* Counts the sections from the block's first row, and joins neighbours that keep nothing. */
static void settle_sections(sections *parts, int64_t origin) {
    int64_t count = 0;
    for (int64_t i = 0; i < parts->count; i++) {
        section part = parts->items[i];
        if (count > 0 && !part.block && !parts->items[count - 1].block)
            parts->items[count - 1].to = part.to - origin;
        else
            parts->items[count++] =
                (section){.from = part.from - origin, .to = part.to - origin, .block = part.block};
    }
    parts->count = count;
}

/* Takes over the sections. */
static block *build_patched(context *ctx, block_site site, sections parts, run_pool *pool) {
    if (works_on_cores(ctx->tuning, site.half) && !split_into_boxes(ctx, &parts, site.half)) {
        sections_free(ctx, &parts);
        return NULL;
    }
    band_stack stack = {
        .ctx = ctx, .w = site.w, .text = view_of_rope(site.text), .half = site.half};
    for (int64_t i = parts.count - 1; i >= 0; i--)
        if (!stack_section(&stack, site, &parts.items[i], pool))
            break;
    settle_sections(&parts, site.from);
    return block_from_patches(ctx, stack.band, parts);
}

/* Without them, a walk takes DP over each section, or builds its powers. A strip of tiles costs as
 * much as DP over the shortest phrase. */
static bool phrases_pay(const context *ctx, block_site site, const sections *parts,
                        int64_t length) {
    int64_t rows = 0;
    for (const section *part = parts->items; part < parts->items + parts->count; part++)
        rows += min64(part->to - part->from,
                      part->period ? periodic_break_even(ctx, site.half, part->period) : INT64_MAX);
    return length >= ctx->tuning->shortest_phrase &&
           (site.to - site.from) / length * ctx->tuning->shortest_phrase <= rows;
}

static block *build_with_defects(context *ctx, block_site site, const self_alignment *path,
                                 run_pool *pool) {
    sections parts = {0};
    section_rule rule = {.half = site.half, .shortest = shortest_for_a_product};
    bool is_cut = sections_cut(ctx, &parts, rule, path, site.from, site.to);
    if (is_cut && irregular_rows(&parts) <= PATCH_HALVES * site.half)
        return build_patched(ctx, site, parts, pool);
    int64_t length = site.half / path->edits;
    bool takes_phrases = is_cut && phrases_pay(ctx, site, &parts, length);
    sections_free(ctx, &parts);
    return takes_phrases ? block_build_phrases(ctx, site, path, length) : NULL;
}

static int64_t least_shift(const self_alignment *path) {
    int64_t least = INT64_MAX;
    for (int64_t i = 0; i <= path->edits; i++)
        least = min64(least, path->runs[i].shift);
    return least;
}

block *block_tuned(extender *reader, block_site site, run_pool *pool, repetition *known) {
    context *ctx = reader->ctx;
    scratch_mark mark = ctx->scratch;
    self_alignment path = {0}, inner;
    block *built = NULL;
    if (align_with_margins(reader, site, site.half / 4 + 2, &path))
        built = path.edits == 0 ? block_build_pooled(ctx, site, path.runs[0].shift, pool)
                                : build_with_defects(ctx, site, &path, pool);
    *known = (repetition){.period = built ? least_shift(&path) : 0};
    if (built && path.edits > 0 &&
        wave_shifted_self_alignment(reader, site.text, site.from, site.to, site.half, path.edits,
                                    &inner))
        known->edits = inner.edits;
    scratch_release(ctx, mark);
    if (ctx->status == WED_OK)
        return built;
    block_free(ctx, built);
    return NULL;
}

block *block_if_periodic(extender *reader, block_site site, run_pool *pool, repetition *known) {
    context *ctx = reader->ctx;
    scratch_mark mark = ctx->scratch;
    self_alignment path;
    block *built = align_with_margins(reader, site, 0, &path)
                       ? block_build_pooled(ctx, site, path.runs[0].shift, pool)
                       : NULL;
    *known = (repetition){.period = built ? least_shift(&path) : 0};
    scratch_release(ctx, mark);
    return built;
}
