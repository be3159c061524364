#include "text/view.h"

#include <string.h>

wed_symbol view_at(view text, int64_t at) {
    if (text.length == 0)
        return 0;
    at = clamp64(at, 0, text.length - 1);
    at = text.origin + (text.backwards ? text.length - 1 - at : at);
    return text.rope ? rope_at(text.rope, at) : text.symbols[at];
}

static void fill(wed_symbol *out, int64_t count, view text, int64_t at) {
    wed_symbol symbol = count > 0 ? view_at(text, at) : 0;
    for (int64_t i = 0; i < count; i++)
        out[i] = symbol;
}

void view_copy(view text, int64_t from, int64_t length, wed_symbol *out) {
    if (text.backwards) {
        text.backwards = false;
        view_copy(text, text.length - from - length, length, out);
        for (int64_t i = 0, j = length - 1; i < j; i++, j--) {
            wed_symbol held = out[i];
            out[i] = out[j];
            out[j] = held;
        }
        return;
    }
    int64_t first = clamp64(-from, 0, length), last = clamp64(text.length - from, first, length);
    fill(out, first, text, 0);
    if (text.rope)
        rope_read(text.rope, text.origin + from + first, last - first, out + first);
    else if (first < last)
        memcpy(out + first, text.symbols + text.origin + from + first,
               (size_t)(last - first) * sizeof *out);
    fill(out + last, length - last, text, text.length);
}

static bool inside(view text, int64_t from, int64_t length) {
    return from >= 0 && from + length <= text.length;
}

const wed_symbol *view_read(context *ctx, view text, int64_t from, int64_t length) {
    if (text.symbols && !text.backwards && inside(text, from, length))
        return text.symbols + text.origin + from;
    wed_symbol *copy = scratch_alloc(ctx, length, sizeof *copy);
    if (copy)
        view_copy(text, from, length, copy);
    return copy;
}

bool view_fragments_equal(context *ctx, view a, int64_t a_at, view b, int64_t b_at,
                          int64_t length) {
    if (!inside(a, a_at, length) || !inside(b, b_at, length))
        return false;
    a_at += a.origin;
    b_at += b.origin;
    if (a.rope)
        return rope_fragments_equal(ctx, a.rope, a_at, b.rope, b_at, length);
    return !memcmp(a.symbols + a_at, b.symbols + b_at, (size_t)length * sizeof *a.symbols);
}
