#include "gen/random.h"
#include "gen/workload.h"

/* Writes the pattern over the text, with edits at random places, as far as there is room. */
static void plant(rng *source, const wed_symbol *pattern, workload plan,
                  const symbol_list *alphabet, wed_symbol *out, const wed_symbol *end) {
    for (int64_t at = 0, edits = plan.edits; at < plan.pattern_length && out + 1 < end; at++) {
        int64_t kind =
            rng_below(source, plan.pattern_length - at) < edits ? rng_below(source, 3) : -1;
        edits -= kind >= 0;
        if (kind == WED_INSERT || kind == WED_SUBSTITUTE)
            *out++ = alphabet->items[rng_below(source, (int64_t)alphabet->count)];
        if (kind == WED_INSERT || kind < 0)
            *out++ = pattern[at];
    }
}

wed_status workload_search(instance *problem, workload plan, const symbol_list *text,
                           const symbol_list *alphabet, wed_error *error) {
    int64_t length = (int64_t)text->count,
            read = plan.read_length ? min64(plan.read_length, length) : length;
    if (plan.pattern_length > length || plan.patterns > (INT64_C(1) << 30) / plan.pattern_length ||
        plan.planted > length)
        return FAIL(error, WED_INVALID,
                    "a text of %lld symbols is too short for these patterns or sites",
                    (long long)length);
    rng source = rng_seeded(plan.seed, STREAM_WORKLOAD);
    symbol_list *x = &problem->text[WED_X], *y = &problem->text[WED_Y];
    problem->text_length = (size_t)read;
    problem->pattern_length = (size_t)plan.pattern_length;
    symbols_append(x, text->items, text->count);
    for (int64_t i = 0; i < plan.patterns; i++)
        symbols_append(y, text->items + rng_below(&source, length - plan.pattern_length + 1),
                       problem->pattern_length);
    for (int64_t i = 0; i < plan.planted; i++) {
        /* Evenly over the text, and within one read. */
        int64_t from = i * length / plan.planted,
                to = min64((i + 1) * length / plan.planted, (from / read + 1) * read);
        int64_t start =
            from + rng_below(&source, max64(1, to - from - plan.pattern_length - plan.edits));
        plant(&source, y->items + rng_below(&source, plan.patterns) * plan.pattern_length, plan,
              alphabet, x->items + start, x->items + to);
    }
    return WED_OK;
}
