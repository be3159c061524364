/* A persistent AVL tree whose leaves cut a string into chunks. The rope and the range tree are
 * both this tree, with a payload after the header.
 *
 * Nodes are shared and counted. A splice makes O(1) leaves and O(log n) inner nodes. Leaves hold
 * between half and one and a half times `leaf_length` symbols, unless the string is shorter. */
#ifndef TEXT_TREE_H
#define TEXT_TREE_H

#include "runtime/context.h"
#include "wed_backend.h"

typedef struct tree_node {
    struct tree_node *child[2];
    int64_t length;
    uint32_t references;
    uint32_t deferred; /* the leaves below an inner node whose children do not exist yet */
    int height;        /* 0 for a leaf */
} tree_node;

typedef struct tree_kind {
    size_t node_size;
    heap_use use;
    /* Both optional: fills a new inner node's payload; frees a node's payload. */
    void (*combine)(tree_node *node);
    void (*dispose)(context *ctx, tree_node *node);
} tree_kind;

typedef struct tree_editor {
    context *ctx;
    const tree_kind *kind;
    int64_t leaf_length;
    int64_t margin; /* a leaf also depends on this many symbols to each side */
    /* Makes the leaf for a range of the changed string. If NULL, leaves start with a zero payload
     * and inner nodes are expanded on first use. */
    tree_node *(*make_leaf)(const struct tree_editor *editor, int64_t from, int64_t length);
    const void *source; /* for make_leaf */
} tree_editor;

/* NULL is the empty tree, so test ctx->status for failure. Results are new references. */
tree_node *tree_build(const tree_editor *editor, int64_t from, int64_t length);
/* The tree after a change, sharing with `root` every leaf that the change leaves alone. */
tree_node *tree_splice(const tree_editor *editor, tree_node *root, const wed_change *change);
/* Makes the children of an inner node exist. */
bool tree_expand(context *ctx, const tree_kind *kind, tree_node *node);
tree_node *tree_retain(tree_node *node);
void tree_release(context *ctx, const tree_kind *kind, tree_node *node);

static inline int64_t tree_length(const tree_node *node) { return node ? node->length : 0; }

#endif
