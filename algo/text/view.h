/* Read access to a string that is either an array or a rope. */
#ifndef TEXT_VIEW_H
#define TEXT_VIEW_H

#include "text/rope.h"

enum { SYMBOL_SHIFT = 2 };

typedef struct view {
    const rope *rope; /* NULL for an array */
    const void *items;
    int shift;              /* an item has 2^shift bytes */
    int64_t origin, length; /* the part of either that is seen */
    bool backwards;         /* it is seen from its end */
} view;

static inline view view_of_rope(const rope *text) {
    return (view){.rope = text, .length = rope_length(text)};
}
static inline view view_of_array(const wed_symbol *symbols, int64_t length) {
    return (view){.items = symbols, .shift = SYMBOL_SHIFT, .length = length};
}
/* Of a view that runs forwards. */
static inline view view_part(view text, int64_t from, int64_t to) {
    text.origin += from;
    text.length = to - from;
    return text;
}

/* Positions outside the string read as its nearest symbol. No path between two of the string's
 * own vertices meets them, so a band needs no special case at either end. */
void view_copy(view text, int64_t from, int64_t length, wed_symbol *out);
/* The same as a symbol_reader, whose source is a view. */
void view_copy_from(const void *source, int64_t from, int64_t length, wed_symbol *out);
wed_symbol view_at(view text, int64_t at);
/* The same, in place where possible and otherwise in scratch. */
const wed_symbol *view_read(context *ctx, view text, int64_t from, int64_t length);
/* For two views of the same sort, which run forwards. False if a range leaves its string. */
bool view_fragments_equal(context *ctx, view a, int64_t a_at, view b, int64_t b_at, int64_t length);
/* How far two such views agree from these boundaries, up to `most` symbols that both have. */
int64_t view_extension(context *ctx, view a, int64_t a_at, view b, int64_t b_at, int64_t most,
                       bool backwards);

#endif
