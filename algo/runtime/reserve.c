#include "runtime/reserve.h"

#include <string.h>

typedef void *allocator(context *ctx, int64_t count, size_t size);

static void *grown(context *ctx, allocator *allocate, void *items, int64_t *capacity,
                   int64_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    int64_t larger = max64(needed + needed / 8, *capacity + *capacity / 2 + 16);
    void *moved = allocate(ctx, larger, size);
    if (!moved)
        return NULL;
    if (items)
        memcpy(moved, items, (size_t)*capacity * size);
    *capacity = larger;
    return moved;
}

void *heap_reserve(context *ctx, void *items, int64_t *capacity, int64_t needed, size_t size) {
    void *room = grown(ctx, heap_alloc, items, capacity, needed, size);
    if (room && room != items)
        heap_free(ctx, items);
    return room;
}

void *scratch_reserve(context *ctx, void *items, int64_t *capacity, int64_t needed, size_t size) {
    return grown(ctx, scratch_alloc, items, capacity, needed, size);
}
