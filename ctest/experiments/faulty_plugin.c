/* A plug-in for unit costs that misbehaves on request, once X is at least `from` long. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wed_backend.h>

#ifndef NAME
#define NAME "faulty"
#endif
#ifndef VERSION
#define VERSION WED_BACKEND_VERSION
#endif

enum { GREEDY_BLOCK = 1 << 22, GREEDY_BLOCKS = 256 };

static int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }

static int64_t levenshtein(const wed_strings *both) {
    int64_t *row = calloc((size_t)both->y_length + 1, sizeof *row);
    if (!row)
        abort();
    for (int64_t i = 0; i <= both->x_length; i++) {
        for (int64_t j = 0, diagonal = 0; j <= both->y_length; j++) {
            int64_t above = row[j];
            row[j] = i == 0 || j == 0 ? i + j
                                      : least(least(above, row[j - 1]) + 1,
                                              diagonal + (both->x[i - 1] != both->y[j - 1]));
            diagonal = above;
        }
    }
    int64_t distance = row[both->y_length];
    free(row);
    return distance;
}

static void take_memory(void) {
    static char *blocks[GREEDY_BLOCKS];
    for (size_t i = 0; i < GREEDY_BLOCKS && (blocks[i] = malloc(GREEDY_BLOCK)); i++)
        memset(blocks[i], 1, GREEDY_BLOCK);
}

static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    static long has_warmed_up;
    (void)state;
    const char *fault = asked->strings->x_length >= strtol(host->option(host, "from"), NULL, 10)
                            ? host->option(host, "fault")
                            : "none";
    if (asked->wants_alignment)
        return host->fail(host, WED_UNSUPPORTED, "no alignments");
    if (!strcmp(fault, "shy") && asked->is_probe)
        return host->fail(host, WED_UNSUPPORTED, "no probes");
    if (!strcmp(fault, "stage"))
        host->stage(host, "max");
    if (!strcmp(fault, "crash"))
        abort();
    if (!strcmp(fault, "greedy"))
        take_memory();
    if (!strcmp(fault, "hang") || !strcmp(fault, "greedy"))
        sleep(100);
    if (!strcmp(fault, "slow") || getenv("FAULTY_IS_SLOW"))
        *(volatile int64_t *)distance = levenshtein(asked->strings);
    if (!strcmp(fault, "lazy") && !has_warmed_up++)
        usleep(200000);
    if (!strcmp(fault, "nosy") && getenv("BENCHMARK_REPETITIONS"))
        abort();
    int64_t edits = levenshtein(asked->strings) + !strcmp(fault, "wrong") - !strcmp(fault, "low");
    const wed_strings *both = asked->strings;
    *distance = edits * (both->x_length   ? host->cost(host, both->x[0], WED_GAP)
                         : both->y_length ? host->cost(host, both->y[0], WED_GAP)
                                          : host->unit);
    return WED_OK;
}

static const wed_option options[] = {
    {.name = "fault",
     .initial = "none",
     .help = "what goes wrong",
     .type = WED_OPTION_TEXT,
     .choices = "none|wrong|low|crash|hang|greedy|slow|lazy|nosy|stage|shy"},
    {.name = "from",
     .initial = "0",
     .help = "the length of X at which it starts",
     .type = WED_OPTION_INTEGER,
     .least = 0,
     .most = 1e9},
    {.name = "markers",
     .initial = "few",
     .help = "an option that a family has too",
     .type = WED_OPTION_TEXT},
    {0},
};

const wed_backend wed_plugin = {
    .version = VERSION, .name = NAME, .summary = "for tests", .options = options, .query = query};

#ifdef IS_INEXACT
const wed_traits wed_plugin_traits = {.size = sizeof(wed_traits),
                                      .costs = WED_COSTS_EQUAL,
                                      .is_inexact = 1,
                                      .has_stages = 1,
                                      .note = "mine"};
#endif
