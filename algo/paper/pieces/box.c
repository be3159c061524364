#include "paper/pieces/box.h"

#include <math.h>

#include "paper/pieces/band_matrix.h"
#include "runtime/attempt.h"
#include "runtime/stage.h"

/* Tiles that cost at most this many times the probes of DP are built without them. */
enum { PROBES_WORTH = 4 };
/* A cell of a dense tile costs about as much as this many combed ones. */
enum { DENSE_TILE_COMBS = 4 };

static bool build_dense_tile(context *ctx, box *piece, box_site site, matrix **boundary) {
    piece->dense = tile_build(ctx, site.w, site.text, site.rows + 2 * site.half,
                              site.text + site.half, site.rows, boundary);
    return piece->dense;
}

static bool build_as_in_the_paper(context *ctx, box *piece, box_site site) {
    int64_t width = 2 * site.half + 1;
    matrix *boundary = NULL;
    piece->leaves_band = true;
    piece->band = matrix_new(ctx, width, band_is_wide(site.w, site.half), true);
    if (!piece->band || !build_dense_tile(ctx, piece, site, &boundary))
        return false;
    matrix top_to_bottom = matrix_part(boundary, site.rows, width, site.rows, width);
    matrix_copy(piece->band, &top_to_bottom);
    tally(ctx, MATRIX_ENTRIES, width * width);
    heap_free(ctx, boundary);
    return true;
}

static void drop_cut(context *ctx, box *piece) {
    if (piece->cut)
        phrases_free(ctx, piece->cut);
    heap_free(ctx, piece->cut);
    piece->cut = NULL;
}

static bool plan_tiles(context *ctx, box *piece, box_site site, parts_wanted parts,
                       double price_limit) {
    piece->cut = heap_alloc(ctx, 1, sizeof *piece->cut);
    if (piece->cut && tiled_box_plan(ctx, piece->cut, site, parts, price_limit))
        return true;
    drop_cut(ctx, piece);
    return false;
}

static double price_of_dp(box_site site, int64_t targets) {
    return (double)site.rows * (double)(2 * site.half + 1) * (double)targets *
           (1 + band_is_wide(site.w, site.half));
}

/* For a box whose cores have turned out dense. */
static bool build_densely(context *ctx, box *piece, box_site site) {
    if (ctx->status != WED_OK)
        return false;
    if (site.rows <= ctx->tuning->combed_rows ||
        2 * site.half < DENSE_TILE_COMBS * ctx->tuning->comb_price)
        return (piece->band = band_by_dp(ctx, site));
    return build_as_in_the_paper(ctx, piece, site);
}

static bool build_by_tiles(context *ctx, box *piece, box_site site) {
    if (shared_tiles_build(ctx, &piece->cut->shared, site.text))
        piece->band = tiled_box_matrix(ctx, piece->cut, site);
    piece->leaves_band = piece->band;
    if (!piece->band || !piece->cut->shared.keeps_parts)
        drop_cut(ctx, piece);
    return piece->band || build_densely(ctx, piece, site);
}

/* By tiles or by DP, whichever costs less. Probes show for how many targets DP would be needed. */
static bool build_on_cores(context *ctx, box *piece, box_site site, parts_wanted parts) {
    bool is_probed = band_suits_probes(site.rows, site.half);
    int64_t targets = is_probed ? PROBES_WORTH * PROBES_MOST : 2 * site.half + 1;
    if (plan_tiles(ctx, piece, site, parts, price_of_dp(site, targets)))
        return build_by_tiles(ctx, piece, site);
    if (ctx->status != WED_OK)
        return false;
    if (!is_probed)
        return (piece->band = band_by_dp(ctx, site));
    band_probes few;
    if (!band_probe(ctx, &few, site))
        return false;
    if (few.open_targets > targets &&
        plan_tiles(ctx, piece, site, parts, price_of_dp(site, few.open_targets)))
        return build_by_tiles(ctx, piece, site);
    return (piece->band = band_from_probes(ctx, &few, site));
}

static bool build(context *ctx, box *piece, box_site site, parts_wanted parts) {
    *piece = (box){.rows = site.rows, .half = site.half};
    if (!ctx->tuning->packs)
        return build_as_in_the_paper(ctx, piece, site);
    scratch_mark mark = ctx->scratch;
    if (!works_on_cores(ctx->tuning, site.half))
        piece->band = band_by_dp(ctx, site);
    else if (site.rows > ctx->tuning->combed_rows)
        build_on_cores(ctx, piece, site, parts);
    else if (!(piece->band = combed_box_matrix(ctx, site)))
        build_densely(ctx, piece, site);
    scratch_release(ctx, mark);
    return ctx->status == WED_OK;
}

bool box_build(context *ctx, box *piece, box_site site) {
    return build(ctx, piece, site, PARTS_IF_LONG);
}

matrix *box_matrix(context *ctx, box_site site) {
    box piece;
    matrix *band = NULL;
    if (build(ctx, &piece, site, PARTS_NEVER)) {
        band = piece.band;
        piece.band = NULL;
    }
    box_free(ctx, &piece);
    return band;
}

static void drop_tiles(context *ctx, box *piece) {
    tile_free(ctx, piece->dense);
    piece->dense = NULL;
    drop_cut(ctx, piece);
}

void box_free(context *ctx, box *piece) {
    heap_free(ctx, piece->band);
    drop_tiles(ctx, piece);
}

static void add_tiles(context *ctx, box *piece, box_site site) {
    if (!site.text || !plan_tiles(ctx, piece, site, PARTS_ALWAYS, INFINITY) ||
        shared_tiles_build(ctx, &piece->cut->shared, site.text))
        return;
    drop_cut(ctx, piece);
    if (ctx->status == WED_OK)
        build_dense_tile(ctx, piece, site, NULL);
}

bool box_charge_rent(box *piece, const walk *at, int64_t origin, int64_t rows) {
    context *ctx = at->ctx;
    box_site site = {.w = at->w, .rows = piece->rows, .half = piece->half};
    if (rows == piece->rows || box_has_tiles(piece) || piece->rent < 0 ||
        !works_on_cores(ctx->tuning, site.half) ||
        min64(site.rows, site.half / 2) < ctx->tuning->shortest_phrase)
        return true;
    piece->rent += (double)(rows * at->width);
    /* Prices differ by place, or one query would build the tiles around all its edits at once. */
    double markup = 2 + ldexp((double)mix64((uint64_t)origin), -63);
    if (piece->rent < markup * price_of_dp(site, ctx->tuning->comb_price))
        return true;
    late_build building = late_build_start(ctx);
    attempt optional = attempt_start(ctx, INFINITY);
    site.text = view_read(ctx, at->columns, origin - site.half, site.rows + 2 * site.half);
    add_tiles(ctx, piece, site);
    scratch_release(ctx, optional.scratch);
    if (ctx->status != WED_OK)
        drop_tiles(ctx, piece);
    piece->rent = attempt_end(ctx, optional) ? -1 : 0;
    late_build_end(ctx, building);
    return ctx->status == WED_OK;
}

bool box_cross(const box *piece, walk *at, int64_t origin, int64_t from, int64_t to) {
    if (from >= to || !at->alive)
        return true;
    if (to - from == piece->rows)
        return walk_matrix(at, piece->band, from, to, (from + to) / 2);
    if (piece->cut)
        return phrases_cross(piece->cut, at, origin, from, to);
    if (!piece->dense)
        return walk_plain(at, from, to);
    if (!walk_record(at, from, to, (from + to) / 2))
        return false;
    scratch_mark mark = at->ctx->scratch;
    int64_t *frontier = walk_open_frontier(at, piece->rows + piece->half - at->centre);
    /* The tile's columns start a half-width before its rows. */
    if (!frontier || !tile_cross(at->ctx, at->w, piece->dense, from - origin, to - origin,
                                 frontier - piece->half, at->dead))
        return false;
    walk_close_frontier(at, frontier);
    scratch_release(at->ctx, mark);
    return true;
}
