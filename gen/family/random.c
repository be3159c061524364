#include "gen/family/family.h"

static wed_status generate(const option_values *chosen, instance *problem, wed_error *error) {
    symbol_list alphabet = synthetic_alphabet(option_whole(chosen, "sigma"));
    int64_t length = option_whole(chosen, "n");
    symbol_list text =
        periodic_text(&alphabet, length, length, 0, (uint64_t)option_whole(chosen, "seed"));
    return family_finish(chosen, problem, text, alphabet, &(lexicon){0}, error);
}

static const wed_option options[] = {OPTION_N, OPTION_SIGMA, OPTIONS_OF_WORKLOADS, {0}};

const family family_random = {.name = "random",
                              .summary = "uniform symbols: the easy case",
                              .options = options,
                              .generate = generate};
