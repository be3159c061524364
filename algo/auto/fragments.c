#include "auto/fragments.h"

#include <math.h>

#define HASH_BASE UINT64_C(0x9e3779b97f4a7c15)
/* A fragment has this many bits more than tell its place, and the table at least this many slots
 * for each fragment. */
enum { SPARE_BITS = 4, SLOTS_PER_FRAGMENT = 3, TEXT_LEAST = 256 };
enum { SAMPLES = 64, SAMPLE_LENGTH = 64, SYMBOL_BUCKETS = 1024 };

fragment_hash fragment_hash_for(int64_t length) {
    fragment_hash kind = {length, 1};
    for (int64_t i = 0; i < length; i++)
        kind.leaving *= HASH_BASE;
    return kind;
}

void fragment_hashes(context *ctx, fragment_hash kind, const rope *text, int64_t from,
                     int64_t count, uint64_t *hashes) {
    wed_symbol symbols[FRAGMENT_BATCH + FRAGMENT_MOST];
    rope_read(text, from, count + kind.length - 1, symbols);
    uint64_t hash = 0;
    for (int64_t i = 0; i < kind.length - 1; i++)
        hash = hash * HASH_BASE + symbols[i];
    for (int64_t i = 0; i < count; i++) {
        hash = hash * HASH_BASE + symbols[i + kind.length - 1];
        hash -= i > 0 ? symbols[i - 1] * kind.leaving : 0;
        hashes[i] = (hash ^ hash >> 29) * UINT64_C(0xbf58476d1ce4e5b9);
    }
    tally(ctx, TEXT_STEPS, count);
}

/* The bits in a symbol, by the chance that two agree. */
static double bits_per_symbol(const rope *y) {
    int64_t length = rope_length(y), taken = min64(length, SAMPLE_LENGTH),
            seen[SYMBOL_BUCKETS] = {0};
    int64_t agreeing = 1, total = 0;
    for (int64_t sample = 0; sample < min64(SAMPLES, length / SAMPLE_LENGTH + 1); sample++) {
        wed_symbol symbols[SAMPLE_LENGTH];
        rope_read(y, (int64_t)(mix64((uint64_t)sample) % (uint64_t)(length - taken + 1)), taken,
                  symbols);
        for (int64_t i = 0; i < taken; i++, total++)
            agreeing += 2 * seen[symbols[i] % SYMBOL_BUCKETS]++ + 1;
    }
    return log2((double)(total * total + 1) / (double)agreeing);
}

static int slot_bits(int64_t y_length) {
    return ceil_log2(SLOTS_PER_FRAGMENT * max64(y_length, TEXT_LEAST));
}

double fragments_bytes(int64_t y_length) { return ldexp(1, slot_bits(y_length)); }

bool fragments_build(context *ctx, fragments *index, const rope *y) {
    int64_t length = rope_length(y);
    double wanted = (log2((double)length + 1) + SPARE_BITS) / fmax(bits_per_symbol(y), 0.1);
    int bits = slot_bits(length);
    *index =
        (fragments){.kind = fragment_hash_for(clamp64((int64_t)(wanted + 0.5), 1, FRAGMENT_MOST)),
                    .slots = heap_zeroed(ctx, INT64_C(1) << bits, 1),
                    .shift = 64 - bits,
                    .longest = (INT64_C(1) << bits) / 3 * 2};
    if (index->slots)
        fragments_count(ctx, index, y, 0, length, 1, NULL, NULL);
    return index->slots;
}

void fragments_free(context *ctx, fragments *index) {
    heap_free(ctx, index->slots);
    *index = (fragments){0};
}

void fragments_count(context *ctx, fragments *index, const rope *y, int64_t from, int64_t to,
                     int step, slot_watcher *watcher, void *user) {
    uint8_t *slots = index->slots;
    int shift = index->shift;
    to = min64(to, rope_length(y) - index->kind.length + 1);
    for (from = max64(0, from - index->kind.length + 1); from < to; from += FRAGMENT_BATCH) {
        uint64_t hashes[FRAGMENT_BATCH];
        int64_t count = min64(FRAGMENT_BATCH, to - from);
        fragment_hashes(ctx, index->kind, y, from, count, hashes);
        for (int64_t i = 0; i < count; i++) {
            uint8_t *slot = &slots[hashes[i] >> shift], before = *slot;
            *slot = (uint8_t)(before + ((before & SLOT_COUNT_MOST) == SLOT_COUNT_MOST ? 0 : step));
            if (before & SLOT_WATCHED && watcher)
                watcher(user, hashes[i] >> shift);
        }
    }
}

double fragments_unique_share(context *ctx, const fragments *index, const rope *y) {
    int64_t count = rope_length(y) - index->kind.length + 1, unique = 0;
    int64_t taken = min64(count, SAMPLE_LENGTH);
    for (int64_t sample = 0; count > 0 && sample < SAMPLES; sample++) {
        uint64_t hashes[SAMPLE_LENGTH];
        fragment_hashes(ctx, index->kind, y, (count - taken) * sample / (SAMPLES - 1), taken,
                        hashes);
        for (int64_t i = 0; i < taken; i++)
            unique += index->slots[hashes[i] >> index->shift] == 1;
    }
    return count > 0 ? (double)unique / (double)(SAMPLES * taken) : 0;
}
