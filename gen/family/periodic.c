#include "gen/family/family.h"

static wed_status generate(const option_values *chosen, instance *problem, wed_error *error) {
    symbol_list alphabet = synthetic_alphabet(option_whole(chosen, "sigma"));
    symbol_list text =
        periodic_text(&alphabet, option_whole(chosen, "n"), option_whole(chosen, "period"),
                      option_whole(chosen, "defects"), (uint64_t)option_whole(chosen, "seed"));
    return family_finish(chosen, problem, text, alphabet, &(lexicon){0}, error);
}

static const wed_option options[] = {
    OPTION_N,
    OPTION_SIGMA,
    {"period", "7", "the length of the repeated word", WED_OPTION_INTEGER, NULL, 1, GENERATED_MOST},
    {"defects", "4", "evenly spaced changes of the word", WED_OPTION_INTEGER, NULL, 0,
     GENERATED_MOST},
    OPTIONS_OF_WORKLOADS,
    {0},
};

const family family_periodic = {"periodic", "a repeated word with a few defects: long windows",
                                options, generate};
