#include "core/context.h"

/* Never seen outside an attempt. */
#define GAVE_UP ((wed_status)6)

double context_effort(const context *ctx) {
    const uint64_t *counts = ctx->counts;
    const prices *of = &ctx->prices;
    return of->row * (double)counts[DP_ROWS] + of->cell * (double)counts[DP_CELLS] +
           of->entry * (double)counts[MATRIX_ENTRIES] + of->wave_step * (double)counts[WAVE_STEPS] +
           of->text_step * (double)counts[TEXT_STEPS] + of->bit_word * (double)counts[BIT_WORDS];
}

attempt attempt_start(context *ctx, double budget) {
    attempt begun = {ctx->effort_limit, ctx->scratch};
    double limit = context_effort(ctx) + budget;
    ctx->effort_limit =
        begun.outer_limit > 0 && begun.outer_limit < limit ? begun.outer_limit : limit;
    return begun;
}

bool attempt_end(context *ctx, attempt begun) {
    bool was_its_own = ctx->effort_limit != begun.outer_limit;
    ctx->effort_limit = begun.outer_limit;
    if (ctx->status != GAVE_UP || !was_its_own)
        return false;
    ctx->status = WED_OK;
    scratch_release(ctx, begun.scratch);
    return true;
}

bool attempt_goes_on(context *ctx) {
    if (ctx->effort_limit > 0 && ctx->status == WED_OK && context_effort(ctx) > ctx->effort_limit)
        ctx->status = GAVE_UP;
    return ctx->status == WED_OK;
}
