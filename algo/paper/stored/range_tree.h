/* The paper's dynamic range composition: a persistent tree over the blocks of X, for one
 * half-width and one set of costs.
 *
 * An inner node holds the product of its children's matrices, or none if a child has none. A
 * change only rearranges nodes; blocks and products are made when a node is first prepared. Under
 * tuned blocks, a periodic node of any height is one run of the pool, and has nothing below it. */
#ifndef PAPER_STORED_RANGE_TREE_H
#define PAPER_STORED_RANGE_TREE_H

#include "paper/stored/range_node.h"

/* Gives the tree an unprepared root over a string of this length. O(1). */
bool range_tree_plant(context *ctx, range_tree *tree, int64_t length);
/* A new root for the string after the change. O(log n). */
tree_node *range_tree_changed(context *ctx, const range_tree *tree, const wed_change *change);
void range_tree_release(context *ctx, tree_node *root);

/* A shared node has the same text and margins wherever it occurs, so any origin will do. */
bool range_node_prepare(const range_reader *reading, range_node *node, int64_t origin);
/* Builds all that is missing under `root`. */
bool range_tree_prepare(const range_reader *reading, tree_node *root);
/* The same for a tree that was just planted, on several threads. */
bool range_tree_prepare_fresh(const range_reader *reading, int threads);

/* Cuts rows into few stretches. Prepares what it needs, and counts that as late work. */
bool range_tree_gather(const range_reader *reading, int64_t from, int64_t to, stretches *found);
/* The length of a prefix of [from, to), or suffix, whose self-edit distance exceeds the budget, or
 * more than to - from; -1 unless stored blocks cover all of it. The budget is at most twice the
 * half-width, and the tree has tuned blocks. */
int64_t range_tree_outrun(const range_tree *tree, int64_t from, int64_t to, int64_t budget,
                          bool suffix);

#endif
