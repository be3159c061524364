/* wed_search: plans each strand, and turns its hits into the caller's sites. */
#include <math.h>
#include <stdlib.h>

#include "backend/engine.h"
#include "kernel/kernels.h"
#include "object.h"
#include "search/derived_costs.h"
#include "search/sites.h"
#include "shared/nucleotides.h"
#include "shared/number.h"

enum { SHIFT_LEAST = 13 };

typedef struct search {
    context ctx;
    heap memory;
    wed_config config;
    unsigned flags;
    int threads;
    bool has_u;
    double cap;     /* a whole number that stands in for an infinite k */
    bool is_capped; /* it has lowered a limit */
    search_plan plan;
    const view *given; /* the patterns */
    wed_sites *found;
} search;

static wed_status read_method(search *job, wed_error *error) {
    static const char *const names[] = {"auto", "plain", "lanes", "filter", "matrices"};
    static const wed_option options[] = {OPTION_PROFILE, OPTION_KERNEL, OPTION_THREADS, {0}};
    const char *spec = job->config.backend ? job->config.backend : "auto";
    size_t length = strcspn(spec, ":"), index = 0;
    while (index < COUNT_OF(names) &&
           (strlen(names[index]) != length || strncmp(names[index], spec, length) != 0))
        index++;
    if (index == COUNT_OF(names) || job->config.plugin)
        return FAIL(error, WED_INVALID,
                    "a search's method is auto, plain, lanes, filter or matrices, not '%.40s'",
                    spec);
    option_values chosen;
    options_init_unchecked(&chosen, options);
    TRY(options_set_list(&chosen, names[index], spec + length + (spec[length] == ':'), error));
    job->plan.method = (search_method)index;
    job->threads = (int)options_number(&chosen, "threads");
    job->ctx.tuning = options_is(&chosen, "profile", "paper") ? &tuning_paper : &tuning_tuned;
    job->ctx.kernels = kernels_select(options_text(&chosen, "kernel"));
    return job->ctx.kernels ? WED_OK
                            : FAIL(error, WED_UNSUPPORTED, "this processor lacks %s",
                                   options_text(&chosen, "kernel"));
}

static bool prepare_pattern(search *job, view given, strand side, search_pattern *out) {
    const model *w = job->plan.w;
    int64_t length = given.length, inserted = 0;
    wed_symbol *symbols = scratch_alloc(&job->ctx, length, sizeof *symbols);
    pattern_row *rows = scratch_alloc(&job->ctx, length, sizeof *rows);
    if (!symbols || !rows)
        return false;
    for (int64_t i = 0; i < length; i++) {
        int64_t symbol = side.is_reverse
                             ? nucleotide_complement(view_at(given, length - 1 - i), side.has_u)
                             : view_at(given, i);
        symbols[i] = symbol == 'N' && side.codes ? ANY_BASE : (wed_symbol)symbol;
        rows[i] = (pattern_row){symbols[i], model_insertion(w, symbols[i]),
                                model_costs_into(w, symbols[i])};
        inserted = min64(inserted + rows[i].insertion, w->threshold + 1);
    }
    bool is_capped = job->cap * (double)w->unit < (double)min64(inserted, w->threshold) / 2;
    job->is_capped |= is_capped;
    int64_t limit = is_capped ? (int64_t)job->cap * w->unit : min64(inserted, w->threshold),

            symbols_most = length + job->plan.offsets[job->plan.text_count];
    *out = (search_pattern){view_of_array(symbols, length),
                            rows,
                            limit,
                            min64(limit / w->cheapest, symbols_most),
                            min64(limit / w->cheapest_indel, symbols_most),
                            inserted <= limit};
    return !w->unbounded || inserted <= w->threshold || model_holds_all(w, symbols_most) ||
           CONTEXT_FAIL(&job->ctx, WED_LIMIT, "a search under these costs needs a finite k");
}

/* Adds what long patterns need. `how` is for both directions. */
static bool prepare_shifted(search *job, const wed_costs *costs, shifted_oracle how[2]) {
    search_plan *plan = &job->plan;
    int64_t longest = 0, indels = 0, limit = 0;
    for (const search_pattern *next = plan->patterns; next < plan->patterns + plan->pattern_count;
         next++) {
        longest = max64(longest, next->text.length);
        indels = max64(indels, next->indels);
        limit = max64(limit, next->limit);
    }
    plan->shift = (int)max64(SHIFT_LEAST, ceil_log2(8 * indels));
    plan->shifted_k = number_whole(((limit + 1) << plan->shift) - 1);
    bool fits = model_is_in_range(plan->shifted_k.num, plan->w->cheapest << plan->shift);
    if (plan->method == METHOD_MATRICES && (!fits || plan->w->has_zero_rule))
        return CONTEXT_FAIL(&job->ctx, WED_UNSUPPORTED,
                            "the matrices take no %s; the method auto does",
                            fits ? "free substitutions" : "costs this fine");
    if (!fits || (plan->method != METHOD_MATRICES && longest < LONG_PATTERN))
        return true;
    for (int i = 0; i < 2; i++)
        how[i] = (shifted_oracle){plan->w, plan->shift, i};
    plan->shifted = costs_shifted(costs, &how[0]);
    plan->transposed = plan->w->has_zero_rule ? NULL : costs_shifted(costs, &how[1]);
    return (plan->shifted && (plan->transposed || plan->w->has_zero_rule)) ||
           CONTEXT_FAIL(&job->ctx, WED_NO_MEMORY, "out of memory");
}

static void align(search *job, const wed_costs *costs, wed_site *site) {
    view text = job->plan.texts[site->text], pattern = job->plan.patterns[site->pattern].text;
    wed_config config = job->config;
    wed_result result;
    wed_error error;
    config.costs = costs;
    config.backend = NULL;
    config.progress = NULL;
    wed_text fragment = {
        site->end > site->start ? (const char *)text.items + (site->start << text.shift) : NULL,
        site->end - site->start, (size_t)1 << text.shift};
    wed_status status = wed_compare(
        &config, fragment, (wed_text){pattern.items, (size_t)pattern.length, sizeof(wed_symbol)}, 1,
        &result, &error);
    if (status != WED_OK)
        (void)CONTEXT_FAIL(&job->ctx, status, "%s", error.message);
    site->alignment = result.alignment;
    for (size_t i = 0; (job->flags & WED_IUPAC) && i < result.alignment.count; i++)
        if (result.alignment.edits[i].symbol == ANY_BASE)
            ((wed_edit *)result.alignment.edits)[i].symbol = 'N';
}

/* The hits of each pattern are in order, and under WED_BEST none is worse than one before it. */
static void add_sites(search *job, const wed_costs *costs, const hit_list *hits, strand side) {
    wed_sites *found = job->found;
    const hit **later = heap_zeroed(&job->ctx, job->plan.pattern_count, sizeof(const hit *));
    wed_site *room =
        later && heap_has_room(&job->ctx, (double)hits->count * sizeof *room)
            ? realloc(found->sites, (found->count + (size_t)hits->count + 1) * sizeof *room)
            : NULL;
    if (room)
        found->sites = room;
    else
        (void)CONTEXT_FAIL(&job->ctx, WED_NO_MEMORY, "out of memory");
    for (int64_t i = hits->count; room && i-- > 0 && job->ctx.status == WED_OK;) {
        const hit *next = &hits->items[i], *rival = later[next->pattern];
        if ((job->flags & WED_BEST) && rival && rival->text == next->text &&
            rival->cost < next->cost)
            continue;
        later[next->pattern] = next;
        room[found->count++] = (wed_site){(size_t)next->text,
                                          (size_t)next->pattern,
                                          side.is_reverse,
                                          (uint64_t)next->start,
                                          (uint64_t)next->end,
                                          number_ratio(next->cost, job->plan.w->unit),
                                          {0}};
        if (job->flags & WED_ALIGNMENTS)
            align(job, costs, &room[found->count - 1]);
    }
    heap_free(&job->ctx, later);
}

static void search_under(search *job, const wed_costs *costs, strand side) {
    context *ctx = &job->ctx;
    search_plan *plan = &job->plan;
    compiled *tables;
    wed_error error;
    wed_status status = compiled_acquire(costs, job->config.k, &tables, &error);
    if (status != WED_OK) {
        (void)CONTEXT_FAIL(ctx, status, "%s", error.message);
        return;
    }
    job->found->rounding = rounding_for(tables->rounding, costs_range(costs).cheapest,
                                        job->config.k, 2.0 * WED_MAX_LENGTH);
    scratch_mark mark = ctx->scratch;
    search_pattern *patterns = scratch_alloc(ctx, plan->pattern_count, sizeof *patterns);
    plan->w = &tables->w;
    plan->patterns = patterns;
    plan->shifted = plan->transposed = NULL;
    for (int64_t i = 0; i < plan->pattern_count && ctx->status == WED_OK; i++)
        prepare_pattern(job, job->given[i], side, &patterns[i]);
    shifted_oracle how[2];
    hit_list hits = {0};
    if (ctx->status == WED_OK &&
        prepare_shifted(job, tables->rounded ? tables->rounded : costs, how) &&
        sites_find(ctx, plan, job->flags, job->threads, &hits))
        add_sites(job, costs, &hits, side);
    if (model_check_oracle(plan->w, &error) != WED_OK)
        (void)CONTEXT_FAIL(ctx, WED_INVALID, "%s", error.message);
    heap_free(ctx, hits.items);
    wed_costs_free(plan->shifted);
    wed_costs_free(plan->transposed);
    scratch_release(ctx, mark);

    compiled_release(tables);
}

static void search_strand(search *job, bool is_reverse) {
    job->plan.strands = job->flags & WED_BOTH_STRANDS ? 2 : 1;
    job->plan.strands_done = is_reverse;
    strand side = {is_reverse, job->has_u, 0};
    for (int64_t i = 0; (job->flags & WED_IUPAC) && i < job->plan.pattern_count; i++) {
        for (int64_t at = 0; at < job->given[i].length; at++) {
            int64_t symbol = view_at(job->given[i], at);
            if (*nucleotide_bases(symbol))
                side.codes |=
                    1U << ((is_reverse ? nucleotide_complement(symbol, false) : symbol) - 'A');
        }
    }
    wed_costs *own = is_reverse || side.codes ? costs_for_strand(job->config.costs, side) : NULL;
    if ((is_reverse || side.codes) && !own)
        (void)CONTEXT_FAIL(&job->ctx, WED_NO_MEMORY, "out of memory");
    else
        search_under(job, own ? own : job->config.costs, side);
    wed_costs_free(own);
}

static int by_place(const void *first, const void *second) {
    const wed_site *a = first, *b = second;
    const uint64_t keys[][2] = {{a->text, b->text},
                                {a->pattern, b->pattern},
                                {!!a->is_reverse, !!b->is_reverse},
                                {a->end, b->end}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

/* Each strand has its own best sites. */
static void keep_better_strand(wed_sites *found) {
    wed_site *sites = found->sites;
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < found->count; first = end) {
        while (end < found->count && sites[end].text == sites[first].text &&
               sites[end].pattern == sites[first].pattern)
            end++;
        wed_number best =
            sites[number_compare(sites[first].distance, sites[end - 1].distance) < 0 ? first
                                                                                     : end - 1]
                .distance;
        for (size_t i = first; i < end; i++)
            if (number_compare(sites[i].distance, best) == 0)
                sites[kept++] = sites[i];
            else
                free((void *)sites[i].alignment.edits);
    }
    found->count = kept;
}

/* Whether each text has a site of each pattern that no higher cap could beat. */
static bool has_every_best(const search *job) {
    const wed_site *sites = job->found->sites;
    int64_t pairs = 0;
    for (size_t i = 0; i < job->found->count; i++)
        pairs += number_to_double(sites[i].distance) < job->cap &&
                 (i == 0 || sites[i].text != sites[i - 1].text ||
                  sites[i].pattern != sites[i - 1].pattern);
    return pairs == job->plan.text_count * job->plan.pattern_count;
}

/* Without a k every end is a hit, so the best ones are sought under a growing cap. */
static void search_strands(search *job) {
    bool grows = (job->flags & WED_BEST) && !number_is_finite(job->config.k);
    job->cap = grows ? ceil(4 * costs_range(job->config.costs).cheapest) : INFINITY;
    for (;; job->cap *= 3) {
        wed_sites_free(job->found);
        job->is_capped = false;
        search_strand(job, false);
        if ((job->flags & WED_BOTH_STRANDS) && job->ctx.status == WED_OK)
            search_strand(job, true);
        if (job->ctx.status != WED_OK)
            return;
        qsort(job->found->sites, job->found->count, sizeof(wed_site), by_place);
        if (job->flags & WED_BEST)
            keep_better_strand(job->found);
        if (!job->is_capped || has_every_best(job))
            return;
    }
}

static wed_status search_all(search *job, const wed_text *texts, const wed_text *patterns,
                             wed_error *error) {
    context *ctx = &job->ctx;
    int64_t text_count = job->plan.text_count, count = text_count + job->plan.pattern_count;
    view *views = scratch_alloc(ctx, count, sizeof *views);
    int64_t *offsets = scratch_alloc(ctx, text_count + 1, sizeof *offsets);
    if (!views || !offsets)
        return FAIL(error, ctx->status, "%s", ctx->error.message);
    offsets[0] = 0;
    for (int64_t i = 0; i < count; i++) {
        TRY(view_of_text(i < text_count ? texts[i] : patterns[i - text_count], &views[i], error));
        if (i < text_count)
            offsets[i + 1] = offsets[i] + views[i].length + 1;
    }
    job->plan.texts = views;
    job->plan.offsets = offsets;
    job->given = views + text_count;
    job->has_u =
        nucleotides_have_u(patterns, (size_t)job->plan.pattern_count, text_count ? texts : NULL);
    search_strands(job);
    if (ctx->status != WED_OK)
        return FAIL(error, ctx->status, "%s", ctx->error.message);
    job->found->work = counters_work(ctx->counts);
    return WED_OK;
}

wed_status wed_search(const wed_config *config, const wed_text *texts, size_t text_count,
                      const wed_text *patterns, size_t pattern_count, unsigned flags,
                      wed_sites *found, wed_error *error) {
    if (found)
        *found = (wed_sites){0};
    if (!found || (!texts && text_count) || (!patterns && pattern_count))
        return FAIL(error, WED_INVALID, "wed_search was given NULL");
    if (flags >= 2 * WED_IUPAC || ((flags & WED_EVERY_END) && (flags & WED_BEST)))
        return FAIL(
            error, WED_INVALID,
            "a search reports every end or the best, and takes no other flags than its own");
    search job = {
        .flags = flags,
        .plan = {.text_count = (int64_t)text_count, .pattern_count = (int64_t)pattern_count},
        .found = found};
    TRY(config_complete(config, &job.config, error));
    TRY(read_method(&job, error));
    if (job.config.costs && job.config.costs->oracle && (flags & (WED_BOTH_STRANDS | WED_IUPAC)))
        return FAIL(error, WED_UNSUPPORTED, "strands and IUPAC codes need rules, and no oracle");
    job.ctx.heap = &job.memory;
    job.ctx.progress = job.config.progress;
    job.ctx.is_cancelled = job.config.is_cancelled;
    job.ctx.progress_user = job.config.progress_user;
    heap_start(&job.ctx, job.config.memory, 0);
    wed_status status = search_all(&job, texts, patterns, error);
    scratch_free(&job.ctx);
    if (status != WED_OK)
        wed_sites_free(found);
    return status;
}

void wed_sites_free(wed_sites *found) {
    if (!found)
        return;
    for (size_t i = 0; i < found->count; i++)
        free((void *)found->sites[i].alignment.edits);
    free(found->sites);
    *found = (wed_sites){0};
}
