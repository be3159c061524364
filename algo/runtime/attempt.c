#include "runtime/attempt.h"

void cache_open(context *ctx, void *cache, void (*drop)(context *ctx, void *cache)) {
    int index = 0;
    while (index < ctx->open_count && ctx->open[index].cache != cache)
        index++;
    if (index == OPEN_CACHES_MOST) {
        (void)CONTEXT_FAIL(ctx, WED_INTERNAL, "too many caches are open");
        return;
    }
    ctx->open_count += index == ctx->open_count;
    ctx->open[index] = (open_cache){cache, drop, ++ctx->openings};
}

static void take_failure_back(context *ctx, uint64_t openings) {
    for (int i = 0; i < ctx->open_count; i++)
        if (ctx->open[i].opening > openings)
            ctx->open[i].drop(ctx, ctx->open[i].cache);
    ctx->is_giving_up = false;
    ctx->status = WED_OK;
}

wed_status context_end_call(context *ctx) {
    wed_status status = ctx->status;
    scratch_release(ctx, (scratch_mark){0});
    if (status != WED_OK)
        take_failure_back(ctx, 0);
    ctx->open_count = 0;
    return status;
}

double context_effort(const context *ctx) {
    const uint64_t *counts = ctx->counts;
    const prices *of = &ctx->prices;
    uint64_t lane_cells =
        counts[DP_CELLS] - counts[BYTE_CELLS] - counts[SCALAR_CELLS] - counts[PREPENDED_CELLS];
    uint64_t rope_wave_steps =
        counts[WAVE_STEPS] - counts[FLAT_WAVE_STEPS] - counts[GAP_WAVE_STEPS];
    double cells = of->cell * (double)lane_cells + of->byte_cell * (double)counts[BYTE_CELLS] +
                   of->scalar_cell * (double)counts[SCALAR_CELLS];
    double matrices = of->entry * (double)(counts[MATRIX_ENTRIES] + counts[PREPENDED_CELLS]) +
                      of->core_step * (double)counts[CORE_STEPS] +
                      of->strand_step * (double)counts[STRAND_STEPS];
    double waves = of->wave_step * (double)rope_wave_steps +
                   of->flat_wave_step * (double)counts[FLAT_WAVE_STEPS] +
                   of->gap_wave_step * (double)counts[GAP_WAVE_STEPS];
    double refinements =
        of->refinement * (double)(counts[PATH_REFINE] + counts[PATH_DIRECT] + counts[PATH_SCALED]);
    return cells + matrices + waves + refinements + of->row * (double)counts[DP_ROWS] +
           of->text_step * (double)counts[TEXT_STEPS] + of->bit_word * (double)counts[BIT_WORDS];
}

attempt attempt_start(context *ctx, double budget) {
    attempt begun = {ctx->effort_limit, ctx->scratch, ctx->openings, ctx->status == WED_OK};
    double limit = context_effort(ctx) + budget;
    ctx->effort_limit =
        begun.outer_limit > 0 && begun.outer_limit < limit ? begun.outer_limit : limit;
    return begun;
}

bool attempt_end(context *ctx, attempt begun) {
    bool passed_own_budget = ctx->is_giving_up && ctx->effort_limit != begun.outer_limit;
    ctx->effort_limit = begun.outer_limit;
    /* A call that is cancelled finds that out again, at the next point where it can stop. */
    bool was_refused = ctx->status == WED_NO_MEMORY || ctx->status == WED_CANCELLED;
    if (!begun.began_well || !(passed_own_budget || was_refused))
        return false;
    take_failure_back(ctx, begun.openings);
    scratch_release(ctx, begun.scratch);
    return true;
}

bool attempt_goes_on(context *ctx) {
    if (ctx->effort_limit > 0 && ctx->status == WED_OK && context_effort(ctx) > ctx->effort_limit) {
        ctx->status = WED_LIMIT;
        ctx->is_giving_up = true;
    }
    return !context_is_cancelled(ctx) && ctx->status == WED_OK;
}
