#include "paper/pieces/stack.h"

#include "kernel/minplus.h"

bool stack_rows(band_stack *stack, int64_t from, int64_t to) {
    context *ctx = stack->ctx;
    int64_t rows = to - from;
    if (rows == 0)
        return true;
    scratch_mark mark = ctx->scratch;
    const wed_symbol *text =
        view_read(ctx, stack->text, from - stack->half, rows + 2 * stack->half);
    box_site site = {stack->w, text, rows, stack->half};
    if (text && ctx->tuning->packs && !works_on_cores(ctx->tuning, stack->half)) {
        if (!stack->band) /* these rows are nearly periodic, so their targets share no paths */
            stack->band = band_by_dp(ctx, (box_site){stack->w, text + rows, 0, stack->half});
        stack->band = band_prepend(ctx, stack->band, site);
    } else if (text) {
        matrix *band = monge_store(ctx, box_matrix(ctx, site));
        if (band)
            stack_matrix(stack, band);
        heap_free(ctx, band);
    }
    scratch_release(ctx, mark);
    return ctx->status == WED_OK;
}

bool stack_matrix(band_stack *stack, const matrix *band) {
    context *ctx = stack->ctx;
    matrix *below = stack->band;
    stack->band = below ? band_product(ctx, band, below) : band_copy(ctx, band);
    heap_free(ctx, below);
    return stack->band;
}
