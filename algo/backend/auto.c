/* Our own backend, not the paper's: the methods of auto/methods/, under the rule of auto/rule.h. */
#include <string.h>

#include "auto/effort.h"
#include "auto/methods/methods.h"
#include "auto/rule.h"
#include "backend/engine.h"
#include "backend/registry.h"

#define METHOD_ADDRESS(name) &method_##name,
#define METHOD_CHOICE(name) "|" #name
static const method *const methods[] = {METHOD_LIST(METHOD_ADDRESS)};

typedef struct automatic {
    auto_state now;
    rule choice;
} automatic;

static int index_of(const method *wanted) {
    int index = 0;
    while (methods[index] != wanted)
        index++;
    return index;
}

static int forced_method(const option_values *chosen) {
    const char *name = options_text(chosen, "method");
    if (!strcmp(name, "auto"))
        return options_is(chosen, "repair", "always") ? index_of(&method_repair) : NO_METHOD;
    int index = 0;
    while (strcmp(methods[index]->name, name) != 0)
        index++;
    return index;
}

/* It reads the strings from the engine, where they may be narrower than symbols. */
static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    engine *owner = engine_of(host);
    context *ctx = &owner->ctx;
    automatic *self = engine_tune(owner) && engine_heed_costs_in_use(owner)
                          ? heap_zeroed(ctx, 1, sizeof *self)
                          : NULL;
    if (!self)
        return ctx->status;
    *state = self;
    ctx->tuning = &tuning_auto;
    effort_set_prices(ctx, &owner->w);
    self->now.ctx = self->choice.ctx = ctx;
    self->now.w = &owner->w;
    self->now.in_use = &owner->in_use;
    self->now.options = &owner->options;
    self->now.distance = self->now.estimate = -1;
    self->choice.now = &self->now;
    self->choice.methods = methods;
    self->choice.count = COUNT_OF(methods);
    self->choice.forced = owner->options.is_initial ? NO_METHOD : forced_method(&owner->options);
    bool starts_flat =
        max64(strings->x_length, strings->y_length) <= FLAT_LENGTH_MOST &&
        (self->choice.forced == NO_METHOD || methods[self->choice.forced] == &method_flat);
    self->choice.initial = index_of(starts_flat ? &method_flat : &method_ropes);
    rule_create(&self->choice, owner->given);
    return ctx->status;
}

static void destroy(void *state) {
    automatic *self = state;
    rule_free(&self->choice);
    auto_state_free(&self->now);
    heap_free(self->now.ctx, self);
}

static wed_status update(wed_host *host, void *state, const wed_change *change) {
    rule_update(&((automatic *)state)->choice, change);
    return engine_of(host)->ctx.status;
}

static void solve(automatic *self, question *asked) {
    auto_state *now = &self->now;
    if ((int128)auto_state_length_difference(now) * now->w->cheapest_indel > now->w->threshold) {
        tally(now->ctx, ROUTE_WAVEFRONT, 1);
        return;
    }
    int used = rule_answer(&self->choice, asked);
    if (now->ctx->status != WED_OK)
        return;
    now->estimate = -1;
    if (!auto_state_is_probe(now))
        now->distance = min64(asked->distance, now->w->threshold + 1);
    if (now->distance <= now->w->threshold)
        now->effort_above_k = 0;
    rule_note_answer(&self->choice, used);
}

static wed_status query(wed_host *host, void *state, const wed_query *given, int64_t *distance) {
    automatic *self = state;
    script path = {0};
    question asked = {.path = given->wants_alignment ? &path : NULL,
                      .is_first = self->now.distance < 0,
                      .distance = INT64_MAX};
    auto_state_begin_query(&self->now, given);
    solve(self, &asked);
    auto_state_end_query(&self->now);
    *distance = asked.distance;
    return engine_answer(engine_of(host), *distance, &path);
}

static const wed_option options[] = {
    {.name = "matrix_mib",
     .initial = "4096",
     .help = "the most memory for matrices, in MiB",
     .type = WED_OPTION_INTEGER,
     .least = 0,
     .most = 1 << 30},
    {.name = "repair",
     .initial = "auto",
     .help = "when to keep an alignment and repair it; auto is once that pays",
     .type = WED_OPTION_TEXT,
     .choices = "auto|always|never"},
    OPTION_KERNEL,
    {.name = "method",
     .initial = "auto",
     .help = "a method that answers whatever it can, to compare it with the rule",
     .type = WED_OPTION_TEXT,
     .choices = "auto" METHOD_LIST(METHOD_CHOICE)},
    {0},
};

const built_in backend_auto = {
    .backend = {.version = WED_BACKEND_VERSION,
                .name = "auto",
                .summary = "ours, not the paper's: a wavefront, repair, a corridor, a cursor or "
                           "matrices, whichever pays",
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
