/* The scan of kernel/lanes.h, included once per instruction set. The includer defines the type
 * `lanes`, LANES_PART for attributes, and the operations that are used here. */

/* A row stays in use for a while after it has died, since a loop of steady length runs faster. */
enum { COLUMNS_BETWEEN_CUTS = 16 };

static LANES_PART int64_t scan(const lanes_job *given) {
    const lanes_job job = *given;
    const lanes limit = splat(job.limit);
    lanes *cells = (lanes *)(void *)job.cells;
    int64_t used = job.rows, filled = 0;
    for (int64_t column = 0; column < job.columns; column++) {
        while (column % COLUMNS_BETWEEN_CUTS == 0 && used > 1 && !within(cells[used - 1], limit) &&
               !within(cells[used - 2], limit))
            used--;
        lanes codes = ((const lanes *)(const void *)job.codes)[column];
        lanes deletion = look_up(job.deletions, codes), diagonal = splat(0), above = splat(0);
        int64_t row = 0;
        for (;; used++) {
            for (; row < used; row++) {
                lanes left = cells[row];
                lanes best =
                    least(sum(diagonal, look_up(job.substitutions + row * LANE_CODES, codes)),
                          sum(left, deletion));
                cells[row] = above = least(best, sum(above, splat(job.insertions[row])));
                diagonal = left;
            }
            if (used == job.rows || !within(least(above, diagonal), limit))
                break;
        }
        job.found[column] = used == job.rows ? within(above, limit) : 0;
        filled += used;
    }
    return filled;
}
