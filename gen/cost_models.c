#include "gen/cost_models.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/number.h"
#include "gen/io/cost_table.h"
#include "gen/random.h"

enum { STEPS_PER_UNIT = 100, PAIRWISE_MOST = 256, HEAVY_ONE_IN = 4, SEEN_DIRECTLY = 1 << 21 };

static const char *const names[] = {"unit", "uniform", "heavy", "dna"};

bool cost_model_is_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (!strcmp(names[i], name))
            return true;
    return false;
}

static int by_value(const void *a, const void *b) {
    return (*(const wed_symbol *)a > *(const wed_symbol *)b) -
           (*(const wed_symbol *)a < *(const wed_symbol *)b);
}

symbol_list alphabet_of(const symbol_list *first, const symbol_list *second) {
    symbol_list found = {0};
    bool *seen = must_zeroed(SEEN_DIRECTLY, sizeof *seen);
    LIST_RESERVE(found, 1);
    for (size_t i = 0; i < first->count + second->count; i++) {
        wed_symbol symbol = i < first->count ? first->items[i] : second->items[i - first->count];
        if (symbol >= SEEN_DIRECTLY || !seen[symbol])
            LIST_PUSH(found, symbol);
        if (symbol < SEEN_DIRECTLY)
            seen[symbol] = true;
    }
    free(seen);
    qsort(found.items, found.count, sizeof *found.items, by_value);
    size_t distinct = 0;
    for (size_t i = 0; i < found.count; i++)
        if (i == 0 || found.items[i] != found.items[i - 1])
            found.items[distinct++] = found.items[i];
    found.count = distinct;
    return found;
}

static void set_default(instance *own, wed_number substitution, wed_number indel) {
    instance_cost(own, WED_ANY, WED_ANY, substitution);
    instance_cost(own, WED_ANY, WED_GAP, indel);
    instance_cost(own, WED_GAP, WED_ANY, indel);
}

static void add_dna(instance *own) {
    set_default(own, (wed_number){3, 2}, number_whole(2));
    for (const char *pair = "AGCTCUagctcu"; *pair; pair += 2) {
        instance_cost(own, pair[0], pair[1], number_whole(1));
        instance_cost(own, pair[1], pair[0], number_whole(1));
    }
}

static wed_number draw_cost(rng *source, int64_t most_steps, bool heavy) {
    int64_t steps = rng_between(source, STEPS_PER_UNIT, most_steps);
    return heavy && rng_below(source, HEAVY_ONE_IN) == 0 ? NUMBER_INFINITY
                                                         : number_ratio(steps, STEPS_PER_UNIT);
}

static void add_drawn(instance *own, cost_choice choice, const symbol_list *alphabet, bool heavy) {
    rng source = rng_seeded(choice.seed, STREAM_COSTS);
    int64_t most = (int64_t)((int128)choice.dearest.num * STEPS_PER_UNIT / choice.dearest.den);
    set_default(own, number_ratio(most, STEPS_PER_UNIT), number_ratio(most, STEPS_PER_UNIT));
    for (size_t i = 0; i < alphabet->count; i++) {
        wed_symbol symbol = alphabet->items[i];
        /* One edit costs exactly 1, so that k buys the same number of edits for every seed. */
        instance_cost(own, symbol, WED_GAP, i ? draw_cost(&source, most, heavy) : number_whole(1));
        instance_cost(own, WED_GAP, symbol, draw_cost(&source, most, heavy));
        if (alphabet->count > PAIRWISE_MOST)
            instance_cost(own, symbol, WED_ANY, draw_cost(&source, most, heavy));
        for (size_t j = 0; alphabet->count <= PAIRWISE_MOST && j < alphabet->count; j++)
            instance_cost(own, symbol, alphabet->items[j], draw_cost(&source, most, heavy));
    }
}

wed_status cost_model_apply(instance *own, cost_choice choice, const symbol_list *alphabet,
                            lexicon *words, wed_error *error) {
    if (!strcmp(choice.name, "dna"))
        add_dna(own);
    else if (!strcmp(choice.name, "uniform") || !strcmp(choice.name, "heavy"))
        add_drawn(own, choice, alphabet, choice.name[0] == 'h');
    if (cost_model_is_named(choice.name))
        return WED_OK;
    if (strpbrk(choice.name, "./-") || access(choice.name, F_OK) == 0)
        return cost_table_read(own, choice.name, alphabet, words, choice.fallback, error);
    suggestion nearest = {.typed = choice.name};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        suggestion_offer(&nearest, names[i]);
    return FAIL(error, WED_INVALID,
                "'%s' is neither a file nor one of the cost models unit, uniform, heavy and dna%s",
                choice.name, nearest.text);
}
