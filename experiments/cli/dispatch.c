#include "experiments/cli/dispatch.h"

#include <getopt.h>

#include "experiments/cli/help.h"

enum { FIRST_LONG_CODE = 256 };

static wed_status unknown_flag(const command *subcommand, const char *typed, wed_error *error) {
    suggestion nearest = {.typed = typed};
    for (const flag *known = subcommand->flags; known && known->option.name; known++) {
        char spelt[64];
        snprintf(spelt, sizeof spelt, "--%s", known->option.name);
        suggestion_offer(&nearest, spelt);
    }
    return FAIL(error, WED_INVALID, "%s has no option '%s'%s", subcommand->name, typed,
                nearest.text);
}

static wed_status take_flag(invocation *call, int code, wed_error *error) {
    const flag *flags = call->command->flags;
    int index = code - FIRST_LONG_CODE;
    if (!flags)
        return WED_OK;
    for (int i = 0; index < 0; i++)
        index = flags[i].letter == code ? i : -1;
    char checked[OPTION_CHARS];
    call->values[index] = flags[index].value ? optarg : "";
    bool free_text = flags[index].option.type == WED_OPTION_TEXT && !flags[index].option.choices;
    return free_text ? WED_OK : option_normalise(&flags[index].option, optarg, checked, error);
}

static wed_status parse(invocation *call, int argc, char **argv, bool *wants_help,
                        wed_error *error) {
    const command *subcommand = call->command;
    struct option spelt[FLAGS_MOST + 2] = {{"help", no_argument, NULL, 'h'}};
    char letters[2 * FLAGS_MOST + 3] = ":h";
    for (int i = 0; subcommand->flags && subcommand->flags[i].option.name; i++) {
        const flag *next = &subcommand->flags[i];
        spelt[i + 1] =
            (struct option){next->option.name, next->value ? required_argument : no_argument, NULL,
                            FIRST_LONG_CODE + i};
        call->values[i] = next->option.initial;
        if (next->letter)
            snprintf(letters + strlen(letters), 3, "%c:", next->letter);
    }
    for (int code; (code = getopt_long(argc, argv, letters, spelt, NULL)) != -1;) {
        if ((*wants_help = code == 'h'))
            return WED_OK;
        if (code == ':')
            return FAIL(error, WED_INVALID, "%s needs a value", argv[optind - 1]);
        if (code == '?')
            return unknown_flag(subcommand,
                                optopt && optopt < FIRST_LONG_CODE
                                    ? (char[]){'-', (char)optopt, '\0'}
                                    : argv[optind - 1],
                                error);
        TRY(take_flag(call, code, error));
    }
    call->operands = argv + optind;
    call->operand_count = argc - optind;
    if (call->operand_count < subcommand->least_operands ||
        call->operand_count > subcommand->most_operands)
        return FAIL(error, WED_INVALID, "usage: wedbench %s [options] %s (see wedbench %s --help)",
                    subcommand->name, subcommand->operands, subcommand->name);
    return WED_OK;
}

int command_dispatch(int argc, char **argv) {
    bool general_help = argc > 1 && (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") ||
                                     !strcmp(argv[1], "help"));
    if (argc < 2 || (general_help && argc == 2)) {
        print_overview(general_help ? stdout : stderr);
        return general_help ? EXIT_DONE : EXIT_USAGE;
    }
    if (!strcmp(argv[1], "--version")) {
        printf("wedbench %s\n", wed_version());
        return EXIT_DONE;
    }
    suggestion nearest = {.typed = argv[1 + general_help]};
    for (size_t i = 0; command_at(i); i++) {
        if (strcmp(command_at(i)->name, nearest.typed) != 0) {
            if (command_at(i)->summary)
                suggestion_offer(&nearest, command_at(i)->name);
            continue;
        }
        invocation call = {.command = command_at(i)};
        wed_error error;
        bool wants_help = general_help;
        wed_status status =
            wants_help ? WED_OK : parse(&call, argc - 1, argv + 1, &wants_help, &error);
        if (wants_help)
            print_help(command_at(i));
        return wants_help || status != WED_OK ? exit_status_for(status, &error)
                                              : command_at(i)->run(&call);
    }
    complain("unknown command '%s'%s", nearest.typed, nearest.text);
    return EXIT_USAGE;
}
