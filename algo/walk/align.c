#include "walk/align.h"

#include "runtime/stage.h"
#include "walk/traceback.h"

static bool begin(walk *at, int64_t from) {
    at->v = scratch_alloc(at->ctx, at->width, sizeof *at->v);
    return at->v && walk_start(at, from);
}

static bool cross_run(walk *at, int64_t from, int64_t to) {
    if (from == to || !at->alive)
        return true;
    if (!at->crosser)
        return walk_plain(at, from, to);
    stage outer = stage_enter(at->ctx, STAGE_BLOCKS);
    bool crossed = at->crosser->advance(at->crosser, at, from, to);
    stage_leave(at->ctx, outer);
    return crossed;
}

/* Reads the distance to `column` from a vector whose frame has reached `frame`. */
static int64_t finish(walk *at, int64_t start, int64_t frame, int64_t column, script *path) {
    int64_t cost =
        at->alive && at->ctx->status == WED_OK ? at->v[at->centre + column - frame] : at->dead;
    return cost < at->dead && path && !traceback(at, start, column, cost, path) ? at->dead : cost;
}

/* With one string empty there is one alignment. A band would read that string's padding, and so
 * ask for the cost of a symbol that nobody supplied. */
static int64_t align_with_nothing(context *ctx, const model *w, view x, view y, int64_t limit,
                                  script *path) {
    int64_t cost = 0;
    int64_t length = x.length + y.length;
    for (int64_t i = 0; i < length && cost <= limit; i++)
        cost += x.length ? model_deletion(w, view_at(x, i)) : model_insertion(w, view_at(y, i));
    tally(ctx, TEXT_STEPS, length);
    for (int64_t i = 0; i < x.length && path && cost <= limit; i++)
        script_push(ctx, path, (edit){.at = i, .kind = WED_DELETE, .from = view_at(x, i)});
    for (int64_t i = 0; i < y.length && path && cost <= limit; i++)
        script_push(ctx, path, (edit){.kind = WED_INSERT, .to = view_at(y, i)});
    return cost;
}

int64_t walk_hint(context *ctx, const model *w, crosser *crossing, view text, span hint,
                  int64_t limit, int64_t self_budget, script *path) {
    if (text.length == 0) { /* as above: the hint is the only alignment */
        int64_t cost = span_cost(w, hint);
        if (path && cost <= limit)
            script_append(ctx, path, hint.edits, hint.count);
        return cost;
    }
    scratch_mark mark = ctx->scratch;
    int64_t half =
        clamp64((limit / w->cheapest_indel + span_indels(hint)) / 2, 1, hint.to - hint.from + 1);
    if (crossing) {
        stage outer = stage_enter(ctx, STAGE_WINDOWS);
        half = crossing->open(crossing, w, (window){hint.from, hint.to, half, self_budget});
        stage_leave(ctx, outer);
    }
    walk at = {.ctx = ctx,
               .w = w,
               .crosser = crossing,
               .columns = text,
               .rows = text,
               .width = 2 * half + 1,
               .centre = half,
               .dead = limit + 1,
               .tracing = path};
    int64_t frame = hint.from;
    bool going = ctx->status == WED_OK && begin(&at, frame);
    for (int64_t i = 0; going && at.alive && i < hint.count; i++) {
        going = cross_run(&at, frame, hint.edits[i].at) && walk_edit(&at, hint.edits[i]);
        frame = edit_end(hint.edits[i]);
    }
    going = going && cross_run(&at, frame, hint.to);
    int64_t cost = going ? finish(&at, hint.from, hint.to, hint.to, path) : at.dead;
    if (crossing && crossing->close)
        crossing->close(crossing);
    scratch_release(ctx, mark);
    return cost;
}

diagonal_range diagonals_for(const model *w, int64_t columns, int64_t rows, int64_t limit) {
    int64_t goal = columns - rows, spare_indels = limit / w->cheapest_indel - abs64(goal);
    if (spare_indels < 0)
        return (diagonal_range){0, -1};
    return (diagonal_range){max64(min64(goal, 0) - spare_indels / 2, -rows),
                            min64(max64(goal, 0) + spare_indels / 2, columns)};
}

int64_t walk_band(context *ctx, const model *w, view x, view y, int64_t limit, script *path) {
    diagonal_range band = diagonals_for(w, x.length, y.length, limit);
    if (band.low > band.high)
        return limit + 1;
    if (x.length == 0 || y.length == 0)
        return align_with_nothing(ctx, w, x, y, limit, path);
    walk at = {.ctx = ctx,
               .w = w,
               .columns = x,
               .rows = y,
               .width = band.high - band.low + 1,
               .centre = -band.low,
               .dead = limit + 1,
               .tracing = path};
    scratch_mark mark = ctx->scratch;
    int64_t cost = begin(&at, 0) && walk_plain(&at, 0, y.length)
                       ? finish(&at, 0, y.length, x.length, path)
                       : at.dead;
    scratch_release(ctx, mark);
    return cost;
}
