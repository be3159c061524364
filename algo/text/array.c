#include "text/array.h"

#include <string.h>

#include "runtime/reserve.h"
#include "shared/edits.h"

static bool reserve(context *ctx, text_array *text, int64_t length) {
    heap_use previous = heap_use_for(ctx, USE_TEXT);
    wed_symbol *room = heap_reserve(ctx, text->symbols, &text->capacity, length, sizeof *room);
    heap_use_for(ctx, previous);
    if (room)
        text->symbols = room;
    return room;
}

bool array_assign(context *ctx, text_array *text, const wed_symbol *symbols, int64_t length,
                  const wed_edit *edits, size_t count) {
    if (!reserve(ctx, text, length + (int64_t)count))
        return false;
    item_array given = {.items = symbols, .size = sizeof *symbols, .length = length};
    text->length = edits_apply(given, edits, count, NULL, text->symbols);
    tally(ctx, TEXT_STEPS, text->length);
    return true;
}

bool array_change(context *ctx, text_array *text, const wed_change *change) {
    int64_t growth = change->inserted - change->removed;
    if (!reserve(ctx, text, text->length + growth))
        return false;
    array_splice(text->symbols, sizeof *text->symbols, text->length, change);
    if (change->source < 0 && change->inserted)
        memcpy(text->symbols + change->at, change->symbols,
               (size_t)change->inserted * sizeof *text->symbols);
    text->length += growth;
    tally(ctx, TEXT_STEPS, growth ? text->length - change->at : change->inserted);
    return true;
}

void array_free(context *ctx, text_array *text) {
    heap_free(ctx, text->symbols);
    *text = (text_array){0};
}
