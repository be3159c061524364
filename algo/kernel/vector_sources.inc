/* Part of vector.inc: a rectangle from PRODUCT_SIDE sources at once. */

#define SIDE_VECTORS (PRODUCT_SIDE / LANES)

KERNEL_PART void IN_TABLE(start_sources)(const sources_job *job, VEC *frontier) {
    const LANE *masses = job->masses_before;
    int64_t rows = job->row_count;
    for (int64_t index = 0; index <= rows + job->column_count; index++) {
        int64_t vertex = input_behind(job, index);
        LANE lowest = masses[min64(vertex, rows)], highest = masses[max64(vertex, rows)];
#pragma GCC unroll 4
        for (int j = 0; j < SIDE_VECTORS; j++) {
            VEC own = AT(masses + job->first_source + j * LANES);
            *frontier++ = V_MAX(V_MAX(lowest - own, own - highest), SPLAT(0));
        }
    }
}

/* `at` is the vertex left of the row's first cell, below it. */
KERNEL_PART void IN_TABLE(sources_row)(VEC *at, const LANE *gains, int64_t count) {
    VEC left[SIDE_VECTORS], diagonal[SIDE_VECTORS];
#pragma GCC unroll 4
    for (int j = 0; j < SIDE_VECTORS; j++) {
        left[j] = at[j];
        diagonal[j] = at[SIDE_VECTORS + j];
    }
#pragma GCC unroll 2
    for (int64_t column = 0; column < count; column++) {
        at += SIDE_VECTORS;
#pragma GCC unroll 4
        for (int j = 0; j < SIDE_VECTORS; j++) {
            VEC above = at[SIDE_VECTORS + j];
            at[j] = left[j] = V_MIN(V_MIN(diagonal[j] - gains[column], above), left[j]);
            diagonal[j] = above;
        }
    }
}

KERNEL void IN_TABLE(cross_from_sources)(const sources_job *shared) {
    const sources_job job = *shared;
    VEC *frontier = job.workspace;
    IN_TABLE(start_sources)(&job, frontier);
    for (int64_t row = job.top; row < job.row_count; row++) {
        VEC *at = frontier + (job.row_count - row - 1 + job.left) * SIDE_VECTORS;
        const LANE *gains = job.gains[row];
        IN_TABLE(sources_row)(at, gains + job.left, job.column_count - job.left);
    }
    for (int64_t target = 0; target < job.out.rows; target++) {
        LANE *cells = (LANE *)job.out.cells + target * job.out.stride + job.first_source;
        const VEC *from = frontier + target * SIDE_VECTORS;
#pragma GCC unroll 4
        for (int j = 0; j < SIDE_VECTORS; j++)
            AT(cells + j * LANES) = from[j];
    }
}

#undef SIDE_VECTORS
