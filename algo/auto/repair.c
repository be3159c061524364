#include "auto/repair.h"

#include <math.h>

#include "auto/chain.h"
#include "auto/patch.h"
#include "auto/tolls.h"
#include "runtime/attempt.h"

#define UNIQUE_SHARE_LEAST 0.05
/* A change is followed if it has up to this many symbols, or up to an eighth of the string. */
enum { CHANGE_ALWAYS_FOLLOWED = 1024, HURRIED_ROWS_LEAST = 4096 };

void repair_drop(certificate *alignment) {
    context *ctx = alignment->ctx;
    if (!ctx)
        return;
    clusters_free(ctx, &alignment->row);
    fragments_free(ctx, &alignment->index);
    map_free(ctx, &alignment->owner_of_toll);
    script_free(ctx, &alignment->edits);
    *alignment = (certificate){0};
}

static void drop_as_cache(context *ctx, void *alignment) {
    (void)ctx;
    repair_drop(alignment);
}

static void open_alignment(certificate *alignment) {
    cache_open(alignment->ctx, alignment, drop_as_cache);
}

bool repair_start(certificate *alignment, routes *solver) {
    const rope *text = solver->text;
    context *ctx = solver->reader->ctx;
    *alignment = (certificate){.ctx = ctx, .w = solver->w, .text = text};
    open_alignment(alignment);
    bool started =
        fragments_build(ctx, &alignment->index, &text[WED_Y]) &&
        fragments_unique_share(ctx, &alignment->index, &text[WED_Y]) >= UNIQUE_SHARE_LEAST &&
        chain_align(alignment, solver->reader) && clusters_start(ctx, &alignment->row, 0) &&
        patch_place(alignment, alignment->row.last, frame_of(&text[WED_X], &text[WED_Y]),
                    (const int64_t[]){0, 0}, KNOWN_NOTHING);
    if (!started)
        repair_drop(alignment);
    return started;
}

/* A toll's fragment has been repeated. One that is changed lies in a cluster that is patched. */
static void lose_toll(void *user, uint64_t slot) {
    certificate *alignment = user;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the map holds integers */
    cluster *owner = (cluster *)(intptr_t)map_get(&alignment->owner_of_toll, slot);
    tolls_lift(alignment, owner);
    cluster_enqueue(&alignment->row, owner, TO_CERTIFY);
}

void repair_before_change(certificate *alignment, const wed_change *change) {
    if (!repair_is_running(alignment))
        return;
    open_alignment(alignment);
    const rope *y = &alignment->text[WED_Y];
    int64_t size = max64(change->removed, change->inserted);
    int64_t most =
        min64(rope_length(&alignment->text[change->side]) / 8, 2 * alignment->w->max_edits);
    if (size > max64(CHANGE_ALWAYS_FOLLOWED, most) || rope_length(y) > alignment->index.longest)
        repair_drop(alignment);
    else if (change->side == WED_Y)
        fragments_count(alignment->ctx, &alignment->index, y, change->at,
                        change->at + change->removed, -1, NULL, NULL);
}

void repair_after_change(certificate *alignment, const wed_change *change) {
    context *ctx = alignment->ctx;
    if (!repair_is_running(alignment))
        return;
    attempt following = attempt_start(ctx, INFINITY);
    open_alignment(alignment);
    if (change->side == WED_Y)
        fragments_count(ctx, &alignment->index, &alignment->text[WED_Y], change->at,
                        change->at + change->inserted, 1, lose_toll, alignment);
    patch_follow(alignment, change);
    attempt_end(ctx, following);
}

static void solve(certificate *alignment, routes *solver, cluster *member, bool aligns) {
    context *ctx = alignment->ctx;
    const model *w = alignment->w;
    int64_t cost = edits_cost_capped(w, member->edits, member->edit_count);
    /* Any other alignment of a single edit's strings has that same cost, or two edits. */
    if (member->edit_count == 1 && cost <= 2 * w->cheapest) {
        cluster_set_distance(&alignment->row, member, cost, KNOWN_OPTIMAL);
        return;
    }
    frame part;
    cluster_locate(member, part.from);
    for (wed_side side = WED_X; side <= WED_Y; side++)
        part.to[side] = part.from[side] + member->length[side];
    tally(ctx, REPAIRED_WINDOWS, 1);
    tally(ctx, REPAIRED_SYMBOLS, member->length[WED_X]);
    alignment->edits.count = 0;
    int64_t least = routes_improve(solver, part, cost, aligns ? &alignment->edits : NULL);
    if (least >= cost || !aligns) {
        cluster_set_distance(&alignment->row, member, min64(least, cost),
                             least >= cost && cost <= w->threshold ? KNOWN_OPTIMAL
                                                                   : KNOWN_DISTANCE);
        return;
    }
    cluster *next = cluster_beside(member, true);
    const int64_t gaps[2] = {member->gap, next->gap};
    tolls_lift(alignment, member);
    clusters_remove(ctx, &alignment->row, member);
    patch_place(alignment, next, part, gaps, KNOWN_OPTIMAL);
}

/* Solving one cluster leaves the others' cuts true, so certifying again waits for them all. */
static bool settle(certificate *alignment, routes *solver, bool hurried) {
    clusters *row = &alignment->row;
    while (alignment->ctx->status == WED_OK && (row->queues[TO_CERTIFY] || row->queues[TO_SOLVE])) {
        while (row->queues[TO_CERTIFY])
            if (!tolls_certify(alignment, row->queues[TO_CERTIFY]))
                return false;
        for (cluster *member;
             alignment->ctx->status == WED_OK && (member = row->queues[TO_SOLVE]);) {
            cluster_enqueue(row, member, NOT_QUEUED);
            solve(alignment, solver, member,
                  !hurried || member->length[WED_X] < HURRIED_ROWS_LEAST);
        }
    }
    return alignment->ctx->status == WED_OK;
}

static void reopen_measured(certificate *alignment) {
    clusters *row = &alignment->row;
    for (cluster *member = clusters_find(row, WED_X, 0); member != row->last;
         member = cluster_beside(member, true)) {
        if (member->known == KNOWN_DISTANCE)
            cluster_enqueue(row, member, TO_SOLVE);
    }
}

int64_t repair_distance(certificate *alignment, routes *solver, bool hurried, script *path) {
    const clusters *row = &alignment->row;
    int64_t too_far = alignment->w->threshold + 1;
    open_alignment(alignment);
    if (!settle(alignment, solver, hurried && !path) || row->distance >= too_far)
        return too_far;
    if (!path)
        return (int64_t)row->distance;
    reopen_measured(alignment);
    if (!settle(alignment, solver, false))
        return too_far;
    int64_t origin = 0;
    for (const cluster *member = clusters_find(row, WED_X, 0); member;
         member = cluster_beside(member, true)) {
        cluster_copy_edits(alignment->ctx, member, origin + member->gap, path);
        origin += member->gap + member->length[WED_X];
    }
    return (int64_t)row->distance;
}
