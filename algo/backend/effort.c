#include "backend/effort.h"

#include <math.h>

static const double per_row = 8, per_cell = 0.06, per_entry = 0.025, per_wave_step = 4,
                    per_text_step = 3;

double effort_so_far(const context *ctx) {
    const uint64_t *counts = ctx->counts;
    return per_row * (double)counts[DP_ROWS] + per_cell * (double)counts[DP_CELLS] +
           per_entry * (double)counts[MATRIX_ENTRIES] + per_wave_step * (double)counts[WAVE_STEPS] +
           per_text_step * (double)counts[TEXT_STEPS];
}

static double lane_factor(const model *w, int64_t half) { return band_is_wide(w, half) ? 2 : 1; }

double effort_of_band(const model *w, int64_t length, int64_t hops) {
    return (double)length * (per_row + per_cell * lane_factor(w, hops / 2) * (double)hops);
}

double effort_of_windows(int64_t hops, int64_t edits) {
    return per_wave_step * pow((double)(hops + edits), 2) / 2;
}

double effort_of_tree_walk(const level *own, int64_t length, int64_t edits) {
    double rows = (double)own->tree.block_rows, width = 2 * (double)own->tree.half + 1;
    double matrices = log2(2 + (double)length / rows / (double)(edits + 1));
    return (double)(edits + 1) *
           (rows * (per_row + per_cell * width) + 4 * per_entry * matrices * width * width);
}

double effort_of_tree_build(const level *own, int64_t length) {
    double width = 2 * (double)own->tree.half + 1;
    return (double)length *
           (width * width * per_entry * lane_factor(&own->tree.w, own->tree.half) + width);
}

int64_t effort_affordable_edits(const model *w, int64_t length) {
    /* Solves steps * e^2 = the effort of a band of e hops. Unequal costs need more than the hint.
     */
    double steps = w->cheapest == w->dearest ? per_wave_step : 3 * per_wave_step;
    double linear = (double)length * per_cell / steps, constant = (double)length * per_row / steps;
    return (int64_t)(linear / 2 + sqrt(linear * linear / 4 + constant)) + 4;
}
