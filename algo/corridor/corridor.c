#include "corridor/corridor.h"

#include <string.h>

#include "band/backtrack.h"
#include "band/pass.h"
#include "runtime/attempt.h"

/* Shapes are not capped, so every path's cost must fit with room to spare. */
#define COST_MOST 0x1p58
#define GAIN_MOST (INT64_C(1) << 58)

static int64_t gap_cost(const model *w, wed_side side, wed_symbol symbol) {
    return side == WED_X ? model_deletion(w, symbol) : model_insertion(w, symbol);
}

static int64_t costliest_gap(const model *w, wed_side side) {
    return side == WED_X ? w->costliest_deletion : w->costliest_insertion;
}

/* A path could have met the old symbol where it meets the new one, or taken two gaps there. */
static int64_t gain_of_substitution(const model *w, wed_side side, wed_symbol old, wed_symbol new) {
    int64_t by_gaps = gap_cost(w, side, old) + costliest_gap(w, side == WED_X ? WED_Y : WED_X);
    if (!w->table)
        return min64(by_gaps, w->costliest);
    int64_t gain =
        side == WED_X ? model_substitution(w, old, new) : model_substitution(w, new, old);
    size_t own_stride = side == WED_X ? 1 : w->class_count,
           other_stride = side == WED_X ? w->class_count : 1;
    const int64_t *olds = w->table + model_class(w, old) * own_stride,
                  *news = w->table + model_class(w, new) * own_stride;
    for (size_t other = 0; other < w->class_count; other++)
        if (model_uses_class(w, other))
            gain = max64(gain, olds[other * other_stride] - news[other * other_stride]);
    return min64(by_gaps, max64(gain, gap_cost(w, side, old) - gap_cost(w, side, new)));
}

int64_t corridor_gain(const model *w, view text, const wed_change *change) {
    wed_side side = change->side;
    if (change->removed == 1 && change->inserted == 1 && change->source < 0)
        return gain_of_substitution(w, side, view_at(text, change->at), change->symbol);
    /* A removed symbol needed a gap. A new one can at best spare the other string's symbol its own.
     */
    int128 gain = (int128)change->inserted * costliest_gap(w, side == WED_X ? WED_Y : WED_X);
    gain += change->removed == 1 ? gap_cost(w, side, view_at(text, change->at))
                                 : (int128)change->removed * costliest_gap(w, side);
    return gain < GAIN_MOST ? (int64_t)gain : GAIN_MOST;
}

void corridor_drop(context *ctx, void *kept) {
    corridor *self = kept;
    gates_free(ctx, &self->gates);
    row_free(ctx, &self->spare);
    *self = (corridor){0};
}

/* Where a row or a column goes. One at the place of an insertion stays, unless `is_pushed`. */
static int64_t moved(int64_t place, const wed_change *change, bool is_pushed) {
    if (place > change->at + change->removed)
        return place + change->inserted - change->removed;
    if (place < change->at)
        return place;
    return change->at + (is_pushed ? change->inserted : 0);
}

static void move_gate(gate *next, const wed_change *change) {
    if (change->side == WED_Y) {
        next->row = moved(next->row, change, false);
    } else {
        next->low = moved(next->low, change, false);
        next->high = moved(next->high, change, true);
    }
}

static int64_t end_of(const gate *next, wed_side side) {
    return side == WED_Y ? next->row : next->high;
}

/* The first gate whose rectangle reaches this row or column. */
static int64_t first_reaching(const gate_list *gates, wed_side side, int64_t place) {
    int64_t low = 1, high = gates->count - 1;
    while (low < high) {
        int64_t middle = (low + high) / 2;
        if (end_of(&gates->items[middle], side) < place)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void corridor_follow(context *ctx, corridor *kept, const wed_change *change, int64_t gain) {
    cache_open(ctx, kept, corridor_drop);
    kept->floor -= gain;
    if (gain > 2 * kept->slack || kept->floor <= 0) /* the distance cannot have fallen as far */
        corridor_drop(ctx, kept);
    if (kept->gates.count == 0)
        return;
    wed_side side = change->side;
    gate *gates = kept->gates.items;
    int64_t count = kept->gates.count, first = first_reaching(&kept->gates, side, change->at),
            end = first;
    for (; end < count && (side == WED_Y ? gates[end - 1].row : gates[end - 1].low) <=
                              change->at + change->removed;
         end++)
        gates[end].is_dirty = true;
    bool was_clean = kept->first_dirty >= kept->dirty_end;
    kept->first_dirty = was_clean ? first : min64(kept->first_dirty, first);
    kept->dirty_end = was_clean ? end : max64(kept->dirty_end, end);
    if (change->removed == 1 && change->inserted == 1)
        return;
    for (int64_t i = first; i < count - 1; i++)
        move_gate(&gates[i], change);
    int64_t growth = change->inserted - change->removed;
    gates[count - 1].row += side == WED_Y ? growth : 0;
    gates[count - 1].low = gates[count - 1].high += side == WED_X ? growth : 0;
    tally(ctx, TEXT_STEPS, (count - first) / 4);
}

/* The rectangle is a table of its own, so that no symbol outside it has a say. */
static bool recompute(const grid *table, corridor *kept, int64_t index, bool *has_changed) {
    gate *above = &kept->gates.items[index - 1], *own = above + 1;
    grid rectangle = {table->ctx, table->w, view_part(table->x, above->low, own->high),
                      view_part(table->y, above->row, own->row)};
    row_vector top = {.count = above->shape.count, .v = above->shape.v}, *bottom = &kept->spare;
    int64_t rows = rectangle.y.length, columns = rectangle.x.length, most = 0;
    for (int64_t i = 0; i < top.count; i++)
        most = max64(most, top.v[i]);
    int64_t dead = most + (rows + columns + 1) * table->w->costliest + 1;
    if (!row_advance(&rectangle, &top, rows, (diagonal_range){-rows, columns}, dead, bottom))
        return false;
    row_crop(bottom, own->low - above->low, columns);
    int64_t rise = bottom->v[0];
    for (int64_t i = 1; i < bottom->count; i++)
        rise = min64(rise, bottom->v[i]);
    for (int64_t i = 0; i < bottom->count; i++)
        bottom->v[i] -= rise;
    *has_changed = bottom->count != own->shape.count ||
                   memcmp(bottom->v, own->shape.v, (size_t)bottom->count * sizeof *bottom->v) != 0;
    kept->through += rise - own->rise;
    own->rise = rise;
    own->is_dirty = false;
    tally(table->ctx, GATES_RECOMPUTED, 1);
    return !*has_changed || row_copy(table->ctx, &own->shape, bottom);
}

static bool propagate(const grid *table, corridor *kept) {
    bool has_changed = false;
    for (int64_t i = kept->first_dirty;
         i < kept->gates.count && (has_changed || i < kept->dirty_end); i++)
        if ((has_changed || kept->gates.items[i].is_dirty) &&
            !recompute(table, kept, i, &has_changed))
            return false;
    kept->first_dirty = kept->dirty_end = 0;
    return true;
}

static bool costs_fit(const grid *table) {
    return (double)(table->x.length + table->y.length + 1) * (double)table->w->costliest <
           COST_MOST;
}

bool corridor_build(const grid *table, corridor *kept, int64_t bound, int64_t slack) {
    context *ctx = table->ctx;
    cache_open(ctx, kept, corridor_drop);
    corridor_drop(ctx, kept);
    tally(ctx, CORRIDOR_BUILDS, 1);
    int64_t limit = min64(bound, table->w->threshold) + slack;
    checkpoints stored = {0};
    int64_t cost = band_pass(table, limit, &stored).cost;
    limit = cost <= limit ? min64(limit, cost + slack) : limit;
    if (ctx->status == WED_OK &&
        (cost > limit || gates_find(table, &stored, limit, &kept->gates))) {
        kept->floor = limit + 1;
        kept->slack = slack;
        kept->first_dirty = 1;
        kept->dirty_end = kept->gates.count;
    }
    checkpoints_free(ctx, &stored);
    return ctx->status == WED_OK;
}

bool corridor_distance(const grid *table, corridor *kept, int64_t *distance) {
    *distance = INT64_MAX;
    cache_open(table->ctx, kept, corridor_drop);
    if (!costs_fit(table))
        corridor_drop(table->ctx, kept);
    if (kept->gates.count > 0 && !propagate(table, kept))
        return false;
    *distance = kept->gates.count > 0 ? kept->through : INT64_MAX;
    return *distance <= kept->floor || kept->floor > table->w->threshold;
}

bool corridor_trace(const grid *table, const corridor *kept, script *path) {
    context *ctx = table->ctx;
    checkpoints stored = {0};
    int64_t distance = 0;
    for (int64_t i = 0; i + 1 < kept->gates.count && ctx->status == WED_OK; i++) {
        const gate *next = &kept->gates.items[i];
        row_vector *copy = checkpoints_add(ctx, &stored);
        distance += next->rise;
        if (!copy || !row_copy(ctx, copy, &next->shape))
            break;
        copy->row = next->row;
        copy->first = next->low;
        for (int64_t j = 0; j < copy->count; j++)
            copy->v[j] += distance;
    }
    bool traced = ctx->status == WED_OK && band_trace(table, &stored, kept->through, path);
    checkpoints_free(ctx, &stored);
    return traced;
}
