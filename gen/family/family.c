#include "gen/family/family.h"

#include "gen/alphabet.h"
#include "gen/cost_models.h"
#include "gen/random.h"
#include "gen/workload.h"
#include "shared/number.h"

static const family *const families[] = {
    &family_random,       &family_periodic,   &family_file,        &family_drift,
    &family_graded,       &family_apsp_batch, &family_apsp_static, &family_apsp_dynamic,
    &family_apsp_compact, &family_wed,        &family_trace,       &family_vcf,
    &family_command,
};

const family *family_at(size_t index) {
    return index < COUNT_OF(families) ? families[index] : NULL;
}

wed_status family_find(const char *name, const family **found, wed_error *error) {
    suggestion nearest = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        *found = families[i];
        if (!strcmp(families[i]->name, name))
            return WED_OK;
        suggestion_offer(&nearest, families[i]->name);
    }
    return FAIL(error, WED_INVALID, "unknown family '%s'%s", name, nearest.text);
}

int64_t option_whole(const option_values *chosen, const char *name) {
    return (int64_t)options_number(chosen, name);
}

int64_t option_whole_or(const option_values *chosen, const char *name, int64_t otherwise) {
    return options_is(chosen, name, "auto") ? otherwise : option_whole(chosen, name);
}

wed_number option_exact(const option_values *chosen, const char *name) {
    wed_number number = {0, 1};
    wed_number_parse(options_text(chosen, name), &number, NULL);
    return number;
}

symbol_list synthetic_alphabet(int64_t sigma) {
    symbol_list alphabet = {0};
    for (int64_t i = 0; i < sigma; i++)
        LIST_PUSH(alphabet, (wed_symbol)(sigma <= 4 ? "ACGT"[i] : 'A' + i));
    return alphabet;
}

static wed_symbol draw_other(rng *source, const symbol_list *alphabet, wed_symbol avoided) {
    for (;;) {
        wed_symbol symbol = alphabet->items[rng_below(source, (int64_t)alphabet->count)];
        if (symbol != avoided || alphabet->count == 1)
            return symbol;
    }
}

symbol_list periodic_text(const symbol_list *alphabet, int64_t length, int64_t period,
                          int64_t defects, uint64_t seed) {
    rng source = rng_seeded(seed, STREAM_TEXT);
    symbol_list text = {0};
    LIST_RESERVE(text, (size_t)length);
    text.count = (size_t)length;
    for (int64_t i = 0, placed = 0; i < length; i++) {
        bool defect =
            i >= period && placed < defects && 2 * defects * i >= (2 * placed + 1) * length;
        placed += defect;
        if (i < period)
            text.items[i] = alphabet->items[rng_below(&source, (int64_t)alphabet->count)];
        else
            text.items[i] = defect ? draw_other(&source, alphabet, text.items[i - period])
                                   : text.items[i - period];
    }
    return text;
}

static cost_choice chosen_costs(const option_values *chosen) {
    return (cost_choice){.name = options_text(chosen, "costs"),
                         .costliest = option_exact(chosen, "max_cost"),
                         .seed = (uint64_t)option_whole(chosen, "seed")};
}

wed_status family_finish_recorded(const option_values *chosen, instance *problem, int64_t edits,
                                  lexicon *words, wed_error *error) {
    AUTO_FREE symbol_list typed = {0};
    for (size_t i = 0; i < problem->ops.count; i++)
        symbols_append(&typed, problem->ops.items[i].symbols.items,
                       problem->ops.items[i].symbols.count);
    AUTO_FREE symbol_list alphabet = alphabet_of(&problem->text[WED_X], &typed);
    symbols_append(&problem->text[WED_Y], problem->text[WED_X].items, problem->text[WED_X].count);
    bool is_given = !options_is(chosen, "k", "auto");
    problem->k = is_given ? option_exact(chosen, "k") : number_whole(max64(edits, 1));
    wed_status status = cost_model_apply(problem, chosen_costs(chosen), &alphabet, words, error);
    if (!is_given)
        problem->k.num = (int64_t)fmin(
            ceil((double)problem->k.num * costs_range(problem->costs).costliest), 0x1p61);
    if (status == WED_OK)
        cost_model_fit(problem, options_text(chosen, "costs"));
    return status;
}

wed_status family_finish(const option_values *chosen, instance *problem, symbol_list text,
                         symbol_list alphabet, lexicon *words, wed_error *error) {
    uint64_t seed = (uint64_t)option_whole(chosen, "seed");
    problem->k = option_exact(chosen, "k");
    workload plan = {
        .name = options_text(chosen, "workload"),
        .ops = option_whole(chosen, "ops"),
        .edits = option_whole_or(chosen, "edits", -1),
        .distance = options_is(chosen, "distance", "auto") ? number_to_double(problem->k) / 2
                                                           : options_number(chosen, "distance"),
        .block = option_whole_or(chosen, "block", 0),
        .jump = option_whole(chosen, "jump"),
        .seed = seed,
        .pattern_length = option_whole(chosen, "pattern_length"),
        .patterns = option_whole(chosen, "patterns"),
        .planted = option_whole(chosen, "planted"),
        .read_length = option_whole(chosen, "read_length"),
    };
    wed_status status = cost_model_apply(problem, chosen_costs(chosen), &alphabet, words, error);
    if (status == WED_OK) {
        cost_model_fit(problem, options_text(chosen, "costs"));
        status = workload_generate(problem, plan, &text, &alphabet, error);
    }
    free(text.items);
    free(alphabet.items);
    return status;
}
