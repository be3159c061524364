/* From scratch on the ropes, by auto/routes.h. This method also keeps the ropes up. */
#include <math.h>

#include "auto/methods/methods.h"

static double answer_cost(void *own, auto_state *now, const question *asked) {
    (void)own;
    (void)asked;
    return fmin(auto_state_effort_of_hint(now), auto_state_effort_of_band(now));
}

static bool answer(void *own, auto_state *now, question *asked) {
    (void)own;
    matches *of_probe;
    const rope *other = auto_state_other(now, &of_probe);
    if (other)
        asked->distance = routes_solve(&now->ropes->solver, other, of_probe, asked->path);
    return now->ctx->status == WED_OK;
}

static double start_cost(void *own, auto_state *now) {
    (void)own;
    return auto_state_cost_of_ropes(now);
}

static bool is_running(const void *own, const auto_state *now) {
    (void)own;
    return now->ropes;
}

static void create(auto_state *now, const view text[2]) { auto_state_make_ropes(now, text); }

static void apply(void *own, auto_state *now, const wed_change *change) {
    (void)own;
    if (!now->ropes)
        return;
    extender_forget(&now->ropes->reader);
    if (rope_apply_change(now->ctx, &now->ropes->text[change->side], change))
        routes_follow(&now->ropes->solver, change);
}

const method method_ropes = {.name = "ropes",
                             .recomputes = true,
                             .answer_cost = answer_cost,
                             .answer = answer,
                             .start_cost = start_cost,
                             .is_running = is_running,
                             .create = create,
                             .apply = apply};
