#include "backend/engine.h"

#include "kernel/kernels.h"
#include "runtime/reserve.h"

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
    engine *self = engine_of(host);
    wed_edit *room = heap_reserve(&self->ctx, self->emitted, &self->emitted_capacity,
                                  self->emitted_count + 1, sizeof next);
    if (!room)
        return WED_NO_MEMORY;
    self->emitted = room;
    room[self->emitted_count++] = next;
    return WED_OK;
}

static wed_status host_fail(wed_host *host, wed_status status, const char *message) {
    (void)CONTEXT_FAIL(&engine_of(host)->ctx, status, "%s", message ? message : "");
    return status;
}

static void host_accept_replacements(wed_host *host) { engine_of(host)->takes_replacements = true; }

static uint32_t host_class_of(const wed_host *host, wed_symbol symbol) {
    return model_class(&((const engine *)host)->w, symbol);
}

static wed_status host_keep_strings(wed_host *host) {
    engine *self = engine_of(host);
    if (!self->given)
        return host_fail(host, WED_INVALID, "keep_strings belongs in create");
    kept_strings_start(&self->ctx, &self->kept, self->given);
    return self->ctx.status;
}

static int64_t host_symbol_at(wed_host *host, wed_side side, int64_t at) {
    return kept_symbol_at(&engine_of(host)->kept, side, at);
}

static int64_t host_extension(wed_host *host, wed_side a, int64_t a_at, wed_side b, int64_t b_at,
                              int backwards) {
    return kept_extension(&engine_of(host)->ctx, &engine_of(host)->kept, a, a_at, b, b_at,
                          backwards);
}

wed_status engine_start(engine *self, size_t object_bytes, const wed_config *config,
                        const char *options) {
    context *ctx = &self->ctx;
    ctx->heap = &self->memory;
    if (!heap_start(ctx, config->memory, object_bytes))
        return ctx->status;
    ctx->progress = config->progress;
    ctx->is_cancelled = config->is_cancelled;
    ctx->progress_user = config->progress_user;
    const wed_backend *backend = self->backend;
    self->cost_class.wanted = self->traits.costs;
    if (config->plugin)
        TRY(options_init(&self->options, backend->options, &ctx->error));
    else
        options_init_unchecked(&self->options, backend->options);
    TRY(options_set_list(&self->options, backend->name, options, &ctx->error));
    if (config->k.den == 0 && config->k.num > 0 && !self->traits.takes_infinite_k)
        return FAIL(&ctx->error, WED_INVALID,
                    "k must be finite for %s; the default backend takes inf", backend->name);
    TRY(compiled_acquire(config->costs, config->k, &self->tables, &ctx->error));
    self->w = self->tables->w;
    ctx->stages.is_kept = self->traits.has_stages;
    self->takes_replacements = !config->plugin || !backend->update;
    self->host = (wed_host){.unit = self->w.unit,
                            .threshold = self->w.threshold,
                            .cheapest = self->w.cheapest,
                            .cost = host_cost,
                            .option = host_option,
                            .count_work = host_count_work,
                            .emit = host_emit,
                            .fail = host_fail,
                            .accept_replacements = host_accept_replacements,
                            .count = host_count,
                            .stage = host_stage,
                            .class_of = host_class_of,
                            .substitutions = self->w.table,
                            .class_count = self->w.class_count,
                            .keep_strings = host_keep_strings,
                            .symbol_at = host_symbol_at,
                            .extension = host_extension,
                            .backend = backend,
                            .costs = self->tables->rounded ? self->tables->rounded : config->costs,
                            .memory = config->memory};
    return ctx->status;
}

bool engine_admit(engine *self, const wed_symbol *symbols, int64_t count) {
    const wed_backend *backend = self->backend;
    if (!cost_class_admit(&self->ctx, &self->cost_class, &self->w, symbols, count, backend->name) ||
        !free_pairs_scan(&self->ctx, &self->watch, &self->w, symbols, count))
        return false;
    costs_in_use_admit(&self->in_use, &self->w, symbols, count);
    if (!self->watch.is_found)
        return true;
    self->w.has_free_pair = self->traits.takes_free_edits;
    return self->w.has_free_pair ||
           CONTEXT_FAIL(&self->ctx, WED_UNSUPPORTED,
                        "substituting U+%04X by U+%04X is free, which the paper's model excludes, "
                        "and so does %s; the default backend, auto, allows it",
                        (unsigned)self->watch.from, (unsigned)self->watch.to, backend->name);
}

bool engine_admit_given(engine *self) {
    enum { BATCH = 512 };
    for (const view *text = self->given; text < self->given + 2; text++) {
        for (int64_t at = 0; at < text->length; at += BATCH) {
            if (self->cost_class.wanted == WED_COSTS_ANY && !self->in_use.is_watching &&
                (!self->w.has_zero_rule || self->w.has_free_pair))
                return true;
            wed_symbol symbols[BATCH];
            int64_t count = min64(BATCH, text->length - at);
            view_copy(*text, at, count, symbols);
            if (!engine_admit(self, symbols, count))
                return false;
        }
    }
    return true;
}

void engine_revoke(engine *self, uint32_t seen_count) {
    if (!self->w.has_free_pair)
        free_pairs_rewind(&self->watch, &self->w, seen_count);
}

void engine_stop(engine *self) {
    cost_class_free(&self->ctx, &self->cost_class);
    free_pairs_free(&self->ctx, &self->watch);
    kept_strings_free(&self->ctx, &self->kept);
    heap_free(&self->ctx, self->w.is_in_use);
    compiled_release(self->tables);
    heap_free(&self->ctx, self->emitted);
    scratch_free(&self->ctx);
}

bool engine_tune(engine *self) {
    const char *kernel = self->options.is_initial ? "best" : options_text(&self->options, "kernel");
    self->ctx.tuning = !self->options.is_initial && options_is(&self->options, "profile", "paper")
                           ? &tuning_paper
                           : &tuning_tuned;
    self->ctx.kernels = kernels_select(kernel);
    return self->ctx.kernels ||
           CONTEXT_FAIL(&self->ctx, WED_UNSUPPORTED, "this processor lacks %s", kernel);
}

bool engine_heed_costs_in_use(engine *self) {
    return costs_in_use_start(&self->ctx, &self->in_use, &self->w) && engine_admit_given(self);
}

wed_status engine_answer(engine *self, int64_t distance, script *path) {
    for (int64_t i = 0; distance <= self->w.threshold && i < path->count; i++) {
        edit step = path->edits[i];
        host_emit(&self->host,
                  (wed_edit){(uint64_t)step.at, step.kind, step.kind == WED_DELETE ? 0 : step.to});
    }
    script_free(&self->ctx, path);
    return self->ctx.status;
}
