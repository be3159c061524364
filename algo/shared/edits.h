/* Edits and changes on plain arrays, whose items have any `size`. */
#ifndef SHARED_EDITS_H
#define SHARED_EDITS_H

#include "shared/base.h"
#include "wed_backend.h"

typedef struct item_array {
    const void *items;
    size_t size;
    int64_t length;
} item_array;

/* Writes what the edits make of `text`, and returns its length. `out` has room for one more item
 * per edit. `new_items` has an item for each edit; if NULL, the items are the edits' own symbols.
 */
int64_t edits_apply(item_array text, const wed_edit *edits, size_t count, const void *new_items,
                    void *out);
/* Applies a change to `length` items, which have room to grow. New symbols that are no copy are
 * left for the caller to store. */
void array_splice(void *items, size_t size, int64_t length, const wed_change *change);

#endif
