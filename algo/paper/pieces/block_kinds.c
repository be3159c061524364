#include "paper/pieces/block_kinds.h"

/* A block gets a matrix if at most PATCH_HALVES half-widths of its rows lie outside long periodic
 * sections. It keeps the powers of those from KEPT_RUN_HALVES on, for walks that start inside it.
 */
enum { PATCH_HALVES = 32, KEPT_RUN_HALVES = 16 };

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
    (void)ctx;
    (void)phrase_length;
    return POOLED_POWER_HALVES * max64(half, period);
}

static int64_t irregular_rows(const sections *parts) {
    int64_t rows = 0;
    for (int64_t i = 0; i < parts->count; i++)
        rows += parts->items[i].period ? 0 : parts->items[i].to - parts->items[i].from;
    return rows;
}

static bool stack_section(band_stack *stack, block_site site, section *part, run_pool *pool) {
    context *ctx = stack->ctx;
    bool kept = part->to - part->from >= KEPT_RUN_HALVES * site.half;
    site.from = part->from;
    site.to = part->to;
    block *rows = NULL;
    if (part->period)
        rows = kept ? block_build_pooled(ctx, site, part->period, pool)
                    : block_build_periodic(ctx, site, part->period, false);
    bool stacked =
        ctx->status == WED_OK && block_stack(rows, stack, part->from, part->from, part->to);
    if (kept)
        part->block = rows;
    else
        block_free(ctx, rows);
    return stacked;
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

static block *build_patched(context *ctx, block_site site, const self_alignment *path,
                            run_pool *pool) {
    sections parts = {0};
    section_rule rule = {.half = site.half, .shortest = shortest_for_a_product};
    if (!sections_cut(ctx, &parts, rule, path, site.from, site.to) ||
        irregular_rows(&parts) > PATCH_HALVES * site.half) {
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
                                : build_patched(ctx, site, &path, pool);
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
