/* Section 3 of the paper: every piece of the band of X against X has a matrix. */
#include "backend/dynamic.h"
#include "backend/registry.h"
#include "paper/stored/doubling.h"

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    return dynamic_create(host, strings, &(levels_plan){.prepare = PREPARE_UP_TO_K},
                          sizeof(dynamic), state);
}

static int64_t solve(dynamic *pair, const rope *other, matches *known, script *path) {
    if (!dynamic_find_hint(pair, other, known))
        return INT64_MAX;
    return doubling_walk(&pair->ladder, &pair->owner->w, &pair->hint, path);
}

static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    (void)host;
    return dynamic_query(state, asked, solve, distance);
}

static const wed_option options[] = {OPTION_PROFILE, OPTION_KERNEL, OPTION_THREADS, {0}};

const built_in backend_simple = {
    .backend = {.version = WED_BACKEND_VERSION,
                .name = "simple",
                .summary = "the paper's Section 3: build nk, update and query k^2",
                .options = options,
                .create = create,
                .destroy = dynamic_destroy,
                .update = dynamic_update,
                .query = query},
    .traits = {.size = sizeof(wed_traits), .has_stages = 1},
};
