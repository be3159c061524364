#include "band/row.h"

#include <string.h>

#include "kernel/band.h"
#include "runtime/attempt.h"
#include "runtime/reserve.h"

/* What the vector held is lost. */
static bool make_room(context *ctx, row_vector *at, int64_t count) {
    if (at->v && count <= at->capacity)
        return true;
    int64_t capacity = at->v ? count + count / 4 : count;
    row_free(ctx, at);
    at->v = heap_alloc(ctx, capacity, sizeof *at->v);
    at->capacity = at->v ? capacity : 0;
    return at->v;
}

bool row_of_vertex(context *ctx, row_vector *out, int64_t row, int64_t column, int64_t distance) {
    return row_copy(ctx, out,
                    &(row_vector){.row = row, .first = column, .count = 1, .v = &distance});
}

bool row_copy(context *ctx, row_vector *out, const row_vector *from) {
    if (!make_room(ctx, out, max64(from->count, 1)))
        return false;
    memcpy(out->v, from->v, (size_t)from->count * sizeof *out->v);
    *out = (row_vector){from->row, from->first, from->count, out->v, out->capacity};
    return true;
}

void row_crop(row_vector *at, int64_t first, int64_t last) {
    at->count = max64(last - first + 1, 0);
    if (at->count > 0 && first > at->first)
        memmove(at->v, at->v + (first - at->first), (size_t)at->count * sizeof *at->v);
    at->first = first;
}

void row_free(context *ctx, row_vector *at) {
    heap_free(ctx, at->v);
    *at = (row_vector){0};
}

/* The columns from `first` on that lie beyond the stored ones. */
static bool read_beyond(const grid *table, const row_vector *at, int64_t first, int64_t end,
                        int64_t dead, int64_t *out) {
    const model *w = table->w;
    int64_t last = row_last(at), value = at->v[at->count - 1];
    scratch_mark mark = table->ctx->scratch;
    const wed_symbol *symbols =
        w->has_even_gaps ? NULL : view_read(table->ctx, table->x, last, end - 1 - last);
    if (!w->has_even_gaps && !symbols)
        return false;
    for (int64_t column = last + 1; column < end; column++) {
        int64_t deletion =
            symbols ? model_deletion(w, symbols[column - 1 - last]) : w->costliest_deletion;
        value = min64(value + deletion, dead);
        if (column >= first)
            out[column - first] = value;
    }
    scratch_release(table->ctx, mark);
    return true;
}

bool row_read(const grid *table, const row_vector *at, int64_t first, int64_t count, int64_t dead,
              int64_t *out) {
    int64_t end = first + count, value = at->v[0];
    for (int64_t column = at->first - 1; column >= first; column--) {
        value = column < 0 ? dead : min64(value + table->w->costliest_insertion, dead);
        if (column < end)
            out[column - first] = value;
    }
    for (int64_t column = max64(first, at->first); column < min64(end, at->first + at->count);
         column++)
        out[column - first] = min64(at->v[column - at->first], dead);
    return end <= at->first + at->count || read_beyond(table, at, first, end, dead, out);
}

/* A band would read the padding of an empty string, and ask for the cost of a symbol that nobody
 * supplied. */
static bool advance_without_columns(const grid *table, const row_vector *from, int64_t row,
                                    int64_t dead, row_vector *to) {
    int64_t distance = from->v[0];
    for (int64_t i = from->row; i < row; i++)
        distance = min64(distance + model_insertion(table->w, view_at(table->y, i)), dead);
    tally(table->ctx, DP_ROWS, row - from->row);
    return row_of_vertex(table->ctx, to, row, 0, distance);
}

bool row_advance(const grid *table, const row_vector *from, int64_t row, diagonal_range band,
                 int64_t dead, row_vector *to) {
    context *ctx = table->ctx;
    if (table->x.length == 0)
        return advance_without_columns(table, from, row, dead, to);
    int64_t low = clamp64(band.low, -row, table->x.length - row);
    int64_t high = max64(min64(band.high, table->x.length - from->row), max64(low, -from->row));
    int64_t width = high - low + 1, rows = row - from->row;
    if (!make_room(ctx, to, width) || !row_read(table, from, from->row + low, width, dead, to->v))
        return false;
    scratch_mark mark = ctx->scratch;
    band_job job = {.w = table->w,
                    .columns = view_read(ctx, table->x, from->row + low, rows + width - 1),
                    .rows = view_read(ctx, table->y, from->row, rows),
                    .row_count = rows,
                    .width = width,
                    .dead = dead,
                    .v = to->v,
                    .may_lower = true};
    bool done = job.columns && job.rows && (rows == 0 || band_rows(ctx, &job));
    scratch_release(ctx, mark);
    tally(ctx, TEXT_STEPS, width);
    to->row = row;
    to->first = row + low;
    to->count = min64(width, table->x.length - to->first + 1);
    return done && attempt_goes_on(ctx);
}

extent row_extent(const model *w, const row_vector *at, int64_t dead) {
    int64_t gap = w->cheapest_indel;
    extent most = {-2 * dead, -2 * dead};
    for (int64_t i = 0; i < at->count; i++) {
        if (at->v[i] >= dead)
            continue;
        int64_t shift = gap * (at->first + i - at->row);
        most.right = max64(most.right, shift - at->v[i]);
        most.left = max64(most.left, -shift - at->v[i]);
    }
    return most;
}

static int64_t floor_div(int64_t a, int64_t b) { return a / b - (a % b < 0); }

diagonal_range diagonals_from(const model *w, const row_vector *at, extent behind, int64_t goal,
                              int64_t limit) {
    int64_t gap = w->cheapest_indel;
    if (abs64(goal) > limit / gap)
        return (diagonal_range){0, -1};
    /* Costs of gaps here count from the goal. */
    extent ahead = {INT64_MIN, INT64_MIN};
    for (int64_t i = 0; i < at->count; i++) {
        if (at->v[i] > limit)
            continue;
        int64_t shift = gap * (at->first + i - at->row - goal);
        if (at->v[i] + max64(-shift - behind.right, shift - behind.left) > limit)
            continue;
        ahead.right = max64(ahead.right, shift - at->v[i]);
        ahead.left = max64(ahead.left, -shift - at->v[i]);
    }
    if (ahead.right == INT64_MIN)
        return (diagonal_range){0, -1};
    return (diagonal_range){goal - floor_div(limit + ahead.left + behind.right, 2 * gap),
                            goal + floor_div(limit + ahead.right + behind.left, 2 * gap)};
}

row_vector *checkpoints_add(context *ctx, checkpoints *kept) {
    row_vector *room =
        heap_reserve(ctx, kept->rows, &kept->capacity, kept->count + 1, sizeof *room);
    if (!room)
        return NULL;
    kept->rows = room;
    room[kept->count] = (row_vector){0};
    return &room[kept->count++];
}

void checkpoints_free(context *ctx, checkpoints *kept) {
    for (int64_t i = 0; i < kept->count; i++)
        row_free(ctx, &kept->rows[i]);
    heap_free(ctx, kept->rows);
    *kept = (checkpoints){0};
}

bool checkpoints_between(const grid *table, const row_vector *top, int64_t end, int64_t pieces,
                         diagonal_range band, int64_t dead, checkpoints *kept) {
    for (int64_t i = 1; i < pieces; i++) {
        row_vector *next = checkpoints_add(table->ctx, kept);
        if (!next || !row_advance(table, i > 1 ? next - 1 : top,
                                  top->row + (end - top->row) * i / pieces, band, dead, next))
            return false;
    }
    return true;
}
