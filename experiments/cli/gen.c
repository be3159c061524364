#include "experiments/cli/command.h"
#include "gen/family/family.h"
#include "gen/io/wed_file.h"

static wed_status generate(const invocation *call, instance *problem, text_buffer *recipe,
                           wed_error *error) {
    const family *chosen;
    option_values values;
    TRY(family_find(call->operands[0], &chosen, error));
    TRY(options_init(&values, chosen->options, error));
    buffer_format(recipe, "wedbench gen %s", chosen->name);
    for (int i = 1; i < call->operand_count; i++) {
        char *setting = call->operands[i], *equals = strchr(setting, '=');
        if (!equals)
            return FAIL(error, WED_INVALID, "options of %s are key=value, not '%s'", chosen->name,
                        setting);
        buffer_format(recipe, " %s", setting);
        *equals = '\0';
        TRY(options_set(&values, chosen->name, setting, equals + 1, error));
    }
    TRY(chosen->generate(&values, problem, error));
    return problem->pattern_length
               ? FAIL(error, WED_INVALID,
                      "a .wed file holds no search; give the workload in a spec")
               : WED_OK;
}

static int run(const invocation *call) {
    AUTO(instance) problem = instance_new();
    AUTO_FREE text_buffer recipe = {0};
    wed_error error;
    wed_status status = generate(call, &problem, &recipe, &error);
    if (status == WED_OK)
        wed_file_write(stdout, &problem, recipe.items);
    return exit_status_for(status, &error);
}

const command command_gen = {
    .name = "gen",
    .operands = "FAMILY [key=value ...]",
    .summary = "write a .wed instance",
    .details =
        "Writes an instance to standard output. The same options give the same instance on every\n"
        "machine. 'wedbench list' shows the families and their options.",
    .example = "wedbench gen random n=100000 k=32 workload=slide seed=7 > slide.wed",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .run = run,
};
