/* Growing arrays. The capacity changes only once the memory is there, so a caller may run on after
 * a failure. */
#ifndef RUNTIME_RESERVE_H
#define RUNTIME_RESERVE_H

#include "runtime/context.h"

/* Both return `items` with room for `needed`, or NULL with `items` and `capacity` untouched. */
void *heap_reserve(context *ctx, void *items, int64_t *capacity, int64_t needed, size_t size);
void *scratch_reserve(context *ctx, void *items, int64_t *capacity, int64_t needed, size_t size);

#endif
