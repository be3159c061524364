/* The three stages of the reduction, on random graphs. */
#include "gen/family/family.h"
#include "gen/family/reduction.h"

static wed_status generate_stage(const option_values *chosen, reduction_stage stage,
                                 instance *problem, wed_error *error) {
    int64_t parts = option_whole(chosen, "parts");
    if (parts > 1 && stage != STAGE_DYNAMIC)
        return FAIL(error, WED_INVALID, "only apsp-dynamic joins several parts; take parts=1 here");
    triangle_choice triangle = TRIANGLE_ANY;
    if (options_is(chosen, "triangle", "planted"))
        triangle = TRIANGLE_PLANTED;
    else if (options_is(chosen, "triangle", "none"))
        triangle = TRIANGLE_NONE;
    graph drawn = graph_random(option_whole(chosen, "vertices"), option_whole(chosen, "tau"), parts,
                               triangle, (uint64_t)option_whole(chosen, "seed"));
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
    {"vertices",         "4",  "N, the size of the parts P and Q; a multiple of tau", \
     WED_OPTION_INTEGER, NULL, 1, \
     GRAPH_VERTICES_MOST}, \
        {"tau", "1", "the size of each piece of the part R", WED_OPTION_INTEGER, NULL, 1, 32}, \
        {"parts", \
         initial_parts, \
         "the pieces of R; above 1 only for apsp-dynamic", \
         WED_OPTION_INTEGER, \
         NULL, \
         1, \
         256}, \
        {"triangle", \
         "random", \
         "plant a negative triangle, or rule one out", \
         WED_OPTION_TEXT, \
         "random|planted|none", \
         0, \
         0}, \
        {"threshold", \
         "report", \
         "report: k admits the lightest triangle; decide: only a negative one", \
         WED_OPTION_TEXT, \
         "report|decide", \
         0, \
         0}, \
        OPTION_SEED

static const wed_option batch_options[] = {OPTIONS_OF_GRAPHS("1"), {0}};
static const wed_option dynamic_options[] = {OPTIONS_OF_GRAPHS("2"), {0}};
static const wed_option static_options[] = {
    OPTIONS_OF_GRAPHS("1"),
    {"workload", "query", "query the finished pair, or grow it from empty strings", WED_OPTION_TEXT,
     "query|grow", 0, 0},
    {0},
};

const family family_apsp_batch = {"apsp-batch", "negative triangles as a batch of similar strings",
                                  batch_options, generate_batch};
const family family_apsp_static = {"apsp-static", "the paper's hard pair, four edits apart",
                                   static_options, generate_static};
const family family_apsp_dynamic = {"apsp-dynamic", "several hard pairs, visited by updates",
                                    dynamic_options, generate_dynamic};
