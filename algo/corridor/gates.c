/* Goes back from the end with the distances to the end, and keeps of them only the columns where
 * they and the stored distances from the start are within the limit. So it stays in the corridor.
 */
#include "corridor/gates.h"

#include "runtime/reserve.h"

/* A rectangle first pays for each of its columns, so wide gates lie further apart. */
enum { SPACING_LEAST = 128, COLUMNS_PER_ROW = 3, PIECES_MOST = 16 };

typedef struct finder {
    const grid *table;
    grid turned;
    int64_t limit;
    row_vector behind, spare; /* in the turned table */
    gate_list *gates;         /* the last one first */
} finder;

static bool add_gate(context *ctx, gate_list *gates, int64_t row, int64_t low, int64_t high) {
    gate *room = heap_reserve(ctx, gates->items, &gates->capacity, gates->count + 1, sizeof *room);
    if (room) {
        gates->items = room;
        room[gates->count++] = (gate){.row = row, .low = low, .high = high, .is_dirty = true};
    }
    return room;
}

static int64_t spacing_for(int64_t width) { return max64(SPACING_LEAST, width / COLUMNS_PER_ROW); }

static bool keep_columns_within_limit(finder *run, const row_vector *top) {
    context *ctx = run->table->ctx;
    row_vector *behind = &run->behind;
    int64_t count = behind->count, first = run->table->x.length - row_last(behind);
    scratch_mark mark = ctx->scratch;
    int64_t *ahead = scratch_alloc(ctx, count, sizeof *ahead), low = 0, high = count - 1;
    if (!ahead || !row_read(run->table, top, first, count, run->limit + 1, ahead))
        return false;
    while (low <= high && ahead[count - 1 - low] + behind->v[low] > run->limit)
        low++;
    while (low <= high && ahead[count - 1 - high] + behind->v[high] > run->limit)
        high--;
    scratch_release(ctx, mark);
    row_crop(behind, behind->first + low, behind->first + high);
    return low <= high || CONTEXT_FAIL(ctx, WED_INTERNAL, "a corridor has no path");
}

static bool place_gate(finder *run, const row_vector *top, diagonal_range band) {
    const grid *table = run->table;
    int64_t goal = table->x.length - table->y.length;
    if (!row_advance(&run->turned, &run->behind, table->y.length - top->row,
                     (diagonal_range){goal - band.high, goal - band.low}, run->limit + 1,
                     &run->spare))
        return false;
    row_vector done = run->behind;
    run->behind = run->spare;
    run->spare = done;
    if (!keep_columns_within_limit(run, top))
        return false;
    const gate *next = &run->gates->items[run->gates->count - 1];
    if (top->row == 0 || 2 * (next->row - top->row) < spacing_for(run->behind.count))
        return true;
    return add_gate(table->ctx, run->gates, top->row, table->x.length - row_last(&run->behind),
                    table->x.length - run->behind.first);
}

static bool go_back_through(finder *run, const checkpoints *kept);

static bool go_back_to(finder *run, const row_vector *top) {
    const grid *table = run->table;
    int64_t end = table->y.length - run->behind.row, rows = end - top->row, dead = run->limit + 1;
    if (rows <= 0)
        return true;
    diagonal_range band = diagonals_from(table->w, top, row_extent(table->w, &run->behind, dead),
                                         table->x.length - table->y.length, run->limit);
    band.high = min64(band.high, table->x.length - run->behind.first - top->row);
    int64_t pieces = min64(rows / spacing_for(run->behind.count), PIECES_MOST);
    if (pieces < 2)
        return place_gate(run, top, band);
    checkpoints inner = {0};
    bool going = checkpoints_between(table, top, end, pieces, band, dead, &inner) &&
                 go_back_through(run, &inner);
    checkpoints_free(table->ctx, &inner);
    return going && go_back_to(run, top);
}

static bool go_back_through(finder *run, const checkpoints *kept) {
    for (int64_t i = kept->count - 1; i >= 0; i--)
        if (!go_back_to(run, &kept->rows[i]))
            return false;
    return true;
}

static void reverse(gate_list *gates) {
    for (int64_t i = 0, j = gates->count - 1; i < j; i++, j--) {
        gate held = gates->items[i];
        gates->items[i] = gates->items[j];
        gates->items[j] = held;
    }
}

bool gates_find(const grid *table, const checkpoints *kept, int64_t limit, gate_list *gates) {
    context *ctx = table->ctx;
    finder run = {.table = table, .turned = *table, .limit = limit, .gates = gates};
    run.turned.x.backwards = run.turned.y.backwards = true;
    bool found = add_gate(ctx, gates, table->y.length, table->x.length, table->x.length) &&
                 row_of_vertex(ctx, &run.behind, 0, 0, 0) && go_back_through(&run, kept) &&
                 add_gate(ctx, gates, 0, 0, 0);
    row_free(ctx, &run.behind);
    row_free(ctx, &run.spare);
    reverse(gates);
    if (found)
        gates->items[0].is_dirty = false;
    return found && row_of_vertex(ctx, &gates->items[0].shape, 0, 0, 0);
}

void gates_free(context *ctx, gate_list *gates) {
    for (int64_t i = 0; i < gates->count; i++)
        row_free(ctx, &gates->items[i].shape);
    heap_free(ctx, gates->items);
    *gates = (gate_list){0};
}
