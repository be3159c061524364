#include "flat/strings.h"

#include "kernel/kernels.h"
#include "shared/edits.h"

enum { BATCH = 4096, SPARE_LEAST = 16 };

static int shift_for(wed_symbol bits) { return (bits > UINT8_MAX) + (bits > UINT16_MAX); }

static void clear_padding(uint8_t *bytes, int64_t size) {
    memset(bytes - FLAT_PADDING, 0, FLAT_PADDING);
    memset(bytes + size, 0, FLAT_PADDING);
}

static void release(context *ctx, flat_string *text) {
    if (text->bytes)
        heap_free(ctx, text->bytes - FLAT_PADDING);
    *text = (flat_string){0};
}

/* Returns the union of their bits; what does not fit is lost. */
static wed_symbol store(const context *ctx, const wed_symbol *symbols, int64_t count,
                        uint8_t *bytes, int shift) {
    if (shift == 0)
        return ctx->kernels->flat->narrow(symbols, count, bytes);
    wed_symbol bits = 0;
    for (int64_t i = 0; i < count; i++) {
        bits |= symbols[i];
        if (shift == 1)
            ((uint16_t *)bytes)[i] = (uint16_t)symbols[i];
        else
            ((wed_symbol *)bytes)[i] = symbols[i];
    }
    return bits;
}

/* Returns the shift that the symbols need. If that is above the string's own, or on failure, the
 * string holds nothing of use. */
static int fill(context *ctx, flat_string *text, view source) {
    uint8_t *block = heap_alloc_for(ctx, USE_TEXT,
                                    (text->capacity << text->shift) + INT64_C(2) * FLAT_PADDING, 1);
    if (!block)
        return text->shift;
    text->bytes = block + FLAT_PADDING;
    text->length = source.length;
    clear_padding(text->bytes, text->length << text->shift);
    int needed = text->shift;
    if (!source.rope && source.shift == 0 && needed == 0 && source.length > 0) {
        memcpy(text->bytes, (const uint8_t *)source.items + source.origin, (size_t)source.length);
        tally(ctx, TEXT_STEPS, 1 + source.length / FLAT_BYTES_PER_STEP);
        return needed;
    }
    for (int64_t done = 0; done < source.length && needed == text->shift; done += BATCH) {
        int64_t count = min64(BATCH, source.length - done);
        scratch_mark mark = ctx->scratch;
        const wed_symbol *symbols = view_read(ctx, source, done, count);
        if (!symbols)
            break;
        needed =
            (int)max64(needed, shift_for(store(ctx, symbols, count,
                                               text->bytes + (done << text->shift), text->shift)));
        scratch_release(ctx, mark);
        tally(ctx, TEXT_STEPS, 1 + count * (int64_t)sizeof *symbols / FLAT_BYTES_PER_STEP);
    }
    return needed;
}

static bool assign(context *ctx, flat_strings *both, const view text[2],
                   const int64_t capacities[2], int shift) {
    flat_strings fresh = {0};
    int needed = shift;
    for (wed_side side = WED_X; side <= WED_Y && needed == shift && ctx->status == WED_OK; side++) {
        fresh.text[side] = (flat_string){.capacity = capacities[side], .shift = shift};
        needed = fill(ctx, &fresh.text[side], text[side]);
    }
    if (needed > shift || ctx->status != WED_OK) {
        flat_free(ctx, &fresh);
        return ctx->status == WED_OK && assign(ctx, both, text, capacities, needed);
    }
    flat_free(ctx, both);
    *both = fresh;
    return true;
}

bool flat_assign(context *ctx, flat_strings *both, const view text[2]) {
    const int64_t capacities[2] = {text[WED_X].length + SPARE_LEAST,
                                   text[WED_Y].length + SPARE_LEAST};
    return assign(ctx, both, text, capacities, 0);
}

void flat_free(context *ctx, flat_strings *both) {
    release(ctx, &both->text[WED_X]);
    release(ctx, &both->text[WED_Y]);
}

/* For symbols with these bits, and this length on one side. */
static bool make_room(context *ctx, flat_strings *both, wed_symbol bits, wed_side side,
                      int64_t length) {
    int shift = (int)max64(both->text[WED_X].shift, shift_for(bits));
    if (shift == both->text[WED_X].shift && length <= both->text[side].capacity)
        return true;
    view text[2];
    int64_t capacities[2];
    for (wed_side each = WED_X; each <= WED_Y; each++) {
        text[each] = view_of_flat(&both->text[each]);
        capacities[each] = max64(both->text[each].capacity, each == side ? length : 0);
    }
    capacities[side] += (text[WED_X].length + text[WED_Y].length) / 8 + SPARE_LEAST;
    return assign(ctx, both, text, capacities, shift);
}

bool flat_prepare(context *ctx, flat_strings *both, const wed_change *change) {
    wed_symbol bits = 0;
    for (int64_t i = 0; change->source < 0 && i < change->inserted; i++)
        bits |= change->symbols[i];
    return make_room(ctx, both, bits, change->side,
                     both->text[change->side].length + change->inserted - change->removed);
}

void flat_change(context *ctx, flat_strings *both, const wed_change *change) {
    flat_string *text = &both->text[change->side];
    int64_t growth = change->inserted - change->removed;
    array_splice(text->bytes, (size_t)1 << text->shift, text->length, change);
    if (change->source < 0 && change->inserted > 0)
        store(ctx, change->symbols, change->inserted, text->bytes + (change->at << text->shift),
              text->shift);
    text->length += growth;
    memset(text->bytes + (text->length << text->shift), 0, FLAT_PADDING);
    int64_t moved = growth ? text->length - change->at : change->inserted;
    tally(ctx, TEXT_STEPS, 1 + (moved << text->shift) / FLAT_BYTES_PER_STEP);
}

bool flat_probe(context *ctx, flat_strings *both, const wed_edit *edits, size_t count,
                view *probed) {
    wed_symbol bits = 0;
    for (size_t i = 0; i < count; i++)
        bits |= edits[i].kind == WED_DELETE ? 0 : edits[i].symbol;
    if (!make_room(ctx, both, bits, WED_X, 0))
        return false;
    const flat_string *x = &both->text[WED_X];
    uint8_t *items = scratch_alloc(ctx, (int64_t)count, (size_t)1 << x->shift);
    uint8_t *block = scratch_alloc(
        ctx, ((x->length + (int64_t)count) << x->shift) + INT64_C(2) * FLAT_PADDING, 1);
    if (!items || !block)
        return false;
    for (size_t i = 0; i < count; i++)
        store(ctx, &edits[i].symbol, 1, items + (i << x->shift), x->shift);
    item_array given = {.items = x->bytes, .size = (size_t)1 << x->shift, .length = x->length};
    *probed = (view){.items = block + FLAT_PADDING,
                     .shift = x->shift,
                     .length = edits_apply(given, edits, count, items, block + FLAT_PADDING)};
    clear_padding(block + FLAT_PADDING, probed->length << x->shift);
    tally(ctx, TEXT_STEPS, (int64_t)count + (probed->length << x->shift) / FLAT_BYTES_PER_STEP);
    return true;
}
