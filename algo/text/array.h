/* A string as one array, for backends that recompute. An update moves O(n) symbols. */
#ifndef TEXT_ARRAY_H
#define TEXT_ARRAY_H

#include "runtime/context.h"
#include "wed_backend.h"

typedef struct text_array {
    wed_symbol *symbols;
    int64_t length, capacity;
} text_array;

/* `text` becomes the string that the edits, if any, make of `symbols`. */
bool array_assign(context *ctx, text_array *text, const wed_symbol *symbols, int64_t length,
                  const wed_edit *edits, size_t count);
bool array_change(context *ctx, text_array *text, const wed_change *change);
void array_free(context *ctx, text_array *text);

#endif
