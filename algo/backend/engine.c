#include "backend/engine.h"

#include "core/reserve.h"
#include "kernel/kernels.h"

static int64_t host_cost(const wed_host *host, int64_t from, int64_t to) {
    const model *w = &((const engine *)host)->w;
    if (from < 0)
        return to < 0 ? 0 : model_insertion(w, (wed_symbol)to);
    return to < 0 ? model_deletion(w, (wed_symbol)from)
                  : model_substitution(w, (wed_symbol)from, (wed_symbol)to);
}

static const char *host_option(const wed_host *host, const char *name) {
    return options_text(&((const engine *)host)->options, name);
}

static void host_count_work(wed_host *host, uint64_t operations) {
    engine_of(host)->ctx.counts[PLUGIN_WORK] += operations;
}

static void host_count(wed_host *host, const char *name, uint64_t amount) {
    own_counters_add(&engine_of(host)->ctx, &engine_of(host)->own, name ? name : "", amount);
}

static void host_stage(wed_host *host, const char *name) {
    own_counters_enter_stage(&engine_of(host)->ctx, &engine_of(host)->own, name ? name : "");
}

static wed_status host_emit(wed_host *host, wed_edit next) {
    engine *core = engine_of(host);
    wed_edit *room = heap_reserve(&core->ctx, core->emitted, &core->emitted_capacity,
                                  core->emitted_count + 1, sizeof next);
    if (!room)
        return WED_NO_MEMORY;
    core->emitted = room;
    room[core->emitted_count++] = next;
    return WED_OK;
}

static wed_status host_fail(wed_host *host, wed_status status, const char *message) {
    (void)CONTEXT_FAIL(&engine_of(host)->ctx, status, "%s", message ? message : "");
    return status;
}

static void host_accept_replacements(wed_host *host) { engine_of(host)->takes_replacements = true; }

wed_status engine_start(engine *core, size_t object_bytes, const wed_config *config,
                        const char *options) {
    context *ctx = &core->ctx;
    ctx->heap = &core->memory;
    if (!heap_start(ctx, config->memory, object_bytes))
        return ctx->status;
    ctx->progress = config->progress;
    ctx->progress_user = config->progress_user;
    const wed_backend *backend = core->backend;
    core->cost_class.wanted = core->traits.costs;
    if (config->plugin)
        TRY(options_init(&core->options, backend->options, &ctx->error));
    else
        options_init_unchecked(&core->options, backend->options);
    TRY(options_set_list(&core->options, backend->name, options, &ctx->error));
    if (config->k.den == 0 && config->k.num > 0 && !core->traits.takes_infinite_k)
        return FAIL(&ctx->error, WED_INVALID,
                    "k must be finite for %s; the default backend takes inf", backend->name);
    model_compile(ctx, &core->w, config->costs, config->k);
    ctx->stages.is_kept = core->traits.has_stages;
    core->takes_replacements = !config->plugin || !backend->update;
    core->host = (wed_host){.unit = core->w.unit,
                            .threshold = core->w.threshold,
                            .cheapest = core->w.cheapest,
                            .cost = host_cost,
                            .option = host_option,
                            .count_work = host_count_work,
                            .emit = host_emit,
                            .fail = host_fail,
                            .accept_replacements = host_accept_replacements,
                            .count = host_count,
                            .stage = host_stage};
    return ctx->status;
}

bool engine_admit(engine *core, const wed_symbol *symbols, int64_t count) {
    const wed_backend *backend = core->backend;
    if (!cost_class_admit(&core->ctx, &core->cost_class, &core->w, symbols, count, backend->name) ||
        !free_pairs_scan(&core->ctx, &core->watch, &core->w, symbols, count))
        return false;
    costs_in_use_admit(&core->in_use, &core->w, symbols, count);
    if (!core->watch.is_found)
        return true;
    core->w.has_free_pair = core->traits.takes_free_edits;
    return core->w.has_free_pair ||
           CONTEXT_FAIL(&core->ctx, WED_UNSUPPORTED,
                        "substituting U+%04X by U+%04X is free, which the paper's model excludes, "
                        "and so does %s; the default backend, auto, allows it",
                        (unsigned)core->watch.from, (unsigned)core->watch.to, backend->name);
}

void engine_revoke(engine *core, uint32_t seen_count) {
    if (!core->w.has_free_pair)
        free_pairs_rewind(&core->watch, &core->w, seen_count);
}

void engine_stop(engine *core) {
    cost_class_free(&core->ctx, &core->cost_class);
    free_pairs_free(&core->ctx, &core->watch);
    model_free(&core->ctx, &core->w);
    heap_free(&core->ctx, core->emitted);
    scratch_free(&core->ctx);
}

bool engine_tune(engine *core) {
    const char *kernel = core->options.is_initial ? "best" : options_text(&core->options, "kernel");
    core->ctx.tuning = !core->options.is_initial && options_is(&core->options, "profile", "paper")
                           ? &tuning_paper
                           : &tuning_tuned;
    core->ctx.kernels = kernels_select(kernel);
    return core->ctx.kernels ||
           CONTEXT_FAIL(&core->ctx, WED_UNSUPPORTED, "this processor lacks %s", kernel);
}

bool engine_heed_costs_in_use(engine *core, const wed_strings *strings) {
    if (!costs_in_use_start(&core->ctx, &core->in_use, &core->w))
        return false;
    costs_in_use_admit(&core->in_use, &core->w, strings->x, strings->x_length);
    costs_in_use_admit(&core->in_use, &core->w, strings->y, strings->y_length);
    return true;
}

wed_status engine_answer(engine *core, int64_t distance, script *path) {
    for (int64_t i = 0; distance <= core->w.threshold && i < path->count; i++) {
        edit step = path->edits[i];
        host_emit(&core->host,
                  (wed_edit){(uint64_t)step.at, step.kind, step.kind == WED_DELETE ? 0 : step.to});
    }
    script_free(&core->ctx, path);
    return core->ctx.status;
}
