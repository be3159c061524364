#include "corridor/upkeep.h"

#include <math.h>

#include "runtime/attempt.h"

/* A build costs about two comparisons, so a corridor must last a few answers more than that. */
enum { ANSWERS_LEAST = 4 };
/* In cheapest indels. A slack above the distance would make a build much costlier than a
 * comparison.
 */
enum { SLACK_LEAST = 16, SLACK_CAP_LEAST = 64 };
/* An update crosses about two rectangles, however narrow the gates are. */
enum { RECTANGLE_ROWS_LEAST = 256 };
/* Gates are far wider than the slack where the strings are unrelated, and a slack that is too small
 * is corrected sooner than one that is too large. */
enum { CELLS_PER_SQUARED_SLACK = 32 };
#define MEMORY_OF_GAINS 0.8 /* the weight of earlier answers */
#define CORRECTION_STEP 0.7 /* about a factor of 2 */
#define CORRECTION_MOST 3.0

void upkeep_follow(context *ctx, upkeep *self, const wed_change *change, int64_t gain) {
    self->pending_gain = min64(self->pending_gain + gain, INT64_MAX / 4);
    corridor_follow(ctx, &self->kept, change, gain);
}

static void note_answer(upkeep *self, const model *w, int64_t distance) {
    double weight = self->gain > 0 ? MEMORY_OF_GAINS : 0;
    if (self->pending_gain > 0)
        self->gain = pow(self->gain, weight) * pow((double)self->pending_gain, 1 - weight);
    self->pending_gain = 0;
    self->latest_distance = min64(distance, w->threshold + 1);
}

void upkeep_note_comparison(upkeep *self, const model *w, int64_t distance, double effort) {
    note_answer(self, w, distance);
    self->build_effort = effort;
    self->update_effort = 0;
}

static double price_of_cell(const context *ctx, const model *w) {
    return w->cheapest == w->costliest ? ctx->prices.bit_word / 64 : ctx->prices.cell;
}

int64_t upkeep_slack(const upkeep *self, const context *ctx, const model *w) {
    if (self->fixed_slack > 0)
        return self->fixed_slack;
    double gap = (double)w->cheapest_indel;
    double gain = self->gain > 0 ? self->gain : (double)self->pending_gain;
    double cell = price_of_cell(ctx, w);
    double best = exp(self->correction) *
                  cbrt(self->build_effort * gain * gap * gap / (CELLS_PER_SQUARED_SLACK * cell));
    double slack = fmin(fmax(best, SLACK_LEAST * gap),
                        fmax((double)self->latest_distance, SLACK_CAP_LEAST * gap));
    return gain > 0 && slack >= 2 * ANSWERS_LEAST * gain ? (int64_t)slack : 0;
}

double upkeep_cost(const upkeep *self, const context *ctx, const model *w) {
    double slack = (double)(self->kept.floor > 0 ? self->kept.slack : upkeep_slack(self, ctx, w));
    if (slack == 0 || (self->kept.floor <= 0 && (double)self->pending_gain > slack / 2))
        return INFINITY;
    double side = slack / (double)w->cheapest_indel + RECTANGLE_ROWS_LEAST;
    return side * (ctx->prices.row + 2 * side * price_of_cell(ctx, w)) +
           2 * self->gain / slack * self->build_effort;
}

static void correct(upkeep *self, double by) {
    by = fmin(fmax(by, -CORRECTION_STEP), CORRECTION_STEP);
    self->correction = fmin(fmax(self->correction + by, -CORRECTION_MOST), CORRECTION_MOST);
}

/* `bound` is what the last corridor knew of the distance, or INT64_MAX. */
static bool rebuild(const grid *table, upkeep *self, int64_t bound, int64_t *distance) {
    context *ctx = table->ctx;
    /* At the best slack, builds cost twice what the updates between them do. */
    if (self->update_effort > 0)
        correct(self, log(self->build_effort / (2 * self->update_effort)) / 3);
    int64_t slack = upkeep_slack(self, ctx, table->w);
    corridor_drop(ctx, &self->kept);
    if (slack == 0 || (bound == INT64_MAX && self->pending_gain > slack / 2))
        return false;
    /* Without a bound, the slack must also cover what the distance has risen by. */
    bound = bound == INT64_MAX ? self->latest_distance : bound;
    double before = context_effort(ctx);
    attempt optional = attempt_start(ctx, INFINITY);
    bool answers = corridor_build(table, &self->kept, bound, slack) &&
                   corridor_distance(table, &self->kept, distance);
    if (attempt_end(ctx, optional))
        correct(self, -CORRECTION_STEP);
    self->build_effort = context_effort(ctx) - before;
    self->update_effort = 0;
    return answers;
}

bool upkeep_answer(const grid *table, upkeep *self, script *path, int64_t *distance) {
    context *ctx = table->ctx;
    double before = context_effort(ctx);
    bool answers = corridor_distance(table, &self->kept, distance);
    self->update_effort += context_effort(ctx) - before;
    if (ctx->status != WED_OK || (!answers && !rebuild(table, self, *distance, distance)))
        return false;
    note_answer(self, table->w, *distance);
    tally(ctx, ROUTE_CORRIDOR, 1);
    return !path || *distance > table->w->threshold || corridor_trace(table, &self->kept, path);
}
