#include "experiments/hunt/local_search.h"

enum {
    FIRST_SAMPLES = 10,
    RESTART_SAMPLES = 4,
    PATIENCE_LEAST = 8,
    PATIENCE_PER_AXIS = 6,
    ODDS_OF_ONE_MORE_AXIS = 4
};

local_search local_search_start(size_t axis_count, uint64_t seed, bool only_samples) {
    return (local_search){.random = rng_seeded(seed, STREAM_SAMPLE),
                          .axis_count = axis_count,
                          .only_samples = only_samples,
                          .best.value = -INFINITY,
                          .current.value = -INFINITY,
                          .samples_left = FIRST_SAMPLES};
}

void local_search_start_from(local_search *state, const position *where) {
    LIST_PUSH(state->starts, *where);
    state->samples_left = state->starts.count + 1;
}

void local_search_free(local_search *state) { free(state->starts.items); }

static int64_t index_of(const coordinate *at) {
    return llround(at->share * (double)(at->count - 1));
}

static void move_to(coordinate *at, int64_t index) {
    at->share = (double)clamp64(index, 0, at->count - 1) / (double)(at->count - 1);
}

int64_t local_search_resolve(local_search *state, position *where, size_t axis, int64_t count,
                             bool is_ordered) {
    coordinate *at = &where->at[axis];
    at->count = count;
    at->is_ordered = is_ordered;
    if (count == 1)
        return 0;
    if (isnan(at->share))
        move_to(at, rng_below(&state->random, count));
    return index_of(at);
}

static size_t list_free_axes(const local_search *state, size_t axes[SEARCH_AXES_MOST]) {
    size_t count = 0;
    for (size_t i = 0; i < state->axis_count; i++)
        if (state->current.where.at[i].count > 1)
            axes[count++] = i;
    return count;
}

/* Steps of every scale are equally likely. One that would pass an end stops there, as worst cases
 * often lie at an end. */
static void step_along(local_search *state, coordinate *at) {
    int64_t index = index_of(at);
    if (!at->is_ordered) {
        move_to(at, (index + rng_between(&state->random, 1, at->count - 1)) % at->count);
        return;
    }
    double scale = (double)rng_below(&state->random, 1 << 20) / (1 << 20);
    int64_t length = (int64_t)pow((double)at->count, scale);
    bool rises = index == 0 || (index < at->count - 1 && rng_below(&state->random, 2));
    move_to(at, rises ? index + length : index - length);
}

static position neighbour(local_search *state) {
    position next = state->current.where;
    if (state->lucky_step != 0) {
        coordinate *at = &next.at[state->lucky_axis];
        move_to(at, index_of(at) + 2 * state->lucky_step);
        state->lucky_step = 0;
        return next;
    }
    size_t axes[SEARCH_AXES_MOST], count = list_free_axes(state, axes);
    for (bool goes_on = count > 0; goes_on;
         goes_on = !rng_below(&state->random, ODDS_OF_ONE_MORE_AXIS))
        step_along(state, &next.at[axes[rng_below(&state->random, (int64_t)count)]]);
    return next;
}

/* Every other restart keeps half of the best position. */
static position sample(local_search *state) {
    position next = state->best.where;
    bool keeps_half = state->restarts % 2 == 1;
    for (size_t i = 0; i < state->axis_count; i++)
        if (!keeps_half || rng_below(&state->random, 2))
            next.at[i].share = NAN;
    return next;
}

static bool is_sampling(const local_search *state) {
    return state->only_samples || state->samples_left > 0 || isinf(state->current.value);
}

position local_search_ask(local_search *state) {
    position next;
    if (state->starts.count > 0 && !state->only_samples)
        next = state->starts.items[--state->starts.count];
    else
        next = is_sampling(state) ? sample(state) : neighbour(state);
    for (size_t i = 0; i < state->axis_count; i++)
        next.at[i].count = 0;
    return next;
}

static void remember_step(local_search *state, const position *to) {
    size_t changed = 0;
    for (size_t i = 0; i < state->axis_count; i++) {
        const coordinate *before = &state->current.where.at[i], *after = &to->at[i];
        if (before->count < 2 || after->count < 2 || before->share == after->share)
            continue;
        state->lucky_axis = i;
        state->lucky_step =
            changed++ == 0 && after->is_ordered ? index_of(after) - index_of(before) : 0;
    }
}

static void restart_if_stuck(local_search *state) {
    size_t axes[SEARCH_AXES_MOST];
    if (state->steps_without_gain <
        PATIENCE_LEAST + PATIENCE_PER_AXIS * list_free_axes(state, axes))
        return;
    state->current.value = -INFINITY;
    state->samples_left = RESTART_SAMPLES;
    state->steps_without_gain = 0;
    state->restarts++;
}

void local_search_tell(local_search *state, const position *where, double value) {
    bool climbs = !is_sampling(state), gains = value > state->current.value;
    state->lucky_step = 0;
    if (climbs && gains)
        remember_step(state, where);
    if (value >= state->current.value) /* an equal one too, so that plateaus are crossed */
        state->current = (valued_position){*where, value};
    if (value > state->best.value)
        state->best = state->current;
    state->samples_left -= state->samples_left > 0 && !isnan(value);
    state->steps_without_gain = climbs && !gains ? state->steps_without_gain + 1 : 0;
    restart_if_stuck(state);
}
