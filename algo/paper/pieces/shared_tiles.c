#include "paper/pieces/shared_tiles.h"

#include "kernel/comb.h"
#include "kernel/minplus.h"
#include "runtime/reserve.h"

/* About what the two sides of an edge have, in a product. */
enum { STRANDS_PER_EDGE = 6 };
/* Of finding the entries of one row of a dense matrix. */
enum { SEARCH_PRICE = 1000 };

/* Each comes after its halves. */
typedef struct shared_tile {
    rule_pair pair;
    int32_t half[2]; /* -1 for a pair of leaves */
    int32_t waiting; /* the products that still need its strands */
    bool is_kept;    /* as a matrix, beyond the build */
    strands core;
    matrix *distances;
} shared_tile;

static uint64_t key_of(rule_pair pair) {
    return map_pair_key((uint32_t)pair.column, (uint32_t)pair.row);
}

static const grammar_rule *columns_of(const shared_tiles *set, rule_pair pair) {
    return &set->words.rules[pair.column];
}

static const grammar_rule *rows_of(const shared_tiles *set, rule_pair pair) {
    return &set->words.rules[pair.row];
}

static bool is_of_leaves(const shared_tiles *set, rule_pair pair) {
    return columns_of(set, pair)->half[0] == NO_RULE && rows_of(set, pair)->half[0] == NO_RULE;
}

/* The longer side is halved, so that the halves meet in the shorter one. */
static bool halves_rows(const shared_tiles *set, rule_pair pair) {
    const grammar_rule *columns = columns_of(set, pair), *rows = rows_of(set, pair);
    return columns->half[0] == NO_RULE ||
           (rows->half[0] != NO_RULE && rows->length >= columns->length);
}

static rule_pair half_of(const shared_tiles *set, rule_pair pair, int which) {
    return halves_rows(set, pair) ? (rule_pair){pair.column, rows_of(set, pair)->half[which]}
                                  : (rule_pair){columns_of(set, pair)->half[which], pair.row};
}

double shared_tiles_price_of_product(const context *ctx, int64_t shared, int64_t others) {
    return (double)((shared * ceil_log2(2 * shared) + others) * STRANDS_PER_EDGE *
                    ctx->tuning->strand_price);
}

static int64_t price_of_combing(const context *ctx, int64_t columns, int64_t rows) {
    return columns * rows * ctx->tuning->comb_price;
}

/* A cell is reached from half of the inputs, and each entry of the matrix is written twice. */
static int64_t price_of_dp(const model *w, int64_t columns, int64_t rows) {
    int64_t size = columns + rows + PRODUCT_SIDE;
    return (columns * rows * size / 2 + 4 * size * size + SEARCH_PRICE * size) *
           (rectangle_is_wide(w, columns + rows + 1) ? 4 : 1);
}

static double price_of(const context *ctx, const shared_tiles *set, rule_pair pair) {
    int64_t columns = columns_of(set, pair)->length, rows = rows_of(set, pair)->length;
    if (is_of_leaves(set, pair))
        return (double)min64(price_of_combing(ctx, columns, rows),
                             price_of_dp(set->w, columns, rows));
    return halves_rows(set, pair) ? shared_tiles_price_of_product(ctx, columns, rows)
                                  : shared_tiles_price_of_product(ctx, rows, columns);
}

/* Returns its index, or -1. */
static int32_t plan(context *ctx, shared_tiles *set, rule_pair pair, double price_limit) {
    int64_t found = map_get(&set->index_of_pair, key_of(pair));
    if (found)
        return (int32_t)found - 1;
    shared_tile fresh = {.pair = pair, .half = {-1, -1}};
    set->price += price_of(ctx, set, pair);
    tally(ctx, TEXT_STEPS, 1);
    if (set->price > price_limit)
        return -1;
    for (int i = 0; i < 2 && !is_of_leaves(set, pair); i++) {
        if ((fresh.half[i] = plan(ctx, set, half_of(set, pair, i), price_limit)) < 0)
            return -1;
        shared_tile *half = &set->items[fresh.half[i]];
        half->waiting++;
        half->is_kept |= set->keeps_parts && halves_rows(set, pair) &&
                         shared_tiles_suit(ctx, set, half->pair.row);
    }
    shared_tile *room = heap_reserve(ctx, set->items, &set->capacity, set->count + 1, sizeof fresh);
    if (!room)
        return -1;
    set->items = room;
    room[set->count++] = fresh;
    return map_put(ctx, &set->index_of_pair, key_of(pair), set->count) ? (int32_t)set->count - 1
                                                                       : -1;
}

bool shared_tiles_plan(context *ctx, shared_tiles *set, rule_pair wanted, double price_limit) {
    int32_t index = plan(ctx, set, wanted, price_limit);
    if (index >= 0)
        set->items[index].is_kept = true;
    return index >= 0;
}

static void release(context *ctx, shared_tile *tile) {
    if (tile->waiting > 0)
        return;
    heap_free(ctx, tile->core.items);
    tile->core = (strands){0};
}

/* Edges count from the bottom left corner, so the top half and the right one start later. */
static bool multiply_halves(context *ctx, const shared_tiles *set, shared_tile *tile,
                            const rectangle *area) {
    shared_tile *halves[2] = {&set->items[tile->half[0]], &set->items[tile->half[1]]};
    bool by_rows = halves_rows(set, tile->pair);
    int64_t offset =
        by_rows ? rows_of(set, halves[1]->pair)->length : columns_of(set, halves[0]->pair)->length;
    int64_t shared = by_rows ? area->column_count : area->row_count;
    bool is_done = strands_product(ctx, (placed_strands){halves[0]->core, by_rows ? offset : 0},
                                   (placed_strands){halves[1]->core, by_rows ? 0 : offset},
                                   (index_range){offset + 1, offset + shared + 1},
                                   area->column_count + area->row_count + 1, &tile->core);
    for (int i = 0; i < 2; i++) {
        halves[i]->waiting--;
        release(ctx, halves[i]);
    }
    return is_done;
}

static bool solve_leaves(context *ctx, const rectangle *area, strands *core) {
    return price_of_combing(ctx, area->column_count, area->row_count) <=
                   price_of_dp(area->w, area->column_count, area->row_count)
               ? comb_rectangle(ctx, area, core)
               : rectangle_by_dp(ctx, area, core);
}

static bool build_tile(context *ctx, const shared_tiles *set, shared_tile *tile,
                       const wed_symbol *text) {
    const model *w = set->w;
    const grammar_rule *columns = columns_of(set, tile->pair), *rows = rows_of(set, tile->pair);
    rectangle area = {w, text + columns->start, text + rows->start, columns->length, rows->length};
    int64_t size = columns->length + rows->length + 1;
    tally(ctx, SHARED_TILES, 1);
    bool is_made = tile->half[0] < 0 ? solve_leaves(ctx, &area, &tile->core)
                                     : multiply_halves(ctx, set, tile, &area);
    if (!is_made || tile->core.count > size * ctx->tuning->core_per_row_most)
        return false;
    if (tile->is_kept)
        tile->distances =
            rectangle_matrix(ctx, &area, tile->core, 0, size, rectangle_is_wide(w, size));
    release(ctx, tile);
    return ctx->status == WED_OK;
}

/* The halves of a kept tile are found by their rules from now on, not by their indices. */
static bool forget_the_unkept(context *ctx, shared_tiles *set) {
    int64_t count = 0;
    for (int64_t i = 0; i < set->count; i++)
        count += set->items[i].is_kept;
    shared_tile *kept = heap_alloc(ctx, count, sizeof *kept), *next = kept;
    if (!kept)
        return false;
    for (int64_t i = 0; i < set->count; i++)
        if (set->items[i].is_kept)
            *next++ = set->items[i];
    heap_free(ctx, set->items);
    set->items = kept;
    set->count = set->capacity = count;
    map_free(ctx, &set->index_of_pair);
    for (int64_t i = 0; i < count; i++)
        if (!map_put(ctx, &set->index_of_pair, key_of(kept[i].pair), i + 1))
            return false;
    return true;
}

bool shared_tiles_build(context *ctx, shared_tiles *set, const wed_symbol *text) {
    grammar_close(ctx, &set->words);
    for (int64_t i = 0; i < set->count; i++)
        if (!build_tile(ctx, set, &set->items[i], text))
            return false;
    return forget_the_unkept(ctx, set);
}

void shared_tiles_free(context *ctx, shared_tiles *set) {
    for (int64_t i = 0; i < set->count; i++) {
        heap_free(ctx, set->items[i].core.items);
        heap_free(ctx, set->items[i].distances);
    }
    heap_free(ctx, set->items);
    map_free(ctx, &set->index_of_pair);
    grammar_free(ctx, &set->words);
    *set = (shared_tiles){0};
}

const matrix *shared_tiles_matrix(const shared_tiles *set, rule_pair wanted) {
    int64_t found = map_get(&set->index_of_pair, key_of(wanted));
    return found ? set->items[found - 1].distances : NULL;
}

bool shared_tiles_cross(context *ctx, const shared_tiles *set, rule_pair tile, int64_t left,
                        int64_t top, const tile_strip *strip) {
    int64_t right = left + columns_of(set, tile)->length, bottom = top + rows_of(set, tile)->length;
    if (bottom <= strip->rows.from || top >= strip->rows.to || right <= strip->columns.from ||
        left >= strip->columns.to)
        return true;
    if (top == strip->rows.from && bottom == strip->rows.to) {
        const matrix *distances = shared_tiles_matrix(set, tile);
        if (!distances)
            return CONTEXT_FAIL(ctx, WED_INTERNAL, "a pair of phrases has no tile");
        tally(ctx, CROSSED_TILES, 1);
        return monge_apply(ctx, strip->frontier + (left - bottom), distances->rows, distances,
                           strip->dead);
    }
    rule_pair first = half_of(set, tile, 0);
    bool by_rows = halves_rows(set, tile);
    return shared_tiles_cross(ctx, set, first, left, top, strip) &&
           shared_tiles_cross(ctx, set, half_of(set, tile, 1),
                              left + (by_rows ? 0 : columns_of(set, first)->length),
                              top + (by_rows ? rows_of(set, first)->length : 0), strip);
}
