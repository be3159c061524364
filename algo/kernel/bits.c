/* Rows of a band under equal costs, 64 cells to a word (Myers 1999, in Hyyrö's form for blocks).
 *
 * Neighbouring distances differ by at most one edit, so a row is two bits per column. The band is
 * covered by strips of columns, each taken through all its rows. That computes some cells outside
 * the band too: values are then between the band's and the true ones. */
#include <string.h>

#include "kernel/kernels.h"
#include "runtime/map.h"

enum { DIRECT_SYMBOLS = 256 };

/* Numbers for the rows' symbols, from 1; 0 for any other. */
typedef struct numbering {
    uint32_t direct[DIRECT_SYMBOLS], count;
    map large;
} numbering;

typedef struct bit_job {
    const band_job *job;
    const lane_kernels *lanes;
    numbering numbers;
    strip_job rows;
} bit_job;

static uint32_t number_of(const numbering *numbers, wed_symbol symbol) {
    return symbol < DIRECT_SYMBOLS ? numbers->direct[symbol]
                                   : (uint32_t)map_get(&numbers->large, symbol);
}

static bool prepare_rows(context *ctx, bit_job *run) {
    const band_job *job = run->job;
    numbering *numbers = &run->numbers;
    for (int64_t r = 0; r < job->row_count; r++) {
        wed_symbol symbol = job->rows[r];
        if (number_of(numbers, symbol))
            continue;
        if (symbol < DIRECT_SYMBOLS)
            numbers->direct[symbol] = ++numbers->count;
        else if (!map_put(ctx, &numbers->large, symbol, ++numbers->count))
            return false;
    }
    int planes = ceil_log2(numbers->count);
    int64_t stride = job->row_count / 2 + INT64_C(2) * STRIP_WORDS_MOST,
            size = 2 * stride * max64(planes, 1);
    uint64_t *words = scratch_alloc(ctx, size, sizeof *words);
    strip_carry *carries = scratch_alloc(ctx, job->row_count, sizeof *carries);
    if (!words || !carries)
        return false;
    memset(words, 0, (size_t)size * sizeof *words);
    memset(carries, 0, (size_t)job->row_count * sizeof *carries); /* a rise in every row */
    words += stride - STRIP_WORDS_MOST;
    for (int64_t r = 0; r < job->row_count; r++) {
        uint64_t number = number_of(numbers, job->rows[r]) - 1;
        for (int plane = 0; plane < planes; plane++)
            words[strip_row_plane(stride, plane, r)] = (number >> plane & 1) - 1;
    }
    run->rows = (strip_job){
        .row_planes = words, .plane_stride = stride, .planes = planes, .carries = carries};
    return true;
}

/* The lowest bit of each of 64 bytes. A multiplication gathers eight at a time. */
static uint64_t gather_bits(const uint8_t bytes[64], int shift) {
    uint64_t bits = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < 8; i++) {
        uint64_t eight;
        memcpy(&eight, bytes + 8 * i, sizeof eight);
        eight = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? eight : __builtin_bswap64(eight);
        bits |= (eight >> shift & UINT64_C(0x0101010101010101)) * UINT64_C(0x0102040810204080) >>
                56 << 8 * i;
    }
    return bits;
}

static void read_columns(const bit_job *run, int word, const wed_symbol *symbols, int64_t count) {
    bit_strip *strip = run->rows.strip;
    uint32_t numbers[64] = {0};
    uint8_t bytes[64];
    for (int64_t j = 0; j < count; j++)
        numbers[j] = number_of(&run->numbers, symbols[j]);
    for (int j = 0; j < 64; j++)
        bytes[j] = numbers[j] == 0;
    strip->absent[word] = gather_bits(bytes, 0);
    for (int plane = 0; plane < run->rows.planes; plane++) {
        for (int j = 0; plane % 8 == 0 && j < 64; j++)
            bytes[j] = (uint8_t)((numbers[j] - 1) >> plane);
        strip->planes[plane][word] = gather_bits(bytes, plane % 8);
    }
}

/* `known` columns from `top` on lie in the band; each beyond it is a deletion. Returns the change
 * across the word. */
static int64_t read_top(bit_strip *strip, int word, const int64_t *top, int64_t known) {
    uint8_t steps[64];
    memset(steps, 1, sizeof steps);
    for (int64_t j = 0; j < known; j++)
        steps[j] = (uint8_t)((top[j + 1] > top[j]) | (top[j + 1] < top[j]) << 1);
    strip->rises[word] = gather_bits(steps, 0);
    strip->falls[word] = gather_bits(steps, 1);
    return __builtin_popcountll(strip->rises[word]) - __builtin_popcountll(strip->falls[word]);
}

static int64_t carried(const bit_job *run, int64_t from, int64_t to) {
    int64_t sum = 0;
    for (int64_t r = from; r < to; r++)
        sum += 1 - (int64_t)(run->rows.carries[r].no_rise + run->rows.carries[r].fall);
    return sum;
}

/* `distance` is that of the strip's first vertex in the last row. Returns that of its last. */
static int64_t write_bottom(const band_job *job, const bit_strip *strip, int64_t start,
                            int64_t count, int64_t distance) {
    int64_t cost = job->w->cheapest, dead = job->dead, first = start + 1 - job->row_count;
    for (int64_t word = 0; 64 * word < count; word++) {
        uint64_t rises = strip->rises[word], falls = strip->falls[word];
        for (int64_t j = 64 * word; j < min64(count, 64 * word + 64);
             j++, rises >>= 1, falls >>= 1) {
            distance += cost * (int64_t)((rises & 1) - (falls & 1));
            if (first + j >= 0)
                job->v[first + j] = min64(distance, dead);
        }
    }
    return distance;
}

static void cross_strips(context *ctx, bit_job *run, const int64_t *top) {
    const band_job *job = run->job;
    int words = run->lanes->strip_words;
    int64_t rows = job->row_count, columns = rows + job->width - 1, cost = job->w->cheapest;
    int64_t corner = top[0]; /* the distance of a strip's top left vertex */
    int64_t bottom_left = 0;
    for (int64_t start = 0, size = INT64_C(64) * words; start < columns; start += size) {
        int64_t first = run->rows.from = max64(0, start - job->width + 1);
        int64_t end = run->rows.to = min64(rows, start + size), across = 0;
        int64_t count = min64(size, columns - start);
        run->rows.has_absent = false;
        for (int word = 0; INT64_C(64) * word < count; word++) {
            int64_t at = start + INT64_C(64) * word;
            read_columns(run, word, job->columns + at, min64(64, columns - at));
            run->rows.has_absent |= run->rows.strip->absent[word] != 0;
            across += read_top(run->rows.strip, word, top + min64(at, job->width - 1),
                               clamp64(job->width - 1 - at, 0, 64));
        }
        if (end == rows && start < rows) /* the first strip that reaches the last row */
            bottom_left = corner + cost * carried(run, first, end);
        run->lanes->strip_rows(&run->rows);
        if (end == rows)
            bottom_left = write_bottom(job, run->rows.strip, start, count, bottom_left);
        if (end < rows)
            corner += cost * (across +
                              carried(run, first, clamp64(start + size - job->width + 1, 0, end)));
    }
    tally(ctx, BIT_WORDS, rows * ceil_div(job->width, 64));
    tally(ctx, TEXT_STEPS, columns);
}

bool bit_band_rows(context *ctx, const band_job *job) {
    int64_t width = job->width, cost = job->w->cheapest;
    scratch_mark mark = ctx->scratch;
    bit_job run = {.job = job, .lanes = ctx->kernels->by_width[1]};
    bit_strip strip = {0};
    int64_t *top = scratch_alloc(ctx, width, sizeof *top);
    if (top && prepare_rows(ctx, &run)) {
        /* A value that is only "too far" becomes what its neighbours allow: no less than is true.
         */
        int64_t reach = round_up(job->dead + width * cost, cost);
        for (int64_t i = 0; i < width; i++)
            top[i] = reach = min64(job->v[i] < job->dead ? job->v[i] : INT64_MAX, reach + cost);
        for (int64_t i = width - 1; i > 0; i--)
            top[i - 1] = min64(top[i - 1], top[i] + cost);
        run.rows.strip = &strip;
        cross_strips(ctx, &run, top);
    }
    map_free(ctx, &run.numbers.large);
    scratch_release(ctx, mark);
    return ctx->status == WED_OK;
}
