#include "paper/pieces/tiled_box.h"

#include <string.h>

#include "kernel/comb.h"
#include "kernel/core.h"
#include "kernel/minplus.h"

static rectangle rectangle_of(box_site site) {
    return (rectangle){site.w, site.text, site.text + site.half, site.rows + 2 * site.half,
                       site.rows};
}

/* From the strands of the whole rectangle, of which only those that leave by the bottom matter. */
static matrix *band_of(context *ctx, box_site site, strands core) {
    rectangle area = rectangle_of(site);
    return monge_settle(ctx, rectangle_matrix(ctx, &area, core, site.rows, 2 * site.half + 1,
                                              band_is_wide(site.w, site.half)));
}

matrix *combed_box_matrix(context *ctx, box_site site) {
    rectangle area = rectangle_of(site);
    strands core;
    if (!comb_band(ctx, &area, &core))
        return NULL;
    matrix *band = band_of(ctx, site, core);
    heap_free(ctx, core.items);
    return band;
}

/* The rows begin and end at cuts. Rules count from the start of the left margin. */
static bool cut_text(context *ctx, phrases *cut, box_site site, int64_t shortest) {
    const int64_t ends[] = {0, site.half, site.half + site.rows, 2 * site.half + site.rows};
    rule_list rules = {0};
    for (size_t i = 0; i + 1 < COUNT_OF(ends); i++)
        if (!grammar_parse(ctx, &cut->shared.words, site.text, ends[i], ends[i + 1], shortest,
                           &rules))
            return false;
    if (!(cut->list = heap_zeroed(ctx, rules.count + 1, sizeof *cut->list)))
        return false;
    cut->count = rules.count;
    cut->list[0].start = -site.half;
    for (int64_t i = 0; i < rules.count; i++) {
        int64_t length = cut->shared.words.rules[rules.items[i]].length;
        cut->list[i].rule = rules.items[i];
        cut->list[i + 1].start = cut->list[i].start + length;
        cut->longest = max64(cut->longest, length);
    }
    return true;
}

static bool is_row(const phrase *piece, box_site site) {
    return piece->start >= 0 && piece->start < site.rows;
}

static bool meet(const phrase *column, const phrase *row, int64_t half) {
    return column[1].start > row->start - half && column->start < row[1].start + half;
}

static bool plan(context *ctx, phrases *cut, box_site site, int64_t shortest, bool keeps_parts,
                 double price_limit) {
    keeps_parts &= min64(shortest, site.rows) >= ctx->tuning->shortest_phrase;
    *cut = (phrases){.shared = {.w = site.w, .keeps_parts = keeps_parts}};
    scratch_mark mark = ctx->scratch;
    bool is_cut = cut_text(ctx, cut, site, shortest);
    scratch_release(ctx, mark);
    if (!is_cut)
        return false;
    const phrase *end = cut->list + cut->count;
    for (const phrase *row = cut->list; row < end; row++) {
        for (const phrase *column = cut->list; is_row(row, site) && column < end; column++) {
            if (!meet(column, row, site.half))
                continue;
            cut->shared.price +=
                shared_tiles_price_of_product(ctx, phrase_length(column) + phrase_length(row), 0);
            if (!shared_tiles_plan(ctx, &cut->shared, (rule_pair){column->rule, row->rule},
                                   price_limit))
                return false;
        }
    }
    return cut->shared.price <= price_limit;
}

/* Long phrases share more, and short ones reach less far beyond the band. */
bool tiled_box_plan(context *ctx, phrases *cut, box_site site, parts_wanted parts,
                    double price_limit) {
    int64_t least = max64(site.half / 8, ctx->tuning->grammar_leaf);
    if (parts == PARTS_ALWAYS)
        least = max64(least, ctx->tuning->shortest_phrase);
    bool is_planned = false;
    *cut = (phrases){0};
    for (int64_t shortest = max64(site.half / 2, least); shortest >= least; shortest /= 2) {
        phrases other;
        if (plan(ctx, &other, site, shortest, parts != PARTS_NEVER, price_limit)) {
            phrases_free(ctx, cut);
            *cut = other;
            price_limit = other.shared.price;
            is_planned = true;
        } else {
            phrases_free(ctx, &other);
        }
    }
    return is_planned && ctx->status == WED_OK;
}

/* The strands that have reached the bottom of each column phrase, and the right of the row phrase
 * under way. Edges out count within the phrase. All are on the heap. */
typedef struct staircase {
    strands *below, beside;
} staircase;

/* Strands that have crossed nothing. Those from outside the band's top only change its frame, so
 * their edges in need not be told apart. */
static strands untouched(context *ctx, box_site site, const phrase *piece, bool of_rows) {
    rectangle area = rectangle_of(site);
    int32_t length = (int32_t)phrase_length(piece);
    strands fresh = {heap_alloc(ctx, length, sizeof(strand)), length};
    for (int32_t i = 0; fresh.items && i < length; i++) {
        int64_t column = piece->start + site.half + i;
        fresh.items[i] = of_rows ? (strand){0, i + 1, row_mass(&area, piece[1].start - 1 - i)}
                                 : (strand){(int32_t)(site.rows + 1 + min64(column, 2 * site.half)),
                                            i + 1, column_mass(&area, column)};
    }
    return fresh;
}

static strand *append_moved(strand *to, const strand *from, int64_t count, int64_t by) {
    for (int64_t i = 0; i < count; i++)
        *to++ = (strand){from[i].in, from[i].out + (int32_t)by, from[i].mass};
    return to;
}

static bool cross_tile(context *ctx, const matrix *across, int64_t columns, int64_t size,
                       strands *beside, strands *below) {
    placed_strands before = {.list.count = beside->count + below->count};
    placed_strands inside = {.list.count = core_count(across)};
    before.list.items = scratch_alloc(ctx, before.list.count, sizeof(strand));
    inside.list.items = scratch_alloc(ctx, inside.list.count, sizeof(strand));
    if (!before.list.items || !inside.list.items)
        return false;
    append_moved(append_moved(before.list.items, beside->items, beside->count, 0), below->items,
                 below->count, across->rows - 1 - columns);
    for (int64_t i = 0; i < inside.list.count; i++)
        inside.list.items[i] = core_strand(across, i);
    strands after;
    if (!strands_product(ctx, before, inside, (index_range){1, across->rows}, size, &after))
        return false;
    int64_t count = 0;
    while (count < after.count && after.items[count].out <= columns)
        count++;
    heap_free(ctx, below->items);
    heap_free(ctx, beside->items);
    *below = (strands){after.items, count};
    *beside = (strands){heap_alloc(ctx, after.count - count, sizeof(strand)), after.count - count};
    if (beside->items)
        append_moved(beside->items, after.items + count, beside->count, -columns);
    return beside->items && after.count <= across->rows * ctx->tuning->core_per_row_most;
}

static bool cross_row(context *ctx, const phrases *cut, box_site site, const phrase *row,
                      staircase *front) {
    heap_free(ctx, front->beside.items);
    front->beside = untouched(ctx, site, row, true);
    bool goes_on = front->beside.items;
    for (int64_t i = 0; goes_on && i < cut->count; i++) {
        const phrase *column = &cut->list[i];
        if (!meet(column, row, site.half))
            continue;
        scratch_mark mark = ctx->scratch;
        if (!front->below[i].items)
            front->below[i] = untouched(ctx, site, column, false);
        goes_on =
            front->below[i].items &&
            cross_tile(ctx, shared_tiles_matrix(&cut->shared, (rule_pair){column->rule, row->rule}),
                       phrase_length(column), 2 * (site.rows + site.half + 1), &front->beside,
                       &front->below[i]);
        scratch_release(ctx, mark);
    }
    return goes_on;
}

static matrix *band_below(context *ctx, const phrases *cut, box_site site, const strands *below) {
    strands all = {0};
    for (int64_t i = 0; i < cut->count; i++)
        all.count += below[i].count;
    strand *end = all.items = scratch_alloc(ctx, all.count, sizeof(strand));
    if (!end)
        return NULL;
    for (int64_t i = 0; i < cut->count; i++)
        end = append_moved(end, below[i].items, below[i].count, cut->list[i].start + site.half);
    return band_of(ctx, site, all);
}

/* Tiles outside the band are left out. With no diagonal edges, they would change no strand. */
matrix *tiled_box_matrix(context *ctx, const phrases *cut, box_site site) {
    scratch_mark mark = ctx->scratch;
    staircase front = {.below = scratch_alloc(ctx, cut->count, sizeof(strands))};
    if (!front.below)
        return NULL;
    memset(front.below, 0, (size_t)cut->count * sizeof(strands));
    bool goes_on = true;
    for (const phrase *row = cut->list; goes_on && row < cut->list + cut->count; row++)
        goes_on = !is_row(row, site) || cross_row(ctx, cut, site, row, &front);
    matrix *band = goes_on ? band_below(ctx, cut, site, front.below) : NULL;
    for (int64_t i = 0; i < cut->count; i++)
        heap_free(ctx, front.below[i].items);
    heap_free(ctx, front.beside.items);
    scratch_release(ctx, mark);
    return band;
}
