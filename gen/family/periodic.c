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
    {.name = "period",
     .initial = "7",
     .help = "the length of the repeated word",
     .type = WED_OPTION_INTEGER,
     .least = 1,
     .most = GENERATED_MOST},
    {.name = "defects",
     .initial = "4",
     .help = "evenly spaced changes of the word",
     .type = WED_OPTION_INTEGER,
     .least = 0,
     .most = GENERATED_MOST},
    OPTIONS_OF_WORKLOADS,
    {0},
};

const family family_periodic = {.name = "periodic",
                                .summary = "a repeated word with a few defects: long windows",
                                .options = options,
                                .generate = generate};
