/* What the families that start from a random graph share. */
#ifndef GEN_FAMILY_APSP_H
#define GEN_FAMILY_APSP_H

#include "gen/family/family.h"
#include "gen/family/graph.h"

/* clang-format off */
#define OPTIONS_OF_TRIANGLES \
    {.name = "triangle", .initial = "random", .type = WED_OPTION_TEXT, \
     .choices = "random|planted|none", \
     .help = "plant a negative triangle, or rule one out"}, \
    {.name = "threshold", .initial = "report", .type = WED_OPTION_TEXT, \
     .choices = "report|decide", \
     .help = "report: k admits the lightest triangle; decide: only a negative one"}
/* clang-format on */

/* By the options triangle and seed. */
graph apsp_graph(const option_values *chosen, int64_t vertices, int64_t tau, int64_t parts);

#endif
