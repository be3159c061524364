#include "experiments/cli/command.h"

static const command *const commands[] = {
    &command_dist, &command_find,    &command_replay,  &command_gen,        &command_sweep,
    &command_hunt, &command_submit,  &command_export,  &command_claims,     &command_fit,
    &command_plot, &command_report,  &command_compare, &command_check,      &command_triangle,
    &command_list, &command_measure, &command_manual,  &command_completion,
};

const command *command_at(size_t index) {
    return index < COUNT_OF(commands) ? commands[index] : NULL;
}

const char *flag_text(const invocation *call, const char *name) {
    for (const flag *known = call->command->flags; known && known->option.name; known++)
        if (!strcmp(known->option.name, name))
            return call->values[known - call->command->flags];
    return NULL;
}

wed_number flag_exact(const invocation *call, const char *name) {
    wed_number number = {0, 1};
    wed_number_parse(flag_text(call, name), &number, NULL);
    return number;
}

int64_t flag_whole(const invocation *call, const char *name) { return flag_exact(call, name).num; }
