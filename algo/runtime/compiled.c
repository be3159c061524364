#include "runtime/compiled.h"

#include <stdlib.h>

/* Beyond this, further values of k are compiled for each user. */
enum { KEPT_BYTES_MOST = 1 << 27 };

static _Atomic(compilation *) *list_for(const wed_costs *costs, wed_number k) {
    return &((wed_costs *)costs)
                ->compiled[((uint64_t)k.num + 7 * (uint64_t)k.den) % COMPILATION_LISTS];
}

const compiled *compiled_find(const wed_costs *costs, wed_number k) {
    const compilation *next = atomic_load_explicit(list_for(costs, k), memory_order_acquire);
    for (; next; next = next->next) {
        const compiled *known = (const compiled *)next;
        if (known->k.num == k.num && known->k.den == k.den)
            return known;
    }
    return NULL;
}

static void destroy(compilation *link) {
    compiled *self = (compiled *)link;
    context ctx = {.heap = &self->memory};
    model_free(&ctx, &self->w);
    wed_costs_free(self->rounded);
    free(self);
}

static void compile(compiled *self, const wed_costs *costs) {
    context ctx = {.heap = &self->memory};
    model_free(&ctx, &self->w);
    model_compile(&ctx, &self->w, costs, self->k);
    self->status = ctx.status;
    if (ctx.status != WED_OK)
        self->error = ctx.error;
}

static void round_until_it_fits(compiled *self, const wed_costs *costs) {
    for (int places = PLACES_MOST; places >= 0 && self->status == WED_LIMIT; places--) {
        double error = 0;
        wed_costs_free(self->rounded);
        if ((self->rounded = costs_rounded(costs, places, &error)))
            compile(self, self->rounded);
        else
            self->status = FAIL(&self->error, WED_NO_MEMORY, "out of memory");
        self->rounding = (wed_rounding){.cost_error = costs->error + error, .places = places};
    }
}

/* Two threads may both add one. Either will do. */
static void keep(const wed_costs *costs, compiled *fresh) {
    atomic_size_t *kept = &((wed_costs *)costs)->compiled_bytes;
    if (atomic_load(kept) > KEPT_BYTES_MOST)
        return;
    atomic_fetch_add(kept, atomic_load(&fresh->memory.live) +
                               (fresh->rounded ? costs->count * sizeof(cost_rule) : 0));
    atomic_init(&fresh->link.users, 2);
    _Atomic(compilation *) *list = list_for(costs, fresh->k);
    fresh->link.next = atomic_load(list);
    while (!atomic_compare_exchange_weak(list, &fresh->link.next, &fresh->link)) {
    }
}

static compiled *compiled_new(const wed_costs *costs, wed_number k) {
    compiled *fresh = malloc(sizeof *fresh);
    if (!fresh)
        return NULL;
    *fresh =
        (compiled){.link = {.users = 1, .destroy = destroy},
                   .k = k,
                   .rounding = {.cost_error = costs ? costs->error : 0, .places = DIGITS_KEPT}};
    heap_start(&(context){.heap = &fresh->memory}, 0, sizeof *fresh);
    compile(fresh, costs);
    if (!costs || costs->oracle) /* an oracle's model notes whether it broke its word */
        return fresh;
    if (costs->may_round && k.den != 0)
        round_until_it_fits(fresh, costs);
    if (fresh->status != WED_NO_MEMORY)
        keep(costs, fresh);
    return fresh;
}

wed_status compiled_acquire(const wed_costs *costs, wed_number k, compiled **found,
                            wed_error *error) {
    compiled *wanted = costs ? (compiled *)compiled_find(costs, k) : NULL;
    if (wanted)
        atomic_fetch_add(&wanted->link.users, 1);
    else
        wanted = compiled_new(costs, k);
    *found = wanted && wanted->status == WED_OK ? wanted : NULL;
    if (*found)
        return WED_OK;
    wed_status status = wanted ? FAIL(error, wanted->status, "%s", wanted->error.message)
                               : FAIL(error, WED_NO_MEMORY, "out of memory");
    compiled_release(wanted);
    return status;
}
