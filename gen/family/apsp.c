/* The three stages of the reduction, on random graphs. */
#include "gen/family/apsp.h"

#include "gen/family/reduction.h"

graph apsp_graph(const option_values *chosen, int64_t vertices, int64_t tau, int64_t parts) {
    triangle_choice triangle = TRIANGLE_ANY;
    if (options_is(chosen, "triangle", "planted"))
        triangle = TRIANGLE_PLANTED;
    else if (options_is(chosen, "triangle", "none"))
        triangle = TRIANGLE_NONE;
    return graph_random(vertices, tau, parts, triangle, (uint64_t)option_whole(chosen, "seed"));
}

static wed_status generate_stage(const option_values *chosen, reduction_stage stage,
                                 instance *problem, wed_error *error) {
    int64_t parts = option_whole(chosen, "parts");
    if (parts > 1 && stage != STAGE_DYNAMIC)
        return FAIL(error, WED_INVALID, "only apsp-dynamic joins several parts; take parts=1 here");
    graph drawn =
        apsp_graph(chosen, option_whole(chosen, "vertices"), option_whole(chosen, "tau"), parts);
    wed_status status = reduction_build(&drawn, stage, 0, options_is(chosen, "threshold", "decide"),
                                        problem, error);
    graph_free(&drawn);
    return status;
}

static wed_status generate_batch(const option_values *chosen, instance *problem, wed_error *error) {
    return generate_stage(chosen, STAGE_BATCH, problem, error);
}

static wed_status generate_static(const option_values *chosen, instance *problem,
                                  wed_error *error) {
    return generate_stage(chosen,
                          options_is(chosen, "workload", "grow") ? STAGE_GROWN : STAGE_STATIC,
                          problem, error);
}

static wed_status generate_dynamic(const option_values *chosen, instance *problem,
                                   wed_error *error) {
    return generate_stage(chosen, STAGE_DYNAMIC, problem, error);
}

#define OPTIONS_OF_GRAPHS(initial_parts) \
    {.name = "vertices", \
     .initial = "4", \
     .help = "N, the size of the parts P and Q; a multiple of tau", \
     .type = WED_OPTION_INTEGER, \
     .least = 1, \
     .most = GRAPH_VERTICES_MOST}, \
        {.name = "tau", \
         .initial = "1", \
         .help = "the size of each piece of the part R", \
         .type = WED_OPTION_INTEGER, \
         .least = 1, \
         .most = 32}, \
        {.name = "parts", \
         .initial = (initial_parts), \
         .help = "the pieces of R; above 1 only for apsp-dynamic", \
         .type = WED_OPTION_INTEGER, \
         .least = 1, \
         .most = 256}, \
        OPTIONS_OF_TRIANGLES, OPTION_SEED

static const wed_option batch_options[] = {OPTIONS_OF_GRAPHS("1"), {0}};
static const wed_option dynamic_options[] = {OPTIONS_OF_GRAPHS("2"), {0}};
static const wed_option static_options[] = {
    OPTIONS_OF_GRAPHS("1"),
    {.name = "workload",
     .initial = "query",
     .help = "query the finished pair, or grow it from empty strings",
     .type = WED_OPTION_TEXT,
     .choices = "query|grow"},
    {0},
};

const family family_apsp_batch = {.name = "apsp-batch",
                                  .summary = "negative triangles as a batch of similar strings",
                                  .options = batch_options,
                                  .generate = generate_batch};
const family family_apsp_static = {.name = "apsp-static",
                                   .summary = "the paper's hard pair, four edits apart",
                                   .options = static_options,
                                   .generate = generate_static,
                                   .has_few_edits = true};
const family family_apsp_dynamic = {.name = "apsp-dynamic",
                                    .summary = "several hard pairs, visited by updates",
                                    .options = dynamic_options,
                                    .generate = generate_dynamic,
                                    .has_few_edits = true};
