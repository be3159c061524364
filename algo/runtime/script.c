#include "runtime/script.h"

#include "runtime/reserve.h"

int64_t edit_cost(const model *w, edit step) {
    if (step.kind == WED_SUBSTITUTE)
        return model_substitution(w, step.from, step.to);
    return step.kind == WED_INSERT ? model_insertion(w, step.to) : model_deletion(w, step.from);
}

int64_t span_cost(const model *w, span part) {
    int64_t cost = 0;
    for (int64_t i = 0; i < part.count; i++)
        cost += edit_cost(w, part.edits[i]);
    return cost;
}

int64_t edits_cost_capped(const model *w, const edit *edits, int64_t count) {
    int64_t cost = 0;
    for (int64_t i = 0; i < count && cost <= w->threshold; i++)
        cost += edit_cost(w, edits[i]);
    return min64(cost, w->threshold + 1);
}

int64_t span_indels(span part) {
    int64_t indels = 0;
    for (int64_t i = 0; i < part.count; i++)
        indels += part.edits[i].kind != WED_SUBSTITUTE;
    return indels;
}

bool script_append(context *ctx, script *list, const edit *edits, int64_t count) {
    edit *room = heap_reserve(ctx, list->edits, &list->capacity, list->count + count, sizeof *room);
    if (!room)
        return false;
    list->edits = room;
    for (int64_t i = 0; i < count; i++)
        room[list->count++] = edits[i];
    return true;
}

bool script_push(context *ctx, script *list, edit step) {
    return script_append(ctx, list, &step, 1);
}

void script_reverse(script *list, int64_t first) {
    for (int64_t last = list->count - 1; first < last; first++, last--) {
        edit held = list->edits[first];
        list->edits[first] = list->edits[last];
        list->edits[last] = held;
    }
}

void script_free(context *ctx, script *list) {
    heap_free(ctx, list->edits);
    *list = (script){0};
}
