#include "flat/waves.h"
#include "kernel/kernels.h"
#include "runtime/attempt.h"

enum { FIRST_REACH = 48, MARGIN = FRONT_SLACK + 2 };

/* One direction. Its two fronts have room for `reach` diagonals to each side of the main one. */
typedef struct half_wave {
    front_job job;
    int32_t *current, *spare;
    int32_t edits, reach;
    int32_t
        first_fronts[2][2 * (FIRST_REACH + MARGIN) + 1]; /* so that a close pair needs no scratch */
} half_wave;

static bool make_room(context *ctx, half_wave *wave) {
    if (wave->edits < wave->reach)
        return true;
    wave->reach *= 4;
    int64_t middle = wave->reach + MARGIN, size = 2 * middle + 1;
    int32_t *fronts = scratch_alloc(ctx, 2 * size, sizeof *fronts);
    if (!fronts)
        return false;
    memcpy(fronts + middle + wave->job.low - 2, wave->current + wave->job.low - 2,
           (size_t)(wave->job.high - wave->job.low + 5) * sizeof *fronts);
    wave->current = fronts + middle;
    wave->spare = fronts + size + middle;
    return true;
}

/* Only onto diagonals from which the edits that are left still reach the goal. */
static bool advance(context *ctx, half_wave *wave, int64_t most_edits) {
    if (!make_room(ctx, wave))
        return false;
    front_job *job = &wave->job;
    int64_t goal = job->columns - job->rows, left = most_edits - ++wave->edits;
    job->low = (int32_t)max64(max64(-wave->edits, -job->rows), goal - left);
    job->high = (int32_t)min64(min64(wave->edits, job->columns), goal + left);
    job->before = wave->current;
    job->after = wave->spare;
    int64_t long_bytes = ctx->kernels->flat->advance_front(job), steps = job->high - job->low + 1;
    wave->spare = wave->current;
    wave->current = job->after;
    job->after[job->low - 2] = job->after[job->low - 1] = NO_ROW;
    job->after[job->high + 1] = job->after[job->high + 2] = NO_ROW;
    tally(ctx, WAVE_STEPS, steps);
    tally(ctx, FLAT_WAVE_STEPS, steps);
    tally(ctx, TEXT_STEPS, long_bytes / FLAT_BYTES_PER_STEP);
    return true;
}

static bool start(const flat_search *search, half_wave *wave, bool backwards, int64_t most_edits) {
    int shift = search->x.shift;
    wave->job = (front_job){
        .x = (const uint8_t *)search->x.items + (backwards ? search->x.length << shift : 0),
        .y = (const uint8_t *)search->y.items + (backwards ? search->y.length << shift : 0),
        .columns = (int32_t)search->x.length,
        .rows = (int32_t)search->y.length,
        .shift = shift,
        .backwards = backwards};
    wave->reach = FIRST_REACH;
    wave->current = wave->first_fronts[0] + FIRST_REACH + MARGIN;
    wave->spare = wave->first_fronts[1] + FIRST_REACH + MARGIN;
    /* A front from which one substitution leads to the first vertex. */
    wave->current[-1] = wave->current[1] = NO_ROW;
    wave->current[0] = wave->edits = -1;
    return advance(search->ctx, wave, most_edits);
}

/* The furthest row of any diagonal. */
static int32_t lead_of(const half_wave *wave) {
    typedef int32_t four __attribute__((vector_size(16), aligned(4), may_alias));
    four leads = {0};
    int32_t d = wave->job.low, lead = 0;
    for (; d + 3 <= wave->job.high; d += 4) {
        four rows = *(const four *)(wave->current + d), is_ahead = rows > leads;
        leads = (rows & is_ahead) | (leads & ~is_ahead);
    }
    for (int i = 0; i < 4; i++)
        lead = (int32_t)max64(lead,
                              max64(leads[i], d + i <= wave->job.high ? wave->current[d + i] : 0));
    return lead;
}

static bool have_met(const half_wave *forward, const half_wave *backward) {
    int32_t goal = forward->job.columns - forward->job.rows;
    int64_t high = min64(forward->job.high, goal - backward->job.low);
    for (int64_t d = max64(forward->job.low, goal - backward->job.high); d <= high; d++)
        if (forward->current[d] + backward->current[goal - d] >= forward->job.rows)
            return true;
    return false;
}

static int64_t likely_edits(int64_t edits, const front_job *job, int64_t rows_passed) {
    return (int64_t)((double)edits * (double)(job->rows + 1) / (double)(rows_passed + 1));
}

static int64_t count_edits(const flat_search *search, int64_t most_edits) {
    context *ctx = search->ctx;
    half_wave waves[2];
    if (!start(search, &waves[0], false, most_edits) || !start(search, &waves[1], true, most_edits))
        return WAVE_UNDECIDED;
    int32_t leads[2] = {waves[0].current[0], waves[1].current[0]}, rows = waves[0].job.rows;
    uint64_t first_work = counters_work(ctx->counts), next_question = WAVE_STEPS_UNASKED;
    for (int64_t edits = 0; edits <= most_edits; edits++) {
        if (leads[0] + leads[1] >= rows && have_met(&waves[0], &waves[1]))
            return edits;
        uint64_t work = counters_work(ctx->counts) - first_work;
        if (work >= next_question) {
            int64_t likely = likely_edits(edits, &waves[0].job, min64(rows, leads[0] + leads[1]));
            if (!search->goes_on(search->user, edits * search->w->cheapest,
                                 min64(likely, WAVE_LIKELY_MOST / search->w->cheapest) *
                                     search->w->cheapest))
                return WAVE_UNDECIDED;
            next_question = work + work / 2;
        }
        half_wave *next = &waves[edits % 2];
        if (edits < most_edits && !advance(ctx, next, most_edits))
            return WAVE_UNDECIDED;
        leads[edits % 2] = lead_of(next);
    }
    return most_edits + 1;
}

int64_t wave_under_equal_costs(const flat_search *search) {
    int64_t most_edits =
        min64(search->limit / search->w->cheapest, max64(search->x.length, search->y.length));
    if (abs64(search->x.length - search->y.length) > most_edits)
        return search->limit + 1;
    scratch_mark mark = search->ctx->scratch;
    int64_t edits = count_edits(search, most_edits);
    scratch_release(search->ctx, mark);
    return edits == WAVE_UNDECIDED ? WAVE_UNDECIDED : edits * search->w->cheapest;
}
