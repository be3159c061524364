#include "backend/kept_strings.h"

typedef struct kept_ropes {
    fingerprint_key key;
    rope text[2], hidden;
    rope *replaced; /* the one that `hidden` was; NULL if none */
} kept_ropes;

bool kept_strings_start(context *ctx, kept_strings *kept, const view text[2]) {
    if (kept->ropes || !(kept->ropes = heap_zeroed(ctx, 1, sizeof *kept->ropes)))
        return kept->ropes;
    fingerprint_key_draw(&kept->ropes->key);
    for (wed_side side = WED_X; side <= WED_Y; side++)
        rope_build_from(ctx, &kept->ropes->text[side], &kept->ropes->key, text[side].length,
                        view_copy_from, &text[side]);
    return ctx->status == WED_OK;
}

static bool show(context *ctx, kept_ropes *ropes, wed_side side, rope *fresh, bool is_made) {
    if (!is_made) {
        rope_free(ctx, fresh);
        return false;
    }
    ropes->replaced = &ropes->text[side];
    ropes->hidden = ropes->text[side];
    ropes->text[side] = *fresh;
    return true;
}

bool kept_strings_change(context *ctx, kept_strings *kept, const wed_change *change) {
    rope fresh;
    return !kept->ropes || show(ctx, kept->ropes, change->side, &fresh,
                                rope_change(ctx, &kept->ropes->text[change->side], change, &fresh));
}

bool kept_strings_probe(context *ctx, kept_strings *kept, const wed_query *probe) {
    rope fresh;
    return !kept->ropes || !probe->is_probe ||
           show(ctx, kept->ropes, WED_Y, &fresh,
                rope_apply_edits(ctx, &kept->ropes->text[WED_X], probe->edits, probe->edit_count,
                                 &fresh));
}

void kept_strings_settle(context *ctx, kept_strings *kept, bool keeps_it) {
    kept_ropes *ropes = kept->ropes;
    if (!ropes || !ropes->replaced)
        return;
    rope_free(ctx, keeps_it ? &ropes->hidden : ropes->replaced);
    if (!keeps_it)
        *ropes->replaced = ropes->hidden;
    ropes->replaced = NULL;
}

void kept_strings_free(context *ctx, kept_strings *kept) {
    for (wed_side side = WED_X; kept->ropes && side <= WED_Y; side++)
        rope_free(ctx, &kept->ropes->text[side]);
    heap_free(ctx, kept->ropes);
}

static int64_t length_of(const kept_strings *kept, wed_side side) {
    return kept->ropes && (unsigned)side <= WED_Y ? rope_length(&kept->ropes->text[side]) : -1;
}

int64_t kept_symbol_at(const kept_strings *kept, wed_side side, int64_t at) {
    return at >= 0 && at < length_of(kept, side) ? rope_at(&kept->ropes->text[side], at)
                                                 : INT64_C(-1);
}

int64_t kept_extension(context *ctx, const kept_strings *kept, wed_side a, int64_t a_at, wed_side b,
                       int64_t b_at, bool backwards) {
    if (a_at < 0 || b_at < 0 || a_at > length_of(kept, a) || b_at > length_of(kept, b))
        return 0;
    int64_t most =
        backwards ? min64(a_at, b_at) : min64(length_of(kept, a) - a_at, length_of(kept, b) - b_at);
    return rope_extension(ctx, &kept->ropes->text[a], a_at, &kept->ropes->text[b], b_at, most,
                          backwards);
}
