/* The inside of a range tree, shared by the code that builds it and the code that reads it. */
#ifndef PAPER_STORED_RANGE_NODE_H
#define PAPER_STORED_RANGE_NODE_H

#include "paper/pieces/block_kinds.h"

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

typedef struct gatherer {
    const range_reader *reading;
    /* For a node that is needed and not prepared; NULL where all are. */
    bool (*prepare)(const range_reader *reading, range_node *node, int64_t origin);
    stretches *found;
} gatherer;

/* Appends the stretches of the node's rows within [from, to). */
bool range_node_gather(const gatherer *run, range_node *node, int64_t origin, int64_t from,
                       int64_t to);

#endif
