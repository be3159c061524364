/* The sweep runs the program, within a point's limits: see experiments/sweep/generator.h. */
#include "gen/family/family.h"

static wed_status generate(const option_values *chosen, instance *problem, wed_error *error) {
    (void)chosen;
    (void)problem;
    return FAIL(error, WED_INVALID,
                "the family command is for sweeps; to see one instance, run your program itself");
}

static const wed_option options[] = {
    {.name = "command",
     .initial = "",
     .help = "such as \"./mine.py {n} {k} {seed}\"; each {key} is a key of the spec",
     .type = WED_OPTION_TEXT},
    {0},
};

const family family_command = {.name = "command",
                               .summary = "a program of your own that prints a .wed instance",
                               .options = options,
                               .generate = generate,
                               .template_option = "command"};
