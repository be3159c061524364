#include "text/wavefront.h"

#include "runtime/attempt.h"
#include "text/byte_copy.h"

enum { FRONT_PADDING = 2 };

static front *open_front(wave *run, int64_t low, int64_t high) {
    context *ctx = run->reader->ctx;
    int64_t size = high - low + 1;
    front *next = run->recycled;
    if (!next || next->capacity < size) {
        int64_t capacity = run->keeps_history ? size : 2 * size + 32;
        next = scratch_alloc(ctx, 1,
                             sizeof *next +
                                 (size_t)(capacity + INT64_C(2) * FRONT_PADDING) * sizeof(int64_t));
        if (!next)
            return NULL;
        next->capacity = capacity;
        next->rows = (int64_t *)(next + 1) + FRONT_PADDING;
    }
    next->low = low;
    next->high = high;
    next->previous = run->current;
    for (int i = 0; i < FRONT_PADDING; i++)
        next->rows[-1 - i] = next->rows[size + i] = UNREACHED;
    run->recycled = run->keeps_history ? NULL : run->current;
    run->current = next;
    tally(ctx, WAVE_STEPS, size);
    return next;
}

/* Slides from `row` along the matches of a diagonal. */
SPECIALISED int64_t slide(const wave *run, int64_t diagonal, int64_t row, bool backwards) {
    int64_t last = min64(run->rows, run->columns - diagonal), sign = backwards ? -1 : 1;
    row = min64(row, last);
    int64_t a = sign * (row + diagonal), b = sign * row;
    int64_t same =
        row + diagonal < run->near_columns
            ? glance_at(run->near + a, run->near + b, backwards)
            : extender_glance(run->reader, run->column_origin + a, run->row_origin + b, backwards);
    if (same == GLANCE)
        same = extender_continue(run->reader, run->column_origin + a, run->row_origin + b,
                                 last - row, backwards);
    return min64(row + same, last);
}

bool wavefront_start(wave *run, int64_t low, int64_t high) {
    front *first = open_front(run, low, high);
    for (int64_t d = low; first && d <= high; d++)
        first->rows[d - low] = run->self && d == 0 ? 0 : slide(run, d, 0, run->backwards);
    return first;
}

SPECIALISED void spread(const wave *shared, const int64_t *before, int64_t *after, int64_t low,
                        int64_t high, bool backwards) {
    const wave run = *shared; /* a private copy stays in registers across the stores */
    for (int64_t i = 0; i <= high - low; i++)
        after[i] = slide(&run, low + i, max64(before[i - 1], max64(before[i], before[i + 1]) + 1),
                         backwards);
}

static void spread_on_bytes(const wave *shared, const int64_t *before, int64_t *after, int64_t low,
                            int64_t high) {
    const wave run = *shared;
    for (int64_t i = 0; i <= high - low; i++) {
        int64_t diagonal = low + i, last = min64(run.rows, run.columns - diagonal);
        int64_t row = min64(max64(before[i - 1], max64(before[i], before[i + 1]) + 1), last);
        int64_t same = bytes_glance(run.column_bytes + (row + diagonal), run.row_bytes + row);
        after[i] =
            same < BYTES_GLANCE ? min64(row + same, last) : slide(shared, diagonal, row, false);
    }
}

bool wavefront_step(wave *run, int64_t low, int64_t high) {
    const front *current = run->current;
    front *next = open_front(run, low, high);
    if (!next)
        return false;
    const int64_t *before = current->rows + (low - current->low);
    int64_t *after = next->rows;
    if (run->self && low == 0) {
        *after++ = min64(max64(before[0], before[1] + 1), run->rows);
        before++;
        low++;
    }
    if (run->row_bytes)
        spread_on_bytes(run, before, after, low, high);
    else if (run->backwards)
        spread(run, before, after, low, high, true);
    else
        spread(run, before, after, low, high, false);
    return attempt_goes_on(run->reader->ctx);
}

move wavefront_move_onto(const front *before, int64_t diagonal) {
    move best = {WED_SUBSTITUTE, diagonal, reached(before, diagonal)};
    if (reached(before, diagonal + 1) > best.row)
        best = (move){WED_INSERT, diagonal + 1, reached(before, diagonal + 1)};
    if (reached(before, diagonal - 1) > best.row + 1)
        best = (move){WED_DELETE, diagonal - 1, reached(before, diagonal - 1)};
    return best;
}

int64_t wavefront_leading_column(const front *at) {
    int64_t column = 0;
    for (int64_t i = 0; i <= at->high - at->low; i++)
        column = max64(column, at->rows[i] + at->low + i);
    return column;
}
