/* Cassis, Kociumaka and Wellnitz, "Optimal Algorithms for Bounded Weighted Edit Distance" (2023),
 * run afresh for every query on the dynamic ropes. */
#include "backend/dynamic.h"
#include "backend/registry.h"
#include "paper/pieces/afresh.h"
#include "paper/refine.h"

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    return dynamic_create(host, strings, NULL, sizeof(dynamic), state);
}

static int64_t solve(dynamic *pair, const rope *other, matches *known, script *path) {
    if (!dynamic_find_hint(pair, other, known))
        return INT64_MAX;
    afresh fresh = afresh_crosser(&pair->reader, &pair->text[WED_X]);
    return refine_hint(&pair->reader, &pair->owner->w, &fresh.crosser, &pair->text[WED_X],
                       &pair->hint, path);
}

static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    (void)host;
    return dynamic_query(state, asked, solve, distance);
}

static const wed_option options[] = {OPTION_PROFILE, OPTION_KERNEL, {0}};

const built_in backend_ckw = {
    .backend = {.version = WED_BACKEND_VERSION,
                .name = "ckw",
                .summary =
                    "the static algorithm of Cassis, Kociumaka and Wellnitz: build n, query k^3",
                .options = options,
                .create = create,
                .destroy = dynamic_destroy,
                .update = dynamic_update,
                .query = query},
    .traits = {.size = sizeof(wed_traits), .recomputes = 1, .has_stages = 1},
};
