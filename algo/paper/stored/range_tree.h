/* The paper's dynamic range composition: a persistent tree over the blocks of X, for one
 * half-width and one set of costs.
 *
 * An inner node holds the product of its children's matrices, or none if a child has none. A
 * change only rearranges nodes; blocks and products are made when a node is first prepared. Under
 * tuned blocks, a periodic node of any height is one run of the pool, and has nothing below it. */
#ifndef PAPER_STORED_RANGE_TREE_H
#define PAPER_STORED_RANGE_TREE_H

#include "paper/pieces/block.h"

typedef enum leaf_kind { LEAF_BOX, LEAF_PAPER_BLOCK, LEAF_TUNED_BLOCK } leaf_kind;

typedef struct range_tree {
    tree_node *root;
    model w;
    int64_t half, block_rows;
    leaf_kind leaves;
    run_pool pool;
} range_tree;

/* A tree, with the text that it is over and a reader for that. */
typedef struct range_reader {
    extender *reader;
    range_tree *tree;
    const rope *text;
} range_reader;

/* Gives the tree an unprepared root over a string of this length. O(1). */
bool range_tree_plant(context *ctx, range_tree *tree, int64_t length);
/* A new root for the string after the change. O(log n). */
tree_node *range_tree_changed(context *ctx, const range_tree *tree, const wed_change *change);
void range_tree_release(context *ctx, tree_node *root);

/* Builds all that is missing under `root`. */
bool range_tree_prepare(const range_reader *reading, tree_node *root);
/* The same for a tree that was just planted, on several threads. */
bool range_tree_prepare_fresh(const range_reader *reading, int threads);

/* Rows that one thing crosses: a matrix, a block, or neither. */
typedef struct stretch {
    int64_t from, to;
    const matrix *band;
    int64_t split; /* where to halve a matrix's rows, to look inside */
    bool of_tree;  /* the matrix is an inner node's */
    const block *block;
    int64_t origin; /* of the block */
} stretch;

/* In scratch. All zeros is an empty list. */
typedef struct stretches {
    stretch *items;
    int64_t count, capacity;
} stretches;

/* Cuts rows into few stretches. Prepares what it needs, and counts that as late work. */
bool range_tree_gather(const range_reader *reading, int64_t from, int64_t to, stretches *found);
/* The length of a prefix of [from, to), or suffix, whose self-edit distance exceeds the budget, or
 * more than to - from; -1 unless stored blocks cover all of it. The budget is at most twice the
 * half-width, and the tree has tuned blocks. */
int64_t range_tree_outrun(const range_tree *tree, int64_t from, int64_t to, int64_t budget,
                          bool suffix);

#endif
