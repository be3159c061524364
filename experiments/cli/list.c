#include "experiments/backends/choice.h"
#include "experiments/cli/command.h"
#include "experiments/cli/help.h"
#include "experiments/sweep/point.h"
#include "gen/family/family.h"

static void print_entry(const char *name, const char *summary, const wed_option *options) {
    printf("  %s: %s\n", name, summary ? summary : "");
    print_options(stdout, options);
}

static void print_traits(const wed_traits *traits) {
    static const char *const costs[] = {[WED_COSTS_ANY] = "any costs",
                                        [WED_COSTS_ONE_GAP] = "one gap cost",
                                        [WED_COSTS_GAP_MISMATCH] =
                                            "one gap cost and one mismatch cost",
                                        [WED_COSTS_EQUAL] = "equal costs"};
    printf("    It is %s, %s, and takes %s%s%s%s.\n", traits->is_inexact ? "inexact" : "exact",
           traits->recomputes ? "recomputes" : "dynamic",
           (unsigned)traits->costs < COUNT_OF(costs) ? costs[traits->costs] : "unknown costs",
           traits->takes_free_edits ? ", free substitutions" : "",
           traits->takes_infinite_k ? ", an infinite k" : "",
           traits->lacks_alignments ? "; it gives no alignments" : "");
}

static int list_one(const char *name) {
    const family *found;
    backend_choice choice;
    wed_error error;
    if (family_find(name, &found, NULL) == WED_OK) {
        print_entry(found->name, found->summary, found->options);
        return EXIT_DONE;
    }
    wed_status status = backend_choose(name, &choice, &error);
    if (status == WED_OK) {
        print_entry(choice.backend->name, choice.backend->summary, choice.backend->options);
        print_traits(&choice.traits);
    }
    return exit_status_for(status, &error);
}

static int run(const invocation *call) {
    const char *wanted = call->operand_count ? call->operands[0] : "";
    bool backends = !strcmp(wanted, "backends"), families = !strcmp(wanted, "families");
    if (*wanted && !backends && !families)
        return list_one(wanted);
    backend_origin origin;
    const wed_backend *backend;
    for (size_t i = 0; !families && (backend = backend_known_at(i, &origin)); i++) {
        fputs(i ? "" : "Backends, as NAME[:key=value,...], with their defaults:\n", stdout);
        print_entry(backend->name, backend->summary, backend->options);
    }
    for (size_t i = 0; !backends && family_at(i); i++) {
        fputs(i ? "" : "\nFamilies:\n", stdout);
        print_entry(family_at(i)->name, family_at(i)->summary, family_at(i)->options);
    }
    if (!*wanted) {
        puts("\nA spec takes family, backend, any of the options above, and:");
        print_options(stdout, measurement_options);
        print_options(stdout, limit_options);
    }
    return EXIT_DONE;
}

const command command_list = {
    .name = "list",
    .operands = "[backends | families | NAME]",
    .summary = "backends and families, with their options",
    .details = "Lists every backend and family, or just one. NAME may be the path of a plug-in.",
    .example = "wedbench list tradeoff",
    .least_operands = 0,
    .most_operands = 1,
    .run = run,
};
