/* An alignment of X onto Y, as a row of clusters of edits with only matches between them.
 *
 * The clusters form a treap that sums their lengths, so finding, adding and removing one takes
 * O(log n). The last is empty, and stands at the end of both strings. */
#ifndef AUTO_CLUSTERS_H
#define AUTO_CLUSTERS_H

#include "runtime/script.h"
#include "wed_backend.h"

/* What is known of a cluster's own two fragments. */
typedef enum knowledge { KNOWN_NOTHING, KNOWN_DISTANCE, KNOWN_OPTIMAL } knowledge;

typedef enum queue { NOT_QUEUED, TO_CERTIFY, TO_SOLVE, QUEUES } queue;

typedef struct cluster {
    struct cluster *parent, *child[2];
    struct cluster *queued[2]; /* its neighbours in its queue */
    uint64_t priority;
    int64_t span[2]; /* of its subtree, with the gaps */
    int64_t gap;     /* the matches before it */
    int64_t length[2];
    int64_t distance; /* its cost, until more is known; capped above the threshold */
    knowledge known;
    queue waits;
    int64_t toll_count, edit_count;
    uint64_t *tolls; /* their slots; in the same allocation */
    edit edits[];    /* counted from its start in X */
} cluster;

typedef struct clusters {
    cluster *root;
    cluster *last;
    cluster *queues[QUEUES]; /* the first of each */
    uint64_t made;
    int128 distance; /* the sum of theirs */
} clusters;

/* Two equal strings of this length. */
bool clusters_start(context *ctx, clusters *row, int64_t length);
void clusters_free(context *ctx, clusters *row);

/* The first cluster that ends at or after this position of one string. */
cluster *clusters_find(const clusters *row, wed_side side, int64_t at);
void cluster_locate(const cluster *member, int64_t start[2]);
/* Appends its edits, for a start at this column. */
bool cluster_copy_edits(context *ctx, const cluster *member, int64_t origin, script *out);
/* NULL beyond either end. */
cluster *cluster_beside(const cluster *member, bool after);

/* Adds a cluster before `next`, with room for its tolls, in the header's queue. `edits` are counted
 * from `origin`. Gaps are the caller's to mend. */
cluster *clusters_add(context *ctx, clusters *row, cluster *next, const cluster *header,
                      const edit *edits, int64_t origin);
void clusters_remove(context *ctx, clusters *row, cluster *member);
void cluster_set_gap(cluster *member, int64_t gap);
void cluster_set_distance(clusters *row, cluster *member, int64_t distance, knowledge known);
/* Takes it out of any other queue. */
void cluster_enqueue(clusters *row, cluster *member, queue waits);

#endif
