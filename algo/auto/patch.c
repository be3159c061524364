#include "auto/patch.h"

#include "auto/tolls.h"
#include "text/view.h"

/* So many edits beside a change are aligned anew with it, so that an undone edit disappears. */
enum { NEIGHBOURS = 4 };
/* A change copies the clusters that it touches. So where changes pile up with no query between
 * them, a cluster is left in pieces of this many edits, which certifying joins again. */
enum { PIECE_EDITS = 64 };

static void push_pair(context *ctx, const model *w, int64_t at, wed_symbol from, wed_symbol to,
                      script *out) {
    if (model_substitution(w, from, to) <= model_deletion(w, from) + model_insertion(w, to)) {
        script_push(ctx, out, (edit){at, WED_SUBSTITUTE, from, to});
    } else {
        script_push(ctx, out, (edit){.at = at, .kind = WED_INSERT, .to = to});
        script_push(ctx, out, (edit){.at = at, .kind = WED_DELETE, .from = from});
    }
}

bool patch_bridge(context *ctx, const model *w, const rope text[2], frame part, script *out) {
    scratch_mark mark = ctx->scratch;
    int64_t columns = frame_length(part, WED_X), rows = frame_length(part, WED_Y);
    const wed_symbol *x = view_read(ctx, view_of_rope(&text[WED_X]), part.from[WED_X], columns);
    const wed_symbol *y = view_read(ctx, view_of_rope(&text[WED_Y]), part.from[WED_Y], rows);
    if (!x || !y)
        return false;
    for (; columns > 0 && rows > 0 && x[columns - 1] == y[rows - 1]; rows--)
        columns--;
    for (int64_t i = 0; i < max64(columns, rows) && ctx->status == WED_OK; i++) {
        int64_t at = part.from[WED_X] + min64(i, columns);
        if (i >= columns)
            script_push(ctx, out, (edit){.at = at, .kind = WED_INSERT, .to = y[i]});
        else if (i >= rows)
            script_push(ctx, out, (edit){.at = at, .kind = WED_DELETE, .from = x[i]});
        else if (x[i] != y[i])
            push_pair(ctx, w, at, x[i], y[i], out);
    }
    tally(ctx, TEXT_STEPS, columns + rows);
    scratch_release(ctx, mark);
    return ctx->status == WED_OK;
}

/* The caller mends the gap of `next`. */
static bool add_uncertified(certificate *alignment, cluster *next, frame part, int64_t gap,
                            const edit *edits, int64_t count, knowledge known) {
    cluster header = {.gap = gap,
                      .length = {frame_length(part, WED_X), frame_length(part, WED_Y)},
                      .distance = edits_cost_capped(alignment->w, edits, count),
                      .known = known,
                      .waits = TO_CERTIFY,
                      .edit_count = count};
    tally(alignment->ctx, TEXT_STEPS, count);
    return clusters_add(alignment->ctx, &alignment->row, next, &header, edits, part.from[WED_X]);
}

bool patch_place(certificate *alignment, cluster *next, frame part, const int64_t gaps[2],
                 knowledge known) {
    const script *edits = &alignment->edits;
    cluster_set_gap(next, edits->count ? gaps[1] : gaps[0] + frame_length(part, WED_X) + gaps[1]);
    return edits->count == 0 ||
           add_uncertified(alignment, next, part, gaps[0], edits->edits, edits->count, known);
}

static bool place_in_pieces(certificate *alignment, cluster *next, frame part,
                            const int64_t gaps[2]) {
    const edit *edits = alignment->edits.edits;
    int64_t left = alignment->edits.count, gap = gaps[0];
    cluster_set_gap(next, gaps[1]);
    for (; left >= INT64_C(2) * PIECE_EDITS; left -= PIECE_EDITS, edits += PIECE_EDITS, gap = 0) {
        frame piece = part;
        piece.to[WED_X] = edit_end(edits[PIECE_EDITS - 1]);
        piece.to[WED_Y] = part.from[WED_Y] + frame_length(piece, WED_X);
        for (int i = 0; i < PIECE_EDITS; i++)
            piece.to[WED_Y] += (edits[i].kind == WED_INSERT) - (edits[i].kind == WED_DELETE);
        if (!add_uncertified(alignment, next, piece, gap, edits, PIECE_EDITS, KNOWN_NOTHING))
            return false;
        part.from[WED_X] = piece.to[WED_X];
        part.from[WED_Y] = piece.to[WED_Y];
    }
    return add_uncertified(alignment, next, part, gap, edits, left, KNOWN_NOTHING);
}

/* A vertex of the alignment, with the edits before it. */
typedef struct vertex {
    int64_t at[2], edits;
} vertex;

static bool is_at_edit(vertex place, const script *edits) {
    return place.edits < edits->count && edits->edits[place.edits].at == place.at[WED_X];
}

/* One edit forwards for a sign of 1, and backwards for -1. */
static vertex over_edit(vertex place, const script *edits, int sign) {
    wed_edit_kind kind = edits->edits[place.edits - (sign < 0)].kind;
    return (vertex){{place.at[WED_X] + sign * (kind != WED_INSERT),
                     place.at[WED_Y] + sign * (kind != WED_DELETE)},
                    place.edits + sign};
}

/* The first vertex from `place` on that has reached this position of one string. */
static vertex advance_to(vertex place, const script *edits, wed_side side, int64_t at) {
    while (place.at[side] < at) {
        int64_t matches = at - place.at[side];
        if (place.edits < edits->count)
            matches = min64(matches, edits->edits[place.edits].at - place.at[WED_X]);
        place.at[WED_X] += matches;
        place.at[WED_Y] += matches;
        place = matches == 0 ? over_edit(place, edits, 1) : place;
    }
    return place;
}

/* Rewrites the workspace, an alignment of the window before the change. */
static bool splice(certificate *alignment, frame part, const wed_change *change) {
    context *ctx = alignment->ctx;
    script *edits = &alignment->edits;
    vertex start = {{part.from[WED_X], part.from[WED_Y]}, 0};
    vertex head = advance_to(start, edits, change->side, change->at);
    vertex tail = advance_to(head, edits, change->side, change->at + change->removed);
    for (int i = 0; i < NEIGHBOURS && head.edits > 0 &&
                    edit_end(edits->edits[head.edits - 1]) == head.at[WED_X];
         i++)
        head = over_edit(head, edits, -1);
    for (int i = 0; i < NEIGHBOURS && is_at_edit(tail, edits); i++)
        tail = over_edit(tail, edits, 1);
    int64_t growth = change->inserted - change->removed, later = edits->count - tail.edits;
    tail.at[change->side] += growth;
    edit *saved = scratch_alloc(ctx, later, sizeof *saved);
    if (!saved)
        return false;
    for (int64_t i = 0; i < later; i++) {
        saved[i] = edits->edits[tail.edits + i];
        saved[i].at += change->side == WED_X ? growth : 0;
    }
    edits->count = head.edits;
    frame bridged = {{head.at[WED_X], head.at[WED_Y]}, {tail.at[WED_X], tail.at[WED_Y]}};
    return patch_bridge(ctx, alignment->w, alignment->text, bridged, edits) &&
           script_append(ctx, edits, saved, later);
}

bool patch_follow(certificate *alignment, const wed_change *change) {
    wed_side side = change->side;
    int64_t end = change->at + change->removed, start[2];
    cluster *next = clusters_find(&alignment->row, side, change->at);
    cluster_locate(next, start);
    int64_t lead = max64(0, start[side] - change->at), gaps[2] = {next->gap - lead, 0};
    frame part = {.from = {start[WED_X] - lead, start[WED_Y] - lead}};
    int64_t covered = change->at; /* how far the clusters that are taken in reach */
    bool piles_up = next->waits == TO_CERTIFY;
    alignment->edits.count = 0;
    while (next != alignment->row.last && start[side] <= end) {
        cluster *taken = next;
        if (!cluster_copy_edits(alignment->ctx, taken, start[WED_X], &alignment->edits))
            return false;
        next = cluster_beside(taken, true);
        covered = start[side] + taken->length[side];
        start[WED_X] += taken->length[WED_X] + next->gap;
        start[WED_Y] += taken->length[WED_Y] + next->gap;
        tolls_lift(alignment, taken);
        clusters_remove(alignment->ctx, &alignment->row, taken);
    }
    gaps[1] = start[side] - max64(covered, end);
    part.to[WED_X] = start[WED_X] - gaps[1];
    part.to[WED_Y] = start[WED_Y] - gaps[1];
    if (!splice(alignment, part, change))
        return false;
    part.to[side] += change->inserted - change->removed;
    return piles_up && alignment->edits.count > 0
               ? place_in_pieces(alignment, next, part, gaps)
               : patch_place(alignment, next, part, gaps, KNOWN_NOTHING);
}
