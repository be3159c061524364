#include "paper/pieces/block.h"

#include "kernel/minplus.h"

typedef enum block_kind {
    BLOCK_BOX,
    BLOCK_PERIODIC,
    BLOCK_POOLED,
    BLOCK_PHRASES,
    BLOCK_PATCHES
} block_kind;

struct block {
    block_kind kind;
    matrix *whole;       /* owned, unless it is the box's */
    const periodic *run; /* of both periodic kinds; it starts `phase` rows into the block */
    int64_t phase;
    union {
        box piece;
        periodic *own_run;
        phrases cut;
        sections parts;
    };
};

static block *new_block(context *ctx, block_kind kind) {
    block *fresh = heap_zeroed(ctx, 1, sizeof *fresh);
    if (fresh)
        fresh->kind = kind;
    tally(ctx, BLOCKS_BUILT, 1);
    return fresh;
}

static block *finished(context *ctx, block *fresh) {
    if (ctx->status == WED_OK)
        return fresh;
    block_free(ctx, fresh);
    return NULL;
}

block *block_build_box(context *ctx, block_site site) {
    int64_t rows = site.to - site.from;
    scratch_mark mark = ctx->scratch;
    const wed_symbol *text =
        view_read(ctx, view_of_rope(site.text), site.from - site.half, rows + 2 * site.half);
    block *fresh = new_block(ctx, BLOCK_BOX);
    if (text && fresh && box_build(ctx, &fresh->piece, (box_site){site.w, text, rows, site.half}))
        fresh->whole = fresh->piece.band = monge_store(ctx, fresh->piece.band);
    scratch_release(ctx, mark);
    return finished(ctx, fresh);
}

/* The word that the rows start with, in scratch. They may be shorter than it; their margins count.
 */
static const wed_symbol *read_word(context *ctx, block_site site, int64_t period) {
    int64_t start = max64(site.from - site.half, 0);
    const wed_symbol *early = view_read(ctx, view_of_rope(site.text), start, period);
    wed_symbol *word = early ? scratch_alloc(ctx, period, sizeof *word) : NULL;
    for (int64_t i = 0; word && i < period; i++)
        word[i] = early[(site.from - start + i) % period];
    return word;
}

block *block_build_periodic(context *ctx, block_site site, int64_t period, bool with_matrix) {
    scratch_mark mark = ctx->scratch;
    periodic_plan plan = {.word = read_word(ctx, site, period),
                          .period = period,
                          .half = site.half,
                          .longest = site.to - site.from,
                          .shortest_power = ctx->tuning->shortest_power};
    block *fresh = plan.word ? new_block(ctx, BLOCK_PERIODIC) : NULL;
    if (fresh)
        fresh->run = fresh->own_run = heap_zeroed(ctx, 1, sizeof(periodic));
    if (fresh && fresh->run && periodic_build(ctx, fresh->own_run, site.w, plan) && with_matrix) {
        band_stack stack = {
            .ctx = ctx, .w = site.w, .text = view_of_rope(site.text), .half = site.half};
        periodic_stack(fresh->run, &stack, site.from, site.from, site.to);
        fresh->whole = stack.band;
    }
    scratch_release(ctx, mark);
    return finished(ctx, fresh);
}

block *block_build_pooled(context *ctx, block_site site, int64_t period, run_pool *pool) {
    scratch_mark mark = ctx->scratch;
    const wed_symbol *word = read_word(ctx, site, period);
    block *fresh = word ? new_block(ctx, BLOCK_POOLED) : NULL;
    if (fresh)
        fresh->run = run_pool_acquire(ctx, pool, site.w, site.half, word, period, &fresh->phase);
    scratch_release(ctx, mark);
    return finished(ctx, fresh);
}

block *block_share(context *ctx, const block *pooled) {
    block *fresh = new_block(ctx, BLOCK_POOLED);
    if (fresh) {
        *fresh = *pooled;
        run_pool_retain(fresh->run);
    }
    return fresh;
}

block *block_build_phrases(context *ctx, block_site site, const self_alignment *path,
                           int64_t length) {
    block *fresh = new_block(ctx, BLOCK_PHRASES);
    if (fresh)
        phrases_build(ctx, &fresh->cut, site.w, view_of_rope(site.text), site.from, site.to, path,
                      length, site.half);
    return finished(ctx, fresh);
}

block *block_from_patches(context *ctx, matrix *whole, sections parts) {
    block *fresh = new_block(ctx, BLOCK_PATCHES);
    if (fresh) {
        fresh->whole = monge_store(ctx, whole);
        fresh->parts = parts;
    } else {
        heap_free(ctx, whole);
        sections_free(ctx, &parts);
    }
    return finished(ctx, fresh);
}

void sections_free(context *ctx, sections *list) {
    for (int64_t i = 0; i < list->count; i++)
        block_free(ctx, list->items[i].block);
    heap_free(ctx, list->items);
    *list = (sections){0};
}

void block_free(context *ctx, block *stored) {
    if (!stored)
        return;
    switch (stored->kind) {
    case BLOCK_BOX:
        box_free(ctx, &stored->piece);
        stored->whole = NULL;
        break;
    case BLOCK_PERIODIC:
        if (stored->own_run)
            periodic_free(ctx, stored->own_run);
        heap_free(ctx, stored->own_run);
        break;
    case BLOCK_POOLED:
        if (stored->run)
            run_pool_release(ctx, stored->run);
        break;
    case BLOCK_PHRASES:
        phrases_free(ctx, &stored->cut);
        break;
    case BLOCK_PATCHES:
        sections_free(ctx, &stored->parts);
    }
    heap_free(ctx, stored->whole);
    heap_free(ctx, stored);
}

const matrix *block_matrix(const block *stored) { return stored ? stored->whole : NULL; }

bool block_is_pooled(const block *stored) { return stored && stored->kind == BLOCK_POOLED; }

bool block_continues(const block *first, const block *second, int64_t distance) {
    return block_is_pooled(first) && block_is_pooled(second) && first->run == second->run &&
           (distance + second->phase - first->phase) % first->run->stride == 0;
}

static bool cross_patches(const sections *parts, walk *at, int64_t origin, int64_t from,
                          int64_t to) {
    for (const section *part = sections_find(parts, from - origin); from < to && at->alive;
         from = origin + part++->to)
        if (!block_cross(part->block, at, origin + part->from, from, min64(to, origin + part->to)))
            return false;
    return true;
}

bool block_cross(const block *stored, walk *at, int64_t origin, int64_t from, int64_t to) {
    if (!stored) {
        tally(at->ctx, CROSSED_PLAIN, 1);
        return walk_plain(at, from, to);
    }
    switch (stored->kind) {
    case BLOCK_BOX:
        /* Tiles change no answer, so they may be added to a block that is shared. */
        return box_charge_rent((box *)&stored->piece, at, origin, to - from) &&
               box_cross(&stored->piece, at, origin, from, to);
    case BLOCK_PHRASES:
        tally(at->ctx, CROSSED_PHRASES, 1);
        return phrases_cross(&stored->cut, at, origin, from, to);
    case BLOCK_PATCHES:
        tally(at->ctx, CROSSED_PATCHES, 1);
        return cross_patches(&stored->parts, at, origin, from, to);
    default:
        tally(at->ctx, CROSSED_PERIODIC, 1);
        return periodic_cross(stored->run, at, origin + stored->phase, from, to);
    }
}

bool block_stack(const block *stored, band_stack *stack, int64_t origin, int64_t from, int64_t to) {
    if (stored && stored->kind == BLOCK_BOX && to - from == stored->piece.rows)
        return stack_matrix(stack, stored->whole);
    return stored && stored->run
               ? periodic_stack(stored->run, stack, origin + stored->phase, from, to)
               : stack_rows(stack, from, to);
}
