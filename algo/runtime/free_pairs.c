#include "runtime/free_pairs.h"

static void try_pair(free_pairs *watch, const model *w, wed_symbol from, wed_symbol to) {
    if (watch->is_found || from == to || model_substitution(w, from, to) > 0)
        return;
    watch->is_found = true;
    watch->from = from;
    watch->to = to;
}

/* Symbols that no rule names share a class, so two of one class may be a pair as well. */
static bool needs_trying(const free_pairs *watch, const model *w, uint32_t symbol_class_index) {
    return !watch->is_seen[symbol_class_index] ||
           (symbol_class_index == 0 && model_resolve_pair(w, 0, 0) == 0);
}

bool free_pairs_scan(context *ctx, free_pairs *watch, const model *w, const wed_symbol *symbols,
                     int64_t count) {
    if (!w->has_zero_rule)
        return true;
    if (!watch->is_seen && !(watch->is_seen = heap_zeroed(ctx, w->class_count, sizeof(bool))))
        return false;
    if (!watch->seen && !(watch->seen = heap_alloc(ctx, w->class_count, sizeof(wed_symbol))))
        return false;
    for (int64_t i = 0; i < count && !watch->is_found; i++) {
        uint32_t class_index = model_class(w, symbols[i]);
        if (!needs_trying(watch, w, class_index))
            continue;
        for (uint32_t earlier = 0; earlier < watch->seen_count; earlier++) {
            try_pair(watch, w, watch->seen[earlier], symbols[i]);
            try_pair(watch, w, symbols[i], watch->seen[earlier]);
        }
        if (!watch->is_seen[class_index])
            watch->seen[watch->seen_count++] = symbols[i];
        watch->is_seen[class_index] = true;
    }
    return true;
}

void free_pairs_rewind(free_pairs *watch, const model *w, uint32_t seen_count) {
    while (watch->seen_count > seen_count)
        watch->is_seen[model_class(w, watch->seen[--watch->seen_count])] = false;
    watch->is_found = false;
}

void free_pairs_free(context *ctx, free_pairs *watch) {
    heap_free(ctx, watch->is_seen);
    heap_free(ctx, watch->seen);
}
