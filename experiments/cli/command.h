/* Commands and their flags, as tables. Parsing, --help, the man page and shell completion are all
 * made from the same tables. */
#ifndef EXPERIMENTS_CLI_COMMAND_H
#define EXPERIMENTS_CLI_COMMAND_H

#include "experiments/system/system.h"
#include "shared/options.h"

enum { FLAGS_MOST = 48, ANY_NUMBER = 1 << 20 };

typedef struct flag {
    char letter;       /* 0 for none */
    const char *value; /* what --help calls it; NULL for a switch */
    wed_option option; /* `initial` is NULL for a flag that may be unset */
} flag;

/* clang-format off */
#define FLAG_SWITCH(NAME, HELP) \
    {.option = {.name = (NAME), .help = (HELP)}}
#define FLAG_TEXT(LETTER, NAME, VALUE, INITIAL, HELP) \
    {.letter = (LETTER), .value = (VALUE), \
     .option = {.name = (NAME), .initial = (INITIAL), .help = (HELP)}}
#define FLAG_CHOICE(NAME, INITIAL, CHOICES, HELP) \
    {.value = (CHOICES), \
     .option = {.name = (NAME), .initial = (INITIAL), .help = (HELP), .choices = (CHOICES)}}
#define FLAG_NUMBER(LETTER, NAME, VALUE, INITIAL, TYPE, LEAST, MOST, HELP) \
    {.letter = (LETTER), .value = (VALUE), \
     .option = {.name = (NAME), .initial = (INITIAL), .help = (HELP), \
                .type = (TYPE), .least = (LEAST), .most = (MOST)}}
/* clang-format on */
#define FLAG_BACKEND \
    FLAG_TEXT('b', "backend", "BACKEND", "auto", \
              "NAME[:key=value,...], or the path of a plug-in or a program")
#define FLAG_MEMORY \
    FLAG_TEXT(0, "memory", "SIZE", NULL, \
              "the backend's budget, such as 4G; otherwise half of what is free")
#define FLAG_BUILD FLAG_TEXT(0, "build", "ID", NULL, "use only the records of this build")

typedef struct invocation {
    const struct command *command;
    const char *values[FLAGS_MOST];
    char *const *operands;
    int operand_count;
} invocation;

typedef struct command {
    const char *name, *operands;
    const char *summary; /* NULL hides the command */
    const char *details, *example;
    const flag *flags;
    int least_operands, most_operands;
    int (*run)(const invocation *call); /* returns the exit status */
} command;

extern const command command_dist, command_find, command_replay, command_gen, command_sweep,
    command_hunt, command_submit, command_export, command_claims, command_fit, command_plot,
    command_report, command_compare, command_check, command_triangle, command_list, command_measure,
    command_manual, command_completion;

/* For index = 0, 1, ... until NULL. */
const command *command_at(size_t index);

/* NULL if the flag is unset; not NULL for a switch that was given. */
const char *flag_text(const invocation *call, const char *name);
/* Both 0 if it is unset. */
wed_number flag_exact(const invocation *call, const char *name);
int64_t flag_whole(const invocation *call, const char *name);

#endif
