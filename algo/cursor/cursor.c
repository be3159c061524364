#include "cursor/cursor.h"

#include <string.h>

#include "runtime/attempt.h"

enum { FORWARD, BACKWARD };
/* A step of fewer rows costs more in starting than a checkpoint would save. */
enum { STEP_ROWS_LEAST = 32 };

void cursor_free(context *ctx, cursor *vectors) {
    for (int direction = FORWARD; direction <= BACKWARD; direction++) {
        sweep *side = &vectors->sweeps[direction];
        for (int i = 0; i < side->allocated; i++)
            heap_free(ctx, side->kept[i].v);
        side->count = side->allocated = 0;
    }
    vectors->width = 0;
}

static void drop_as_cache(context *ctx, void *vectors) { cursor_free(ctx, vectors); }

void cursor_set_band(context *ctx, cursor *vectors, diagonal_range band) {
    cursor_free(ctx, vectors);
    vectors->band = band;
    vectors->width = band.high - band.low + 1;
}

static void keep_up_to(sweep *side, int64_t row) {
    while (side->count > 0 && side->kept[side->count - 1].row > row)
        side->count--;
}

int64_t cursor_follow(cursor *vectors, const wed_change *change, const int64_t lengths[2],
                      int64_t width) {
    int64_t end = change->at + change->inserted, before = vectors->focus;
    /* A vector reads X up to its band's right edge. */
    int64_t reach = change->side == WED_X ? vectors->band.high : 0;
    keep_up_to(&vectors->sweeps[FORWARD], change->at - reach);
    keep_up_to(&vectors->sweeps[BACKWARD], lengths[change->side] - end - reach);
    int64_t row = change->side == WED_X ? end - (lengths[WED_X] - lengths[WED_Y]) / 2 : end;
    vectors->focus = clamp64(row, 0, lengths[WED_Y]);
    return max64(abs64(vectors->focus - before), change->inserted) +
           (change->side == WED_X ? width : 0);
}

bool cursor_covers(const cursor *vectors, diagonal_range needed) {
    return vectors->width > 0 && vectors->band.low <= needed.low &&
           needed.high <= vectors->band.high;
}

static int64_t last_row_up_to(const sweep *side, int64_t row) {
    for (int i = side->count - 1; i >= 0; i--)
        if (side->kept[i].row <= row)
            return side->kept[i].row;
    return 0;
}

int64_t cursor_rows_due(const cursor *vectors, int64_t y_length) {
    return y_length - last_row_up_to(&vectors->sweeps[FORWARD], vectors->focus) -
           last_row_up_to(&vectors->sweeps[BACKWARD], y_length - vectors->focus);
}

/* Drops each checkpoint whose neighbours are close together for their distance from the last. */
static void thin_out(sweep *side) {
    int64_t top = side->kept[side->count - 1].row;
    for (int i = side->count - 2; i > 0; i--) {
        if (side->kept[i + 1].row - side->kept[i - 1].row > top - side->kept[i + 1].row)
            continue;
        checkpoint dropped = side->kept[i];
        memmove(&side->kept[i], &side->kept[i + 1], (size_t)(side->count - i - 1) * sizeof dropped);
        side->kept[--side->count] = dropped;
    }
}

/* The vector becomes a new checkpoint's once that has been counted. */
static int64_t *next_vector(context *ctx, sweep *side, int64_t width) {
    if (side->count == side->allocated) {
        if (!(side->kept[side->count].v = heap_alloc(ctx, width, sizeof(int64_t))))
            return NULL;
        side->allocated++;
    }
    return side->kept[side->count].v;
}

/* Takes a checkpoint to row `to` in at.v. A band may be far wider than its table, so a vector holds
 * only the entries in the table's columns. */
static bool advance(walk at, int64_t columns, const checkpoint *from, int64_t to) {
    int64_t low = max64(at.centre - to, 0), first_known = max64(at.centre - from->row, 0);
    int64_t high = min64(at.centre + columns - from->row, at.width - 1);
    for (int64_t i = low; i < first_known; i++)
        at.v[i] = at.dead;
    memcpy(at.v + first_known, from->v + first_known,
           (size_t)(high - first_known + 1) * sizeof *at.v);
    at.v += low;
    at.centre -= low;
    at.width = high - low + 1;
    walk_check_alive(&at);
    return walk_plain(&at, from->row, to);
}

static const int64_t *sweep_to(sweep *side, walk at, int64_t columns, int64_t target) {
    keep_up_to(side, target);
    if (side->count == 0) {
        if (!(at.v = next_vector(at.ctx, side, at.width)) || !walk_start(&at, 0))
            return NULL;
        side->kept[side->count++].row = 0;
    }
    for (int64_t row; (row = side->kept[side->count - 1].row) < target; thin_out(side)) {
        int64_t next = target - row < INT64_C(2) * STEP_ROWS_LEAST ? target : (row + target) / 2;
        if (!(at.v = next_vector(at.ctx, side, at.width)) ||
            !advance(at, columns, &side->kept[side->count - 1], next))
            return NULL;
        side->kept[side->count++].row = next;
    }
    return side->kept[side->count - 1].v;
}

int64_t cursor_meet(context *ctx, const model *w, cursor *vectors, const rope text[2]) {
    int64_t columns = rope_length(&text[WED_X]), rows = rope_length(&text[WED_Y]);
    /* An empty X has no symbol to pad the band with. Only its one column is read, so any will do.
     */
    walk at = {.ctx = ctx,
               .w = w,
               .columns = view_of_rope(&text[columns > 0 ? WED_X : WED_Y]),
               .rows = view_of_rope(&text[WED_Y]),
               .width = vectors->width,
               .centre = -vectors->band.low,
               .dead = w->threshold + 1};
    cache_open(ctx, vectors, drop_as_cache);
    int64_t row = vectors->focus, least = at.dead;
    const int64_t *forward = sweep_to(&vectors->sweeps[FORWARD], at, columns, row);
    at.columns.backwards = at.rows.backwards = true;
    const int64_t *backward =
        forward ? sweep_to(&vectors->sweeps[BACKWARD], at, columns, rows - row) : NULL;
    if (!backward)
        return least;
    /* Diagonal d of the one is diagonal goal - d of the other. */
    int64_t goal = columns - rows;
    int64_t low = max64(max64(vectors->band.low, goal - vectors->band.high), -row);
    int64_t high = min64(min64(vectors->band.high, goal - vectors->band.low), columns - row);
    for (int64_t d = low; d <= high; d++)
        least = min64(least, forward[at.centre + d] + backward[at.centre + goal - d]);
    tally(ctx, DP_CELLS, max64(0, high - low + 1));
    tally(ctx, SCALAR_CELLS, max64(0, high - low + 1));
    return least;
}
