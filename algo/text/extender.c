#include "text/extender.h"

#include "text/view.h"

enum { GLANCES_BEFORE_SEARCH = 6, FIRST_CAPACITY = 256, SLOTS_PER_CHUNK = 4 };

#define EPOCH_STEP (UINT64_C(1) << 28) /* above every chunk index */

static void clear(chunk_cache *cache) {
    cache->used = 0;
    cache->epoch += EPOCH_STEP;
    if (cache->epoch != 0)
        return;
    for (uint64_t i = 0; i <= cache->mask; i++)
        cache->slots[i].tag = 0;
    cache->epoch = EPOCH_STEP;
}

/* Memory is touched only as it comes into use: its page faults would dominate a short build. */
static void set_capacity(chunk_cache *cache, int64_t capacity) {
    for (int64_t i = SLOTS_PER_CHUNK * cache->capacity; i < SLOTS_PER_CHUNK * capacity; i++)
        cache->slots[i] = (chunk_slot){0};
    cache->capacity = capacity;
    cache->mask = (uint64_t)(SLOTS_PER_CHUNK * capacity - 1);
}

bool extender_init(context *ctx, extender *reader, int64_t max_edits) {
    *reader = (extender){.ctx = ctx};
    int64_t reserved = INT64_C(1) << ceil_log2(clamp64(4 * max_edits, 32, 4096));
    for (int side = 0; side < 2; side++) {
        chunk_cache *cache = &reader->cache[side];
        *cache = (chunk_cache){.epoch = EPOCH_STEP, .reserved = reserved};
        cache->slots = heap_alloc(ctx, SLOTS_PER_CHUNK * reserved, sizeof *cache->slots);
        cache->pool = heap_alloc(ctx, reserved, sizeof *cache->pool);
        if (cache->slots)
            set_capacity(cache, min64(reserved, FIRST_CAPACITY));
    }
    return ctx->status == WED_OK;
}

void extender_free(extender *reader) {
    for (int side = 0; side < 2; side++) {
        heap_free(reader->ctx, reader->cache[side].slots);
        heap_free(reader->ctx, reader->cache[side].pool);
    }
}

void extender_forget(extender *reader) { reader->cache[0].text = reader->cache[1].text = NULL; }

void extender_bind(extender *reader, const rope *a, const rope *b, matches *memo) {
    const rope *texts[2] = {a, b};
    for (int side = 0; side < 2; side++) {
        if (reader->cache[side].text != texts[side]) {
            clear(&reader->cache[side]);
            reader->run_count = reader->stop_count = 0;
        }
        reader->cache[side].text = texts[side];
    }
    reader->memo = memo;
}

const chunk *chunk_cache_load(chunk_cache *cache, int64_t index) {
    uint64_t at = chunk_home(cache, index);
    for (; cache->slots[at].tag >= cache->epoch; at = (at + 1) & cache->mask)
        if (cache->slots[at].tag == cache->epoch + (uint64_t)index)
            return cache->slots[at].chunk;
    if (cache->used == cache->capacity) {
        clear(cache);
        set_capacity(cache, min64(cache->reserved, 2 * cache->capacity));
        at = chunk_home(cache, index);
    }
    chunk *fresh = &cache->pool[cache->used++];
    view_copy(view_of_rope(cache->text), index * CHUNK_SYMBOLS - GLANCE, COUNT_OF(fresh->symbols),
              fresh->symbols);
    cache->slots[at] = (chunk_slot){cache->epoch + (uint64_t)index, fresh};
    return fresh;
}

/* A run with period p also matches itself at every multiple of p. */
static int64_t known_from_runs(const extender *reader, int64_t a, int64_t b, bool backwards) {
    int64_t low = min64(a, b), high = max64(a, b), known = 0;
    for (int64_t i = 0; i < min64(reader->run_count, PERIODIC_RUNS); i++) {
        const periodic_run *run = &reader->runs[i];
        if (low >= run->from && high <= run->to && (high - low) % run->period == 0)
            known = max64(known, backwards ? low - run->from : run->to - high);
    }
    return known;
}

static void remember(extender *reader, int64_t a, int64_t b, int64_t length, bool backwards) {
    int64_t low = min64(a, b), high = max64(a, b);
    if (reader->memo)
        matches_note(reader->ctx, reader->memo, (match){{a, b}, length});
    else if (reader->cache[0].text == reader->cache[1].text && a != b)
        reader->runs[reader->run_count++ % PERIODIC_RUNS] =
            backwards ? (periodic_run){low - length, high, high - low}
                      : (periodic_run){low, high + length, high - low};
}

/* In periodic text many diagonals stop at the same defect, and one test confirms that. */
static int64_t known_from_stops(const extender *reader, int64_t a, int64_t b, int64_t limit) {
    int64_t guess = limit + 1;
    for (int64_t i = 0; i < min64(reader->stop_count, RECENT_STOPS); i++) {
        int64_t to_a = reader->stops[i][0] - a, to_b = reader->stops[i][1] - b;
        guess = min64(guess, min64(to_a > 0 ? to_a : guess, to_b > 0 ? to_b : guess));
    }
    const chunk_cache *cache = reader->cache;
    return guess <= limit &&
                   rope_fragments_equal(reader->ctx, cache[0].text, a, cache[1].text, b, guess)
               ? guess
               : 0;
}

static int64_t search(extender *reader, int64_t a, int64_t b, int64_t limit, bool backwards) {
    int64_t length = rope_extension(reader->ctx, reader->cache[0].text, a, reader->cache[1].text, b,
                                    limit, backwards);
    if (!backwards) {
        int64_t *stop = reader->stops[reader->stop_count++ % RECENT_STOPS];
        stop[0] = a + length;
        stop[1] = b + length;
    }
    return length;
}

int64_t extender_continue(extender *reader, int64_t a, int64_t b, int64_t limit, bool backwards) {
    int64_t length = GLANCE, sign = backwards ? -1 : 1;
    bool jumped = false, learnt = false;
    for (int glances = 1; length < limit; glances++) {
        int64_t i = a + sign * length, j = b + sign * length;
        int64_t same = extender_glance(reader, i, j, backwards);
        if (same < GLANCE || glances % GLANCES_BEFORE_SEARCH != 0) {
            length += same;
            if (same < GLANCE)
                break;
            continue;
        }
        tally(reader->ctx, TEXT_STEPS, GLANCES_BEFORE_SEARCH);
        jumped = true;
        same = reader->memo ? matches_lookup(reader->memo, i, j)
                            : known_from_runs(reader, i, j, backwards);
        /* One guess only, so that the worst case stays a single search. */
        if (same == 0 && !learnt && !backwards) {
            same = known_from_stops(reader, i, j, limit - length);
            learnt = same > 0;
        }
        if (same == 0) {
            length += search(reader, i, j, limit - length, backwards);
            learnt = true;
            break;
        }
        length += same;
    }
    length = min64(length, limit);
    if (reader->memo ? jumped : learnt)
        remember(reader, a, b, length, backwards);
    return length;
}
