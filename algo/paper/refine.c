#include "paper/refine.h"

#include "runtime/stage.h"
#include "text/self_wave.h"
#include "walk/align.h"

enum { DIRECT_EDITS_MOST = 8, DIRECT_GROWTH = 4 };
/* A round under scaled costs only raises the lower bound, so it is kept cheaper than the last. */
enum { SCALED_SLACK = 4 };

typedef struct refiner {
    context *ctx;
    extender *reader;
    const model *w;
    crosser *crossing;
    const rope *text;
    int64_t from, to; /* the fragment that the hint aligns */
} refiner;

/* At least one step further than the self-edit budget reaches into [from, to), from one end. */
static int64_t beyond_budget(const refiner *run, int64_t from, int64_t to, int64_t budget,
                             bool suffix) {
    stage outer = stage_enter(run->ctx, STAGE_WINDOWS);
    int64_t length = run->crossing->outrun
                         ? run->crossing->outrun(run->crossing, run->w, from, to, budget, suffix)
                         : -1;
    if (length < 0)
        length = wave_repetitive_length(run->reader, run->text, from, to, budget, suffix) + 1;
    stage_leave(run->ctx, outer);
    return length;
}

/* The part of an alignment from its last vertex in column `from` to its first in column `to`. */
static span clip(span whole, int64_t from, int64_t to) {
    span part = whole;
    if (from >= whole.from) {
        part.from = from;
        for (; part.count > 0 && edit_end(*part.edits) <= from; part.count--)
            part.edits++;
    }
    if (to <= whole.to) {
        part.to = to;
        while (part.count > 0 && part.edits[part.count - 1].at >= to)
            part.count--;
    }
    return part;
}

/* Any other alignment of a single edit's strings has that same cost, or two edits. */
static bool plainly_optimal(const model *w, span part, int64_t cost) {
    return part.count == 0 || (part.count == 1 && cost <= 2 * w->cheapest);
}

/* The edits of `out` from `first` on are two optimal halves around the edit `middle`. Makes them
 * optimal as a whole, or only finds the cost if `with_path` is off. */
static int64_t conquer(const refiner *run, span range, edit middle, script *out, int64_t first,
                       bool with_path) {
    span joined = {range.from, range.to, out->edits + first, out->count - first};
    int64_t cost = span_cost(run->w, joined), budget = cost / run->w->cheapest + joined.count;
    if (plainly_optimal(run->w, joined, cost))
        return cost;
    span inner =
        clip(joined, middle.at - beyond_budget(run, range.from, middle.at, budget, true),
             edit_end(middle) + beyond_budget(run, edit_end(middle), range.to, budget, false));
    int64_t inner_cost = span_cost(run->w, inner);
    if (plainly_optimal(run->w, inner, inner_cost))
        return cost;
    script better = {0};
    int64_t best = walk_hint(run->ctx, run->w, run->crossing, view_of_rope(run->text), inner,
                             inner_cost - 1, budget, with_path ? &better : NULL);
    if (best < inner_cost && with_path) {
        const edit *after = inner.edits + inner.count;
        script_append(run->ctx, &better, after, out->edits + out->count - after);
        out->count = inner.edits - out->edits;
        script_append(run->ctx, out, better.edits, better.count);
    }
    script_free(run->ctx, &better);
    return cost - inner_cost + best;
}

/* Divides the hint at its median edit by cost, and appends the refined alignment to `out`. */
static int64_t refine(const refiner *run, span hint, script *out, bool with_path) {
    if (hint.count == 0 || run->ctx->status != WED_OK)
        return 0;
    int64_t total = span_cost(run->w, hint), index = 0, first = out->count;
    for (int64_t seen = edit_cost(run->w, hint.edits[0]);
         2 * seen < total && index + 1 < hint.count;)
        seen += edit_cost(run->w, hint.edits[++index]);
    edit middle = hint.edits[index];
    refine(run, (span){hint.from, middle.at, hint.edits, index}, out, true);
    script_push(run->ctx, out, middle);
    refine(run, (span){edit_end(middle), hint.to, hint.edits + index + 1, hint.count - index - 1},
           out, true);
    return run->ctx->status == WED_OK ? conquer(run, hint, middle, out, first, with_path) : 0;
}

/* One walk with this limit, which skips the middle of each run that no cheap path can leave. */
static int64_t walk_around_edits(const refiner *run, span hint, int64_t limit, script *path) {
    int64_t budget = limit / run->w->cheapest + hint.count, total = 0;
    span part = {.edits = hint.edits};
    part.from = max64(hint.from, hint.edits[0].at -
                                     beyond_budget(run, hint.from, hint.edits[0].at, budget, true));
    for (int64_t i = 0; i < hint.count && total <= limit; i++) {
        bool last = i + 1 == hint.count;
        int64_t from = edit_end(hint.edits[i]), to = last ? hint.to : hint.edits[i + 1].at;
        part.to = min64(hint.to, from + beyond_budget(run, from, to, budget, false));
        part.count++;
        int64_t resume = last || part.to > to ? 0 : to - beyond_budget(run, from, to, budget, true);
        if (!last && (part.to > to || resume < part.to))
            continue;
        total += walk_hint(run->ctx, run->w, run->crossing, view_of_rope(run->text), part,
                           limit - total, budget, path);
        part = (span){.from = resume, .edits = hint.edits + i + 1};
    }
    return total;
}

/* For a hint of few edits that costs more than k. The limit grows, so that a small distance comes
 * cheaply. */
static int64_t solve_directly(const refiner *run, span hint, script *path) {
    int64_t divisor = 1, first = path ? path->count : 0;
    while (run->w->max_edits / (divisor * DIRECT_GROWTH) >= 2 * hint.count)
        divisor *= DIRECT_GROWTH;
    for (;; divisor /= DIRECT_GROWTH) {
        int64_t limit = run->w->threshold / divisor,
                cost = walk_around_edits(run, hint, limit, path);
        if (cost <= limit || divisor == 1 || run->ctx->status != WED_OK)
            return cost;
        if (path)
            path->count = first;
    }
}

static span whole_of(const refiner *run, const script *edits) {
    return (span){run->from, run->to, edits->edits, edits->count};
}

/* Stops adding once past `limit`, as many expensive edits could overflow. */
static bool costs_more(const model *w, const script *hint, int64_t limit) {
    for (int64_t i = 0; i < hint->count && limit >= 0; i++)
        limit -= edit_cost(w, hint->edits[i]);
    return limit < 0;
}

/* Whether the hint is too expensive to refine under `w`, when the distance is at least `least`. */
static bool is_expensive(const model *w, const script *hint, int64_t least) {
    return costs_more(w, hint,
                      min64((w->scale ? SCALED_SLACK : REFINE_SLACK) * least, 2 * w->threshold));
}

/* Refines under ever finer costs. Each optimum is a lower bound on the distance, and costs at most
 * twice as much under the next scale, so every round is bounded in the distance. */
static int64_t solve_by_scaling(const refiner *exact, script *hint, script *path) {
    int64_t threshold = exact->w->threshold, cost = hint->count * exact->w->cheapest;
    model coarse;
    refiner run = *exact;
    run.w = &coarse;
    script refined = {0};
    do {
        coarse = *exact->w;
        while (is_expensive(&coarse, hint, cost))
            coarse = model_scaled(exact->w, coarse.scale + 1);
        tally(run.ctx, SCALING_ROUNDS, coarse.scale > 0);
        refined.count = 0;
        cost = refine(&run, whole_of(&run, hint), &refined, coarse.scale > 0 || path);
        script used = *hint;
        *hint = refined;
        refined = used;
    } while (coarse.scale > 0 && cost <= threshold && run.ctx->status == WED_OK);
    if (path && cost <= threshold && run.ctx->status == WED_OK)
        script_append(run.ctx, path, hint->edits, hint->count);
    script_free(run.ctx, &refined);
    return cost;
}

int64_t refine_hint(extender *reader, const model *w, crosser *crossing, const rope *text,
                    script *hint, script *path) {
    return refine_hint_in(reader, w, crossing, text, 0, rope_length(text), hint, path);
}

int64_t refine_hint_in(extender *reader, const model *w, crosser *crossing, const rope *text,
                       int64_t from, int64_t to, script *hint, script *path) {
    refiner run = {.ctx = reader->ctx,
                   .reader = reader,
                   .w = w,
                   .crossing = crossing,
                   .text = text,
                   .from = from,
                   .to = to};
    bool expensive = is_expensive(w, hint, hint->count * w->cheapest);
    /* Scaling gives each edit a window for its own cost, so it suits a hint within k better. */
    bool direct =
        expensive && hint->count <= DIRECT_EDITS_MOST && costs_more(w, hint, w->threshold);
    if (direct) {
        tally(run.ctx, PATH_DIRECT, 1);
        return solve_directly(&run, whole_of(&run, hint), path);
    }
    tally(run.ctx, expensive ? PATH_SCALED : PATH_REFINE, 1);
    return solve_by_scaling(&run, hint, path);
}
