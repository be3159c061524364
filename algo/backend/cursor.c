/* The classical dynamic baseline: the band's forward and backward vectors meet at the latest
 * change. An alignment, and a probe, take the whole band again, at the width of their distance. */
#include "cursor/cursor.h"

#include "backend/dynamic.h"
#include "backend/registry.h"

typedef struct baseline {
    dynamic pair;
    cursor vectors;
} baseline;

/* All that k allows, whatever the lengths' difference becomes; short strings get room to double. */
static diagonal_range widest_band(const model *w, const rope text[2]) {
    int64_t max_edits = w->threshold / w->cheapest_indel;
    int64_t half =
        min64(max_edits, 2 * max64(rope_length(&text[WED_X]), rope_length(&text[WED_Y])));
    return (diagonal_range){-half, half};
}

static int64_t meet(baseline *self) {
    engine *owner = self->pair.owner;
    const rope *text = self->pair.text;
    view x = view_of_rope(&text[WED_X]), y = view_of_rope(&text[WED_Y]);
    diagonal_range needed = diagonals_for(&owner->w, x.length, y.length, owner->w.threshold);
    if (needed.low > needed.high || x.length + y.length == 0)
        return walk_band(&owner->ctx, &owner->w, x, y, owner->w.threshold, NULL);
    if (!cursor_covers(&self->vectors, needed))
        cursor_set_band(&owner->ctx, &self->vectors, widest_band(&owner->w, text));
    return cursor_meet(&owner->ctx, &owner->w, &self->vectors, text);
}

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    TRY(dynamic_create(host, strings, NULL, sizeof(baseline), state));
    baseline *self = *state;
    self->vectors.focus = strings->y_length / 2;
    meet(self);
    return engine_of(host)->ctx.status;
}

static void destroy(void *state) {
    baseline *self = state;
    cursor_free(&self->pair.owner->ctx, &self->vectors);
    dynamic_destroy(state);
}

static wed_status update(wed_host *host, void *state, const wed_change *change) {
    baseline *self = state;
    TRY(dynamic_update(host, state, change));
    const rope *text = self->pair.text;
    const int64_t lengths[2] = {rope_length(&text[WED_X]), rope_length(&text[WED_Y])};
    cursor_follow(&self->vectors, change, lengths, self->vectors.width);
    return WED_OK;
}

static int64_t solve(dynamic *pair, const rope *other, matches *known, script *path) {
    engine *owner = pair->owner;
    bool is_probe = known;
    int64_t limit = is_probe ? owner->w.threshold : meet((baseline *)pair);
    if (limit > owner->w.threshold || !(is_probe || path))
        return limit;
    return walk_band(&owner->ctx, &owner->w, view_of_rope(&pair->text[WED_X]), view_of_rope(other),
                     limit, path);
}

static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    (void)host;
    return dynamic_query(state, asked, solve, distance);
}

static const wed_option options[] = {OPTION_KERNEL, {0}};

const built_in backend_cursor = {
    .backend =
        {.version = WED_BACKEND_VERSION,
         .name = "cursor",
         .summary =
             "the classical dynamic method: build nk, update k times the rows since the last one",
         .options = options,
         .create = create,
         .destroy = destroy,
         .update = update,
         .query = query},
    .traits = {.size = sizeof(wed_traits), .takes_free_edits = 1, .grows_with_n = 1},
};
