#include "paper/pieces/phrases.h"

#include <math.h>
#include <string.h>

#include "runtime/reserve.h"
#include "shared/hash.h"

/* The last phrase that starts at or before `at`. */
static int64_t phrase_holding(const phrase *list, int64_t count, int64_t at) {
    int64_t low = 0, high = count;
    while (high - low > 1) {
        int64_t middle = (low + high) / 2;
        if (list[middle].start <= at)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* Each phrase ends where an earlier one did, shifted by a multiple of the local period. */
static void choose_cuts(phrases *cut, const self_alignment *path, int64_t origin, int64_t first,
                        int64_t end, int64_t length) {
    const self_run *run = path->runs;
    phrase *list = cut->list;
    int64_t count = 0;
    list[0].start = first;
    for (int64_t at = first; at < end; at = list[count].start) {
        while (run < path->runs + path->edits && run->to <= origin + at)
            run++;
        int64_t shift = round_up(length, run->shift), next = at + length;
        if (at - shift >= first)
            next = list[phrase_holding(list, count + 1, at - shift + length - 1) + 1].start + shift;
        next = min64(next, end);
        if (next - at >= 2 * length)
            list[++count].start = (at + next) / 2;
        list[++count].start = next;
    }
    cut->count = count;
    for (int64_t i = 0; i < count; i++)
        cut->longest = max64(cut->longest, phrase_length(&list[i]));
}

/* Two phrases meet in the band only if their starts are closer than `reach`. */
static bool identify(context *ctx, phrases *cut, const wed_symbol *text, int64_t reach) {
    map latest = {0}; /* hash of the content -> 1 + the latest such phrase */
    uint32_t contents = 0;
    for (int64_t i = 0; i < cut->count && ctx->status == WED_OK; i++) {
        phrase *piece = &cut->list[i];
        size_t bytes = (size_t)phrase_length(piece) * sizeof *text;
        uint64_t hash = XXH3_64bits(text + piece->start, bytes);
        int64_t found = map_get(&latest, hash);
        const phrase *twin = &cut->list[found ? found - 1 : i];
        bool repeats = found && phrase_length(twin) == phrase_length(piece) &&
                       !memcmp(text + twin->start, text + piece->start, bytes);
        piece->content = repeats ? twin->content : contents++;
        piece->fresh = !repeats || piece->start - twin->start >= reach;
        map_put(ctx, &latest, hash, i + 1);
        tally(ctx, TEXT_STEPS, phrase_length(piece));
    }
    map_free(ctx, &latest);
    return ctx->status == WED_OK;
}

static bool ensure_tile(context *ctx, phrases *cut, const model *w, const wed_symbol *text,
                        const phrase *column, const phrase *row) {
    uint64_t key = map_pair_key(column->content, row->content);
    tally(ctx, TEXT_STEPS, 1);
    if (cut->shared.keeps_parts)
        return !shared_tiles_suit(ctx, &cut->shared, row->rule) ||
               shared_tiles_plan(ctx, &cut->shared, (rule_pair){column->rule, row->rule}, INFINITY);
    if (map_get(&cut->tile_of_pair, key))
        return true;
    tile **room =
        heap_reserve(ctx, cut->tiles, &cut->tile_capacity, cut->tile_count + 1, sizeof(tile *));
    if (!room)
        return false;
    cut->tiles = room;
    tile *built = tile_build(ctx, w, text + column->start, phrase_length(column), text + row->start,
                             phrase_length(row), NULL);
    room[cut->tile_count++] = built;
    return built && map_put(ctx, &cut->tile_of_pair, key, cut->tile_count);
}

/* The paper's claim: every pair that meets equals one that meets and has a fresh phrase. */
static bool build_tiles(context *ctx, phrases *cut, const model *w, const wed_symbol *text,
                        int64_t reach) {
    for (const phrase *piece = cut->list; piece < cut->list + cut->count; piece++) {
        if (!piece->fresh)
            continue;
        const phrase *other = piece;
        while (other > cut->list && piece->start - other[-1].start < reach)
            other--;
        for (; other < cut->list + cut->count && other->start - piece->start < reach; other++)
            if (!ensure_tile(ctx, cut, w, text, piece, other) ||
                !ensure_tile(ctx, cut, w, text, other, piece))
                return false;
    }
    return true;
}

/* Contents are numbered as they first occur, so each is parsed once. */
static bool build_shared_tiles(context *ctx, phrases *cut, const model *w, const wed_symbol *text,
                               int64_t reach) {
    rule_list rules = {scratch_alloc(ctx, cut->count, sizeof *rules.items), 0, cut->count};
    cut->shared = (shared_tiles){.w = w, .keeps_parts = true};
    if (!rules.items)
        return false;
    for (phrase *piece = cut->list; piece < cut->list + cut->count; piece++) {
        if (piece->content == rules.count &&
            !grammar_parse(ctx, &cut->shared.words, text, piece->start, piece[1].start, INT64_MAX,
                           &rules))
            return false;
        piece->rule = rules.items[piece->content];
    }
    grammar_close(ctx, &cut->shared.words);
    if (build_tiles(ctx, cut, w, text, reach) && shared_tiles_build(ctx, &cut->shared, text))
        return true;
    shared_tiles_free(ctx, &cut->shared);
    return false;
}

bool phrases_build(context *ctx, phrases *cut, const model *w, view text, int64_t from, int64_t to,
                   const self_alignment *path, int64_t length, int64_t half) {
    int64_t total = to - from + 2 * half;
    *cut = (phrases){.list = heap_zeroed(ctx, total / length + 3, sizeof *cut->list)};
    scratch_mark mark = ctx->scratch;
    const wed_symbol *symbols = view_read(ctx, text, from - half, total);
    if (!cut->list || !symbols)
        return false;
    choose_cuts(cut, path, from, -half, total - half, length);
    int64_t reach = half + cut->longest;
    bool is_shared = identify(ctx, cut, symbols + half, reach) && ctx->tuning->packs &&
                     build_shared_tiles(ctx, cut, w, symbols + half, reach);
    if (!is_shared && ctx->status == WED_OK)
        build_tiles(ctx, cut, w, symbols + half, reach);
    scratch_release(ctx, mark);
    return ctx->status == WED_OK;
}

void phrases_free(context *ctx, phrases *cut) {
    for (int64_t i = 0; i < cut->tile_count; i++)
        tile_free(ctx, cut->tiles[i]);
    shared_tiles_free(ctx, &cut->shared);
    heap_free(ctx, cut->tiles);
    heap_free(ctx, cut->list);
    map_free(ctx, &cut->tile_of_pair);
}

static bool cross_tile(context *ctx, const phrases *cut, const model *w, const phrase *column,
                       const phrase *row, const tile_strip *strip) {
    if (cut->shared.keeps_parts)
        return shared_tiles_cross(ctx, &cut->shared, (rule_pair){column->rule, row->rule},
                                  column->start, row->start, strip);
    int64_t found = map_get(&cut->tile_of_pair, map_pair_key(column->content, row->content));
    if (!found)
        return CONTEXT_FAIL(ctx, WED_INTERNAL, "a pair of phrases has no tile");
    return tile_cross(ctx, w, cut->tiles[found - 1], strip->rows.from - row->start,
                      strip->rows.to - row->start, strip->frontier + (column->start - row->start),
                      strip->dead);
}

/* Rows [from, to) of one row phrase, through every tile that the band touches there. */
static bool cross_strip(const phrases *cut, walk *at, const phrase *row, int64_t from, int64_t to) {
    scratch_mark mark = at->ctx->scratch;
    tile_strip strip = {.rows = {from, to},
                        .columns = {from - at->centre, to + at->centre},
                        .frontier = walk_open_frontier(at, 2 * cut->longest),
                        .dead = at->dead};
    if (!strip.frontier)
        return false;
    const phrase *column = row;
    while (column->start > strip.columns.from)
        column--;
    for (; column->start < strip.columns.to; column++)
        if (!cross_tile(at->ctx, cut, at->w, column, row, &strip))
            return false;
    walk_close_frontier(at, strip.frontier);
    scratch_release(at->ctx, mark);
    return true;
}

/* Rows count from `origin`. Those before `reached` are crossed, and those from `to` on not wanted.
 */
typedef struct phrase_walk {
    const phrases *cut;
    walk *at;
    int64_t origin, reached, to;
} phrase_walk;

/* Crosses each long rule that is wanted whole by its tiles, and what lies before it by DP. */
static bool cross_rule(phrase_walk *run, const phrase *row, int32_t index, int64_t start) {
    const shared_tiles *set = &run->cut->shared;
    const grammar_rule *rule = &set->words.rules[index];
    int64_t end = start + rule->length, origin = run->origin;
    if (end <= run->reached || start >= run->to || !shared_tiles_suit(run->at->ctx, set, index))
        return true;
    bool is_leaf = rule->half[0] == NO_RULE;
    int64_t split = start + (is_leaf ? rule->length / 2 : set->words.rules[rule->half[0]].length);
    if (start < run->reached || end > run->to)
        return is_leaf || (cross_rule(run, row, rule->half[0], start) &&
                           cross_rule(run, row, rule->half[1], split));
    int64_t from = run->reached;
    run->reached = end;
    return walk_plain(run->at, origin + from, origin + start) &&
           (!run->at->alive ||
            (walk_record(run->at, origin + start, origin + end, origin + split) &&
             cross_strip(run->cut, run->at, row, start, end)));
}

bool phrases_cross(const phrases *cut, walk *at, int64_t origin, int64_t from, int64_t to) {
    phrase_walk run = {cut, at, origin, from - origin, to - origin};
    const phrase *row = &cut->list[phrase_holding(cut->list, cut->count, run.reached)];
    for (; row->start < run.to && at->alive; row++) {
        if (cut->shared.keeps_parts) {
            if (!cross_rule(&run, row, row->rule, row->start))
                return false;
            continue;
        }
        int64_t start = run.reached, end = run.reached = min64(run.to, row[1].start);
        if (!walk_record(at, origin + start, origin + end, (2 * origin + start + end) / 2) ||
            !cross_strip(cut, at, row, start, end))
            return false;
    }
    return !at->alive || walk_plain(at, origin + run.reached, to);
}
