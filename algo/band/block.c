#include "band/block.h"

typedef enum block_kind { BLOCK_BOX, BLOCK_PERIODIC, BLOCK_PHRASES } block_kind;

struct block {
    block_kind kind;
    const matrix *whole;
    union {
        box piece;
        periodic run;
        phrases cut;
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
    if (text && fresh && box_build(ctx, &fresh->piece, site.w, text, rows, site.half))
        fresh->whole = fresh->piece.band;
    scratch_release(ctx, mark);
    return finished(ctx, fresh);
}

block *block_build_periodic(context *ctx, block_site site, int64_t period, bool with_matrix) {
    block *fresh = new_block(ctx, BLOCK_PERIODIC);
    if (fresh &&
        periodic_build(ctx, &fresh->run, site.w, view_of_rope(site.text), site.from, site.to,
                       period, site.half, with_matrix) &&
        with_matrix)
        fresh->whole = periodic_matrix(&fresh->run);
    return finished(ctx, fresh);
}

block *block_build_phrases(context *ctx, block_site site, const self_alignment *path,
                           int64_t length) {
    block *fresh = new_block(ctx, BLOCK_PHRASES);
    if (fresh)
        phrases_build(ctx, &fresh->cut, site.w, view_of_rope(site.text), site.from, site.to, path,
                      length, site.half);
    return finished(ctx, fresh);
}

block *block_build_by_kind(extender *reader, block_site site) {
    context *ctx = reader->ctx;
    int64_t from = max64(site.from - site.half, 0),
            to = min64(site.to + site.half, rope_length(site.text));
    /* More edits than this would ask for phrases that lose to plain DP. */
    int64_t budget = site.half / ctx->tuning->shortest_phrase;
    scratch_mark mark = ctx->scratch;
    self_alignment path;
    block *built = NULL;
    if (wave_shifted_self_alignment(reader, site.text, from, to, site.half, budget, &path) &&
        path.end == to)
        built = path.edits == 0 ? block_build_periodic(ctx, site, path.runs[0].shift, true)
                                : block_build_phrases(ctx, site, &path, site.half / path.edits);
    scratch_release(ctx, mark);
    return built;
}

void block_free(context *ctx, block *stored) {
    if (!stored)
        return;
    if (stored->kind == BLOCK_BOX)
        box_free(ctx, &stored->piece);
    else if (stored->kind == BLOCK_PERIODIC)
        periodic_free(ctx, &stored->run);
    else
        phrases_free(ctx, &stored->cut);
    heap_free(ctx, stored);
}

const matrix *block_matrix(const block *stored) { return stored ? stored->whole : NULL; }

bool block_cross(const block *stored, walk *at, int64_t origin, int64_t from, int64_t to) {
    if (!stored) {
        tally(at->ctx, CROSSED_PLAIN, 1);
        return walk_plain(at, from, to);
    }
    if (stored->kind == BLOCK_BOX)
        return box_cross(&stored->piece, at, origin, from, to);
    tally(at->ctx, stored->kind == BLOCK_PERIODIC ? CROSSED_PERIODIC : CROSSED_PHRASES, 1);
    return stored->kind == BLOCK_PERIODIC ? periodic_cross(&stored->run, at, origin, from, to)
                                          : phrases_cross(&stored->cut, at, origin, from, to);
}
