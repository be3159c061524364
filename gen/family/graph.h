/* A complete tripartite graph with |P| = |Q| = n, and R in `parts` pieces of `tau` vertices. */
#ifndef GEN_FAMILY_GRAPH_H
#define GEN_FAMILY_GRAPH_H

#include "gen/support/support.h"

enum { GRAPH_VERTICES_MOST = 1024 };

typedef struct graph {
    int64_t n, tau, parts;
    int64_t bound;         /* on the size of every weight */
    int64_t *pq, *pr, *qr; /* by rows; one allocation that starts at pq */
} graph;

typedef enum triangle_choice { TRIANGLE_ANY, TRIANGLE_PLANTED, TRIANGLE_NONE } triangle_choice;

static inline int64_t graph_thirds(const graph *tripartite) {
    return tripartite->tau * tripartite->parts;
}
static inline int64_t graph_edge_count(const graph *tripartite) {
    return tripartite->n * (tripartite->n + 2 * graph_thirds(tripartite));
}

graph graph_new(int64_t n, int64_t tau, int64_t parts);
graph graph_random(int64_t n, int64_t tau, int64_t parts, triangle_choice triangle, uint64_t seed);
void graph_free(graph *tripartite);
/* The lightest triangle through p and q whose third vertex lies in [from, to). */
int64_t graph_lightest(const graph *tripartite, int64_t p, int64_t q, int64_t from, int64_t to);

#endif
