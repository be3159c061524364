#include "search/matrices.h"

#include <stdlib.h>

#include "search/columns.h"
#include "text/wavefront.h"

static int64_t starts_at_once(const search_pattern *pattern) {
    return max64(32, 2 * pattern->edits);
}

double matrices_price(const search_pattern *pattern) { return 3000 + 80 * (double)pattern->edits; }

static bool prepare(const end_window *ends, pattern_matrices *kept) {
    context *ctx = ends->ctx;
    const search_pattern *pattern = ends->pattern;
    wed_error error;
    wed_status status =
        compiled_acquire(ends->plan->transposed, ends->plan->shifted_k, &kept->tables, &error);
    if (status != WED_OK)
        return CONTEXT_FAIL(ctx, status, "%s", error.message);
    kept->w = kept->tables->w;
    kept->w.max_edits =
        starts_at_once(pattern) + pattern->indels + pattern->edits; /* the widest band */
    fingerprint_key_draw(&kept->key);
    return extender_init(ctx, &kept->reader, kept->w.max_edits) &&
           rope_build_from(ctx, &kept->pattern, &kept->key, pattern->text.length, view_copy_from,
                           &pattern->text) &&
           levels_build(&kept->ladder, &kept->reader, &kept->w, &kept->pattern,
                        (levels_plan){.threads = 1});
}

/* The rope reaches well beyond the window, so that the next ones need no new one. */
static bool cover(const end_window *ends, pattern_matrices *kept, int64_t from) {
    view *part = &kept->covered;
    int64_t to = min64(ends->last, ends->text.length);
    if (part->items == ends->text.items && part->origin <= from &&
        to <= part->origin + part->length)
        return true;
    *part =
        view_part(ends->text, from, min64(to + 4 * ends->pattern->text.length, ends->text.length));
    extender_forget(&kept->reader);
    rope_free(ends->ctx, &kept->text);
    return rope_build_from(ends->ctx, &kept->text, &kept->key, part->length, view_copy_from, part);
}

/* The wavefront has the text as X, and the hint the pattern. Returns the hint's start. */
static int64_t trace_hint(const end_window *ends, script *hint, const front *last, int64_t diagonal,
                          int64_t from) {
    static const wed_edit_kind transposed[] = {
        [WED_INSERT] = WED_DELETE, [WED_DELETE] = WED_INSERT, [WED_SUBSTITUTE] = WED_SUBSTITUTE};
    hint->count = 0;
    for (; last->previous; last = last->previous) {
        move step = wavefront_move_onto(last->previous, diagonal);
        diagonal = step.diagonal;
        script_push(ends->ctx, hint,
                    (edit){.at = step.row,
                           .kind = transposed[step.kind],
                           .to = view_at(ends->text, from + step.row + diagonal)});
    }
    script_reverse(hint, 0);
    return from + diagonal;
}

/* Of the starts [from, to], one from which the fewest edits suffice; -1 if they are too many. */
static int64_t find_hint(const end_window *ends, pattern_matrices *kept, int64_t from, int64_t to) {
    int64_t rows = ends->pattern->text.length, start = -1;
    scratch_mark mark = ends->ctx->scratch;
    extender_bind(&kept->reader, &kept->text, &kept->pattern, NULL);
    wave run = {.reader = &kept->reader,
                .column_origin = from - kept->covered.origin,
                .columns = ends->last - from,
                .rows = rows,
                .keeps_history = true};
    bool goes_on = wavefront_start(&run, 0, to - from);
    for (int64_t edits = 0; goes_on; edits++) {
        const front *now = run.current;
        int64_t best = INT32_MAX, middle = (to - from) / 2; /* which needs the narrowest band */
        for (int64_t d = now->low; d <= now->high; d++)
            if (reached(now, d) == rows && llabs(d - middle) < llabs(best - middle))
                best = d;
        if (best != INT32_MAX)
            start = trace_hint(ends, &kept->hint, now, best, from);

        goes_on =
            start < 0 && edits < ends->pattern->edits &&
            wavefront_step(&run, max64(now->low - 1, -rows), min64(now->high + 1, run.columns));
    }
    scratch_release(ends->ctx, mark);
    return start;
}

/* A point on the hint. */
typedef struct hint_cursor {
    const edit *next, *end;
    int64_t text, pattern;
} hint_cursor;

static bool is_at_edit(const hint_cursor *at) {
    return at->next < at->end && at->next->at == at->pattern;
}

static void pass_one(hint_cursor *at) {
    wed_edit_kind kind = is_at_edit(at) ? at->next++->kind : WED_SUBSTITUTE;
    at->text += kind != WED_DELETE;
    at->pattern += kind != WED_INSERT;
}

/* Takes the column along the hint, for as long as the band cannot reach the pattern's end. */
static void walk_column(const end_window *ends, pattern_matrices *kept, dp_column *now,
                        hint_cursor on, int64_t half) {
    crosser *crossing = &kept->ladder.crosser;
    int64_t length = ends->pattern->text.length, stop = length - half - 1;
    if (on.pattern >= stop)
        return;
    half = crossing->open(crossing, &kept->w, (window){on.pattern, stop, half, 0});
    walk at = {.ctx = ends->ctx,
               .w = &kept->w,
               .crosser = crossing,
               .columns = view_of_rope(&kept->pattern),
               .rows = view_of_rope(&kept->pattern),
               .width = 2 * half + 1,
               .centre = half,
               .dead = ends->dead,
               .alive = true,
               .v = scratch_alloc(ends->ctx, 2 * half + 1, sizeof(int64_t))};
    bool going = at.v && ends->ctx->status == WED_OK;
    for (int64_t i = 0, j = on.pattern - half; going && i < at.width; i++, j++)
        at.v[i] = j >= now->first && j <= now->last ? now->v[j] : at.dead;
    while (going && at.alive && on.pattern < stop) {
        int64_t run = min64(on.next < on.end ? on.next->at : stop, stop) - on.pattern;
        going = run > 0 ? crossing->advance(crossing, &at, on.pattern, on.pattern + run)
                        : walk_edit(&at, *on.next);
        on.text += run;
        on.pattern += run;
        if (run == 0)
            pass_one(&on);
    }
    crossing->close(crossing);
    *now = (dp_column){now->v, max64(on.pattern - half, 0),
                       going && at.alive ? min64(on.pattern + half, length) : -1, on.text};
    for (int64_t j = now->first; j <= now->last; j++)
        now->v[j] = at.v[half + j - on.pattern];
}

static void try_starts(const end_window *ends, pattern_matrices *kept, int64_t from, int64_t to) {
    int64_t start = find_hint(ends, kept, from, to);
    dp_column now;
    if (start < 0 || ends->ctx->status != WED_OK || !column_start(ends, &now, from))
        return;
    column_advance(ends, &now, to, to);
    span hint = {.edits = kept->hint.edits, .count = kept->hint.count};
    hint_cursor on = {hint.edits, hint.count ? hint.edits + hint.count : hint.edits, start, 0};
    while (on.text < to)
        pass_one(&on);
    walk_column(
        ends, kept, &now, on,
        max64(1, max64(start - from, to - start) + ends->pattern->indels + span_indels(hint)));
    column_advance(ends, &now, to, ends->last);
}

bool ends_by_matrices(const end_window *ends, pattern_matrices *kept) {
    const search_pattern *pattern = ends->pattern;
    int64_t first = max64(ends->base, 0),
            last = min64(ends->last - pattern->text.length + pattern->indels, ends->last);
    if (first > last || (!kept->tables && !prepare(ends, kept)) || !cover(ends, kept, first))
        return ends->ctx->status == WED_OK;
    for (; first <= last && ends->ctx->status == WED_OK; first += starts_at_once(pattern)) {
        scratch_mark mark = ends->ctx->scratch;
        try_starts(ends, kept, first, min64(first + starts_at_once(pattern) - 1, last));
        scratch_release(ends->ctx, mark);
    }
    return ends->ctx->status == WED_OK;
}

void pattern_matrices_free(context *ctx, pattern_matrices *kept) {
    if (!kept->tables)
        return;
    levels_free(&kept->ladder);
    extender_free(&kept->reader);
    rope_free(ctx, &kept->pattern);
    rope_free(ctx, &kept->text);
    script_free(ctx, &kept->hint);
    compiled_release(kept->tables);
}
