#include "auto/chain.h"

#include <math.h>

#include "auto/patch.h"
#include "text/wave.h"

/* Anchors are a third longer than tolls, and one fragment in 2^SAMPLE_BITS is taken, by its hash.
 */
enum { SAMPLE_BITS = 4 };
/* The wavefront between two anchors may take this many steps for each symbol, and so many in all.
 */
enum { STEPS_PER_SYMBOL = 16, STEPS_MOST = 1 << 22 };
#define REPEATED UINT32_MAX

typedef struct place {
    uint32_t tag, at; /* a tag of 0 is a free slot */
} place;

typedef struct anchor {
    uint32_t at[2];
    int32_t previous; /* in the longest chain that ends here, or -1 */
} anchor;

typedef struct chainer {
    context *ctx;
    fragment_hash kind;
    place *places; /* of Y's sampled fragments */
    int64_t slots, room;
    anchor *anchors;
    int32_t *chain_ends; /* by length less one: the chain that ends earliest in Y */
    int64_t anchor_count, longest;
} chainer;

static place *place_of(const chainer *run, uint64_t hash) {
    uint32_t tag = (uint32_t)hash | 1;
    uint64_t at = (hash << SAMPLE_BITS >> 32) * (uint64_t)run->slots >> 32;
    while (run->places[at].tag && run->places[at].tag != tag)
        at = at + 1 < (uint64_t)run->slots ? at + 1 : 0;
    return &run->places[at];
}

static void note_in_y(chainer *run, uint64_t hash, int64_t at) {
    place *slot = place_of(run, hash);
    if (slot->tag)
        slot->at = REPEATED;
    else if (run->room-- > 0)
        *slot = (place){(uint32_t)hash | 1, (uint32_t)at};
}

/* Patience sorting; in similar strings nearly every anchor lengthens the longest chain. */
static void note_in_x(chainer *run, uint64_t hash, int64_t at) {
    const place *slot = place_of(run, hash);
    if (!slot->tag || slot->at == REPEATED || run->anchor_count == run->slots)
        return;
    int64_t low = 0, high = run->longest;
    for (int64_t probe = high - 1; low < high; probe = (low + high) / 2) {
        if (run->anchors[run->chain_ends[probe]].at[WED_Y] < slot->at)
            low = probe + 1;
        else
            high = probe;
    }
    run->anchors[run->anchor_count] =
        (anchor){{(uint32_t)at, slot->at}, low ? run->chain_ends[low - 1] : -1};
    run->chain_ends[low] = (int32_t)run->anchor_count++;
    run->longest = max64(run->longest, low + 1);
}

SPECIALISED void sample(chainer *run, const rope *text,
                        void (*note)(chainer *, uint64_t, int64_t)) {
    int64_t starts = rope_length(text) - run->kind.length + 1;
    for (int64_t from = 0; from < starts; from += FRAGMENT_BATCH) {
        uint64_t hashes[FRAGMENT_BATCH];
        int chosen[FRAGMENT_BATCH], count = (int)min64(FRAGMENT_BATCH, starts - from), taken = 0;
        fragment_hashes(run->ctx, run->kind, text, from, count, hashes);
        for (int i = 0; i < count; i++) { /* without a branch, which could not be predicted */
            chosen[taken] = i;
            taken += hashes[i] >> (64 - SAMPLE_BITS) == 0;
        }
        for (int i = 0; i < taken; i++)
            note(run, hashes[chosen[i]], from + chosen[i]);
    }
}

static void align_between(certificate *alignment, extender *reader, frame part, script *hint) {
    const rope *text = alignment->text;
    int64_t columns = frame_length(part, WED_X), rows = frame_length(part, WED_Y);
    int64_t length_difference = abs64(columns - rows), edits = -1;
    double steps = fmin(STEPS_PER_SYMBOL * (double)(columns + rows), STEPS_MOST);
    int64_t budget =
        (int64_t)sqrt(2 * steps + (double)length_difference * (double)length_difference);
    if (min64(columns, rows) > 1 && length_difference < STEPS_MOST)
        edits = wave_edit_distance_in(reader, &text[WED_X], &text[WED_Y], part, NULL, budget, hint);
    if (edits >= 0)
        script_append(alignment->ctx, &alignment->edits, hint->edits, hint->count);
    else
        patch_bridge(alignment->ctx, alignment->w, text, part, &alignment->edits);
}

/* Anchors only guide: what matches is found by comparing, so a false one does no harm. */
static void follow_chain(certificate *alignment, extender *reader, const chainer *run) {
    context *ctx = alignment->ctx;
    const rope *x = &alignment->text[WED_X], *y = &alignment->text[WED_Y];
    const int64_t ends[2] = {rope_length(x), rope_length(y)};
    script hint = {0};
    frame part = {0};
    for (int64_t next = 0; ctx->status == WED_OK;) {
        int64_t *at = part.from, *goal = part.to;
        int64_t same =
            rope_extension(ctx, x, at[WED_X], y, at[WED_Y],
                           min64(ends[WED_X] - at[WED_X], ends[WED_Y] - at[WED_Y]), false);
        at[WED_X] += same;
        at[WED_Y] += same;
        if (at[WED_X] == ends[WED_X] && at[WED_Y] == ends[WED_Y])
            break;
        const anchor *ahead = NULL;
        for (; !ahead && next < run->longest; next++) {
            ahead = &run->anchors[run->chain_ends[next]];
            ahead = ahead->at[WED_X] >= at[WED_X] && ahead->at[WED_Y] >= at[WED_Y] ? ahead : NULL;
        }
        for (wed_side side = WED_X; side <= WED_Y; side++)
            goal[side] = ahead ? ahead->at[side] : ends[side];
        same = rope_extension(ctx, x, goal[WED_X], y, goal[WED_Y],
                              min64(frame_length(part, WED_X), frame_length(part, WED_Y)), true);
        frame differing = {{at[WED_X], at[WED_Y]}, {goal[WED_X] - same, goal[WED_Y] - same}};
        align_between(alignment, reader, differing, &hint);
        at[WED_X] = goal[WED_X];
        at[WED_Y] = goal[WED_Y];
    }
    script_free(ctx, &hint);
}

bool chain_align(certificate *alignment, extender *reader) {
    context *ctx = alignment->ctx;
    int64_t length = alignment->index.kind.length;
    int64_t slots = (rope_length(&alignment->text[WED_Y]) >> (SAMPLE_BITS - 1)) + 64;
    chainer run = {.ctx = ctx,
                   .kind = fragment_hash_for(min64(length + length / 3 + 1, FRAGMENT_MOST)),
                   .places = heap_zeroed(ctx, slots, sizeof(place)),
                   .slots = slots,
                   .room = slots / 4 * 3,
                   .anchors = heap_alloc(ctx, slots, sizeof(anchor)),
                   .chain_ends = heap_alloc(ctx, slots, sizeof(int32_t))};
    alignment->edits.count = 0;
    if (ctx->status == WED_OK) {
        sample(&run, &alignment->text[WED_Y], note_in_y);
        sample(&run, &alignment->text[WED_X], note_in_x);
        for (int64_t i = run.longest - 1; i > 0; i--) /* from here on, the longest chain itself */
            run.chain_ends[i - 1] = run.anchors[run.chain_ends[i]].previous;
        follow_chain(alignment, reader, &run);
    }
    heap_free(ctx, run.places);
    heap_free(ctx, run.anchors);
    heap_free(ctx, run.chain_ends);
    return ctx->status == WED_OK;
}
