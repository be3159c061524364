/* The paper's dynamic range composition: a persistent tree over the blocks of X, for one
 * half-width and one set of costs.
 *
 * An inner node holds the product of its children's matrices, or none if a child has none. A
 * change only rearranges nodes; blocks and products are made when a node is first prepared. */
#ifndef BAND_RANGE_TREE_H
#define BAND_RANGE_TREE_H

#include "band/block.h"

typedef struct range_tree {
    tree_node *root;
    model w;
    int64_t half, block_rows;
    bool by_kind; /* blocks of `tradeoff`, not pieces of `simple` */
} range_tree;

/* Gives the tree an unprepared root over a string of this length. O(1). */
bool range_tree_plant(context *ctx, range_tree *tree, int64_t length);
/* A new root for the string after the change. O(log n). */
tree_node *range_tree_changed(context *ctx, const range_tree *tree, const wed_change *change);
void range_tree_release(context *ctx, tree_node *root);

/* Builds all that is missing under `root`, a tree over `text`. */
bool range_tree_prepare(extender *reader, const range_tree *tree, tree_node *root,
                        const rope *text);
/* The same for a tree that was just planted, on several threads. */
bool range_tree_prepare_fresh(extender *reader, const range_tree *tree, const rope *text,
                              int threads);

/* Crosses rows of the walk's text, preparing what it needs and counting that as late work. */
bool range_tree_cross(extender *reader, const range_tree *tree, walk *at, int64_t from, int64_t to);

#endif
