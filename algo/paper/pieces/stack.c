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
    box piece = {0};
    if (text && rows >= ctx->tuning->tiled_rows) {
        if (box_build(ctx, &piece, stack->w, text, rows, stack->half))
            stack_matrix(stack, piece.band);
    } else if (text) {
        if (!stack->band) /* these rows are nearly periodic, so their targets share no paths */
            stack->band = band_by_dp(ctx, stack->w, text + rows, 0, stack->half);
        stack->band = band_prepend(ctx, stack->band, stack->w, text, rows);
    }
    box_free(ctx, &piece);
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
