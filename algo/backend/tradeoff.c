/* The paper's main theorem: blocks of about k^(2 - gamma) rows, each stored as far as its
 * repetitiveness allows. */
#include "backend/dynamic.h"
#include "backend/registry.h"
#include "paper/refine.h"

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    const option_values *chosen = &engine_of(host)->options;
    bool is_eager = options_number(chosen, "eager") > 0,
         is_lazy = options_number(chosen, "lazy") > 0;
    if (is_eager && is_lazy)
        return host->fail(host, WED_INVALID, "tradeoff cannot be both eager and lazy");
    levels_plan plan = {
        .by_kind = true, .gamma = options_number(chosen, "gamma"), .prepare = PREPARE_UP_TO_K};
    if (is_eager || is_lazy)
        plan.prepare = is_eager ? PREPARE_ALL : PREPARE_ON_USE;
    return dynamic_create(host, strings, &plan, sizeof(dynamic), state);
}

static int64_t solve(dynamic *pair, const rope *other, matches *known, script *path) {
    if (!dynamic_find_hint(pair, other, known))
        return INT64_MAX;
    return refine_hint(&pair->reader, &pair->owner->w, &pair->ladder.crosser, &pair->text[WED_X],
                       &pair->hint, path);
}

static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    (void)host;
    return dynamic_query(state, asked, solve, distance);
}

static const wed_option options[] = {
    {.name = "gamma",
     .initial = "0.5",
     .help = "the exponent of k in the preprocessing",
     .type = WED_OPTION_REAL,
     .least = 0,
     .most = 1},
    {.name = "eager",
     .initial = "0",
     .help = "1 also builds the level above k and the scaled costs up front",
     .type = WED_OPTION_INTEGER,
     .least = 0,
     .most = 1},
    OPTION_PROFILE,
    OPTION_KERNEL,
    OPTION_THREADS,
    {.name = "lazy",
     .initial = "0",
     .help = "1 builds each block when a query first needs it, as late work",
     .type = WED_OPTION_INTEGER,
     .least = 0,
     .most = 1},
    {0},
};

const built_in backend_tradeoff = {
    .backend = {.version = WED_BACKEND_VERSION,
                .name = "tradeoff",
                .summary =
                    "the paper's main theorem: build nk^gamma, update k^2, query k^(3-gamma)",
                .options = options,
                .create = create,
                .destroy = dynamic_destroy,
                .update = dynamic_update,
                .query = query},
    .traits = {.size = sizeof(wed_traits), .has_stages = 1},
};
