#include "kernel/comb.h"

#include "runtime/attempt.h"
#include "runtime/reserve.h"

enum { NO_SOURCE = INT32_MAX };

/* What an edge carries from one source. An edge's shares are sorted, and closed by NO_SOURCE. */
typedef struct share {
    int64_t source, mass;
} share;

/* In scratch. */
typedef struct shares {
    share *items;
    int64_t capacity;
} shares;

typedef struct comber {
    context *ctx;
    const rectangle *area;
    bool is_band;
    int64_t steps_left;
    int64_t *insertions;
    int64_t *counts;  /* of the shares of each row's edge; 0 before its first cell */
    shares sides[2];  /* the rows' edges, from the top: left of the column, and then right of it */
    shares column[2]; /* its edge above the cell, and below */
    strands result;
    int64_t result_capacity;
} comber;

static bool make_room(context *ctx, shares *list, int64_t needed) {
    if (needed <= list->capacity)
        return true;
    share *room = scratch_reserve(ctx, list->items, &list->capacity, needed, sizeof *room);
    list->items = room ? room : list->items;
    return room;
}

static void swap(shares pair[2]) {
    shares held = pair[0];
    pair[0] = pair[1];
    pair[1] = held;
}

/* A path gains over pure gaps at each diagonal edge. Seen from one source, the best gain rises by
 * `along` on the cell's top edge and by `down` on its left one. Both are step functions of the
 * source, so the usual recurrence is applied once for each step. Returns their number. */
SPECIALISED int64_t comb_cell(const share *top, const share *left, int64_t gain, int64_t down,
                              share **bottom, share **right) {
    int64_t along = 0, below = 0, steps = 0;
    for (int64_t source; (source = min64(top->source, left->source)) != NO_SOURCE; steps++) {
        bool is_on_top = top->source == source, is_on_left = left->source == source;
        int64_t from_top = top->mass & -(int64_t)is_on_top;
        int64_t from_left = left->mass & -(int64_t)is_on_left;
        top += is_on_top;
        left += is_on_left;
        along += from_top;
        down -= from_left;
        int64_t to_bottom = max64(max64(along, gain) - down, 0) - below;
        int64_t to_right = from_top + from_left - to_bottom;
        below += to_bottom;
        **bottom = (share){source, to_bottom};
        **right = (share){source, to_right};
        *bottom += to_bottom != 0;
        *right += to_right != 0;
    }
    **bottom = **right = (share){NO_SOURCE, 0};
    return steps;
}

static bool let_out(comber *run, const share *edge, int64_t count, int64_t out) {
    strand *room = heap_reserve(run->ctx, run->result.items, &run->result_capacity,
                                run->result.count + count, sizeof *room);
    if (!room)
        return false;
    run->result.items = room;
    for (int64_t i = 0; i < count; i++)
        room[run->result.count++] = (strand){(int32_t)edge[i].source, (int32_t)out, edge[i].mass};
    return true;
}

/* `left` is the edge of the first of these rows. */
static bool comb_column(comber *run, int64_t column, index_range rows, const share *left) {
    const rectangle *area = run->area;
    const model *w = area->w;
    wed_symbol symbol = area->columns[column];
    int64_t deletion = model_deletion(w, symbol), count = 1, used = 0, steps = 0;
    int64_t source = run->is_band ? min64(column, area->column_count - area->row_count) : column;
    run->column[0].items[0] = (share){area->row_count + source + 1, w->back_edge + deletion};
    run->column[0].items[1] = (share){NO_SOURCE, 0};
    for (int64_t row = rows.from; row < rows.to; row++) {
        int64_t insertion = run->insertions[row], mass = w->back_edge + insertion;
        const share untouched[] = {{run->is_band ? 0 : area->row_count - row, mass},
                                   {NO_SOURCE, 0}};
        int64_t most = count + run->counts[row] + 2;
        if (!make_room(run->ctx, &run->column[1], most) ||
            !make_room(run->ctx, &run->sides[1], used + most))
            return false;
        int64_t gain = deletion + insertion - model_substitution(w, symbol, area->rows[row]);
        share *bottom = run->column[1].items, *right = run->sides[1].items + used;
        steps += comb_cell(run->column[0].items, run->counts[row] ? left : untouched, gain, mass,
                           &bottom, &right);
        left += run->counts[row] ? run->counts[row] + 1 : 0;
        count = bottom - run->column[1].items;
        run->counts[row] = right - (run->sides[1].items + used);
        used += run->counts[row] + 1;
        swap(run->column);
    }
    swap(run->sides);
    strands_count_steps(run->ctx, steps);
    run->steps_left += (rows.to - rows.from) * run->ctx->tuning->core_per_row_most - steps;
    return run->steps_left >= 0 && let_out(run, run->column[0].items, count, column + 1) &&
           attempt_goes_on(run->ctx);
}

static bool let_rows_out(comber *run) {
    int64_t rows = run->area->row_count;
    const share *edge = run->sides[0].items;
    for (int64_t row = rows; run->area->column_count == 0 && row-- > 0;)
        let_out(run, &(share){rows - row, row_mass(run->area, row)}, 1, rows - row);
    if (run->area->column_count == 0)
        return run->ctx->status == WED_OK;
    for (int64_t row = 0; row < rows; row++)
        edge += run->counts[row] + 1;
    for (int64_t row = rows; row-- > 0;) {
        edge -= run->counts[row] + 1;
        if (!let_out(run, edge, run->counts[row], run->area->column_count + rows - row))
            return false;
    }
    return true;
}

/* A cell outside the band has no diagonal edge, and strands cross it unchanged. */
static bool comb_all(comber *run) {
    const rectangle *area = run->area;
    int64_t rows = area->row_count, spare_columns = area->column_count - rows;
    run->insertions = scratch_alloc(run->ctx, 2 * rows, sizeof *run->insertions);
    if (!run->insertions || !make_room(run->ctx, &run->sides[0], 1) ||
        !make_room(run->ctx, &run->column[0], 2))
        return false;
    run->counts = run->insertions + rows;
    for (int64_t row = 0; row < rows; row++) {
        run->insertions[row] = model_insertion(area->w, area->rows[row]);
        run->counts[row] = 0;
    }
    for (int64_t column = 0; column < area->column_count; column++) {
        index_range met = {0, rows};
        if (run->is_band)
            met = (index_range){max64(column - spare_columns, 0), min64(column + 1, rows)};
        const share *left = run->sides[0].items + (met.from ? run->counts[met.from - 1] + 1 : 0);
        if (!comb_column(run, column, met, left))
            return false;
    }
    return run->is_band || let_rows_out(run);
}

static bool comb(comber run, strands *result) {
    scratch_mark mark = run.ctx->scratch;
    bool is_done = comb_all(&run);
    scratch_release(run.ctx, mark);
    if (!is_done)
        heap_free(run.ctx, run.result.items);
    *result = is_done ? run.result : (strands){0};
    return is_done;
}

bool comb_rectangle(context *ctx, const rectangle *area, strands *result) {
    return comb((comber){.ctx = ctx, .area = area}, result);
}

bool comb_band(context *ctx, const rectangle *area, strands *result) {
    return comb((comber){.ctx = ctx, .area = area, .is_band = true}, result);
}
