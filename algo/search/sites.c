#include "search/sites.h"

#include "runtime/parallel.h"
#include "runtime/reserve.h"
#include "search/chunk.h"
#include "shared/number.h"

enum { CHUNKS_PER_THREAD = 4 };

/* The hits of one pattern so far. */
typedef struct trail {
    hit latest;
    bool has_begun, has_fallen; /* to the level of the latest */
    int64_t best;               /* in its text */
} trail;

typedef struct finder {
    context *ctx;
    const search_plan *plan;
    unsigned flags;
    int64_t from, length; /* of the first chunk of this round */
    hit_list *hits;       /* by chunk */
    trail *trails;        /* by pattern */
    hit_list *sites;
} finder;

static void report(finder *job, const trail *past) {
    hit_list *sites = job->sites;
    if ((job->flags & WED_BEST) && past->latest.cost > past->best)
        return;
    hit *room =
        heap_reserve(job->ctx, sites->items, &sites->capacity, sites->count + 1, sizeof *room);
    if (room)
        (sites->items = room)[sites->count++] = past->latest;
}

/* An end that is no hit lies above every one that is. */
static void take_hit(finder *job, hit next) {
    trail *past = &job->trails[next.pattern];
    bool is_in_text = past->has_begun && past->latest.text == next.text;
    bool follows = is_in_text && past->latest.end + 1 == next.end;
    if (past->has_fallen &&
        (!follows || next.cost > past->latest.cost || (job->flags & WED_EVERY_END)))
        report(job, past);
    *past = (trail){.latest = next,
                    .has_begun = true,
                    .has_fallen = !follows || (job->flags & WED_EVERY_END) ||
                                  next.cost < past->latest.cost ||
                                  (next.cost == past->latest.cost && past->has_fallen),
                    .best = is_in_text ? min64(past->best, next.cost) : next.cost};
}

static void search_chunk(context *ctx, void *shared, int64_t index) {
    const finder *job = shared;
    int64_t from = job->from + index * job->length;
    chunk_search(ctx, job->plan, from,
                 min64(from + job->length, job->plan->offsets[job->plan->text_count]),
                 &job->hits[index]);
}

bool sites_find(context *ctx, const search_plan *plan, unsigned flags, int threads,
                hit_list *sites) {
    int64_t ends = plan->offsets[plan->text_count],
            at_once = threads > 1 ? CHUNKS_PER_THREAD * threads : 1;
    finder job = {ctx,
                  plan,
                  flags,
                  .length = chunk_length(plan),
                  .hits = heap_zeroed(ctx, at_once, sizeof(hit_list)),
                  .trails = heap_zeroed(ctx, plan->pattern_count, sizeof(trail)),
                  .sites = sites};
    for (; job.from < ends && ctx->status == WED_OK; job.from += at_once * job.length) {
        int64_t count = min64(at_once, ceil_div(ends - job.from, job.length));
        parallel_run(ctx, threads, count, search_chunk, &job);
        for (hit_list *hits = job.hits; hits < job.hits + count; hits++->count = 0)
            for (int64_t i = 0; i < hits->count; i++)
                take_hit(&job, hits->items[i]);
        if (ctx->progress)
            ctx->progress(
                ctx->progress_user,
                number_ratio(plan->strands_done * ends + min64(job.from + count * job.length, ends),
                             plan->strands * ends));
    }
    for (int64_t i = 0; job.trails && i < plan->pattern_count; i++)
        if (job.trails[i].has_fallen)
            report(&job, &job.trails[i]);
    for (int64_t i = 0; job.hits && i < at_once; i++)
        heap_free(ctx, job.hits[i].items);
    heap_free(ctx, job.hits);
    heap_free(ctx, job.trails);
    return ctx->status == WED_OK;
}
