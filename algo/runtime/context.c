#include "runtime/context.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { HEADER_BYTES = 16, CACHE_LINE = 64, CHUNK_BYTES = 1 << 16, LARGEST_SPARE = 1 << 24 };

/* To AddressSanitizer a chunk is one allocation, so it is told where each piece of scratch ends. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>

enum { RED_ZONE = CACHE_LINE };
#else
#define ASAN_POISON_MEMORY_REGION(start, bytes) ((void)(start), (void)(bytes))
#define ASAN_UNPOISON_MEMORY_REGION(start, bytes) ((void)(start), (void)(bytes))
enum { RED_ZONE = 0 };
#endif

enum { PROVISIONAL_BUDGET = 1 << 24 };
/* The product of two that are smaller cannot overflow. */
enum { SMALL_FACTOR = 1 << 15 };

typedef struct scratch_chunk {
    struct scratch_chunk *below;
    char *start;
    size_t size;
} scratch_chunk;

static void set_budget(heap *held, uint64_t bytes) {
    held->is_budget_provisional = bytes == 0;
    held->budget = bytes == 0 ? PROVISIONAL_BUDGET : bytes < SIZE_MAX / 4 ? bytes : SIZE_MAX / 4;
}

static void settle_budget(heap *held) {
    if (!held->is_budget_provisional)
        return;
    long pages = sysconf(_SC_PHYS_PAGES), size = sysconf(_SC_PAGESIZE);
    set_budget(held,
               pages > 0 && size > 0 ? (uint64_t)pages * (uint64_t)size / 2 : UINT64_C(1) << 32);
}

void heap_share(heap *held, bool is_shared) {
    settle_budget(held);
    held->is_shared = is_shared;
}

/* Returns the new count. A locked addition would show in the time of a short comparison. */
static uint64_t add_bytes(const heap *held, atomic_uint_least64_t *count, uint64_t bytes) {
    if (held->is_shared)
        return atomic_fetch_add_explicit(count, bytes, memory_order_relaxed) + bytes;
    uint64_t sum = atomic_load_explicit(count, memory_order_relaxed) + bytes;
    atomic_store_explicit(count, sum, memory_order_relaxed);
    return sum;
}

double heap_room(const context *ctx) {
    settle_budget(ctx->heap);
    return (double)ctx->heap->budget - (double)atomic_load(&ctx->heap->live);
}

static bool passes_budget(context *ctx, double needed) {
    return CONTEXT_FAIL(ctx, WED_NO_MEMORY,
                        "out of memory: this needs at least %.2f MiB, and the budget is %.2f MiB",
                        needed / (1 << 20), (double)ctx->heap->budget / (1 << 20));
}

bool heap_has_room(context *ctx, double bytes) {
    double needed = bytes + (double)atomic_load_explicit(&ctx->heap->live, memory_order_relaxed);
    if (needed > (double)ctx->heap->budget)
        settle_budget(ctx->heap);
    return needed <= (double)ctx->heap->budget || passes_budget(ctx, needed);
}

bool heap_start(context *ctx, uint64_t budget, size_t own_bytes) {
    set_budget(ctx->heap, budget);
    bool fits = heap_has_room(ctx, (double)own_bytes);
    atomic_init(&ctx->heap->live, own_bytes);
    atomic_init(&ctx->heap->peak, own_bytes);
    return fits;
}

static void note_allocation(heap *held, heap_use use, uint64_t bytes, uint64_t live) {
    if (use != USE_WORKSPACE)
        add_bytes(held, &held->live_for[use], bytes);
    uint_least64_t peak = atomic_load_explicit(&held->peak, memory_order_relaxed);
    if (live > peak && !held->is_shared)
        atomic_store_explicit(&held->peak, live, memory_order_relaxed);
    while (live > peak && held->is_shared &&
           !atomic_compare_exchange_weak(&held->peak, &peak, live)) {
    }
    for (heap_use kind = USE_TEXT; live > peak && kind < USES; kind++)
        atomic_store_explicit(&held->at_peak_for[kind],
                              atomic_load_explicit(&held->live_for[kind], memory_order_relaxed),
                              memory_order_relaxed);
}

void *heap_alloc(context *ctx, int64_t count, size_t size) {
    return heap_alloc_for(ctx, ctx->use, count, size);
}

/* The header holds the size and the use. */
void *heap_alloc_for(context *ctx, heap_use use, int64_t count, size_t size) {
    size_t bytes = (size_t)count * size + HEADER_BYTES;
    bool surely_fits =
        ((uint64_t)count | size) < SMALL_FACTOR &&
        bytes + atomic_load_explicit(&ctx->heap->live, memory_order_relaxed) <= ctx->heap->budget;
    if (!surely_fits && !heap_has_room(ctx, (double)count * (double)size + HEADER_BYTES))
        return NULL;
    /* Another thread may have taken the room since. */
    uint64_t live = add_bytes(ctx->heap, &ctx->heap->live, bytes);
    size_t *header =
        live <= ctx->heap->budget || passes_budget(ctx, (double)live) ? malloc(bytes) : NULL;
    if (!header) {
        add_bytes(ctx->heap, &ctx->heap->live, -bytes);
        (void)CONTEXT_FAIL(ctx, WED_NO_MEMORY, "out of memory: the system refused %zu bytes",
                           bytes);
        return NULL;
    }
    header[0] = bytes;
    header[1] = use;
    note_allocation(ctx->heap, use, bytes, live);
    return (char *)header + HEADER_BYTES;
}

void *heap_zeroed(context *ctx, int64_t count, size_t size) {
    void *memory = heap_alloc(ctx, count, size);
    return memory ? memset(memory, 0, (size_t)count * size) : NULL;
}

void heap_free(context *ctx, void *memory) {
    if (!memory)
        return;
    size_t *header = (void *)((char *)memory - HEADER_BYTES);
    add_bytes(ctx->heap, &ctx->heap->live, -header[0]);
    if (header[1] != USE_WORKSPACE)
        add_bytes(ctx->heap, &ctx->heap->live_for[header[1]], -header[0]);
    free(header);
}

static scratch_chunk *take_chunk(context *ctx, size_t bytes) {
    scratch_chunk *chunk = ctx->spare;
    if (chunk && chunk->size >= bytes) {
        ctx->spare = NULL;
        return chunk;
    }
    size_t doubled = ctx->scratch.chunk ? 2 * ctx->scratch.chunk->size : CHUNK_BYTES;
    size_t size = (size_t)max64((int64_t)bytes, min64((int64_t)doubled, LARGEST_SPARE));
    chunk = heap_alloc_for(ctx, USE_WORKSPACE, 1, sizeof *chunk + CACHE_LINE + size);
    if (chunk) {
        char *after = (char *)(chunk + 1);
        chunk->start = after + (-(uintptr_t)after & (CACHE_LINE - 1));
        chunk->size = size;
    }
    return chunk;
}

void *scratch_alloc(context *ctx, int64_t count, size_t size) {
    size_t bytes = (size_t)round_up(count * (int64_t)size, CACHE_LINE) + RED_ZONE;
    scratch_mark *top = &ctx->scratch;
    if (context_is_cancelled(ctx))
        return NULL;
    if (!top->chunk || top->chunk->size - top->used < bytes) {
        scratch_chunk *chunk = take_chunk(ctx, bytes);
        if (!chunk)
            return NULL;
        chunk->below = top->chunk;
        *top = (scratch_mark){chunk, 0};
    }
    char *piece = top->chunk->start + top->used;
    top->used += bytes;
    ASAN_UNPOISON_MEMORY_REGION(piece, bytes - RED_ZONE);
    ASAN_POISON_MEMORY_REGION(piece + bytes - RED_ZONE, RED_ZONE);
    return piece;
}

void scratch_release(context *ctx, scratch_mark mark) {
    while (ctx->scratch.chunk != mark.chunk) {
        scratch_chunk *chunk = ctx->scratch.chunk;
        ctx->scratch.chunk = chunk->below;
        /* Keep the largest, so that a steady workload stops allocating. */
        if (chunk->size <= LARGEST_SPARE && (!ctx->spare || ctx->spare->size < chunk->size)) {
            heap_free(ctx, ctx->spare);
            ctx->spare = chunk;
        } else {
            heap_free(ctx, chunk);
        }
    }
    ctx->scratch.used = mark.used;
}

void scratch_free(context *ctx) {
    scratch_release(ctx, (scratch_mark){0});
    heap_free(ctx, ctx->spare);
    ctx->spare = NULL;
}
