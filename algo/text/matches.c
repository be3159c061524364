#include "text/matches.h"

#include <stdlib.h>

#include "runtime/reserve.h"

bool matches_note(context *ctx, matches *memo, match found) {
    match_list *list = &memo->next;
    /* Twice the room, for the splits that updates will make. */
    match *room =
        heap_reserve(ctx, list->items, &list->capacity, 2 * list->count + 8, sizeof *room);
    if (!room)
        return false;
    list->items = room;
    room[list->count++] = found;
    return true;
}

void matches_turn_over(matches *memo) {
    match_list stale = memo->known;
    memo->known = memo->next;
    memo->next = stale;
    memo->next.count = 0;
}

bool matches_from_edits(context *ctx, matches *memo, const wed_edit *edits, size_t count,
                        int64_t x_length) {
    int64_t x = 0, y = 0;
    memo->next.count = 0;
    for (size_t i = 0; i <= count; i++) {
        int64_t length = (i < count ? (int64_t)edits[i].at : x_length) - x;
        if (length > 0 && !matches_note(ctx, memo, (match){{x, y}, length}))
            return false;
        x += length + (i < count && edits[i].kind != WED_INSERT);
        y += length + (i < count && edits[i].kind != WED_DELETE);
    }
    matches_turn_over(memo);
    return true;
}

void matches_follow_change(matches *memo, const wed_change *change) {
    match_list *list = &memo->known;
    for (int64_t i = list->count - 1; i >= 0; i--) {
        match head = list->items[i];
        int64_t start = head.at[change->side];
        int64_t lost = clamp64(change->at + change->removed - start, 0, head.length);
        match tail = {{head.at[0] + lost, head.at[1] + lost}, head.length - lost};
        tail.at[change->side] += change->inserted - change->removed;
        head.length = clamp64(change->at - start, 0, head.length);
        if (head.length == 0 && tail.length == 0) {
            list->items[i] = list->items[--list->count];
            continue;
        }
        list->items[i] = head.length > 0 ? head : tail;
        if (head.length > 0 && tail.length > 0 && list->count < list->capacity)
            list->items[list->count++] = tail;
    }
}

static int64_t diagonal(const match *entry) { return entry->at[0] - entry->at[1]; }

static int by_diagonal_then_start(const void *left, const void *right) {
    const match *a = left, *b = right;
    int64_t order = diagonal(a) != diagonal(b) ? diagonal(a) - diagonal(b) : a->at[0] - b->at[0];
    return (order > 0) - (order < 0);
}

void matches_sort(matches *memo) {
    memo->next.count = 0;
    if (memo->known.count > 1)
        qsort(memo->known.items, (size_t)memo->known.count, sizeof(match), by_diagonal_then_start);
}

int64_t matches_lookup(const matches *memo, int64_t x, int64_t y) {
    match wanted = {{x, y}, 0};
    int64_t low = 0, high = memo->known.count;
    while (low < high) {
        int64_t middle = (low + high) / 2;
        if (by_diagonal_then_start(&memo->known.items[middle], &wanted) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return 0;
    const match *before = &memo->known.items[low - 1];
    return diagonal(before) == x - y ? max64(0, before->at[0] + before->length - x) : 0;
}

void matches_free(context *ctx, matches *memo) {
    heap_free(ctx, memo->known.items);
    heap_free(ctx, memo->next.items);
}
