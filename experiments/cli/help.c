#include "experiments/cli/help.h"

#include "experiments/backends/choice.h"
#include "experiments/settings.h"
#include "gen/family/family.h"

#define PURPOSE "dynamic bounded weighted edit distance: exact answers, benchmarks and figures"
#define EXIT_STATUSES \
    "0 done (inf included); 1 a wrong answer or a regression; 2 bad usage or input;\n3 out of " \
    "memory, or an I/O failure."

enum { FLAG_COLUMN = 28 };

static const command *visible_at(size_t index) {
    const command *subcommand = command_at(index);
    return subcommand && subcommand->summary ? subcommand : NULL;
}

void print_options(FILE *out, const wed_option *options) {
    for (; options && options->name; options++) {
        int used = fprintf(out, "    %s=%s", options->name, options->initial);
        fprintf(out, "%*s%s", (int)max64(2, 24 - used), "", options->help ? options->help : "");
        fprintf(out, option_has_only_choices(options) ? " (%s)\n" : "\n", options->choices);
    }
}

void print_overview(FILE *out) {
    fputs("wedbench: " PURPOSE "\n\nUsage: wedbench COMMAND [options] ...\n\n", out);
    for (size_t i = 0; visible_at(i); i++)
        fprintf(out, "  %-10s%s\n", command_at(i)->name, command_at(i)->summary);
    fputs("\nEach command has --help, with an example.\n\nExit status: " EXIT_STATUSES "\n", out);
}

static const char *spell_flag(const flag *known, char text[128]) {
    int used = known->letter ? snprintf(text, 128, "-%c, ", known->letter) : 0;
    snprintf(text + used, (size_t)(128 - used), "--%s%s%s", known->option.name,
             known->value ? " " : "", known->value ? known->value : "");
    return text;
}

void print_help(const command *subcommand) {
    char spelt[128];
    printf("Usage: wedbench %s %s%s\n\n%s\n", subcommand->name,
           subcommand->flags ? "[options] " : "", subcommand->operands, subcommand->details);
    for (const flag *next = subcommand->flags; next && next->option.name; next++) {
        int used =
            printf("%s  %s", next == subcommand->flags ? "\n" : "", spell_flag(next, spelt)) -
            (next == subcommand->flags);
        printf("%s%*s%s", used + 2 > FLAG_COLUMN ? "\n" : "",
               used + 2 > FLAG_COLUMN ? FLAG_COLUMN : FLAG_COLUMN - used, "", next->option.help);
        printf(next->option.initial ? " (default: %s)\n" : "\n", next->option.initial);
    }
    if (subcommand->example)
        printf("\nExample:\n  %s\n", subcommand->example);
}

static void print_roff(const char *request, const char *text) {
    printf("%s\\&", request);
    for (; *text; text++) {
        if (*text == '\n')
            fputs(text[1] == '\n' ? "\n.sp" : "\n\\&", stdout);
        else if (*text == '-')
            fputs("\\-", stdout);
        else if (*text == '\\')
            fputs("\\e", stdout);
        else if (*text == '\'')
            fputs("\\(aq", stdout);
        else
            putchar(*text);
    }
    putchar('\n');
}

static int run_manual(const invocation *call) {
    (void)call;
    printf(".TH WEDBENCH 1 \"\" \"wedbench %s\"\n.SH NAME\nwedbench \\- " PURPOSE "\n",
           wed_version());
    puts(".SH SYNOPSIS\n.B wedbench\n.I COMMAND\n[options] ...\n.SH COMMANDS");
    for (size_t i = 0; visible_at(i); i++) {
        const command *subcommand = command_at(i);
        char spelt[128];
        printf(".SS \"%s [options] %s\"\n", subcommand->name, subcommand->operands);
        print_roff("", subcommand->details);
        for (const flag *next = subcommand->flags; next && next->option.name; next++) {
            print_roff(".TP\n.B ", spell_flag(next, spelt));
            print_roff("", next->option.help);
            if (next->option.initial)
                printf("(default: %s)\n", next->option.initial);
        }
        print_roff(".PP\nExample:\n.EX\n", subcommand->example);
        puts(".EE");
    }
    print_roff(".SH \"EXIT STATUS\"\n", EXIT_STATUSES);
    print_roff(".SH \"SEE ALSO\"\n", "The manual, which starts at " WED_DOCS_FOLDER "/README.md.");
    print_roff(".PP\n", "Boneh, Gorbachev and Kociumaka, \"Bounded Weighted Edit Distance: Dynamic "
                        "Algorithms and\nMatching Lower Bounds\", arXiv:2507.02548.");
    return EXIT_DONE;
}

static void print_backend_names(void) {
    backend_origin origin;
    for (size_t i = 0; backend_known_at(i, &origin); i++)
        printf(" %s", backend_known_at(i, &origin)->name);
}

static void print_value_cases(const command *subcommand) {
    for (const flag *next = subcommand->flags; next && next->option.name; next++) {
        if (!next->option.choices)
            continue;
        printf("    %s:--%s) words='", subcommand->name, next->option.name);
        for (const char *at = next->option.choices; *at; at++)
            putchar(*at == '|' ? ' ' : *at);
        puts("' ;;");
    }
}

static int run_completion(const invocation *call) {
    (void)call;
    puts("# shellcheck shell=bash\n_wedbench() {\n  local word=${COMP_WORDS[COMP_CWORD]} words=''\n"
         "  case ${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD - 1]} in");
    printf("    *:-b | *:--backend | check:check) words='");
    print_backend_names();
    printf("' ;;\n    gen:gen) words='");
    for (size_t i = 0; family_at(i); i++)
        printf(" %s", family_at(i)->name);
    puts("' ;;");
    for (size_t i = 0; visible_at(i); i++)
        print_value_cases(command_at(i));
    puts("  esac\n  if [[ $word == -* ]]; then\n    case ${COMP_WORDS[1]} in");
    for (size_t i = 0; visible_at(i); i++) {
        printf("      %s) words='--help", command_at(i)->name);
        for (const flag *next = command_at(i)->flags; next && next->option.name; next++)
            printf(" --%s", next->option.name);
        puts("' ;;");
    }
    printf("    esac\n  fi\n  if ((COMP_CWORD == 1)); then\n    words='--help --version");
    for (size_t i = 0; visible_at(i); i++)
        printf(" %s", command_at(i)->name);
    puts("'\n  fi\n  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}\ncomplete -o "
         "default -F _wedbench wedbench");
    return EXIT_DONE;
}

const command command_manual = {
    .name = "manual", .operands = "", .details = "Writes the man page.", .run = run_manual};
const command command_completion = {.name = "completion",
                                    .operands = "",
                                    .details = "Writes completion for bash.",
                                    .run = run_completion};
