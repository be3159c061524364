/* The matrix of distances from the top of some rows of the band to their bottom, by vectorised DP:
 * O(h^2) for each row. */
#ifndef PAPER_PIECES_BAND_MATRIX_H
#define PAPER_PIECES_BAND_MATRIX_H

#include "kernel/matrix.h"
#include "runtime/model.h"

typedef struct box_site {
    const model *w;
    const wed_symbol *text; /* the rows, with a margin of `half` on each side */
    int64_t rows, half;
} box_site;

bool band_is_wide(const model *w, int64_t half);
/* In either form. Where most targets share their paths, it takes O(h) for each row. */
matrix *band_by_dp(context *ctx, box_site site);
/* Takes over a band matrix in either form, and returns a dense one with these rows on top; NULL on
 * failure. */
matrix *band_prepend(context *ctx, matrix *band, box_site site);

/* The two steps of band_by_dp where it suits probes: a few targets are solved first, as many as one
 * vector has. Probe p is the first of the p-th stretch of `spacing` targets, or else the last. */
enum { PROBES_MOST = PRODUCT_SIDE };

typedef struct band_probes {
    matrix solved; /* a column for each; in scratch */
    int64_t spacing;
    int64_t open_targets; /* those that still need DP */
} band_probes;

bool band_suits_probes(int64_t rows, int64_t half);
bool band_probe(context *ctx, band_probes *few, box_site site);
matrix *band_from_probes(context *ctx, const band_probes *few, box_site site);

#endif
