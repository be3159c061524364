/* The compact reduction at a given n and k. Each stretch has a piece of the graph's part R, whose
 * segment is repeated to fill its share of the text. */

#include "gen/family/apsp.h"
#include "gen/family/compact.h"
#include "gen/random.h"
#include "shared/number.h"

enum { TAU_MOST = 16 };

/* The sizes of a batch do not depend on the weights, so a graph without any will do. */
typedef struct graph_size {
    int64_t vertices, tau;
    int64_t threshold; /* the least whole k that admits every triangle */
    segment_size segment;
} graph_size;

static graph_size size_of(int64_t vertices, int64_t tau) {
    graph outline = {.n = vertices, .tau = tau, .parts = 1, .bound = 1};
    batch plan;
    batch_plan(&plan, &outline, NULL);
    return (graph_size){.vertices = vertices,
                        .tau = tau,
                        .threshold = (int64_t)ceil(number_to_double(compact_distance(&plan, 0))),
                        .segment = compact_size(&plan)};
}

static int64_t triangles_in(graph_size size) { return size.vertices * size.vertices * size.tau; }

/* With more than tau^2 vertices a batch has few strings, and its text is all but periodic. */
static graph_size largest_graph(double k) {
    graph_size best = size_of(1, 1);
    for (int64_t tau = 2; tau <= TAU_MOST; tau++) {
        for (int64_t vertices = tau; vertices <= tau * tau; vertices += tau) {
            graph_size next = size_of(vertices, tau);
            if ((double)next.threshold > k)
                break;
            best = triangles_in(next) > triangles_in(best) ? next : best;
        }
    }
    return best;
}

/* Returns how many stretches there are: none if not even one segment fits. */
static int plan_stretches(grade grades[GRADES_MOST], const option_values *chosen, graph_size size) {
    int64_t length = option_whole(chosen, "n"), k = option_whole(chosen, "k");
    int64_t stretch = option_whole_or(chosen, "stretch", 0);
    if (stretch == 0) /* until the changes lie k^2 apart, as the defects of graded do */
        return grades_plan(grades, length, size.segment, k * k / size.segment.fixed);
    int64_t segment = size.segment.fixed + stretch * size.segment.stretched;
    grades[0] = (grade){.factor = stretch, .length = segment, .count = length / segment};
    return grades[0].count > 0;
}

static void build(const option_values *chosen, const batch *plan, const grade *grades,
                  instance *problem) {
    int64_t parts = plan->graph->parts, starts[GRADES_MOST] = {0};
    problem->k = options_is(chosen, "threshold", "decide") ? compact_distance(plan, -1)
                                                           : option_exact(chosen, "k");
    problem->cyclic = true;
    compact_add_costs(plan, 0, parts, problem);
    for (int64_t part = 0; part < parts; part++) {
        starts[part] = compact_add_segment(plan, part, grades[part].factor, problem);
        for (int64_t copy = 1; copy < grades[part].count; copy++)
            compact_add_segment(plan, part, grades[part].factor, problem);
    }
    instance_expect(problem, number_whole(0));
    rng source = rng_seeded((uint64_t)option_whole(chosen, "seed"), STREAM_WORKLOAD);
    int64_t rounds = round_up(ceil_div(option_whole(chosen, "ops"), COMPACT_ROUND_LENGTH), parts);
    for (int64_t round = 0; round < rounds; round++) {
        int64_t part = round % parts, copy = rng_below(&source, grades[part].count);
        compact_add_round(plan, part, starts[part] + copy * grades[part].length, problem);
    }
}

static wed_status generate(const option_values *chosen, instance *problem, wed_error *error) {
    double k = options_number(chosen, "k");
    graph_size size = largest_graph(k);
    if ((double)size.threshold > k)
        return FAIL(error, WED_INVALID, "the smallest graph needs k=%lld or more",
                    (long long)size.threshold);
    grade grades[GRADES_MOST];
    int parts = plan_stretches(grades, chosen, size);
    if (parts == 0)
        return FAIL(error, WED_INVALID,
                    "k picks a graph of %lld vertices with tau %lld, which needs n=%lld or more",
                    (long long)size.vertices, (long long)size.tau,
                    (long long)(size.segment.fixed +
                                option_whole_or(chosen, "stretch", 1) * size.segment.stretched));
    AUTO(graph) drawn = apsp_graph(chosen, size.vertices, size.tau, parts);
    batch plan;
    wed_status status = batch_plan(&plan, &drawn, error);
    if (status == WED_OK)
        build(chosen, &plan, grades, problem);
    return status;
}

static const wed_option options[] = {
    OPTION_N,
    OPTION_K,
    OPTION_SEED,
    OPTION_OPS,
    {.name = "stretch",
     .initial = "auto",
     .help = "how often each gadget stands in a row; auto shares n among 1, 3, 9, ...",
     .type = WED_OPTION_INTEGER,
     .choices = "auto",
     .least = 1,
     .most = 1 << 24},
    OPTIONS_OF_TRIANGLES,
    {0},
};

const family family_apsp_compact = {
    .name = "apsp-compact",
    .summary = "negative triangles at any n and k, padded so that preprocessing pays",
    .options = options,
    .generate = generate,
    .has_few_edits = true,
    .caveat = "apsp-compact is padded: it shows the trade-off, and tests no lower bound"};
