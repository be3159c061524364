#include "shared/edits.h"

#include <string.h>

static char *append(char *out, item_array text, int64_t from, int64_t to) {
    size_t bytes = (size_t)(to - from) * text.size;
    if (bytes > 0)
        memcpy(out, (const char *)text.items + (size_t)from * text.size, bytes);
    return out + bytes;
}

int64_t edits_apply(item_array text, const wed_edit *edits, size_t count, const void *new_items,
                    void *out) {
    char *end = out;
    int64_t copied = 0;
    for (size_t i = 0; i < count; i++) {
        end = append(end, text, copied, (int64_t)edits[i].at);
        copied = (int64_t)edits[i].at + (edits[i].kind != WED_INSERT);
        if (edits[i].kind == WED_DELETE)
            continue;
        const void *item =
            new_items ? (const char *)new_items + i * text.size : (const char *)&edits[i].symbol;
        memcpy(end, item, text.size);
        end += text.size;
    }
    end = append(end, text, copied, text.length);
    return (end - (char *)out) / (int64_t)text.size;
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
