/* Longest common extensions for wavefronts.
 *
 * Most end within a few symbols, so those are read from cached flat chunks of the two ropes. The
 * few long ones go to known matches, if there are any, and then to fingerprints. */
#ifndef TEXT_EXTENDER_H
#define TEXT_EXTENDER_H

#include "text/matches.h"
#include "text/rope.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    CHUNK_SHIFT = 6,
    CHUNK_SYMBOLS = 1 << CHUNK_SHIFT,
    GLANCE = 4,
    PERIODIC_RUNS = 32,
    RECENT_STOPS = 32
};

/* CHUNK_SYMBOLS symbols and a glance to each side. */
typedef struct chunk {
    wed_symbol symbols[CHUNK_SYMBOLS + 2 * GLANCE];
} chunk;

typedef struct chunk_slot {
    uint64_t tag; /* the epoch plus the chunk's index in the string */
    const chunk *chunk;
} chunk_slot;

typedef struct chunk_cache {
    const rope *text;
    chunk_slot *slots; /* open addressing; a slot of an older epoch is free */
    chunk *pool;
    uint64_t epoch, mask;
    int64_t used, capacity, reserved; /* in chunks; a full cache doubles, up to what is reserved */
} chunk_cache;

/* text[from..to) has this period. */
typedef struct periodic_run {
    int64_t from, to, period;
} periodic_run;

typedef struct extender {
    context *ctx;
    chunk_cache cache[2];
    matches *memo;                    /* may be NULL */
    periodic_run runs[PERIODIC_RUNS]; /* the latest long matches of a string with itself */
    int64_t stops[RECENT_STOPS][2];   /* where the latest searches ended, in both ropes */
    int64_t run_count, stop_count;
} extender;

/* `max_edits` sizes the caches. Call extender_free whatever the result. */
bool extender_init(context *ctx, extender *reader, int64_t max_edits);
void extender_free(extender *reader);
/* Forgets the ropes, which may have changed since they were bound. */
void extender_forget(extender *reader);
void extender_bind(extender *reader, const rope *a, const rope *b, matches *memo);

const chunk *chunk_cache_load(chunk_cache *cache, int64_t index);
/* How far the bound ropes agree from two boundaries, up to `limit` symbols that both have, given
 * that a glance found no difference. */
int64_t extender_continue(extender *reader, int64_t a, int64_t b, int64_t limit, bool backwards);

static inline uint64_t chunk_home(const chunk_cache *cache, int64_t index) {
    return ((uint64_t)index * UINT64_C(0x9e3779b97f4a7c15) >> 40) & cache->mask;
}

/* Valid for GLANCE symbols to each side of `at`, until the next call. */
static inline const wed_symbol *chunk_cache_at(chunk_cache *cache, int64_t at) {
    int64_t index = at >> CHUNK_SHIFT;
    const chunk_slot *slot = &cache->slots[chunk_home(cache, index)];
    const chunk *found =
        slot->tag == cache->epoch + (uint64_t)index ? slot->chunk : chunk_cache_load(cache, index);
    return found->symbols + GLANCE + (at & (CHUNK_SYMBOLS - 1));
}

/* How many of the next GLANCE symbols match; past the end of a string the result is arbitrary. */
SPECIALISED int64_t glance_at(const wed_symbol *left, const wed_symbol *right, bool backwards) {
    left -= backwards ? GLANCE : 0;
    right -= backwards ? GLANCE : 0;
#ifdef __SSE2__
    __m128i same =
        _mm_cmpeq_epi32(_mm_loadu_si128((const void *)left), _mm_loadu_si128((const void *)right));
    unsigned differing = (unsigned)_mm_movemask_ps(_mm_castsi128_ps(same)) ^ 15U;
#else
    unsigned differing = 0;
    for (int i = 0; i < GLANCE; i++)
        differing |= (unsigned)(left[i] != right[i]) << i;
#endif
    return backwards ? __builtin_clz(differing << 28 | 1U << 27) : __builtin_ctz(differing | 16U);
}

SPECIALISED int64_t extender_glance(extender *reader, int64_t a, int64_t b, bool backwards) {
    const wed_symbol *left = chunk_cache_at(&reader->cache[0], a);
    return glance_at(left, chunk_cache_at(&reader->cache[1], b), backwards);
}

#endif
