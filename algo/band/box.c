#include "band/box.h"

#include "kernel/kernels.h"

/* Any entry has a path to the main diagonal and off it again, for less than this bound. */
bool band_is_wide(const model *w, int64_t half) {
    return (4 * half + 2) * w->back_edge >= NARROW_LIMIT;
}

/* The matrix of no rows at all: deletions to the right and back edges to the left. */
static void fill_last_row(const matrix *band, const model *w, const int64_t *deletions) {
    for (int64_t i = 0; i < band->rows; i++) {
        int64_t deleted = 0;
        for (int64_t j = 0; j < i; j++)
            matrix_set(band, i, j, (i - j) * w->back_edge, band->wide);
        for (int64_t j = i; j < band->columns; j++) {
            matrix_set(band, i, j, deleted, band->wide);
            deleted += deletions[j];
        }
    }
}

static bool fill_by_dp(context *ctx, const box *piece, const model *w, const wed_symbol *text,
                       int64_t half) {
    int64_t width = 2 * half + 1, count = piece->rows + 2 * half;
    scratch_mark mark = ctx->scratch;
    int64_t *deletions = scratch_alloc(ctx, count + 1 + width, sizeof *deletions);
    uint32_t *classes = scratch_alloc(ctx, count, sizeof *classes);
    if (!deletions || !classes)
        return false;
    int64_t *substitutions = deletions + count + 1;
    for (int64_t j = 0; j < count; j++) {
        deletions[j] = model_deletion(w, text[j]);
        classes[j] = model_class(w, text[j]);
    }
    deletions[count] = 0;
    fill_last_row(piece->band, w, deletions + piece->rows);
    for (int64_t row = piece->rows - 1; row >= 0; row--) {
        wed_symbol symbol = text[half + row];
        const int64_t *by_class = model_costs_into(w, symbol);
        if (by_class)
            for (int64_t i = 0; i < width; i++)
                substitutions[i] = by_class[classes[row + i]] & -(int64_t)(text[row + i] != symbol);
        else
            for (int64_t i = 0; i < width; i++)
                substitutions[i] = model_substitution(w, text[row + i], symbol);
        row_costs costs = {substitutions, deletions + row, model_insertion(w, symbol)};
        ctx->kernels->by_width[piece->band->wide]->prepend_row(piece->band, &costs);
        tally(ctx, DP_CELLS, width * width);
    }
    scratch_release(ctx, mark);
    return true;
}

bool box_build(context *ctx, box *piece, const model *w, const wed_symbol *text, int64_t rows,
               int64_t half) {
    int64_t width = 2 * half + 1;
    *piece = (box){rows, matrix_new(ctx, width, band_is_wide(w, half), true), NULL};
    if (!piece->band)
        return false;
    if (half < ctx->tuning->tiled_half)
        return fill_by_dp(ctx, piece, w, text, half);
    matrix *boundary = NULL;
    piece->tile = tile_build(ctx, w, text, rows + 2 * half, text + half, rows, &boundary);
    if (!piece->tile)
        return false;
    matrix top_to_bottom = matrix_part(boundary, rows, width, rows, width);
    matrix_copy(piece->band, &top_to_bottom);
    tally(ctx, MATRIX_ENTRIES, width * width);
    heap_free(ctx, boundary);
    return true;
}

void box_free(context *ctx, box *piece) {
    heap_free(ctx, piece->band);
    tile_free(ctx, piece->tile);
}

bool box_cross(const box *piece, walk *at, int64_t origin, int64_t from, int64_t to) {
    if (from >= to || !at->alive)
        return true;
    if (to - from == piece->rows)
        return walk_matrix(at, piece->band, from, to, (from + to) / 2);
    if (!piece->tile)
        return walk_plain(at, from, to);
    if (!walk_record(at, from, to, (from + to) / 2))
        return false;
    scratch_mark mark = at->ctx->scratch;
    int64_t *frontier = walk_open_frontier(at, piece->rows);
    /* The tile's columns start `centre` before its rows. */
    if (!frontier || !tile_cross(at->ctx, at->w, piece->tile, from - origin, to - origin,
                                 frontier - at->centre, at->dead))
        return false;
    walk_close_frontier(at, frontier);
    scratch_release(at->ctx, mark);
    return true;
}
