#include "gen/family/detour.h"

#include "shared/number.h"

enum { MARKER = '$', SEPARATOR = '|', Y_EDITS = 2, EDITS = Y_EDITS + 1 };

int64_t detour_shortest_body(int64_t period, int64_t markers) { return markers * (period + 1); }

int64_t detour_round_length(int64_t markers) { return 4 * markers + INT64_C(2) * EDITS; }

void detour_fix_markers(instance *problem) {
    static const wed_symbol fixed[] = {MARKER, SEPARATOR};
    for (size_t i = 0; i < COUNT_OF(fixed); i++) {
        for (int64_t other = WED_ANY; other <= WED_GAP; other++) {
            instance_cost(problem, fixed[i], other, NUMBER_INFINITY);
            instance_cost(problem, other, fixed[i], NUMBER_INFINITY);
        }
    }
}

/* How many symbols of the body precede a marker in X. */
static int64_t body_before(segment part, int64_t marker) {
    return part.period + (part.body_length - part.period) * marker / (part.markers - 1);
}

static int64_t marker_position(segment part, int64_t marker) {
    return part.origin + body_before(part, marker) + marker;
}

segment detour_add_segment(instance *problem, const symbol_list *body, int64_t period,
                           int64_t markers) {
    symbol_list *x = &problem->text[WED_X], *y = &problem->text[WED_Y];
    if (x->count > 0)
        LIST_PUSH(*x, SEPARATOR);
    segment part = {.origin = (int64_t)x->count,
                    .body_length = (int64_t)body->count,
                    .period = period,
                    .markers = markers};
    for (int64_t marker = 0, copied = 0; marker < markers; marker++) {
        symbols_append(x, body->items + copied, (size_t)(body_before(part, marker) - copied));
        copied = body_before(part, marker);
        LIST_PUSH(*x, MARKER);
    }
    symbols_append(y, x->items + y->count, x->count - y->count);
    return part;
}

/* The two shifts say how far left of their places in X the markers stand, before and after. */
static void move_markers(instance *problem, segment part, int64_t old_shift, int64_t new_shift) {
    for (int64_t marker = part.markers - 1; marker >= 0; marker--)
        instance_edit(problem, OP_DELETE, WED_Y, marker_position(part, marker) - old_shift, 0);
    for (int64_t marker = 0; marker < part.markers; marker++)
        instance_edit(problem, OP_INSERT, WED_Y, marker_position(part, marker) - new_shift, MARKER);
}

/* A position at which both strings hold the same symbol of the body, while the markers are moved.
 */
static int64_t draw_position(segment part, rng *source) {
    int64_t before = part.markers > 2 ? rng_below(source, part.markers - 1) : 0;
    return rng_between(source, marker_position(part, before) + 1,
                       marker_position(part, before + 1) - part.period - 1);
}

void detour_add_round(instance *problem, segment part, const symbol_list *alphabet, rng *source) {
    int64_t at[EDITS];
    move_markers(problem, part, 0, part.period);
    for (int i = 0; i < EDITS; i++) {
        at[i] = draw_position(part, source);
        instance_edit(problem, OP_SUBSTITUTE, i < Y_EDITS ? WED_Y : WED_X, at[i],
                      alphabet->items[rng_below(source, (int64_t)alphabet->count)]);
    }
    for (int i = EDITS - 1; i >= 0; i--)
        instance_edit(problem, OP_SUBSTITUTE, i < Y_EDITS ? WED_Y : WED_X, at[i],
                      problem->text[WED_X].items[at[i]]);
    move_markers(problem, part, part.period, 0);
}
