#include "text/array.h"

#include <string.h>

static bool reserve(context *ctx, text_array *text, int64_t length) {
    wed_symbol *room = heap_reserve(ctx, text->symbols, &text->capacity, length, sizeof *room);
    if (room)
        text->symbols = room;
    return room;
}

static void append(text_array *text, const wed_symbol *symbols, int64_t from, int64_t to) {
    if (from < to)
        memcpy(text->symbols + text->length, symbols + from, (size_t)(to - from) * sizeof *symbols);
    text->length += to - from;
}

bool array_assign(context *ctx, text_array *text, const wed_symbol *symbols, int64_t length,
                  const wed_edit *edits, size_t count) {
    if (!reserve(ctx, text, length + (int64_t)count))
        return false;
    int64_t at = 0;
    text->length = 0;
    for (size_t i = 0; i < count; i++) {
        append(text, symbols, at, (int64_t)edits[i].at);
        at = (int64_t)edits[i].at + (edits[i].kind != WED_INSERT);
        if (edits[i].kind != WED_DELETE)
            text->symbols[text->length++] = edits[i].symbol;
    }
    append(text, symbols, at, length);
    tally(ctx, TEXT_STEPS, text->length);
    return true;
}

static void move_items(char *items, size_t size, int64_t to, int64_t from, int64_t count) {
    if (count > 0 && to != from)
        memmove(items + (size_t)to * size, items + (size_t)from * size, (size_t)count * size);
}

void array_splice(void *items, size_t size, int64_t length, const wed_change *change) {
    int64_t at = change->at, tail = at + change->removed;
    move_items(items, size, at + change->inserted, tail, length - tail);
    if (change->source < 0)
        return;
    /* A copy removes nothing. The part of its source that lay behind `at` has just moved. */
    int64_t unmoved = clamp64(at - change->source, 0, change->inserted);
    move_items(items, size, at, change->source, unmoved);
    move_items(items, size, at + unmoved, change->source + unmoved + change->inserted,
               change->inserted - unmoved);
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
