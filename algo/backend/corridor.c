/* Our own backend for pairs that are far apart: see corridor/corridor.h. The first answer, a probe,
 * and any answer for which no corridor would pay or fit take one comparison by the same band. */
#include "auto/effort.h"
#include "backend/dynamic.h"
#include "backend/registry.h"
#include "band/doubling.h"
#include "corridor/upkeep.h"

typedef struct gated {
    dynamic pair;
    upkeep gates;
    bool has_compared;
} gated;

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    TRY(dynamic_create(host, strings, NULL, sizeof(gated), state));
    engine *owner = engine_of(host);
    if (!engine_heed_costs_in_use(owner))
        return owner->ctx.status;
    owner->ctx.tuning = &tuning_auto;
    effort_set_prices(&owner->ctx, &owner->w);
    double slack = options_number(&owner->options, "slack") * (double)owner->w.cheapest;
    ((gated *)*state)->gates.fixed_slack = slack < (double)owner->w.threshold
                                               ? (int64_t)slack
                                               : (slack > 0) * (owner->w.threshold + 1);
    return WED_OK;
}

static void destroy(void *state) {
    gated *self = state;
    corridor_drop(&self->pair.owner->ctx, &self->gates.kept);
    dynamic_destroy(state);
}

static wed_status update(wed_host *host, void *state, const wed_change *change) {
    gated *self = state;
    engine *owner = engine_of(host);
    int64_t gain = corridor_gain(&owner->w, view_of_rope(&self->pair.text[change->side]), change);
    TRY(dynamic_update(host, state, change));
    upkeep_follow(&owner->ctx, &self->gates, change, gain);
    return owner->ctx.status;
}

static int64_t solve(dynamic *pair, const rope *other, matches *known, script *path) {
    gated *self = (gated *)pair;
    context *ctx = &pair->owner->ctx;
    const model *w = &pair->owner->w;
    grid table = {ctx, w, view_of_rope(&pair->text[WED_X]), view_of_rope(other)};
    int64_t length_difference = abs64(table.x.length - table.y.length), distance = INT64_MAX;
    if (length_difference > w->threshold / w->cheapest_indel)
        return INT64_MAX;
    bool is_probe = known, is_update = self->has_compared && !is_probe;
    if ((is_update && upkeep_answer(&table, &self->gates, path, &distance)) ||
        ctx->status != WED_OK)
        return distance;
    double before = context_effort(ctx);
    int64_t likely = is_update ? self->gates.latest_distance : 0;
    tally(ctx, ROUTE_BAND, 1);
    distance = band_search(&table, (band_request){.first_limit = band_limit_near(&table, likely),
                                                  .limit = w->threshold,
                                                  .is_whole = true,
                                                  .path = path});
    if (!is_probe && ctx->status == WED_OK) {
        upkeep_note_comparison(&self->gates, w, distance, context_effort(ctx) - before);
        self->has_compared = true;
    }
    return distance;
}

static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    (void)host;
    return dynamic_query(state, asked, solve, distance);
}

static const wed_option options[] = {
    {.name = "slack",
     .initial = "auto",
     .help = "how far above the distance the gates reach, in cheapest edits",
     .type = WED_OPTION_INTEGER,
     .choices = "auto",
     .least = 1,
     .most = 1 << 27},
    OPTION_KERNEL,
    {0},
};

const built_in backend_corridor = {
    .backend =
        {.version = WED_BACKEND_VERSION,
         .name = "corridor",
         .summary =
             "ours, not the paper's: keeps the DP near all good alignments, for pairs that are "
             "far apart",
         .options = options,
         .create = create,
         .destroy = destroy,
         .update = update,
         .query = query},
    .traits = {.size = sizeof(wed_traits),
               .takes_free_edits = 1,
               .takes_infinite_k = 1,
               .note = "ours"},
};
