/* A weighted tripartite graph from a plain list of edges: "p1 q7 -3" on each line. */
#ifndef GEN_IO_EDGE_LIST_H
#define GEN_IO_EDGE_LIST_H

#include "gen/family/graph.h"

/* A vertex's part is the first letter of its name. Weights are scaled to integers, and a missing
 * edge is too heavy for any negative triangle. The parts are padded to suit `tau`; 0 picks one. */
wed_status edge_list_read(const char *path, int64_t tau, graph *tripartite, wed_error *error);

#endif
