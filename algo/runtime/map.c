#include "runtime/map.h"

static bool grow(context *ctx, map *table) {
    map larger = {.capacity = max64(16, 2 * table->capacity), .count = table->count};
    larger.slots = heap_zeroed(ctx, larger.capacity, sizeof *larger.slots);
    if (!larger.slots)
        return false;
    for (int64_t i = 0; i < table->capacity; i++)
        if (table->slots[i].value)
            *map_slot_for(&larger, table->slots[i].key) = table->slots[i];
    heap_free(ctx, table->slots);
    *table = larger;
    return true;
}

bool map_put(context *ctx, map *table, uint64_t key, int64_t value) {
    if (2 * table->count >= table->capacity && !grow(ctx, table))
        return false;
    map_slot *slot = map_slot_for(table, key);
    table->count += slot->value == 0;
    *slot = (map_slot){key, value};
    return true;
}

/* Later entries of the run move up into the hole, unless that would put one before its home. */
void map_remove(map *table, uint64_t key) {
    uint64_t mask = (uint64_t)table->capacity - 1;
    uint64_t hole = (uint64_t)(map_slot_for(table, key) - table->slots);
    for (uint64_t at = (hole + 1) & mask; table->slots[at].value; at = (at + 1) & mask) {
        uint64_t home = mix64(table->slots[at].key) & mask;
        if (((at - home) & mask) >= ((at - hole) & mask)) {
            table->slots[hole] = table->slots[at];
            hole = at;
        }
    }
    table->slots[hole].value = 0;
    table->count--;
}

void map_free(context *ctx, map *table) {
    heap_free(ctx, table->slots);
    *table = (map){0};
}
