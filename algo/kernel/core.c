/* Making a packed matrix, and a dense one of it. */
#include "kernel/core.h"

#include <string.h>

#include "kernel/core_layout.h"

static size_t cell_bytes_for(int64_t size, int64_t count, bool wide) {
    return (size_t)(2 * size + count) * (wide ? sizeof(int64_t) : sizeof(int32_t));
}

static size_t bytes_for(int64_t size, int64_t count, bool wide) {
    return sizeof(packed_matrix) + cell_bytes_for(size, count, wide) +
           (size_t)count * sizeof(place);
}

double core_least_bytes(int64_t size, bool wide) { return (double)bytes_for(size, 0, wide); }

/* With more entries for each row, a vector is multiplied faster by the dense form. That of a wide
 * matrix is large and slow to read, so its core may have more. */
static int64_t most_entries(const context *ctx, int64_t size) {
    int64_t most = ctx->tuning->core_per_row_most;
    return size * clamp64(size / 16, most / 4, most);
}

bool core_pays(const context *ctx, int64_t size, int64_t count, bool wide) {
    return count <= most_entries(ctx, size) &&
           (double)bytes_for(size, count, wide) < matrix_bytes(size, wide);
}

static packed_matrix *packed_new(context *ctx, int64_t size, int64_t count, bool wide) {
    packed_matrix *fresh = heap_alloc(ctx, 1, bytes_for(size, count, wide));
    if (!fresh)
        return NULL;
    char *cells = (char *)(fresh + 1);
    *fresh = (packed_matrix){
        .head = {.cells = cells, .rows = size, .columns = size, .wide = wide, .is_packed = true},
        .count = count,
        .places = (place *)(cells + cell_bytes_for(size, count, wide))};
    return fresh;
}

static void count_core(context *ctx, int64_t size, int64_t count) {
    tally(ctx, CORE_ROWS, size);
    tally(ctx, CORE_ENTRIES, count);
}

/* The entries of a dense matrix, sorted by row. */
typedef struct found_entries {
    int64_t count, room; /* entries beyond the room are only counted */
    strand *items;       /* each has its row as `out`, and its column as `in` */
} found_entries;

SPECIALISED int64_t step_down(const matrix *dense, int64_t row, int64_t column, bool wide) {
    return matrix_get(dense, row, column, wide) - matrix_get(dense, row - 1, column, wide);
}

/* The step down into a row never rises along it, so bisection finds where it falls. Returns the
 * number of steps that it read. */
SPECIALISED int64_t find_entries_as(found_entries *found, matrix dense, bool wide) {
    int64_t reads = 0, last = dense.columns - 1;
    for (int64_t row = 1; row < dense.rows; row++, reads += 2) {
        int64_t step = step_down(&dense, row, 0, wide), final = step_down(&dense, row, last, wide);
        for (int64_t column = 0; step != final; found->count++) {
            for (int64_t span = last - column; span > 1; span -= span / 2, reads++)
                column +=
                    span / 2 & -(int64_t)(step_down(&dense, row, column + span / 2, wide) == step);
            int64_t drop = step - step_down(&dense, row, ++column, wide);
            if (found->count < found->room)
                found->items[found->count] = (strand){(int32_t)column, (int32_t)row, drop};
            step -= drop;
        }
    }
    return reads;
}

/* In scratch. */
static bool find_entries(context *ctx, found_entries *found, const matrix *dense) {
    found->items = scratch_alloc(ctx, found->room, sizeof *found->items);
    if (found->items)
        count_steps(ctx, dense->wide ? find_entries_as(found, *dense, true)
                                     : find_entries_as(found, *dense, false));
    return found->items;
}

bool core_of_transpose(context *ctx, const matrix *dense, int64_t most, strands *core) {
    scratch_mark mark = ctx->scratch;
    found_entries found = {.room = most};
    *core = (strands){0};
    if (find_entries(ctx, &found, dense) && found.count <= most &&
        (core->items = heap_alloc(ctx, found.count, sizeof(strand)))) {
        memcpy(core->items, found.items, (size_t)found.count * sizeof(strand));
        core->count = found.count;
    }
    scratch_release(ctx, mark);
    return core->items;
}

static matrix *pack_found(context *ctx, const matrix *dense, const found_entries *found) {
    int64_t size = dense->rows;
    int32_t *next_in_column = scratch_alloc(ctx, size + 1, sizeof *next_in_column);
    packed_matrix *fresh = next_in_column ? packed_new(ctx, size, found->count, dense->wide) : NULL;
    if (!fresh)
        return NULL;
    memset(next_in_column, 0, (size_t)(size + 1) * sizeof *next_in_column);
    for (int64_t i = 0; i < found->count; i++)
        next_in_column[found->items[i].in + 1]++;
    for (int64_t i = 0; i < size; i++) {
        next_in_column[i + 1] += next_in_column[i];
        matrix_set(&fresh->head, 0, i, matrix_get(dense, i, 0, dense->wide), dense->wide);
        matrix_set(&fresh->head, 0, size + i, matrix_get(dense, 0, i, dense->wide), dense->wide);
    }
    for (int64_t i = 0; i < found->count; i++) {
        strand next = found->items[i];
        int64_t entry = next_in_column[next.in]++;
        fresh->places[entry] = (place){next.out, next.in};
        matrix_set(&fresh->head, 0, 2 * size + entry, next.mass, dense->wide);
    }
    return &fresh->head;
}

matrix *core_pack(context *ctx, const matrix *dense) {
    int64_t size = dense->rows;
    scratch_mark mark = ctx->scratch;
    found_entries search = {.room = most_entries(ctx, size)};
    if (!find_entries(ctx, &search, dense))
        return NULL;
    count_core(ctx, size, search.count);
    bool pays = core_pays(ctx, size, search.count, dense->wide);
    tally(ctx, pays ? MATRICES_PACKED : MATRICES_DENSE, 1);
    matrix *packed = pays ? pack_found(ctx, dense, &search) : NULL;
    scratch_release(ctx, mark);
    return packed;
}

/* Chains the entries of each row, by column: `first[row]`, then `next[entry]`, until -1. */
static void chain_by_row(const matrix *packed, int32_t *first, int32_t *next) {
    for (int64_t row = 0; row < packed->rows; row++)
        first[row] = -1;
    for (int32_t entry = (int32_t)inside(packed)->count; entry-- > 0;) {
        next[entry] = first[inside(packed)->places[entry].row];
        first[inside(packed)->places[entry].row] = entry;
    }
}

enum { SPILL_BYTES = 32 };

/* Fills columns [from, to) from the row above, and may write up to SPILL_BYTES beyond them. */
SPECIALISED void continue_down(const matrix *dense, int64_t row, int64_t from, int64_t to,
                               int64_t amount, bool wide) {
    typedef uint32_t narrow_lanes __attribute__((vector_size(SPILL_BYTES), aligned(4), may_alias));
    typedef uint64_t wide_lanes __attribute__((vector_size(SPILL_BYTES), aligned(8), may_alias));
    const char *above = matrix_cell(dense, row - 1, from, wide),
               *end = matrix_cell(dense, row, to, wide);
    for (char *own = matrix_cell(dense, row, from, wide); own < end;
         own += SPILL_BYTES, above += SPILL_BYTES) {
        if (wide)
            *(wide_lanes *)own = *(const wide_lanes *)above + (uint64_t)amount;
        else
            *(narrow_lanes *)own = *(const narrow_lanes *)above + (uint32_t)amount;
    }
}

/* A row is the one above it plus an amount, which falls at each of its entries. What spills beyond
 * a stretch is overwritten by the next, or is padding and goes back to 0. */
SPECIALISED void expand_rows_as(matrix packed, const place *places, matrix dense,
                                const int32_t *first, const int32_t *next, bool wide) {
    for (int64_t row = 1; row < dense.rows; row++) {
        int64_t amount = left_at(&packed, row, wide) - left_at(&packed, row - 1, wide), from = 0;
        for (int32_t entry = first[row]; entry >= 0; entry = next[entry]) {
            continue_down(&dense, row, from, places[entry].column, amount, wide);
            amount -= drop_at(&packed, entry, wide);
            from = places[entry].column;
        }
        continue_down(&dense, row, from, dense.columns, amount, wide);
        memset(matrix_cell(&dense, row, dense.columns, wide), 0, SPILL_BYTES);
    }
}

matrix *core_expand(context *ctx, const matrix *packed) {
    int64_t size = packed->rows;
    scratch_mark mark = ctx->scratch;
    int32_t *first = scratch_alloc(ctx, size + inside(packed)->count, sizeof *first);
    matrix *dense = first ? matrix_new(ctx, size, packed->wide, true) : NULL;
    if (!dense)
        return NULL;
    chain_by_row(packed, first, first + size);
    for (int64_t column = 0; column < size; column++)
        matrix_set(dense, 0, column, top_at(packed, column, packed->wide), packed->wide);
    if (packed->wide)
        expand_rows_as(*packed, inside(packed)->places, *dense, first, first + size, true);
    else
        expand_rows_as(*packed, inside(packed)->places, *dense, first, first + size, false);
    tally(ctx, MATRIX_ENTRIES, size * size);
    scratch_release(ctx, mark);
    return dense;
}

int64_t core_count(const matrix *packed) { return inside(packed)->count; }

strand core_strand(const matrix *packed, int64_t index) {
    place at = inside(packed)->places[index];
    return (strand){at.row, at.column, drop_at(packed, index, packed->wide)};
}

/* Strands from before the first row or column change only the frame. */
static int64_t fold_into_frame(core_frame frame, placed_strands core) {
    int64_t count = 0, lowered = 0;
    int64_t *left = frame.left, *top = frame.top;
    for (int64_t i = frame.size - 1; i > 0; i--) {
        left[i] -= left[i - 1];
        top[i] -= top[i - 1];
    }
    for (const strand *next = core.list.items; next < core.list.items + core.list.count; next++) {
        int64_t row = next->in + core.origin, column = next->out + core.origin;
        if (row >= frame.size || column >= frame.size)
            continue;
        if (row <= 0 && column <= 0)
            lowered += next->mass;
        else if (row <= 0)
            top[column] -= next->mass;
        else if (column <= 0)
            left[row] -= next->mass;
        else
            count++;
    }
    left[0] = top[0] = left[0] + top[0] - lowered;
    for (int64_t i = 1; i < frame.size; i++) {
        left[i] += left[i - 1];
        top[i] += top[i - 1];
    }
    return count;
}

matrix *core_assemble(context *ctx, core_frame frame, placed_strands core) {
    int64_t size = frame.size, count = fold_into_frame(frame, core);
    packed_matrix *fresh = packed_new(ctx, size, count, frame.wide);
    if (!fresh)
        return NULL;
    for (int64_t i = 0; i < size; i++) {
        matrix_set(&fresh->head, 0, i, frame.left[i], frame.wide);
        matrix_set(&fresh->head, 0, size + i, frame.top[i], frame.wide);
    }
    for (int64_t i = 0, entry = 0; entry < count; i++) {
        strand next = core.list.items[i];
        int64_t row = next.in + core.origin, column = next.out + core.origin;
        if (min64(row, column) <= 0 || max64(row, column) >= size)
            continue;
        fresh->places[entry] = (place){(int32_t)row, (int32_t)column};
        matrix_set(&fresh->head, 0, 2 * size + entry++, next.mass, frame.wide);
    }
    count_steps(ctx, 2 * size + core.list.count);
    count_core(ctx, size, count);
    tally(ctx, MATRICES_PACKED, 1);
    return &fresh->head;
}

static size_t contents_bytes(const matrix *packed) {
    return bytes_for(packed->rows, core_count(packed), packed->wide) - sizeof(packed_matrix);
}

matrix *core_copy(context *ctx, const matrix *packed) {
    packed_matrix *fresh = packed_new(ctx, packed->rows, core_count(packed), packed->wide);
    if (!fresh)
        return NULL;
    memcpy(fresh->head.cells, packed->cells, contents_bytes(packed));
    tally(ctx, MATRIX_ENTRIES, 2 * packed->rows + core_count(packed));
    return &fresh->head;
}

bool core_equal(context *ctx, const matrix *a, const matrix *b) {
    if (core_count(a) != core_count(b))
        return false;
    tally(ctx, MATRIX_ENTRIES, 2 * (2 * a->rows + core_count(a)));
    return memcmp(a->cells, b->cells, contents_bytes(a)) == 0;
}
