#include "experiments/cli/answer.h"
#include "gen/family/reduction.h"
#include "gen/io/edge_list.h"
#include "shared/number.h"

/* The expect lines mark where to ask; their values, which come from the graph, are not read. */
static wed_status find_finite_answer(const instance *problem, wed *pair, bool *found) {
    for (size_t i = 0; i < problem->ops.count && !*found; i++) {
        const op *step = &problem->ops.items[i];
        wed_number distance = NUMBER_INFINITY;
        TRY(step->kind == OP_EXPECT ? wed_distance(pair, &distance, NULL) : op_update(pair, step));
        *found = number_is_finite(distance) && distance.num > 0;
    }
    return WED_OK;
}

static wed_status decide_part(const graph *tripartite, reduction_stage stage, int64_t part,
                              wed_config config, bool *found, wed_error *error) {
    AUTO(instance) reduced = instance_new();
    wed *pair = NULL;
    wed_status status = reduction_build(tripartite, stage, part, true, &reduced, error);
    if (status == WED_OK)
        status = instance_create(&reduced, config, &pair, error);
    if (status == WED_OK && (status = find_finite_answer(&reduced, pair, found)) != WED_OK)
        error_write(error, "%s", wed_message(pair));
    wed_free(pair);
    return status;
}

static wed_status decide(const invocation *call, graph *tripartite, wed_error *error) {
    const char *via = flag_text(call, "via");
    reduction_stage stage = STAGE_DYNAMIC;
    if (!strcmp(via, "batch"))
        stage = STAGE_BATCH;
    else if (!strcmp(via, "static"))
        stage = STAGE_STATIC;
    else if (!strcmp(via, "compact"))
        stage = STAGE_COMPACT;
    backend_choice choice;
    wed_config config;
    bool found = false;
    TRY(config_from_flags(call, &choice, &config, error));
    TRY(edge_list_read(call->operands[0], flag_whole(call, "tau"), tripartite, error));
    for (int64_t part = 0; !found && part < (stage == STAGE_DYNAMIC ? 1 : tripartite->parts);
         part++)
        TRY(decide_part(tripartite, stage, part, config, &found, error));
    puts(found ? "yes" : "no");
    return WED_OK;
}

static int run(const invocation *call) {
    AUTO(graph) tripartite = {0};
    wed_error error;
    wed_status status = decide(call, &tripartite, &error);
    return exit_status_for(status, &error);
}

static const flag flags[] = {
    FLAG_BACKEND,
    FLAG_CHOICE("via", "batch", "batch|static|dynamic|compact",
                "the stage of the reduction to solve"),
    FLAG_NUMBER(0, "tau", "N", NULL, WED_OPTION_INTEGER, 1, 32,
                "how many vertices of R go into one instance"),
    FLAG_MEMORY,
    {0},
};

const command command_triangle = {
    .name = "triangle",
    .operands = "GRAPH",
    .summary = "decide whether a graph has a negative triangle, by edit distance",
    .details = "Prints yes or no. Each line of GRAPH is an edge, such as 'p1 q2 -3'. A vertex's "
               "name starts\n"
               "with its part: p, q or r. Edges may be missing.",
    .example = "printf 'p1 q1 2\\nq1 r1 -4\\nr1 p1 1\\n' | wedbench triangle -b ckw -",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
