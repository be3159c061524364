#include "runtime/costs_in_use.h"

bool costs_in_use_start(context *ctx, costs_in_use *watch, model *w) {
    if (!w->table || w->cheapest == w->costliest)
        return true;
    w->is_in_use = heap_zeroed(ctx, w->class_count, sizeof(bool));
    if (!w->is_in_use)
        return false;
    *watch = (costs_in_use){.is_watching = true,
                            .costliest = w->costliest,
                            .costliest_insertion = w->costliest_insertion,
                            .costliest_deletion = w->costliest_deletion,
                            .has_even_gaps = w->has_even_gaps};
    w->costliest = w->cheapest;
    w->costliest_insertion = w->costliest_deletion = w->cheapest_indel;
    w->has_even_gaps = true;
    return true;
}

static void stop_watching(costs_in_use *watch, model *w) {
    watch->is_watching = false;
    for (uint32_t i = 0; i < w->class_count; i++)
        w->is_in_use[i] = true;
}

static void add_class(costs_in_use *watch, model *w, uint32_t added) {
    const symbol_class *own = &w->classes[added];
    w->is_in_use[added] = true;
    for (size_t other = 0; other < w->class_count; other++) {
        /* Only the symbols that no rule names can be two of one class. */
        if (!w->is_in_use[other] || (other == added && added != 0))
            continue;
        w->costliest = max64(w->costliest, max64(w->table[other * w->class_count + added],
                                                 w->table[(size_t)added * w->class_count + other]));
        w->has_even_gaps &= own->insertion.cost == w->classes[other].insertion.cost &&
                            own->deletion.cost == w->classes[other].deletion.cost;
    }
    w->costliest_insertion = max64(w->costliest_insertion, own->insertion.cost);
    w->costliest_deletion = max64(w->costliest_deletion, own->deletion.cost);
    w->costliest = max64(w->costliest, max64(w->costliest_insertion, w->costliest_deletion));
    if (w->costliest == watch->costliest && w->costliest_insertion == watch->costliest_insertion &&
        w->costliest_deletion == watch->costliest_deletion &&
        w->has_even_gaps == watch->has_even_gaps)
        stop_watching(watch, w);
}

void costs_in_use_admit(costs_in_use *watch, model *w, const wed_symbol *symbols, int64_t count) {
    for (int64_t i = 0; i < count && watch->is_watching; i++)
        if (!w->is_in_use[model_class(w, symbols[i])])
            add_class(watch, w, model_class(w, symbols[i]));
}

model costs_of_all_rules(const costs_in_use *watch, const model *w) {
    model all = *w;
    if (watch->is_watching) {
        all.costliest = watch->costliest;
        all.costliest_insertion = watch->costliest_insertion;
        all.costliest_deletion = watch->costliest_deletion;
        all.has_even_gaps = watch->has_even_gaps;
    }
    return all;
}
