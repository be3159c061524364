#include "gen/family/graph.h"

#include "gen/random.h"

enum { RANDOM_BOUND = 40, RANDOM_LEAST = -5 };

graph graph_new(int64_t n, int64_t tau, int64_t parts) {
    graph tripartite = {.n = n, .tau = tau, .parts = parts};
    tripartite.pq = must_zeroed((size_t)graph_edge_count(&tripartite), sizeof *tripartite.pq);
    tripartite.pr = tripartite.pq + n * n;
    tripartite.qr = tripartite.pr + n * graph_thirds(&tripartite);
    return tripartite;
}

void graph_free(graph *tripartite) { free(tripartite->pq); }

int64_t graph_lightest(const graph *tripartite, int64_t p, int64_t q, int64_t from, int64_t to) {
    int64_t lightest = INT64_MAX, thirds = graph_thirds(tripartite);
    for (int64_t r = from; r < to; r++)
        lightest =
            min64(lightest, tripartite->pq[p * tripartite->n + q] + tripartite->pr[p * thirds + r] +
                                tripartite->qr[q * thirds + r]);
    return lightest;
}

graph graph_random(int64_t n, int64_t tau, int64_t parts, triangle_choice triangle, uint64_t seed) {
    graph tripartite = graph_new(n, tau, parts);
    rng source = rng_seeded(seed, STREAM_TEXT);
    int64_t thirds = graph_thirds(&tripartite);
    tripartite.bound = RANDOM_BOUND;
    for (int64_t i = 0; i < graph_edge_count(&tripartite); i++)
        tripartite.pq[i] = rng_between(&source, RANDOM_LEAST, RANDOM_BOUND);
    if (triangle == TRIANGLE_ANY)
        return tripartite;
    /* One light path from p to q, so that the weight which closes it stays within the bound. */
    int64_t p = rng_below(&source, n), q = rng_below(&source, n), r = rng_below(&source, thirds);
    tripartite.pr[p * thirds + r] = rng_below(&source, -RANDOM_LEAST);
    tripartite.qr[q * thirds + r] = rng_below(&source, -RANDOM_LEAST);
    for (int64_t i = 0; i < n * n; i++)
        tripartite.pq[i] -= min64(0, graph_lightest(&tripartite, i / n, i % n, 0, thirds));
    /* The two choices differ by one unit in one edge: the hardest pair to tell apart. */
    tripartite.pq[p * n + q] -=
        graph_lightest(&tripartite, p, q, 0, thirds) + (triangle == TRIANGLE_PLANTED);
    return tripartite;
}
