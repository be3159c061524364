#include "backend/dynamic.h"

#include "runtime/parallel.h"
#include "runtime/stage.h"
#include "text/wave.h"

typedef struct rope_tasks {
    dynamic *pair;
    const wed_strings *strings;
} rope_tasks;

static void build_rope(context *ctx, void *shared, int64_t side) {
    const rope_tasks *tasks = shared;
    const wed_strings *given = tasks->strings;
    rope_build(ctx, &tasks->pair->text[side], &tasks->pair->key,
               side == WED_X ? given->x : given->y,
               side == WED_X ? given->x_length : given->y_length);
}

wed_status dynamic_create(wed_host *host, const wed_strings *strings, const levels_plan *plan,
                          size_t size, void **state) {
    engine *owner = engine_of(host);
    context *ctx = &owner->ctx;
    dynamic *pair = engine_tune(owner) ? heap_zeroed(ctx, 1, size) : NULL;
    if (!pair)
        return ctx->status;
    *state = pair;
    pair->owner = owner;
    fingerprint_key_draw(&pair->key);
    int threads = (int)max64(1, (int64_t)options_number(&owner->options, "threads"));
    if (extender_init(ctx, &pair->reader, owner->w.max_edits) &&
        parallel_run(ctx, threads, 2, build_rope, &(rope_tasks){pair, strings}) && plan) {
        levels_plan threaded = *plan;
        threaded.threads = threads;
        levels_build(&pair->ladder, &pair->reader, &owner->w, &pair->text[WED_X], threaded);
    }
    return ctx->status;
}

void dynamic_destroy(void *state) {
    dynamic *pair = state;
    context *ctx = &pair->owner->ctx;
    levels_free(&pair->ladder);
    extender_free(&pair->reader);
    rope_free(ctx, &pair->text[WED_X]);
    rope_free(ctx, &pair->text[WED_Y]);
    script_free(ctx, &pair->hint);
    matches_free(ctx, &pair->probe_matches);
    heap_free(ctx, pair);
}

wed_status dynamic_update(wed_host *host, void *state, const wed_change *change) {
    dynamic *pair = state;
    context *ctx = &engine_of(host)->ctx;
    rope changed, *text = &pair->text[change->side];
    extender_forget(&pair->reader);
    if (change->side != WED_X || !levels_follow(&pair->ladder, change)) {
        rope_apply_change(ctx, text, change);
    } else if (rope_change(ctx, text, change, &changed) &&
               levels_update(&pair->ladder, change, &changed)) {
        rope_free(ctx, text);
        *text = changed;
    } else {
        rope_free(ctx, &changed);
    }
    return ctx->status;
}

wed_status dynamic_query(dynamic *pair, const wed_query *query, dynamic_solver *solve,
                         int64_t *distance) {
    context *ctx = &pair->owner->ctx;
    const rope *x = &pair->text[WED_X];
    script path = {0}, *wanted = query->wants_alignment ? &path : NULL;
    extender_forget(&pair->reader);
    if (query->is_probe) {
        rope edited;
        if (rope_apply_edits(ctx, x, query->edits, query->edit_count, &edited) &&
            matches_from_edits(ctx, &pair->probe_matches, query->edits, query->edit_count,
                               rope_length(x)))
            *distance = solve(pair, &edited, &pair->probe_matches, wanted);
        rope_free(ctx, &edited);
    } else {
        *distance = solve(pair, &pair->text[WED_Y], NULL, wanted);
    }
    return engine_answer(pair->owner, *distance, &path);
}

bool dynamic_find_hint(dynamic *pair, const rope *other, matches *known) {
    stage outer = stage_enter(&pair->owner->ctx, STAGE_HINT);
    int64_t edits = wave_edit_distance(&pair->reader, &pair->text[WED_X], other, known,
                                       pair->owner->w.max_edits, &pair->hint);
    stage_leave(&pair->owner->ctx, outer);
    return edits >= 0;
}
