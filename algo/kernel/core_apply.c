/* The product of a vector with a packed matrix. */
#include "kernel/core.h"

#include "kernel/core_layout.h"

/* The rows that may yet hold a column's minimum. An entry lowers all rows from its own on, so a row
 * that is no better than a later one never will be. Those that remain rise strictly. */
typedef struct candidates {
    int64_t *rise;   /* over the candidate before; for the first, its value */
    int32_t *before; /* -1 for the first */
    int32_t *after;  /* leads from any row to the first candidate at or after it */
    int32_t first;
} candidates;

SPECIALISED void lower_from(candidates *rows, int32_t row, int64_t drop) {
    int64_t rise = rows->rise[row] - drop;
    int32_t beaten = rows->before[row];
    for (; rise <= 0 && beaten >= 0; beaten = rows->before[beaten]) {
        rise += rows->rise[beaten];
        rows->after[beaten] = row;
    }
    rows->rise[row] = rise;
    rows->before[row] = beaten;
    rows->first = beaten < 0 ? row : rows->first;
}

SPECIALISED int32_t candidate_from(const candidates *rows, int32_t row) {
    while (rows->after[row] != row)
        row = rows->after[row] = rows->after[rows->after[row]];
    return row;
}

/* From the last row up, each row that is better than all after it is a candidate. */
SPECIALISED void list_candidates(candidates *rows, const int64_t *v, index_range live,
                                 const matrix *packed, bool wide) {
    int32_t best = (int32_t)(live.to - live.from - 1);
    int64_t least = v[best] + left_at(packed, live.to - 1, wide);
    rows->after[best] = best;
    for (int32_t row = best; row-- > 0;) {
        int64_t value = v[row] + left_at(packed, live.from + row, wide);
        rows->rise[best] = least - value;
        rows->before[best] = row;
        best = value < least ? row : best;
        least = min64(value, least);
        rows->after[row] = best;
    }
    rows->rise[best] = least;
    rows->before[best] = -1;
    rows->first = best;
}

SPECIALISED int64_t apply_as(candidates rows, const int64_t *v, index_range live, matrix packed,
                             const packed_matrix *core, index_range wanted, int64_t *minima,
                             bool wide) {
    list_candidates(&rows, v, live, &packed, wide);
    int64_t entry = 0, column = wanted.from, corner = top_at(&packed, 0, wide);
    for (; entry < core->count && core->places[entry].column < wanted.to; entry++) {
        place at = core->places[entry];
        if (at.row >= live.to)
            continue;
        for (int64_t least = rows.rise[rows.first] - corner; column < at.column; column++)
            *minima++ = least + top_at(&packed, column, wide);
        int64_t row = at.row - live.from;
        if (row <= rows.first)
            rows.rise[rows.first] -= drop_at(&packed, entry, wide);
        else
            lower_from(&rows, candidate_from(&rows, (int32_t)row), drop_at(&packed, entry, wide));
    }
    for (int64_t least = rows.rise[rows.first] - corner; column < wanted.to; column++)
        *minima++ = least + top_at(&packed, column, wide);
    return entry;
}

bool core_apply(context *ctx, const int64_t *v, index_range live, const matrix *packed,
                index_range wanted, int64_t *minima) {
    int64_t count = live.to - live.from;
    scratch_mark mark = ctx->scratch;
    int64_t *space = scratch_alloc(ctx, 2 * count, sizeof *space);
    if (!space)
        return false;
    candidates rows = {.rise = space, .before = (int32_t *)(space + count)};
    rows.after = rows.before + count;
    int64_t entries = packed->wide
                          ? apply_as(rows, v, live, *packed, inside(packed), wanted, minima, true)
                          : apply_as(rows, v, live, *packed, inside(packed), wanted, minima, false);
    count_steps(ctx, count + entries + wanted.to - wanted.from);
    scratch_release(ctx, mark);
    return true;
}
