#include "runtime/cost_class.h"

#include "runtime/reserve.h"

static bool fits(const cost_class_watch *watch, const model *w, wed_symbol symbol) {
    const wed_symbol *seen = watch->seen;
    int64_t gap = model_deletion(w, watch->seen_count ? seen[0] : symbol);
    if (model_deletion(w, symbol) != gap || model_insertion(w, symbol) != gap)
        return false;
    if (watch->wanted == WED_COSTS_ONE_GAP || watch->seen_count == 0)
        return true;
    int64_t mismatch =
        watch->wanted == WED_COSTS_EQUAL
            ? gap
            : model_substitution(w, seen[0], watch->seen_count > 1 ? seen[1] : symbol);
    for (int64_t i = 0; i < watch->seen_count; i++)
        if (model_substitution(w, seen[i], symbol) != mismatch ||
            model_substitution(w, symbol, seen[i]) != mismatch)
            return false;
    return true;
}

static bool refuse(context *ctx, wed_cost_class wanted, const char *backend) {
    static const char *const needs[] = {
        [WED_COSTS_ONE_GAP] = "has one gap cost, and these costs vary by symbol",
        [WED_COSTS_GAP_MISMATCH] =
            "has one mismatch cost and one gap cost, and these costs vary by symbol",
        [WED_COSTS_EQUAL] = "needs every edit to cost the same"};
    return CONTEXT_FAIL(ctx, WED_UNSUPPORTED, "%s %s", backend, needs[wanted]);
}

/* Whether no further symbol can bring a new cost. */
static bool has_seen_all(const cost_class_watch *watch, const model *w) {
    return !w->oracle && watch->has_two_unnamed && watch->first_of.count == w->class_count;
}

bool cost_class_admit(context *ctx, cost_class_watch *watch, const model *w,
                      const wed_symbol *symbols, int64_t count, const char *backend) {
    if (watch->wanted == WED_COSTS_ANY)
        return true;
    for (int64_t i = 0; i < count && !has_seen_all(watch, w); i++) {
        uint32_t key = w->oracle ? symbols[i] : model_class(w, symbols[i]);
        int64_t first = map_get(&watch->first_of, key);
        bool is_second_unnamed =
            first && key == 0 && first - 1 != symbols[i] && !watch->has_two_unnamed;
        if (first && !is_second_unnamed)
            continue;
        if (!fits(watch, w, symbols[i]))
            return refuse(ctx, watch->wanted, backend);
        wed_symbol *room = heap_reserve(ctx, watch->seen, &watch->seen_capacity,
                                        watch->seen_count + 1, sizeof *room);
        if (!room)
            return false;
        watch->seen = room;
        if (!first && !map_put(ctx, &watch->first_of, key, (int64_t)symbols[i] + 1))
            return false;
        room[watch->seen_count++] = symbols[i];
        watch->has_two_unnamed |= is_second_unnamed;
    }
    return true;
}

void cost_class_free(context *ctx, cost_class_watch *watch) {
    heap_free(ctx, watch->seen);
    map_free(ctx, &watch->first_of);
}
