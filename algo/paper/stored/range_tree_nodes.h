/* The inside of a range tree, shared by the code that builds it and the code that reads it. */
#ifndef PAPER_STORED_RANGE_TREE_NODES_H
#define PAPER_STORED_RANGE_TREE_NODES_H

#include "paper/pieces/block_kinds.h"
#include "paper/stored/range_tree.h"

typedef struct range_node {
    tree_node tree;
    bool prepared;
    bool stored;      /* a few matrices cross all its rows */
    bool empty;       /* nothing below it is stored */
    repetition known; /* of a stored node */
    block *block;     /* of a leaf, or of a periodic node at any height */
    matrix *product;  /* of an inner node whose children are stored, and neither is pooled */
} range_node;

extern const tree_kind range_kind;

static inline range_node *range_child(const range_node *node, int side) {
    return (range_node *)node->tree.child[side];
}

/* A shared node has the same text and margins wherever it occurs, so any origin will do. */
bool range_node_prepare(const range_reader *reading, range_node *node, int64_t origin);
/* Appends the stretches of the node's rows within [from, to). */
bool range_node_gather(const range_reader *reading, range_node *node, int64_t origin, int64_t from,
                       int64_t to, stretches *found);

#endif
