#include "auto/tolls.h"

#include "runtime/reserve.h"

/* More debt than any string has tolls for, and far from overflow. */
#define DEBT_MOST (INT64_MAX / 4)

/* The matches before an edit, or after the last. Tolls at their start pay for earlier edits, and
 * those at their end for later ones. */
typedef struct gap {
    int64_t free_from, free_to; /* what lies between the two kinds of toll */
    int64_t first_toll[2], tolls[2];
    bool settled[2]; /* no debt is left of the earlier edits; of the later ones */
} gap;

enum { EARLIER, LATER };

/* A cluster that the survey takes in. */
typedef struct source {
    int64_t from, to;
    bool optimal;
} source;

/* A run of clusters, with all the matches up to their neighbours. Its arrays are in scratch. */
typedef struct survey {
    certificate *alignment;
    cluster *first, *after;
    int64_t count;    /* of clusters */
    int64_t from, to; /* in X */
    source *sources;
    gap *gaps;
    uint64_t *tolls;
    int64_t toll_count, toll_capacity;
} survey;

void tolls_lift(certificate *alignment, cluster *member) {
    for (int64_t i = 0; i < member->toll_count; i++) {
        alignment->index.slots[member->tolls[i]] &= SLOT_COUNT_MOST;
        map_remove(&alignment->owner_of_toll, member->tolls[i]);
    }
    member->toll_count = 0;
}

static bool note_toll(survey *area, uint64_t slot) {
    uint64_t *room = scratch_reserve(area->alignment->ctx, area->tolls, &area->toll_capacity,
                                     area->toll_count + 1, sizeof *room);
    if (!room)
        return false;
    area->tolls = room;
    room[area->toll_count++] = slot;
    return true;
}

/* Plants tolls from one end of what is free in the gap, until they pay the debt or there is no more
 * room. Returns the debt that is left. */
static int64_t plant(survey *area, gap *matches, int end, int64_t debt) {
    certificate *alignment = area->alignment;
    const fragments *index = &alignment->index;
    int64_t length = index->kind.length, worth = alignment->w->cheapest, batch = 0;
    matches->first_toll[end] = area->toll_count;
    for (int64_t starts;
         debt > 0 && (starts = matches->free_to - matches->free_from - length + 1) > 0;) {
        uint64_t hashes[FRAGMENT_BATCH];
        batch = min64(FRAGMENT_BATCH,
                      max64(2 * batch, min64(debt / worth, FRAGMENT_BATCH) * length + 4));
        int64_t count = min64(batch, starts), passed = 0;
        int64_t from = end == EARLIER ? matches->free_from : matches->free_from + starts - count;
        fragment_hashes(alignment->ctx, index->kind, &alignment->text[WED_X], from, count, hashes);
        while (debt > 0 && passed < count) {
            uint64_t slot = hashes[end == EARLIER ? passed : count - 1 - passed] >> index->shift;
            bool is_toll = index->slots[slot] == 1 && note_toll(area, slot);
            debt -= is_toll ? worth : 0;
            passed += is_toll ? length : 1;
        }
        if (end == EARLIER)
            matches->free_from += passed;
        else
            matches->free_to -= passed;
    }
    matches->tolls[end] = area->toll_count - matches->first_toll[end];
    matches->settled[end] = debt <= 0;
    return max64(debt, 0);
}

static void plant_both_ways(survey *area) {
    const script *edits = &area->alignment->edits;
    const model *w = area->alignment->w;
    int64_t debt = 0;
    for (int64_t i = 0; i <= edits->count; i++) {
        area->gaps[i] = (gap){.free_from = i > 0 ? edit_end(edits->edits[i - 1]) : area->from,
                              .free_to = i < edits->count ? edits->edits[i].at : area->to};
        debt = i > 0 ? min64(debt + edit_cost(w, edits->edits[i - 1]), DEBT_MOST) : 0;
        debt = plant(area, &area->gaps[i], EARLIER, debt);
    }
    for (int64_t i = edits->count; i >= 0; i--) {
        debt = i < edits->count ? min64(debt + edit_cost(w, edits->edits[i]), DEBT_MOST) : 0;
        debt = plant(area, &area->gaps[i], LATER, debt);
        /* A toll may pay for both sides, though there is then no cut beside it. */
        debt = max64(0, debt - area->gaps[i].tolls[EARLIER] * w->cheapest);
    }
}

static bool take_survey(survey *area) {
    certificate *alignment = area->alignment;
    int64_t start[2];
    cluster_locate(area->first, start);
    area->from = area->to = start[WED_X] - area->first->gap;
    area->sources = scratch_alloc(alignment->ctx, area->count, sizeof *area->sources);
    area->tolls = NULL;
    area->toll_count = area->toll_capacity = alignment->edits.count = 0;
    cluster *member = area->first;
    for (int64_t i = 0; area->sources && i < area->count;
         i++, member = cluster_beside(member, true)) {
        int64_t origin = area->to + member->gap;
        area->to = origin + member->length[WED_X];
        area->sources[i] = (source){origin, area->to, member->known == KNOWN_OPTIMAL};
        tolls_lift(alignment, member);
        cluster_copy_edits(alignment->ctx, member, origin, &alignment->edits);
    }
    area->after = member;
    area->to += member->gap;
    area->gaps = scratch_alloc(alignment->ctx, alignment->edits.count + 1, sizeof *area->gaps);
    tally(alignment->ctx, TEXT_STEPS, 2 * alignment->edits.count);
    if (alignment->ctx->status != WED_OK)
        return false;
    plant_both_ways(area);
    return alignment->ctx->status == WED_OK;
}

/* Takes in as many neighbours again, on each side that is in debt. False if none is. The strings'
 * own ends are cuts for free. */
static bool widen(survey *area) {
    int64_t before = area->count;
    const gap *last = &area->gaps[area->alignment->edits.count];
    cluster *beyond = area->after;
    for (int64_t i = 0;
         !last->settled[EARLIER] && i < before && beyond != area->alignment->row.last; i++) {
        beyond = cluster_beside(beyond, true);
        area->count++;
    }
    for (int64_t i = 0; !area->gaps[0].settled[LATER] && i < before &&
                        (beyond = cluster_beside(area->first, false));
         i++) {
        area->first = beyond;
        area->count++;
    }
    return area->count > before;
}

static bool take_over_tolls(const survey *area, cluster *owner, const gap *matches, int end) {
    certificate *alignment = area->alignment;
    for (int64_t i = 0; area->tolls && i < matches->tolls[end]; i++) {
        uint64_t slot = area->tolls[matches->first_toll[end] + i];
        if (!map_put(alignment->ctx, &alignment->owner_of_toll, slot, (int64_t)(intptr_t)owner))
            return false;
        alignment->index.slots[slot] |= SLOT_WATCHED;
        owner->tolls[owner->toll_count++] = slot;
    }
    tally(alignment->ctx, TOLLS_PLANTED, matches->tolls[end]);
    return true;
}

/* The edits [first, end) become a cluster. *reached is the end of the one before it, in X. Any part
 * of an optimal alignment is optimal. */
static bool add_cluster(survey *area, int64_t first, int64_t end, int64_t *reached) {
    certificate *alignment = area->alignment;
    const gap *gaps = area->gaps;
    const edit *edits = alignment->edits.edits + first;
    int64_t from = gaps[first].settled[LATER] ? gaps[first].free_to : area->from;
    int64_t to = gaps[end].settled[EARLIER] ? gaps[end].free_from : area->to;
    for (; area->count > 1 && area->sources->to < to; area->count--)
        area->sources++;
    bool optimal = area->sources->optimal && area->sources->from <= from && to <= area->sources->to;
    cluster header = {.gap = from - *reached,
                      .length = {to - from, to - from},
                      .distance = edits_cost_capped(alignment->w, edits, end - first),
                      .known = optimal ? KNOWN_OPTIMAL : KNOWN_NOTHING,
                      .waits = optimal ? NOT_QUEUED : TO_SOLVE,
                      .edit_count = end - first};
    for (int64_t i = first; i < end; i++) {
        header.length[WED_Y] +=
            (edits[i - first].kind == WED_INSERT) - (edits[i - first].kind == WED_DELETE);
        header.toll_count += gaps[i].tolls[LATER] + gaps[i + 1].tolls[EARLIER];
    }
    *reached = to;
    cluster *fresh =
        clusters_add(alignment->ctx, &alignment->row, area->after, &header, edits, from);
    if (!fresh)
        return false;
    fresh->toll_count = 0;
    for (int64_t i = first; i < end; i++)
        if (!take_over_tolls(area, fresh, &gaps[i], LATER) ||
            !take_over_tolls(area, fresh, &gaps[i + 1], EARLIER))
            return false;
    return true;
}

static bool replace_clusters(survey *area) {
    certificate *alignment = area->alignment;
    for (cluster *old = area->first, *next; old != area->after; old = next) {
        next = cluster_beside(old, true);
        clusters_remove(alignment->ctx, &alignment->row, old);
    }
    int64_t reached = area->from, count = alignment->edits.count;
    for (int64_t first = 0, end = 1; end <= count; end++) {
        if (end < count && !(area->gaps[end].settled[EARLIER] && area->gaps[end].settled[LATER]))
            continue;
        if (!add_cluster(area, first, end, &reached))
            return false;
        first = end;
    }
    cluster_set_gap(area->after, area->to - reached);
    return true;
}

bool tolls_certify(certificate *alignment, cluster *member) {
    context *ctx = alignment->ctx;
    scratch_mark mark = ctx->scratch;
    survey area = {.alignment = alignment, .first = member, .count = 1};
    bool surveyed;
    while ((surveyed = take_survey(&area)) && widen(&area))
        scratch_release(ctx, mark);
    surveyed = surveyed && replace_clusters(&area);
    scratch_release(ctx, mark);
    return surveyed;
}
