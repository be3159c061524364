/* Part of vector.inc: rows on top of a band matrix, one vector of targets at a time.
 *
 * A row is filled from right to left. Several go in one sweep, each a vertex behind the row below
 * it, so that only the lowest reads memory and only the highest writes it. */

#define SWEEP_ROWS 6

/* `latest[0]` is the row below the sweep, and `latest[r]` the r-th above that, at its latest
 * vertex. The lowest of them moves on to `vertex`. Away from the band's ends, `guarded` is off. */
KERNEL_PART void IN_TABLE(sweep_step)(VEC *column, VEC *latest, const int64_t *diagonals,
                                      int64_t width, int64_t vertex, int rows, bool guarded) {
    VEC left = SPLAT(LANE_TOP);
    if (!guarded || vertex > 0)
        left = column[vertex - 1];
#pragma GCC unroll 8
    for (int r = 0; r < rows; r++) {
        int64_t at = vertex + r;
        VEC below = latest[r];
        latest[r] = left;
        if (guarded && (at < 0 || at >= width))
            left = SPLAT(LANE_TOP);
        else
            left = V_MIN(V_MIN(below + (LANE)diagonals[at - r * width], left), latest[r + 1]);
    }
    latest[rows] = left;
    if (!guarded || vertex + rows <= width)
        column[vertex + rows - 1] = left;
}

/* `diagonals` are those of the lowest row. */
KERNEL_PART void IN_TABLE(sweep)(VEC *column, const int64_t *diagonals, int64_t width, int rows) {
    VEC latest[SWEEP_ROWS + 1];
    latest[0] = column[width - 1];
#pragma GCC unroll 8
    for (int r = 1; r <= rows; r++)
        latest[r] = SPLAT(LANE_TOP);
    int64_t vertex = width - 1;
    for (; vertex + rows > width; vertex--)
        IN_TABLE(sweep_step)(column, latest, diagonals, width, vertex, rows, true);
    for (; vertex > 0; vertex--)
        IN_TABLE(sweep_step)(column, latest, diagonals, width, vertex, rows, false);
    for (; vertex + rows > 0; vertex--)
        IN_TABLE(sweep_step)(column, latest, diagonals, width, vertex, rows, true);
}

KERNEL bool IN_TABLE(prepend_rows)(context *ctx, const prepend_job *job) {
    const matrix band = *job->band;
    int64_t width = band.rows;
    scratch_mark mark = ctx->scratch;
    VEC *column = scratch_alloc(ctx, width, sizeof *column);
    if (!column)
        return false;
    for (int64_t target = 0; target < band.columns; target += LANES) {
        LANE *cells = (LANE *)band.cells + target;
        for (int64_t i = 0; i < width; i++)
            column[i] = AT(cells + i * band.stride) + (LANE)job->gaps_below[i];
        int64_t left = job->row_count;
        for (; left >= SWEEP_ROWS; left -= SWEEP_ROWS)
            IN_TABLE(sweep)(column, job->diagonals + (left - 1) * width, width, SWEEP_ROWS);
        for (; left >= 2; left -= 2)
            IN_TABLE(sweep)(column, job->diagonals + (left - 1) * width, width, 2);
        if (left > 0)
            IN_TABLE(sweep)(column, job->diagonals, width, 1);
        for (int64_t i = 0; i < width; i++)
            AT(cells + i * band.stride) = column[i] - (LANE)job->gaps_on_top[i];
    }
    scratch_release(ctx, mark);
    return true;
}

#undef SWEEP_ROWS
