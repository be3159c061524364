/* Detours whose defects lie k, 3k, 9k, ... apart. A budget per symbol decides the least spacing
 * that a structure stores, and queries pay for the next one down, so every gamma is hard. */

#include "gen/cost_models.h"
#include "gen/family/detour.h"
#include "gen/family/grades.h"
#include "shared/number.h"

enum { MARKERS = 2 };

static wed_status generate(const option_values *chosen, instance *problem, wed_error *error) {
    uint64_t seed = (uint64_t)option_whole(chosen, "seed");
    int64_t k = max64(1, option_whole(chosen, "k")), length = option_whole(chosen, "n");
    int64_t period = option_whole_or(chosen, "period", max64(1, k / 8));
    int64_t defects = option_whole_or(chosen, "defects", max64(1, k / 2));
    int64_t first_length = max64(defects * k, detour_shortest_body(period, MARKERS));
    grade grades[GRADES_MOST];
    size_t first_segment[GRADES_MOST];
    /* Spacings stay below k^2. */
    int grade_count = grades_plan(grades, length, (segment_size){.stretched = first_length}, k);
    if (grade_count == 0)
        return FAIL(error, WED_INVALID,
                    "with period %lld and %lld defects that lie k apart, n must be at least %lld",
                    (long long)period, (long long)defects, (long long)first_length);
    problem->k = option_exact(chosen, "k");
    problem->cyclic = true;
    AUTO_FREE symbol_list alphabet = synthetic_alphabet(option_whole(chosen, "sigma"));
    cost_choice costs = {.name = "uniform", .costliest = {5, 4}, .seed = seed};
    wed_status status = cost_model_apply(problem, costs, &alphabet, NULL, error);
    detour_fix_markers(problem);
    LIST(segment) segments = {0};
    for (int i = grade_count - 1; i >= 0; i--) {
        first_segment[i] = segments.count;
        for (int64_t left = grades[i].count; left > 0; left--) {
            bool takes_the_rest = i == 0 && left == 1;
            AUTO_FREE symbol_list body =
                periodic_text(&alphabet, takes_the_rest ? length : grades[i].length, period,
                              defects, mix64(seed) + segments.count);
            LIST_PUSH(segments, detour_add_segment(problem, &body, period, MARKERS));
            length -= (int64_t)body.count;
        }
    }
    rng source = rng_seeded(seed, STREAM_WORKLOAD);
    int64_t rounds = ceil_div(option_whole(chosen, "ops"), detour_round_length(MARKERS));
    for (int64_t round = 0; segments.items && round < round_up(rounds, grade_count); round++) {
        int64_t visited = round % grade_count;
        size_t index = first_segment[visited] + (size_t)rng_below(&source, grades[visited].count);
        detour_add_round(problem, segments.items[index], &alphabet, &source);
    }
    free(segments.items);
    return status;
}

static const wed_option options[] = {
    OPTION_N,
    OPTION_K,
    OPTION_SEED,
    OPTION_OPS,
    OPTION_DETOUR_SIGMA,
    OPTION_DETOUR_PERIOD,
    {.name = "defects",
     .initial = "auto",
     .help = "in each segment; auto is k/2",
     .type = WED_OPTION_INTEGER,
     .choices = "auto",
     .least = 0,
     .most = GENERATED_MOST},
    {0},
};

const family family_graded = {.name = "graded",
                              .summary =
                                  "detours with defects at many spacings: hard at every gamma",
                              .options = options,
                              .generate = generate};
