#include <errno.h>

#include "experiments/backends/choice.h"
#include "experiments/check/cases.h"
#include "experiments/check/verify.h"
#include "experiments/cli/command.h"
#include "gen/io/wed_file.h"

enum { REASONS_MOST = 8 };

static int report_failure(const invocation *call, instance *problem, wed_config config,
                          unsigned seconds, uint64_t seed) {
    const char *path = flag_text(call, "out");
    wed_error why = {""};
    shrink_instance(problem, config, seconds);
    verify_isolated(problem, config, seconds, &why);
    FILE *out = fopen(path, "we");
    if (out)
        wed_file_write(out, problem, why.message);
    if (!out || fclose(out) != 0) {
        complain("cannot write %s: %s", path, strerror(errno));
        return EXIT_RESOURCE;
    }
    complain("the case of seed %llu, shrunk to %zu and %zu symbols, is in %s; run it with "
             "'wedbench replay --cigar -b BACKEND'",
             (unsigned long long)seed, problem->text[WED_X].count, problem->text[WED_Y].count,
             path);
    return EXIT_WRONG;
}

typedef struct refusal {
    wed_error why;
    int64_t cases;
    uint64_t first_seed;
} refusal;

typedef LIST(refusal) refusal_list;

static void note_refusal(refusal_list *known, const wed_error *why, uint64_t seed) {
    size_t index = 0;
    while (index < known->count && strcmp(known->items[index].why.message, why->message) != 0)
        index++;
    if (index == known->count && index < REASONS_MOST)
        LIST_PUSH(*known, (refusal){.why = *why, .first_seed = seed});
    if (index < known->count)
        known->items[index].cases++;
}

static void print_refusals(const refusal_list *known, int64_t unsupported) {
    fflush(stdout);
    for (size_t i = 0; i < known->count; i++) {
        complain("%lld unsupported, first at seed %llu: %s", (long long)known->items[i].cases,
                 (unsigned long long)known->items[i].first_seed, known->items[i].why.message);
        unsupported -= known->items[i].cases;
    }
    if (unsupported > 0)
        complain("%lld unsupported for further reasons", (long long)unsupported);
}

static int run(const invocation *call) {
    backend_choice choice;
    wed_error why;
    wed_status status = backend_choose(call->operands[0], &choice, &why);
    if (status != WED_OK)
        return exit_status_for(status, &why);
    wed_config config = backend_config(&choice, 0);
    unsigned seconds = (unsigned)flag_whole(call, "timeout");
    int64_t cases = flag_whole(call, "cases"), unsupported = 0, without_probes = 0;
    AUTO_FREE refusal_list refusals = {0};
    int exit_status = EXIT_DONE;
    for (int64_t i = 0; i < cases && exit_status == EXIT_DONE; i++) {
        uint64_t seed = (uint64_t)(flag_whole(call, "seed") + i);
        AUTO(instance) problem = case_generate(seed, flag_whole(call, "length"));
        verdict result = verify_isolated(&problem, config, seconds, &why);
        without_probes += result == VERDICT_RIGHT && *why.message;
        if (result == VERDICT_UNSUPPORTED) {
            unsupported++;
            note_refusal(&refusals, &why, seed);
        } else if (result != VERDICT_RIGHT) {
            complain("%s is wrong: %s", choice.spec, why.message);
            exit_status = report_failure(call, &problem, config, seconds, seed);
        }
    }
    if (unsupported == cases) {
        complain("nothing was checked, as every case was refused: %s", why.message);
        exit_status = EXIT_USAGE;
    } else if (exit_status == EXIT_DONE) {
        printf("%s: %lld cases %s plain DP; %lld unsupported\n", choice.spec,
               (long long)(cases - unsupported),
               choice.traits.is_inexact ? "are never below" : "agree with", (long long)unsupported);
        print_refusals(&refusals, unsupported);
        if (without_probes > 0)
            complain("it declined the probes of %lld cases; all else in those was checked",
                     (long long)without_probes);
    }
    return exit_status;
}

static const flag flags[] = {
    FLAG_NUMBER(0, "cases", "N", "2000", WED_OPTION_INTEGER, 1, 1e12, "how many cases"),
    FLAG_NUMBER(0, "seed", "N", "1", WED_OPTION_INTEGER, 0, 0x1p53, "of the first case"),
    FLAG_NUMBER(0, "length", "N", "600", WED_OPTION_INTEGER, 1, 1e5, "about the longest string"),
    FLAG_NUMBER(0, "timeout", "SECONDS", "10", WED_OPTION_INTEGER, 1, 1e6, "for one answer"),
    FLAG_TEXT('o', "out", "FILE", "failure.wed", "where a failing case goes"),
    {0},
};

const command command_check = {
    .name = "check",
    .operands = "BACKEND",
    .summary = "test a backend against plain DP",
    .details =
        "Runs seeded cases, compares every answer with plain DP and re-scores every alignment. A "
        "wrong\n"
        "answer, a crash or a hang is shrunk to a small .wed file, and gives exit status 1.",
    .example = "wedbench check ./my_backend.so",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
