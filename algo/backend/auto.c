/* Our own backend, not the paper's. It answers in one of three ways, all exact:
 *
 *   auto/routes.h  from nothing
 *   auto/repair.h  by repairing an alignment that it keeps, where the text has unique fragments
 *   auto/nearby.h  by a cursor, while changes stay close together
 *
 * The last two cost something to start, so each is started only once answering without it has cost
 * as much. Choices rest on counted work, never on a clock, so that a run can be repeated. */
#include <math.h>

#include "auto/effort.h"
#include "auto/nearby.h"
#include "auto/repair.h"
#include "backend/dynamic.h"
#include "backend/registry.h"

/* One query may cost this part of keeping an alignment, before that is tried in its place. */
#define PATIENCE 0.25
/* The part of that patience which is left for a wavefront that a scout finds too dear. */
#define DISCOURAGED 0.125
/* A few milliseconds. If the whole band costs no more, a query is never given up. */
#define SLIGHT_EFFORT 4e6
/* About what a repair costs at best; a query that costs less earns nothing towards it. */
#define REPAIR_EFFORT 1000.0
enum { DISAPPOINTMENTS_MOST = 20, DISAPPOINTMENT_FACTOR = 4 };

typedef struct automatic {
    dynamic pair;
    routes solver;
    kept alignment;
    nearby local;
    double rent;    /* what queries have cost since an alignment was last kept */
    double regret;  /* what repairs have cost beyond answers from nothing */
    double unaided; /* the effort of the latest answer from nothing */
    double paid;    /* the price at which the alignment was started */
    int disappointments;
    bool has_compared;
} automatic;

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    TRY(dynamic_create(host, strings, &(levels_plan){.prepare = PREPARE_ON_USE}, sizeof(automatic),
                       state));
    automatic *self = *state;
    engine *core = engine_of(host);
    core->ctx.tuning = &tuning_auto;
    effort_set_prices(&core->ctx, &core->w);
    double matrix_bytes = options_number(&core->options, "matrix_mib") * (1 << 20);
    self->solver = (routes){.reader = &self->pair.reader,
                            .w = &core->w,
                            .text = self->pair.text,
                            .ladder = &self->pair.ladder,
                            .hint = &self->pair.hint,
                            .matrix_budget = fmin(matrix_bytes, (double)core->memory.budget / 4),
                            .found = {.edits_bound = -1}};
    return WED_OK;
}

static void destroy(void *state) {
    automatic *self = state;
    if (self->solver.reader)
        routes_free(&self->solver);
    repair_drop(&self->alignment);
    cursor_free(&self->pair.core->ctx, &self->local.vectors);
    dynamic_destroy(state);
}

/* Each time, keeping an alignment must be waited for longer. */
static void give_up_keeping(automatic *self) {
    repair_drop(&self->alignment);
    self->rent = self->regret = 0;
    self->disappointments += self->disappointments < DISAPPOINTMENTS_MOST;
}

static wed_status update(wed_host *host, void *state, const wed_change *change) {
    automatic *self = state;
    if (self->solver.w->has_free_pair) /* tolls rest on a least cost of every edit */
        repair_drop(&self->alignment);
    bool was_keeping = repair_is_running(&self->alignment);
    repair_before_change(&self->alignment, change);
    wed_status status = dynamic_update(host, state, change);
    if (status == WED_OK) {
        routes_follow(&self->solver, change);
        nearby_follow(&self->local, self->solver.w, change, self->pair.text);
        repair_after_change(&self->alignment, change);
    }
    if (was_keeping && !repair_is_running(&self->alignment))
        self->rent = self->regret = 0;
    return status;
}

static double price_of_keeping(const automatic *self) {
    const engine *core = self->pair.core;
    int64_t x_length = rope_length(&self->pair.text[WED_X]),
            y_length = rope_length(&self->pair.text[WED_Y]);
    if (options_is(&core->options, "repair", "never") || core->w.has_free_pair ||
        3 * fragments_bytes(y_length) > heap_room(&core->ctx))
        return INFINITY;
    if (options_is(&core->options, "repair", "always"))
        return 0;
    return effort_of_keeping(&core->ctx, x_length, y_length) *
           pow(DISAPPOINTMENT_FACTOR, self->disappointments);
}

/* The least that an answer from nothing could cost. */
static double price_unaided(const automatic *self, int64_t distance) {
    const engine *core = self->pair.core;
    int64_t surplus =
        abs64(rope_length(&self->pair.text[WED_X]) - rope_length(&self->pair.text[WED_Y]));
    int64_t hops = min64(distance, core->w.threshold) / core->w.cheapest;
    return fmax(self->unaided, effort_of_wavefront(&core->ctx, hops, surplus) + REPAIR_EFFORT);
}

static int64_t by_repair(automatic *self, bool is_first, script *path) {
    context *ctx = &self->pair.core->ctx;
    double before = context_effort(ctx);
    int64_t distance = repair_distance(&self->alignment, &self->solver, is_first, path);
    tally(ctx, ROUTE_REPAIR, 1);
    if (!is_first)
        self->regret = fmax(0, self->regret + context_effort(ctx) - before -
                                   2 * price_unaided(self, distance));
    if (ctx->status != WED_OK || (self->paid > 0 && self->regret > self->paid))
        give_up_keeping(self);
    return distance;
}

/* False if the alignment is not worth keeping, or on failure. Its first answer counts as late too.
 */
static bool start_keeping(automatic *self, double price, script *path, int64_t *distance) {
    context *ctx = &self->pair.core->ctx;
    uint64_t work = counters_work(ctx->counts) - ctx->counts[LATE_WORK];
    self->paid = price;
    bool started = repair_start(&self->alignment, &self->solver);
    if (started)
        *distance = by_repair(self, true, path);
    else
        give_up_keeping(self);
    ctx->counts[LATE_WORK] = counters_work(ctx->counts) - work;
    return started;
}

static int64_t from_scratch(automatic *self, script *path) {
    context *ctx = &self->pair.core->ctx;
    double before = context_effort(ctx);
    uint64_t late = ctx->counts[LATE_WORK];
    int64_t distance = routes_solve(&self->solver, &self->pair.text[WED_Y], NULL, path);
    if (ctx->counts[LATE_WORK] == late) /* a build says nothing about the next query */
        self->unaided = context_effort(ctx) - before;
    self->rent += fmax(0, self->unaided - REPAIR_EFFORT);
    return distance;
}

/* False if that cost more than `patience`. */
static bool try_from_scratch(automatic *self, double patience, script *path, int64_t *distance) {
    context *ctx = &self->pair.core->ctx;
    attempt gamble = attempt_start(ctx, patience);
    *distance = from_scratch(self, path);
    bool gave_up = attempt_end(ctx, gamble);
    if (gave_up && path)
        path->count = 0;
    return !gave_up;
}

static double patience_for(automatic *self, double keeping_price) {
    if (routes_price_of_whole_band(&self->solver) <= SLIGHT_EFFORT)
        return INFINITY;
    return self->disappointments ? keeping_price : PATIENCE * keeping_price;
}

/* The first comparison may be the only one. So it is finished from nothing if that looks cheaper
 * than keeping an alignment, and given up early if not. */
static double first_patience(automatic *self, double keeping_price) {
    double patience = patience_for(self, keeping_price);
    outlook ahead =
        isfinite(patience) ? routes_scout(&self->solver, keeping_price) : WAVE_NOT_SCOUTED;
    if (ahead == WAVE_AFFORDABLE)
        return patience + keeping_price;
    return ahead == WAVE_TOO_DEAR ? DISCOURAGED * patience : patience;
}

static int64_t without_cursor(automatic *self, script *path) {
    if (self->solver.w->has_free_pair) /* a probe may have brought it */
        repair_drop(&self->alignment);
    if (repair_is_running(&self->alignment))
        return by_repair(self, false, path);
    int64_t distance = INT64_MAX;
    double price = price_of_keeping(self);
    bool is_first = !self->has_compared;
    self->has_compared = true;
    if (self->rent < price) {
        double patience = is_first ? first_patience(self, price) : patience_for(self, price);
        if (self->pair.core->ctx.status != WED_OK ||
            try_from_scratch(self, patience, path, &distance))
            return distance;
    }
    if (!start_keeping(self, price, path, &distance) && self->pair.core->ctx.status == WED_OK)
        distance = from_scratch(self, path);
    return distance;
}

static int64_t solve(dynamic *pair, const rope *other, matches *known, script *path) {
    automatic *self = (automatic *)pair;
    context *ctx = &pair->core->ctx;
    const model *w = &pair->core->w;
    int64_t surplus = abs64(rope_length(&pair->text[WED_X]) - rope_length(other)), distance;
    if (surplus > w->threshold / w->cheapest_indel) {
        tally(ctx, ROUTE_WAVEFRONT, 1);
        return INT64_MAX;
    }
    if (known)
        return routes_solve(&self->solver, other, known, path);
    if (!path && nearby_answer(ctx, w, &self->local, pair->text, &distance))
        return distance;
    double before = context_effort(ctx);
    uint64_t late = ctx->counts[LATE_WORK];
    distance = without_cursor(self, path);
    nearby_note_rival(ctx, w, &self->local,
                      ctx->counts[LATE_WORK] == late ? context_effort(ctx) - before : self->unaided,
                      distance);
    return distance;
}

static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    (void)host;
    return dynamic_query(state, asked, solve, distance);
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
    {0},
};

const wed_backend backend_auto = {
    .version = WED_BACKEND_VERSION,
    .name = "auto",
    .summary = "ours, not the paper's: keeps its alignment and repairs it, or takes the cheapest "
               "exact route",
    .options = options,
    .create = create,
    .destroy = destroy,
    .update = update,
    .query = query,
};
