#include "paper/pieces/run_pool.h"

#include <string.h>

#include "shared/hash.h"

typedef struct pooled_run {
    periodic run; /* first, so that a run leads back here */
    run_pool *pool;
    struct pooled_run *next; /* in its bucket */
    pthread_mutex_t building;
    bool built;
    int64_t references, period;
    uint64_t hash;
    wed_symbol word[];
} pooled_run;

static int64_t primitive_length(const wed_symbol *word, int64_t period) {
    int64_t length = 1;
    while (period % length != 0 ||
           memcmp(word, word + length, (size_t)(period - length) * sizeof *word) != 0)
        length++;
    return length;
}

/* Where the least rotation of a primitive word starts. A candidate that loses after `same` equal
 * symbols rules out as many starts after it. */
static int64_t least_rotation(const wed_symbol *word, int64_t period) {
    int64_t starts[2] = {0, 1}, same = 0;
    while (starts[0] < period && starts[1] < period) {
        wed_symbol first = word[(starts[0] + same) % period];
        wed_symbol second = word[(starts[1] + same) % period];
        if (first == second) {
            same++;
            continue;
        }
        int loser = first < second;
        starts[loser] += same + 1;
        starts[loser] += starts[0] == starts[1];
        same = 0;
    }
    return min64(starts[0], starts[1]);
}

static pooled_run **bucket_of(const run_pool *pool, uint64_t hash) {
    return &pool->buckets[hash % (uint64_t)pool->bucket_count];
}

static void link_run(run_pool *pool, pooled_run *entry) {
    entry->next = *bucket_of(pool, entry->hash);
    *bucket_of(pool, entry->hash) = entry;
}

static bool make_room(context *ctx, run_pool *pool) {
    if (pool->count < pool->bucket_count)
        return true;
    pooled_run **old = pool->buckets;
    int64_t old_count = pool->bucket_count, count = 2 * old_count + 15;
    pooled_run **buckets = heap_zeroed(ctx, count, sizeof(pooled_run *));
    if (!buckets)
        return false;
    pool->buckets = buckets;
    pool->bucket_count = count;
    for (int64_t i = 0; i < old_count; i++) {
        for (pooled_run *entry = old[i], *next; entry; entry = next) {
            next = entry->next;
            link_run(pool, entry);
        }
    }
    heap_free(ctx, old);
    return true;
}

/* With the pool locked. */
static pooled_run *find_or_add(context *ctx, run_pool *pool, const wed_symbol *word,
                               int64_t period) {
    size_t bytes = (size_t)period * sizeof *word;
    uint64_t hash = XXH3_64bits(word, bytes);
    if (!make_room(ctx, pool))
        return NULL;
    pooled_run *entry = *bucket_of(pool, hash);
    while (entry && (entry->period != period || memcmp(entry->word, word, bytes) != 0))
        entry = entry->next;
    if (!entry && (entry = heap_alloc(ctx, 1, sizeof *entry + bytes))) {
        *entry = (pooled_run){
            .pool = pool, .building = PTHREAD_MUTEX_INITIALIZER, .period = period, .hash = hash};
        memcpy(entry->word, word, bytes);
        link_run(pool, entry);
        pool->count++;
    }
    if (entry)
        entry->references++;
    return entry;
}

static bool ensure_built(context *ctx, pooled_run *entry, const model *w, int64_t half) {
    periodic_plan plan = {.word = entry->word,
                          .period = entry->period,
                          .half = half,
                          .longest = WED_MAX_LENGTH,
                          .shortest_power = ctx->tuning->shortest_power,
                          .is_stored = true};
    pthread_mutex_lock(&entry->building);
    bool built = entry->built = entry->built || periodic_build(ctx, &entry->run, w, plan);
    if (!built)
        periodic_free(ctx, &entry->run);
    pthread_mutex_unlock(&entry->building);
    return built;
}

const periodic *run_pool_acquire(context *ctx, run_pool *pool, const model *w, int64_t half,
                                 const wed_symbol *word, int64_t period, int64_t *phase) {
    period = primitive_length(word, period);
    *phase = least_rotation(word, period);
    scratch_mark mark = ctx->scratch;
    wed_symbol *rotated = scratch_alloc(ctx, period, sizeof *rotated);
    if (!rotated)
        return NULL;
    for (int64_t i = 0; i < period; i++)
        rotated[i] = word[(*phase + i) % period];
    tally(ctx, TEXT_STEPS, period);
    pthread_mutex_lock(&pool->lock);
    pooled_run *entry = find_or_add(ctx, pool, rotated, period);
    pthread_mutex_unlock(&pool->lock);
    scratch_release(ctx, mark);
    if (entry && !ensure_built(ctx, entry, w, half)) {
        run_pool_release(ctx, &entry->run);
        return NULL;
    }
    return entry ? &entry->run : NULL;
}

void run_pool_retain(const periodic *run) {
    pooled_run *entry = (pooled_run *)run;
    pthread_mutex_lock(&entry->pool->lock);
    entry->references++;
    pthread_mutex_unlock(&entry->pool->lock);
}

void run_pool_release(context *ctx, const periodic *run) {
    pooled_run *entry = (pooled_run *)run;
    run_pool *pool = entry->pool;
    pthread_mutex_lock(&pool->lock);
    if (--entry->references == 0) {
        pooled_run **link = bucket_of(pool, entry->hash);
        while (*link != entry)
            link = &(*link)->next;
        *link = entry->next;
        pool->count--;
        periodic_free(ctx, &entry->run);
        pthread_mutex_destroy(&entry->building);
        heap_free(ctx, entry);
    }
    pthread_mutex_unlock(&pool->lock);
}

void run_pool_free(context *ctx, run_pool *pool) {
    heap_free(ctx, pool->buckets);
    pthread_mutex_destroy(&pool->lock);
}
