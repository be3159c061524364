#include "text/gaps.h"

#include <stdlib.h>

/* Neighbouring edits of one kind. */
typedef struct run {
    wed_edit_kind kind;
    int64_t at[2], length; /* by wed_side */
} run;

static int64_t end_in_x(const run *edits) {
    return edits->at[WED_X] + (edits->kind == WED_INSERT ? 0 : edits->length);
}

/* How many steps a gap can slide, up to `most`. `step` is 1 or -1. */
static int64_t slide_room(const run *gap, const view text[2], int step, int64_t most) {
    wed_side side = gap->kind == WED_INSERT ? WED_Y : WED_X;
    int64_t room = 0;
    for (int64_t at = gap->at[side] - (step < 0);
         room < most && view_at(text[side], at) == view_at(text[side], at + gap->length);
         at += step)
        room++;
    return room;
}

static bool join(run *first, const run *second, const view text[2]) {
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

/* Returns how many there are. */
static size_t find_runs(wed_alignment alignment, const view text[2], run *runs) {
    const wed_edit *edits = alignment.edits;
    size_t count = 0;
    int64_t shift = 0; /* of Y against X */
    for (size_t i = 0; i < alignment.count;) {
        run next = {edits[i].kind, {(int64_t)edits[i].at, (int64_t)edits[i].at + shift}, 0};
        for (; i < alignment.count && edits[i].kind == next.kind &&
               (int64_t)edits[i].at == end_in_x(&next);
             i++)
            next.length++;
        shift += next.length * ((next.kind == WED_INSERT) - (next.kind == WED_DELETE));
        runs[count++] = next;
        while (count > 1 && join(&runs[count - 2], &runs[count - 1], text))
            count--;
    }
    return count;
}

wed_status gaps_join(wed_alignment found, const view text[2], wed_alignment *joined,
                     wed_error *error) {
    *joined = (wed_alignment){0};
    if (found.count == 0)
        return WED_OK;
    run *runs = malloc(found.count * sizeof *runs);
    wed_edit *edits = runs ? malloc(found.count * sizeof *edits) : NULL;
    size_t count = edits ? find_runs(found, text, runs) : 0;
    for (const run *next = runs; count > 0; next++, count--)
        for (int64_t i = 0; i < next->length; i++)
            edits[joined->count++] = (wed_edit){
                (uint64_t)(next->at[WED_X] + (next->kind == WED_INSERT ? 0 : i)), next->kind,
                next->kind == WED_DELETE ? 0 : view_at(text[WED_Y], next->at[WED_Y] + i)};
    free(runs);
    joined->edits = edits;
    return edits ? WED_OK : FAIL(error, WED_NO_MEMORY, "out of memory");
}
