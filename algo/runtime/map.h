/* A growing hash map from 64-bit keys to non-zero 64-bit values. All zeros is an empty map. */
#ifndef RUNTIME_MAP_H
#define RUNTIME_MAP_H

#include "runtime/context.h"

typedef struct map_slot {
    uint64_t key;
    int64_t value;
} map_slot;

typedef struct map {
    map_slot *slots;
    int64_t capacity, count;
} map;

static inline map_slot *map_slot_for(const map *table, uint64_t key) {
    uint64_t mask = (uint64_t)table->capacity - 1, at = mix64(key) & mask;
    while (table->slots[at].value && table->slots[at].key != key)
        at = (at + 1) & mask;
    return &table->slots[at];
}

/* 0 if the key is absent. */
static inline int64_t map_get(const map *table, uint64_t key) {
    return table->slots ? map_slot_for(table, key)->value : 0;
}

static inline uint64_t map_pair_key(uint32_t first, uint32_t second) {
    return (uint64_t)first << 32 | second;
}

bool map_put(context *ctx, map *table, uint64_t key, int64_t value);
/* For a key that is present. */
void map_remove(map *table, uint64_t key);
void map_free(context *ctx, map *table);

#endif
