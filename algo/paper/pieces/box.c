#include "paper/pieces/box.h"

#include "kernel/kernels.h"

enum { PREPEND_ROWS_MOST = 32 };

/* Any entry has a path to the main diagonal and off it again, for less than this bound. */
bool band_is_wide(const model *w, int64_t half) {
    return (4 * half + 2) * w->back_edge >= NARROW_LIMIT;
}

matrix *band_of_no_rows(context *ctx, const model *w, const wed_symbol *text, int64_t half) {
    int64_t width = 2 * half + 1;
    matrix *band = matrix_new(ctx, width, band_is_wide(w, half), true);
    if (!band)
        return NULL;
    /* Every row is the last one on its left and the first one on its right, less a constant. */
    int64_t last = width - 1, deleted = 0;
    for (int64_t j = 0; j < width; j++) {
        matrix_set(band, last, j, (last - j) * w->back_edge, band->wide);
        matrix_set(band, 0, j, deleted, band->wide);
        deleted += j < last ? model_deletion(w, text[j]) : 0;
    }
    for (int64_t i = 1; i < last; i++) {
        matrix to = matrix_part(band, i, 1, 0, i), from = matrix_part(band, last, 1, last - i, i);
        matrix_copy(&to, &from);
        to = matrix_part(band, i, 1, i, width - i);
        from = matrix_part(band, 0, 1, i, width - i);
        matrix_copy_plus(&to, &from, -matrix_get(band, 0, i, band->wide));
    }
    return band;
}

/* For so few rows that the sums of their gaps fit the matrix's entries. */
static bool prepend_few_rows(context *ctx, const matrix *band, const model *w,
                             const wed_symbol *text, int64_t rows) {
    int64_t width = band->rows, half = width / 2, count = rows + width - 1;
    scratch_mark mark = ctx->scratch;
    int64_t *deletions = scratch_alloc(ctx, count, sizeof *deletions);
    int64_t *deleted = scratch_alloc(ctx, count + 1, sizeof *deleted);
    int64_t *diagonals = scratch_alloc(ctx, rows * width, sizeof *diagonals);
    int64_t *gaps_below = scratch_alloc(ctx, width, sizeof *gaps_below);
    uint32_t *classes = scratch_alloc(ctx, count, sizeof *classes);
    if (!deletions || !deleted || !diagonals || !gaps_below || !classes)
        return false;
    deleted[0] = 0;
    for (int64_t j = 0; j < count; j++) {
        classes[j] = model_class(w, text[j]);
        deletions[j] = model_deletion(w, text[j]);
        deleted[j + 1] = deleted[j] + deletions[j];
    }
    int64_t inserted = 0;
    for (int64_t row = 0; row < rows; row++) {
        wed_symbol symbol = text[half + row];
        const int64_t *by_class = model_costs_into(w, symbol);
        int64_t insertion = model_insertion(w, symbol), *line = diagonals + row * width;
        for (int64_t j = row; j < row + width; j++) {
            int64_t substitution = by_class ? by_class[classes[j]] & -(int64_t)(text[j] != symbol)
                                            : model_substitution(w, text[j], symbol);
            *line++ = substitution - deletions[j] - insertion;
        }
        inserted += insertion;
    }
    for (int64_t i = 0; i < width; i++)
        gaps_below[i] = deleted[rows + i] + inserted;
    prepend_job job = {.band = band,
                       .row_count = rows,
                       .diagonals = diagonals,
                       .gaps_below = gaps_below,
                       .gaps_on_top = deleted};
    bool done = ctx->kernels->by_width[band->wide]->prepend_rows(ctx, &job);
    tally(ctx, DP_CELLS, rows * width * width);
    scratch_release(ctx, mark);
    return done;
}

bool band_prepend(context *ctx, const matrix *band, const model *w, const wed_symbol *text,
                  int64_t rows) {
    int64_t step = min64(PREPEND_ROWS_MOST, band->rows / 2);
    for (int64_t end = rows; end > 0; end -= step) {
        int64_t start = max64(0, end - step);
        if (!prepend_few_rows(ctx, band, w, text + start, end - start))
            return false;
    }
    return true;
}

bool box_build(context *ctx, box *piece, const model *w, const wed_symbol *text, int64_t rows,
               int64_t half) {
    int64_t width = 2 * half + 1;
    *piece = (box){.rows = rows, .half = half};
    if (rows < ctx->tuning->tiled_rows) {
        piece->band = band_of_no_rows(ctx, w, text + rows, half);
        return piece->band && band_prepend(ctx, piece->band, w, text, rows);
    }
    piece->band = matrix_new(ctx, width, band_is_wide(w, half), true);
    if (!piece->band)
        return false;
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
    int64_t *frontier = walk_open_frontier(at, piece->rows + piece->half - at->centre);
    /* The tile's columns start a half-width before its rows. */
    if (!frontier || !tile_cross(at->ctx, at->w, piece->tile, from - origin, to - origin,
                                 frontier - piece->half, at->dead))
        return false;
    walk_close_frontier(at, frontier);
    scratch_release(at->ctx, mark);
    return true;
}
