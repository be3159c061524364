#include <math.h>
#include <string.h>

#include "search/candidates.h"

enum { Q_MOST = sizeof(uint64_t), SLOTS_PER_GRAM = 16 };
/* Wider bins would fill by chance. */
enum { EDITS_PER_PIECE = 256 };

/* The text's q-grams at every multiple of `stride`. */
typedef struct sampling {
    int64_t q, stride;
    int64_t needed; /* of those in a site, so many occur in the pattern */
    double price;   /* for each symbol of the text, in cells of plain DP */
} sampling;

/* Of the pattern's q-grams. A link is 1 + a position, or 0. */
typedef struct gram_index {
    uint8_t *bytes;
    int32_t *slots, *next;
    uint64_t mask; /* of a key's bytes */
    int slot_shift;
} gram_index;

static uint64_t key_at(const gram_index *index, const uint8_t *bytes) {
    uint64_t key;
    memcpy(&key, bytes, sizeof key);
    return key & index->mask;
}

static int32_t *slot_of(const gram_index *index, uint64_t key) {
    return &index->slots[key * UINT64_C(0x9e3779b97f4a7c15) >> index->slot_shift];
}

static int bin_shift_of(const search_pattern *pattern) { return ceil_log2(pattern->indels + 1); }

/* By a sample of the text. */
static double chance_of_same_symbol(const text_chunk *part, const search_pattern *pattern) {
    int64_t seen[256] = {0}, samples = 0, same = 0;
    for (int64_t at = 0; at < part->count; at += part->count / 1024 + 1, samples++)
        seen[part->bytes[at]]++;
    for (int64_t i = 0; i < pattern->text.length; i++)
        same += seen[(uint8_t)pattern->rows[i].symbol];
    return (double)(same + 1) / (double)samples / (double)pattern->text.length;
}

/* A free substitution spoils a q-gram as an edit does. */
static int64_t free_positions(const text_chunk *part, const search_pattern *pattern) {
    int64_t count = 0;
    for (int64_t at = 0; part->w->has_zero_rule && at < pattern->text.length; at++) {
        bool is_free = false;
        for (int64_t i = 0; i < part->alphabet_count && !is_free; i++)
            is_free = part->alphabet[i] != pattern->rows[at].symbol &&
                      model_substitution(part->w, part->alphabet[i], pattern->rows[at].symbol) == 0;
        count += is_free;
    }
    return count;
}

/* Real text repeats itself more than random text does. Chernoff's bound then gives the share of the
 * bins that pass by chance. */
static sampling sampling_by(const search_pattern *pattern, int64_t q, int64_t spoiled,
                            double same) {
    int64_t room = pattern->text.length - pattern->indels - q + 1,
            stride = max64(q, room / (3 * spoiled + 8)), needed = room / stride - spoiled;
    double length = (double)pattern->text.length, bin = ldexp(1, bin_shift_of(pattern)),
           shared = 1.5 * pow(same, (double)q) * length / (double)stride, mean = 2 * bin * shared;
    double passing =
        (double)needed > mean ? exp((double)needed * (1 + log(mean / (double)needed)) - mean) : 1;
    return (sampling){q, stride, needed,
                      needed < 1
                          ? INFINITY
                          : 1 / (double)stride + 8 * shared +
                                fmin(1, passing * (length + 4 * bin) / bin) * living_rows(pattern)};
}

static bool index_grams(context *ctx, const search_pattern *pattern, int64_t q, gram_index *index) {
    int64_t length = pattern->text.length;
    int bits = (int)min64(ceil_log2(SLOTS_PER_GRAM * length), max64(16, ceil_log2(length)));
    *index = (gram_index){.bytes = scratch_alloc(ctx, length + Q_MOST, 1),
                          .slots = scratch_alloc(ctx, INT64_C(1) << bits, sizeof(int32_t)),
                          .next = scratch_alloc(ctx, length, sizeof(int32_t)),
                          .slot_shift = 64 - bits};
    if (!index->bytes || !index->slots || !index->next)
        return false;
    memset(index->slots, 0, sizeof(int32_t) << bits);
    memset(&index->mask, UINT8_MAX, (size_t)q);
    for (int64_t at = 0; at < length + Q_MOST; at++)
        index->bytes[at] = at < length ? (uint8_t)pattern->rows[at].symbol : 0;
    for (int64_t at = 0; at + q <= length; at++) {
        int32_t *slot = slot_of(index, key_at(index, index->bytes + at));
        index->next[at] = *slot;
        *slot = (int32_t)at + 1;
    }
    tally(ctx, TEXT_STEPS, length);
    return true;
}

/* A shared q-gram counts for the bin of the end to which its diagonal leads. Those of one site fall
 * in two neighbouring bins, and its end within `indels` of them. */
static void count_grams(const text_chunk *part, const pattern_piece *next, sampling how,
                        gram_index index) {
    const search_pattern *pattern = &next->own;
    int bin_shift = bin_shift_of(pattern);
    int64_t before = part->lead, length = pattern->text.length, steps = 0,
            bins = ((before + part->count + length) >> bin_shift) + 3;
    int32_t *counts = scratch_alloc(part->ctx, bins, sizeof *counts);
    if (!counts)
        return;
    memset(counts++, 0, (size_t)bins * sizeof *counts);
    const uint8_t *bytes = part->bytes - before;
    for (int64_t at = 0, end = before + part->count; at < end; at += how.stride, steps++) {
        uint64_t key = key_at(&index, bytes + at);
        for (int32_t link = *slot_of(&index, key); link; link = index.next[link - 1], steps++) {
            int64_t bin = (at + length - link) >> bin_shift;
            if (key_at(&index, index.bytes + link - 1) != key || counts[bin] == how.needed)
                continue;
            counts[bin]++;
            for (int64_t low = bin - 1; low <= bin; low++)
                if (counts[low] + counts[low + 1] == how.needed)
                    chunk_mark(part, next,
                               low * (INT64_C(1) << bin_shift) - before - pattern->indels,
                               ((low + 2) << bin_shift) - before + pattern->indels);
        }
    }
    tally(part->ctx, TEXT_STEPS, steps);
}

static bool filter_piece(const text_chunk *part, pattern_piece next, double rival) {
    const search_pattern *pattern = &next.own;
    double same = chance_of_same_symbol(part, pattern);
    int64_t spoiled = pattern->edits + free_positions(part, pattern);
    sampling best = {.price = rival};
    for (int64_t q = 1; q <= Q_MOST; q++) {
        sampling rule = sampling_by(pattern, q, spoiled, same);
        best = rule.price < best.price ? rule : best;
    }
    scratch_mark mark = part->ctx->scratch;
    gram_index index;
    if (best.q && index_grams(part->ctx, pattern, best.q, &index))
        count_grams(part, &next, best, index);
    scratch_release(part->ctx, mark);
    return best.q;
}

bool candidates_by_filter(const text_chunk *part, const search_pattern *pattern, double rival) {
    int64_t count = min64(pattern->text.length, pattern->edits / EDITS_PER_PIECE + 1), done = 0;
    while (done < count &&
           filter_piece(part, piece_of(pattern, done, count), rival / (double)count))
        done++;
    return done == count;
}
