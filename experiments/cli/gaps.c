#include "experiments/cli/gaps.h"

/* Neighbouring edits of one kind. */
typedef struct run {
    wed_edit_kind kind;
    int64_t at[2], length; /* by wed_side */
} run;

typedef LIST(run) run_list;

static int64_t end_in_x(const run *edits) {
    return edits->at[WED_X] + (edits->kind == WED_INSERT ? 0 : edits->length);
}

/* How many steps a gap can slide, up to `most`. `step` is 1 or -1. */
static int64_t slide_room(const run *gap, const symbol_list text[2], int step, int64_t most) {
    wed_side side = gap->kind == WED_INSERT ? WED_Y : WED_X;
    const wed_symbol *first = text[side].items + gap->at[side];
    int64_t room = 0;
    for (int64_t at = step < 0 ? -1 : 0; room < most && first[at] == first[at + gap->length];
         at += step)
        room++;
    return room;
}

static bool join(run *first, const run *second, const symbol_list text[2]) {
    int64_t matches = second->at[WED_X] - end_in_x(first);
    if (first->kind != second->kind || (first->kind == WED_SUBSTITUTE && matches > 0))
        return false;
    int64_t left = matches - slide_room(second, text, -1, matches);
    if (slide_room(first, text, 1, left) < left)
        return false;
    first->at[WED_X] += left;
    first->at[WED_Y] += left;
    first->length += second->length;
    return true;
}

static void join_last(run_list *runs, const symbol_list text[2]) {
    while (runs->count > 1 &&
           join(&runs->items[runs->count - 2], &runs->items[runs->count - 1], text))
        runs->count--;
}

static run_list joined_runs(wed_alignment alignment, const symbol_list text[2]) {
    run_list runs = {0};
    int64_t shift = 0; /* of Y against X */
    for (size_t i = 0; i < alignment.count;) {
        const wed_edit *edits = alignment.edits;
        run next = {edits[i].kind, {(int64_t)edits[i].at, (int64_t)edits[i].at + shift}, 0};
        for (; i < alignment.count && edits[i].kind == next.kind &&
               (int64_t)edits[i].at == end_in_x(&next);
             i++)
            next.length++;
        shift += next.length * ((next.kind == WED_INSERT) - (next.kind == WED_DELETE));
        LIST_PUSH(runs, next);
        join_last(&runs, text);
    }
    return runs;
}

edit_list gaps_joined(wed_alignment alignment, const symbol_list text[2]) {
    AUTO_FREE run_list runs = joined_runs(alignment, text);
    edit_list edits = {0};
    FOR_EACH(next, runs)
        for (int64_t j = 0; j < next->length; j++)
            LIST_PUSH(
                edits,
                (wed_edit){(uint64_t)(next->at[WED_X] + (next->kind == WED_INSERT ? 0 : j)),
                           next->kind,
                           next->kind == WED_DELETE ? 0 : text[WED_Y].items[next->at[WED_Y] + j]});
    return edits;
}
