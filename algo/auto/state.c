#include "auto/state.h"

#include "auto/effort.h"

view auto_state_view(const auto_state *now, wed_side side) {
    return now->ropes ? view_of_rope(&now->ropes->text[side]) : view_of_flat(&now->flat.text[side]);
}

static int64_t other_length(const auto_state *now) {
    return now->query ? now->other_length : auto_state_length(now, WED_Y);
}

int64_t auto_state_length_difference(const auto_state *now) {
    return abs64(auto_state_length(now, WED_X) - other_length(now));
}

int64_t auto_state_likely_distance(const auto_state *now) {
    int64_t least =
        min64(auto_state_length_difference(now), now->w->max_edits + 1) * now->w->cheapest_indel;
    int64_t known = max64(now->estimate, auto_state_is_probe(now) ? 0 : now->distance);
    return min64(max64(known, least), now->w->threshold);
}

double auto_state_effort_of_band(const auto_state *now) {
    if (now->effort_above_k > 0 && !auto_state_is_probe(now))
        return now->effort_above_k;
    int64_t gaps = auto_state_likely_distance(now) / now->w->cheapest_indel;
    double lasts =
        now->estimate > now->w->threshold ? (double)now->w->threshold / (double)now->estimate : 1;
    return effort_of_pass(now->ctx, now->w, (int64_t)(lasts * (double)other_length(now)),
                          (gaps + auto_state_length_difference(now)) / 2 + 1);
}

double auto_state_effort_of_hint(const auto_state *now) {
    return effort_of_hint(now->ctx, auto_state_likely_distance(now) / now->w->cheapest,
                          auto_state_length_difference(now));
}

double auto_state_cost_of_ropes(const auto_state *now) {
    return now->ropes ? 0
                      : effort_of_ropes(now->ctx, auto_state_length(now, WED_X) +
                                                      auto_state_length(now, WED_Y));
}

static void free_ropes(context *ctx, rope_state *ropes) {
    if (!ropes)
        return;
    routes_free(&ropes->solver);
    extender_free(&ropes->reader);
    rope_free(ctx, &ropes->text[WED_X]);
    rope_free(ctx, &ropes->text[WED_Y]);
    script_free(ctx, &ropes->hint);
    matches_free(ctx, &ropes->probe_matches);
    heap_free(ctx, ropes);
}

bool auto_state_make_ropes(auto_state *now, const view text[2]) {
    context *ctx = now->ctx;
    rope_state *fresh = heap_zeroed(ctx, 1, sizeof *fresh);
    if (!fresh)
        return false;
    fingerprint_key_draw(&fresh->key);
    fresh->solver = (routes){.reader = &fresh->reader,
                             .w = now->w,
                             .text = fresh->text,
                             .hint = &fresh->hint,
                             .found = {.edits_bound = -1}};
    bool is_made = extender_init(ctx, &fresh->reader, now->w->max_edits);
    for (wed_side side = WED_X; is_made && side <= WED_Y; side++)
        is_made = rope_build_from(ctx, &fresh->text[side], &fresh->key, text[side].length,
                                  view_copy_from, &text[side]);
    if (is_made)
        now->ropes = fresh;
    else
        free_ropes(ctx, fresh);
    return is_made;
}

rope_state *auto_state_ropes(auto_state *now) {
    if (now->ropes)
        return now->ropes;
    uint64_t before = counters_work(now->ctx->counts);
    auto_state_make_ropes(now,
                          (const view[]){auto_state_view(now, WED_X), auto_state_view(now, WED_Y)});
    now->ctx->counts[LATE_WORK] += counters_work(now->ctx->counts) - before;
    return now->ropes;
}

const rope *auto_state_other(auto_state *now, matches **of_probe) {
    rope_state *ropes = auto_state_ropes(now);
    *of_probe = ropes && now->query->is_probe ? &ropes->probe_matches : NULL;
    if (!*of_probe)
        return ropes ? &ropes->text[WED_Y] : NULL;
    const wed_query *probe = now->query;
    const rope *x = &ropes->text[WED_X];
    ropes->has_probed = ropes->has_probed || rope_apply_edits(now->ctx, x, probe->edits,
                                                              probe->edit_count, &ropes->probed);
    if (!ropes->has_probed)
        rope_free(now->ctx, &ropes->probed);
    return ropes->has_probed && matches_from_edits(now->ctx, *of_probe, probe->edits,
                                                   probe->edit_count, rope_length(x))
               ? &ropes->probed
               : NULL;
}

void auto_state_begin_query(auto_state *now, const wed_query *query) {
    now->query = query;
    now->other_length = auto_state_length(now, query->is_probe ? WED_X : WED_Y);
    for (size_t i = 0; i < query->edit_count; i++)
        now->other_length +=
            (query->edits[i].kind == WED_INSERT) - (query->edits[i].kind == WED_DELETE);
    if (now->ropes)
        extender_forget(&now->ropes->reader);
}

void auto_state_end_query(auto_state *now) {
    now->query = NULL;
    now->estimate = -1;
    if (now->ropes && now->ropes->has_probed) {
        rope_free(now->ctx, &now->ropes->probed);
        now->ropes->has_probed = false;
    }
}

void auto_state_free(auto_state *now) {
    flat_free(now->ctx, &now->flat);
    free_ropes(now->ctx, now->ropes);
}
