#include "paper/pieces/band_matrix.h"

#include <string.h>

#include "kernel/band.h"
#include "kernel/core.h"
#include "kernel/minplus.h"

enum { PREPEND_ROWS_MOST = 32, PROBED_WIDTH_LEAST = 100 };

/* Some columns of one band matrix, each a padded part of it. */
typedef struct targets {
    matrix parts[PROBES_MOST];
    int count;
} targets;

/* Any entry has a path to the main diagonal and off it again, for less than this bound. */
bool band_is_wide(const model *w, int64_t half) {
    return (4 * half + 2) * w->back_edge >= NARROW_LIMIT;
}

/* Deletions to the right and back edges to the left. */
static matrix *band_of_no_rows(context *ctx, const model *w, const wed_symbol *text, int64_t half) {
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

/* An earlier row with this symbol has the same line of diagonals, shifted. Returns the entries that
 * it gave. */
static int64_t copy_from_same_symbol(int64_t *line, const wed_symbol *symbols, int64_t row,
                                     int64_t width) {
    for (int64_t back = 1; back <= row; back++) {
        if (symbols[row - back] == symbols[row]) {
            memcpy(line, line - back * width + back, (size_t)(width - back) * sizeof *line);
            return width - back;
        }
    }
    return 0;
}

/* For so few rows that the sums of their gaps fit the matrix's entries. */
static bool prepend_few_rows(context *ctx, const targets *open, const model *w,
                             const wed_symbol *text, int64_t rows) {
    int64_t width = open->parts[0].rows, half = width / 2, count = rows + width - 1;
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
        int64_t known = copy_from_same_symbol(line, text + half, row, width);
        line += known;
        for (int64_t j = row + known; j < row + width; j++) {
            int64_t substitution = by_class ? by_class[classes[j]] & -(int64_t)(text[j] != symbol)
                                            : model_substitution(w, text[j], symbol);
            *line++ = substitution - deletions[j] - insertion;
        }
        inserted += insertion;
    }
    for (int64_t i = 0; i < width; i++)
        gaps_below[i] = deleted[rows + i] + inserted;
    prepend_job job = {.row_count = rows,
                       .diagonals = diagonals,
                       .gaps_below = gaps_below,
                       .gaps_on_top = deleted};
    bool done = true;
    for (int i = 0; done && i < open->count; i++) {
        job.band = &open->parts[i];
        done = ctx->kernels->by_width[job.band->wide]->prepend_rows(ctx, &job);
        tally(ctx, DP_CELLS, rows * width * job.band->columns);
        tally(ctx, PREPENDED_CELLS, rows * width * job.band->columns);
    }
    scratch_release(ctx, mark);
    return done;
}

static bool prepend_rows(context *ctx, const targets *open, const model *w, const wed_symbol *text,
                         int64_t rows) {
    int64_t step = min64(PREPEND_ROWS_MOST, open->parts[0].rows / 2);
    for (int64_t end = rows; end > 0; end -= step) {
        int64_t start = max64(0, end - step);
        if (!prepend_few_rows(ctx, open, w, text + start, end - start))
            return false;
    }
    return true;
}

static matrix *kept_unless_failed(context *ctx, matrix *band, bool is_done) {
    if (is_done)
        return band;
    heap_free(ctx, band);
    return NULL;
}

matrix *band_prepend(context *ctx, matrix *band, box_site site) {
    band = band_make_dense(ctx, band);
    return kept_unless_failed(
        ctx, band, band && prepend_rows(ctx, &(targets){{*band}, 1}, site.w, site.text, site.rows));
}

/* In a narrower band they save too little, and over fewer rows the paths to them have not met. */
bool band_suits_probes(int64_t rows, int64_t half) {
    return 2 * half + 1 >= PROBED_WIDTH_LEAST && rows > 2 * half;
}

/* Their columns of band_of_no_rows. */
static void start_probes(const band_probes *few, box_site site) {
    const matrix *m = &few->solved;
    for (int64_t p = 0; p < PROBES_MOST; p++) {
        int64_t target = min64(p * few->spacing, m->rows - 1), deleted = 0;
        for (int64_t i = target; i < m->rows; i++)
            matrix_set(m, i, p, (i - target) * site.w->back_edge, m->wide);
        for (int64_t i = target; i-- > 0;) {
            deleted += model_deletion(site.w, site.text[site.rows + i]);
            matrix_set(m, i, p, deleted, m->wide);
        }
    }
}

/* All second differences have one sign. So if the corners show none, the columns between two probes
 * differ only by constants. */
static bool stretch_is_plain(const band_probes *few, int64_t p) {
    const matrix *m = &few->solved;
    return matrix_get(m, 0, p, m->wide) + matrix_get(m, m->rows - 1, p + 1, m->wide) ==
           matrix_get(m, 0, p + 1, m->wide) + matrix_get(m, m->rows - 1, p, m->wide);
}

bool band_probe(context *ctx, band_probes *few, box_site site) {
    int64_t width = 2 * site.half + 1;
    *few = (band_probes){.spacing = round_up(ceil_div(width, PROBES_MOST - 1), PRODUCT_SIDE)};
    few->solved = (matrix){.cells = scratch_alloc(ctx, width * PROBES_MOST, sizeof(int64_t)),
                           .rows = width,
                           .columns = ceil_div(width, few->spacing) + 1,
                           .stride = PROBES_MOST,
                           .wide = band_is_wide(site.w, site.half),
                           .padded = true};
    if (!few->solved.cells)
        return false;
    start_probes(few, site);
    if (!prepend_rows(ctx, &(targets){{few->solved}, 1}, site.w, site.text, site.rows))
        return false;
    for (int64_t p = 0, from = 0; from < width; p++, from += few->spacing)
        few->open_targets += stretch_is_plain(few, p) ? 0 : min64(few->spacing, width - from);
    return true;
}

/* The first source reaches every target without a back edge, so one walk gives its row. In scratch.
 */
static int64_t *first_row(context *ctx, const model *w, const wed_symbol *text, int64_t rows,
                          int64_t width) {
    band_job job = {.w = w,
                    .columns = text,
                    .rows = text + width / 2,
                    .row_count = rows,
                    .width = width,
                    .dead = 2 * width * w->back_edge,
                    .v = scratch_alloc(ctx, width, sizeof(int64_t))};
    for (int64_t i = 0; job.v && i < width; i++)
        job.v[i] = i ? job.v[i - 1] + model_deletion(w, text[i - 1]) : 0;
    return job.v && band_rows_exactly(ctx, &job) ? job.v : NULL;
}

static void fill_plain_stretch(const matrix *stretch, const int64_t *top, const band_probes *few,
                               int64_t p) {
    matrix first = matrix_part(stretch, 0, 1, 0, stretch->columns);
    for (int64_t j = 0; j < stretch->columns; j++)
        matrix_set(&first, 0, j, top[j], first.wide);
    for (int64_t i = 1; i < stretch->rows; i++) {
        matrix row = matrix_part(stretch, i, 1, 0, stretch->columns);
        matrix_copy_plus(&row, &first, matrix_get(&few->solved, i, p, row.wide) - top[0]);
    }
}

static bool prepend_by_probes(context *ctx, const matrix *band, const band_probes *few,
                              box_site site) {
    targets open = {0};
    const int64_t *top = NULL;
    for (int64_t p = 0, from = 0; from < band->columns; p++, from += few->spacing) {
        matrix stretch =
            matrix_part(band, 0, band->rows, from, min64(few->spacing, band->columns - from));
        if (!stretch_is_plain(few, p) || (!top && stretch.columns == 1)) {
            open.parts[open.count++] = stretch;
            continue;
        }
        top = top ? top : first_row(ctx, site.w, site.text, site.rows, band->rows);
        if (!top)
            return false;
        fill_plain_stretch(&stretch, top + from, few, p);
        tally(ctx, MATRIX_ENTRIES, stretch.rows * stretch.columns);
    }
    return open.count == 0 || prepend_rows(ctx, &open, site.w, site.text, site.rows);
}

static matrix *band_of_empty_core(context *ctx, const band_probes *few, box_site site) {
    const matrix *m = &few->solved;
    int64_t *left = scratch_alloc(ctx, m->rows, sizeof *left);
    int64_t *top = left ? first_row(ctx, site.w, site.text, site.rows, m->rows) : NULL;
    if (!top)
        return NULL;
    for (int64_t i = 0; i < m->rows; i++)
        left[i] = matrix_get(m, i, 0, m->wide) - top[0];
    return core_assemble(ctx, (core_frame){left, top, m->rows, m->wide}, (placed_strands){0});
}

matrix *band_from_probes(context *ctx, const band_probes *few, box_site site) {
    if (few->open_targets == 0)
        return band_of_empty_core(ctx, few, site);
    matrix *band = band_of_no_rows(ctx, site.w, site.text + site.rows, site.half);
    return kept_unless_failed(ctx, band, band && prepend_by_probes(ctx, band, few, site));
}

matrix *band_by_dp(context *ctx, box_site site) {
    if (!band_suits_probes(site.rows, site.half))
        return band_prepend(ctx, band_of_no_rows(ctx, site.w, site.text + site.rows, site.half),
                            site);
    scratch_mark mark = ctx->scratch;
    band_probes few;
    matrix *band = band_probe(ctx, &few, site) ? band_from_probes(ctx, &few, site) : NULL;
    scratch_release(ctx, mark);
    return band;
}
