/* Ukkonen's band (1985), recomputed for every query in O(nk). */
#include "backend/engine.h"
#include "backend/registry.h"
#include "walk/align.h"

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    (void)strings;
    (void)state;
    engine_tune(engine_of(host));
    return engine_of(host)->ctx.status;
}

static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    (void)state;
    engine *owner = engine_of(host);
    const wed_strings *strings = asked->strings;
    script path = {0};
    *distance = walk_band(&owner->ctx, &owner->w, view_of_array(strings->x, strings->x_length),
                          view_of_array(strings->y, strings->y_length), owner->w.threshold,
                          asked->wants_alignment ? &path : NULL);
    return engine_answer(owner, *distance, &path);
}

static const wed_option options[] = {OPTION_PROFILE, OPTION_KERNEL, {0}};

const built_in backend_naive = {
    .backend = {.version = WED_BACKEND_VERSION,
                .name = "naive",
                .summary = "Ukkonen's band, recomputed in O(nk); the same in both profiles",
                .options = options,
                .create = create,
                .query = query},
    .traits = {.size = sizeof(wed_traits),
               .takes_free_edits = 1,
               .recomputes = 1,
               .grows_with_n = 1,
               .has_stages = 1},
};
