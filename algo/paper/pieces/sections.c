#include "paper/pieces/sections.h"

#include "runtime/reserve.h"

bool sections_add(context *ctx, sections *list, section next) {
    if (next.from >= next.to)
        return true;
    section *room = heap_reserve(ctx, list->items, &list->capacity, list->count + 1, sizeof next);
    if (!room)
        return false;
    list->items = room;
    room[list->count++] = next;
    return true;
}

bool sections_cut(context *ctx, sections *list, section_rule rule, const self_alignment *path,
                  int64_t from, int64_t to) {
    int64_t first_run = 0;
    for (int64_t i = 0; i <= path->edits; i++) {
        const self_run *run = &path->runs[i];
        int64_t start = max64(from, run->from - run->shift + rule.half);
        int64_t end = min64(to, run->to - rule.half);
        if (end - start < rule.shortest(ctx, rule.half, run->shift, rule.phrase_length))
            continue;
        self_alignment before = {path->runs + first_run, i - first_run, start};
        if (!sections_add(ctx, list, (section){.from = from, .to = start, .path = before}) ||
            !sections_add(ctx, list, (section){.from = start, .to = end, .period = run->shift}))
            return false;
        from = end;
        first_run = i;
    }
    self_alignment rest = {path->runs + first_run, path->edits - first_run, to};
    return sections_add(ctx, list, (section){.from = from, .to = to, .path = rest});
}

section *sections_find(const sections *list, int64_t row) {
    int64_t low = 0, high = list->count;
    while (high - low > 1) {
        int64_t middle = (low + high) / 2;
        if (list->items[middle].from <= row)
            low = middle;
        else
            high = middle;
    }
    return &list->items[low];
}
