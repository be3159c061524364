#include "band/anchors.h"

#include <math.h>

#include "runtime/reserve.h"

/* One k-mer in 2^SAMPLING_BITS is taken, by its hash, so both strings take the same ones. */
enum { KMER = 20, SAMPLING_BITS = 4, CHUNK = 1 << 14, REPEATED = -1 };
/* A run holds anchors whose diagonals differ by at most DRIFT, and that lie at most GAP rows apart.
 */
enum { DRIFT = 48, GAP = 4096, PREDECESSORS = 512 };
enum { GUIDED_ROWS = 512, GUIDED_HALF_WIDTH = 128 };
#define HASH_BASE UINT64_C(0x9e3779b97f4a7c15)

typedef struct vertex {
    int64_t row, column;
} vertex;

typedef struct run {
    vertex first, last;
    double cost;      /* of the best chain up to it */
    int64_t previous; /* in that chain */
} run;

typedef struct chainer {
    const grid *table;
    map place_in_x; /* hash -> 1 + position, or REPEATED */
    run *runs;
    int64_t count, capacity;
} chainer;

static int64_t diagonal_of(vertex at) { return at.column - at.row; }

static bool add_run(chainer *chain, vertex at) {
    run *room = heap_reserve(chain->table->ctx, chain->runs, &chain->capacity, chain->count + 1,
                             sizeof *room);
    if (room) {
        chain->runs = room;
        room[chain->count++] = (run){.first = at, .last = at};
    }
    return room;
}

static void note_in_x(chainer *chain, uint64_t hash, int64_t at) {
    map_put(chain->table->ctx, &chain->place_in_x, hash,
            map_get(&chain->place_in_x, hash) ? REPEATED : at + 1);
}

static void note_in_y(chainer *chain, uint64_t hash, int64_t at) {
    vertex anchor = {at, map_get(&chain->place_in_x, hash) - 1};
    run *latest = &chain->runs[chain->count - 1];
    if (anchor.column < 0)
        return;
    if (abs64(diagonal_of(anchor) - diagonal_of(latest->first)) <= DRIFT &&
        anchor.row - latest->last.row <= GAP && anchor.column >= latest->last.column)
        latest->last = anchor;
    else
        add_run(chain, anchor);
}

static void sample(chainer *chain, view text, void (*note)(chainer *, uint64_t, int64_t)) {
    context *ctx = chain->table->ctx;
    uint64_t leaving = 1;
    for (int i = 0; i < KMER; i++)
        leaving *= HASH_BASE;
    for (int64_t from = 0; from + KMER <= text.length && ctx->status == WED_OK; from += CHUNK) {
        int64_t length = min64(CHUNK + KMER - 1, text.length - from);
        scratch_mark mark = ctx->scratch;
        const wed_symbol *symbols = view_read(ctx, text, from, length);
        uint64_t hash = 0;
        for (int64_t i = 0; symbols && i < length; i++) {
            hash = (hash + symbols[i] + 1 -
                    (i >= KMER ? (symbols[i - KMER] + UINT64_C(1)) * leaving : 0)) *
                   HASH_BASE;
            if (hash >> (64 - SAMPLING_BITS) == 0 && i >= KMER - 1)
                note(chain, hash, from + i + 1 - KMER);
        }
        tally(ctx, TEXT_STEPS, length);
        scratch_release(ctx, mark);
    }
}

/* About the edits between two unrelated stretches of DNA. Other text only gets a poorer chain. */
static double likely_cost(vertex from, vertex to) {
    double rows = (double)(to.row - from.row), columns = (double)(to.column - from.column);
    return fmax(fabs(rows - columns), 0.55 * fmax(rows, columns) + 0.2 * fabs(rows - columns));
}

/* Where a run is entered from a vertex: further on, if they overlap. */
static vertex entry_of(const run *next, vertex from) {
    int64_t overlap = max64(0, max64(from.row - next->first.row, from.column - next->first.column));
    return (vertex){next->first.row + overlap, next->first.column + overlap};
}

static void link_runs(const chainer *chain) {
    for (int64_t i = 1; i < chain->count; i++) {
        run *next = &chain->runs[i];
        next->cost = INFINITY;
        for (int64_t back = 1; back <= min64(i, PREDECESSORS); back++) {
            int64_t j = back == PREDECESSORS ? 0 : i - back;
            vertex from = chain->runs[j].last, entry = entry_of(next, from);
            double cost = chain->runs[j].cost + likely_cost(from, entry);
            if (entry.row <= next->last.row && entry.column <= next->last.column &&
                cost < next->cost) {
                next->cost = cost;
                next->previous = j;
            }
        }
        tally(chain->table->ctx, TEXT_STEPS, min64(i, PREDECESSORS));
    }
}

/* The corners of the best chain, from the end back to the start, in scratch. */
static int64_t list_corners(const chainer *chain, vertex *corners) {
    int64_t count = 0;
    for (int64_t i = chain->count - 1; i > 0; i = chain->runs[i].previous) {
        corners[count++] = chain->runs[i].last;
        corners[count++] = entry_of(&chain->runs[i], chain->runs[chain->runs[i].previous].last);
    }
    corners[count++] = chain->runs[0].last;
    corners[count++] = chain->runs[0].first;
    return count;
}

static int64_t diagonal_at(vertex from, vertex to, int64_t row) {
    double share = to.row > from.row ? (double)(row - from.row) / (double)(to.row - from.row) : 1;
    return diagonal_of(from) + (int64_t)(share * (double)(diagonal_of(to) - diagonal_of(from)));
}

static int64_t follow(const grid *table, const vertex *corners, int64_t count, int64_t dead) {
    row_vector vectors[2] = {{0}, {0}}, *at = &vectors[0], *next = &vectors[1];
    bool going = row_of_vertex(table->ctx, at, 0, 0, 0);
    for (int64_t corner = count - 2, diagonal = 0; going && at->row < table->y.length;) {
        int64_t end = min64(at->row + GUIDED_ROWS, table->y.length);
        diagonal_range band = {diagonal, diagonal};
        for (;; corner--) {
            diagonal =
                diagonal_at(corners[corner + 1], corners[corner], min64(end, corners[corner].row));
            band = (diagonal_range){min64(band.low, diagonal), max64(band.high, diagonal)};
            if (corner == 0 || corners[corner].row > end)
                break;
        }
        band = (diagonal_range){band.low - GUIDED_HALF_WIDTH, band.high + GUIDED_HALF_WIDTH};
        going = row_advance(table, at, end, band, dead, next);
        row_vector *done = at;
        at = next;
        next = done;
    }
    int64_t cost = dead;
    if (going)
        row_read(table, at, table->x.length, 1, dead, &cost);
    row_free(table->ctx, at);
    row_free(table->ctx, next);
    return cost;
}

int64_t anchors_upper_bound(const grid *table, int64_t limit) {
    context *ctx = table->ctx;
    chainer chain = {.table = table};
    int64_t cost = limit + 1;
    sample(&chain, table->x, note_in_x);
    if (add_run(&chain, (vertex){0, 0}))
        sample(&chain, table->y, note_in_y);
    map_free(ctx, &chain.place_in_x);
    scratch_mark mark = ctx->scratch;
    vertex *corners = scratch_alloc(ctx, 2 * chain.count + 2, sizeof *corners);
    if (ctx->status == WED_OK && add_run(&chain, (vertex){table->y.length, table->x.length})) {
        link_runs(&chain);
        cost = follow(table, corners, list_corners(&chain, corners), limit + 1);
    }
    scratch_release(ctx, mark);
    heap_free(ctx, chain.runs);
    return ctx->status == WED_OK ? cost : limit + 1;
}
