#include "auto/effort.h"

#include <math.h>

#include "kernel/band.h"
#include "kernel/kernels.h"

enum { LOOKUP_CLASSES = 16, STARTING_STEPS = 200, EXTENSION_STEPS = 60, FRONT_STEPS = 20 };
/* What a cell of a box costs on tiles that share nothing, in steps of strands. */
enum { TILED_CELL_STEPS = 8 };

void effort_set_prices(context *ctx, const model *w) {
    ctx->prices = (prices){.row = 10,
                           .scalar_cell = 1.5,
                           .cell = 0.06,
                           .byte_cell = 0.02,
                           .entry = 0.06,
                           .core_step = 1,
                           .strand_step = 4,
                           .wave_step = 5,
                           .flat_wave_step = 1.2,
                           .gap_wave_step = 5,
                           .text_step = 3,
                           .bit_word = 0.6,
                           .refinement = 1500};
    if (w->oracle || w->class_count > LOOKUP_CLASSES) /* each cost is then looked up alone */
        ctx->prices.cell *= 4;
    if (w->costliest >= NARROW_LIMIT / BAND_ROWS_MOST) /* lanes are then wide */
        ctx->prices.cell *= 2;
}

double effort_of_rows(const context *ctx, const model *w, int64_t rows, int64_t width) {
    const prices *of = &ctx->prices;
    if (band_suits_bits(ctx, w, rows, width))
        return (double)rows * (of->row + of->bit_word * (double)width / 64) +
               of->text_step * (double)(rows + width);
    double cell = band_suits_lanes(rows, width) ? of->cell : of->scalar_cell;
    return (double)rows * (of->row + cell * (double)width) + of->text_step * (double)width;
}

double effort_of_pass(const context *ctx, const model *w, int64_t rows, int64_t width) {
    if (band_suits_bits(ctx, w, rows, width) || !band_suits_bytes(ctx, w, rows, width) ||
        w->oracle || w->class_count > LOOKUP_CLASSES)
        return effort_of_rows(ctx, w, rows, width);
    return (double)rows * (ctx->prices.row + ctx->prices.byte_cell * (double)width) +
           ctx->prices.text_step * (double)(rows + width);
}

double effort_of_wavefront(const context *ctx, int64_t edits, int64_t difference) {
    double inside = fmax(0, (double)(edits - difference) * (double)(edits + difference));
    return ctx->prices.wave_step * (inside / 2 + (double)edits);
}

double effort_of_hint(const context *ctx, int64_t edits, int64_t difference) {
    return effort_of_wavefront(ctx, edits, difference) +
           ctx->prices.text_step * EXTENSION_STEPS * (double)(edits - difference + 2);
}

double effort_of_flat_wave(const context *ctx, int64_t edits) {
    return ctx->prices.flat_wave_step * (double)edits * ((double)edits / 2 + FRONT_STEPS);
}

double effort_of_gap_wave(const context *ctx, const model *w, int64_t distance, int64_t goal) {
    double forced =
        (double)abs64(goal) * (double)(goal > 0 ? w->costliest_deletion : w->costliest_insertion);
    double score = fmax(0, (double)distance - forced);
    double scores = 1 + (w->cheapest == w->costliest ? 1 : 2) * score / (double)w->cheapest;
    double width =
        (double)abs64(goal) + score / (double)(w->costliest_insertion + w->costliest_deletion);
    return ctx->prices.gap_wave_step * scores * (width + FRONT_STEPS);
}

double effort_of_ropes(const context *ctx, int64_t symbols) {
    return ctx->prices.text_step * ((double)symbols / 2 + 10 * STARTING_STEPS);
}

double effort_of_listing(const context *ctx, int64_t edits) {
    return ctx->prices.text_step * (double)edits;
}

double effort_of_windows(const context *ctx, int64_t max_edits, int64_t edits) {
    return ctx->prices.wave_step *
           (pow((double)(max_edits + edits), 2) / 2 + STARTING_STEPS * (double)edits);
}

double effort_of_tree_walk(const context *ctx, level_shape width, int64_t length, int64_t stops) {
    const prices *of = &ctx->prices;
    double rows = (double)width.block_rows, size = 2 * (double)width.half + 1;
    double matrices = 2 * log2(2 + (double)length / rows / (double)(stops + 1));
    return (double)(stops + 1) *
           (rows * (of->row + of->cell * size) + matrices * of->text_step * size * 2);
}

double effort_of_tree_build(const context *ctx, level_shape width, int64_t length) {
    double size = 2 * (double)width.half + 1;
    double cell = size * ctx->prices.entry + 1;
    if (works_on_cores(ctx->tuning, width.half))
        cell = fmin(cell, TILED_CELL_STEPS * ctx->prices.strand_step);
    return (double)length * size * cell;
}

double effort_of_keeping(const context *ctx, int64_t x_length, int64_t y_length, int64_t edits) {
    return ctx->prices.text_step *
           (double)(x_length + 2 * y_length + (10 + 2 * edits) * STARTING_STEPS);
}
