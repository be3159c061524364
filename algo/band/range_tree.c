#include "band/range_tree.h"

#include "core/parallel.h"
#include "kernel/minplus.h"

enum { TASK_DEPTH = 6 };

typedef struct range_node {
    tree_node tree;
    bool prepared;
    block *block;    /* of a leaf */
    matrix *product; /* of an inner node */
} range_node;

static void dispose(context *ctx, tree_node *node) {
    block_free(ctx, ((range_node *)node)->block);
    heap_free(ctx, ((range_node *)node)->product);
}

static const tree_kind range_kind = {.node_size = sizeof(range_node), .dispose = dispose};

static tree_editor editor_for(context *ctx, const range_tree *tree) {
    return (tree_editor){
        .ctx = ctx, .kind = &range_kind, .leaf_length = tree->block_rows, .margin = tree->half};
}

bool range_tree_plant(context *ctx, range_tree *tree, int64_t length) {
    tree_editor editor = editor_for(ctx, tree);
    tree->root = tree_build(&editor, 0, length);
    return ctx->status == WED_OK;
}

tree_node *range_tree_changed(context *ctx, const range_tree *tree, const wed_change *change) {
    tree_editor editor = editor_for(ctx, tree);
    return tree_splice(&editor, tree->root, change);
}

void range_tree_release(context *ctx, tree_node *root) { tree_release(ctx, &range_kind, root); }

static const matrix *matrix_of(const tree_node *node) {
    const range_node *own = (const range_node *)node;
    return node->height ? own->product : block_matrix(own->block);
}

typedef struct builder {
    extender *reader;
    const range_tree *tree;
    const rope *text;
} builder;

static block *build_block(const builder *with, int64_t from, int64_t length) {
    const range_tree *tree = with->tree;
    block_site site = {&tree->w, with->text, from, from + length, tree->half};
    if (2 * length < tree->block_rows) /* the whole string; DP is within the bound */
        return NULL;
    return tree->by_kind ? block_build_by_kind(with->reader, site)
                         : block_build_box(with->reader->ctx, site);
}

/* A shared node has the same text and margins wherever it occurs, so any origin will do. */
static bool prepare(const builder *with, tree_node *node, int64_t origin) {
    context *ctx = with->reader->ctx;
    range_node *own = (range_node *)node;
    if (!node || own->prepared)
        return true;
    if (node->height == 0) {
        own->block = build_block(with, origin, node->length);
    } else if (tree_expand(ctx, &range_kind, node) && prepare(with, node->child[0], origin) &&
               prepare(with, node->child[1], origin + tree_length(node->child[0]))) {
        const matrix *left = matrix_of(node->child[0]), *right = matrix_of(node->child[1]);
        own->product = left && right ? band_product(ctx, left, right) : NULL;
    }
    own->prepared = ctx->status == WED_OK;
    return own->prepared;
}

bool range_tree_prepare(extender *reader, const range_tree *tree, tree_node *root,
                        const rope *text) {
    return prepare(&(builder){reader, tree, text}, root, 0);
}

typedef struct subtrees {
    builder with;
    tree_node *node[1 << TASK_DEPTH];
    int64_t origin[1 << TASK_DEPTH], count;
} subtrees;

static void gather(context *ctx, subtrees *tasks, tree_node *node, int64_t origin, int depth) {
    if (depth == TASK_DEPTH || node->height == 0) {
        tasks->node[tasks->count] = node;
        tasks->origin[tasks->count++] = origin;
    } else if (tree_expand(ctx, &range_kind, node)) {
        gather(ctx, tasks, node->child[0], origin, depth + 1);
        gather(ctx, tasks, node->child[1], origin + node->child[0]->length, depth + 1);
    }
}

/* Each subtree has a reader of its own, so that its work does not depend on the threads. */
static void prepare_subtree(context *ctx, void *shared, int64_t index) {
    const subtrees *tasks = shared;
    extender reader;
    if (extender_init(ctx, &reader, 0))
        prepare(&(builder){&reader, tasks->with.tree, tasks->with.text}, tasks->node[index],
                tasks->origin[index]);
    extender_free(&reader);
}

bool range_tree_prepare_fresh(extender *reader, const range_tree *tree, const rope *text,
                              int threads) {
    context *ctx = reader->ctx;
    subtrees tasks = {.with = {reader, tree, text}};
    if (tree->root)
        gather(ctx, &tasks, tree->root, 0, 0);
    return ctx->status == WED_OK &&
           parallel_run(ctx, threads, tasks.count, prepare_subtree, &tasks) &&
           prepare(&tasks.with, tree->root, 0);
}

static bool prepare_late(const builder *with, tree_node *node, int64_t origin) {
    context *ctx = with->reader->ctx;
    uint64_t before = counters_work(ctx->counts);
    bool prepared = prepare(with, node, origin);
    ctx->counts[LATE_WORK] += counters_work(ctx->counts) - before;
    return prepared;
}

static bool cross(const builder *with, walk *at, tree_node *node, int64_t origin, int64_t from,
                  int64_t to) {
    from = max64(from, origin);
    to = min64(to, origin + node->length);
    if (from >= to || !at->alive)
        return true;
    bool covered = to - from == node->length;
    if ((covered || node->height == 0) && !((range_node *)node)->prepared &&
        !prepare_late(with, node, origin))
        return false;
    if (node->height == 0)
        return covered && matrix_of(node)
                   ? walk_matrix(at, matrix_of(node), from, to, (from + to) / 2)
                   : block_cross(((range_node *)node)->block, at, origin, from, to);
    if (!tree_expand(at->ctx, &range_kind, node))
        return false;
    int64_t split = origin + node->child[0]->length;
    if (covered && matrix_of(node)) {
        tally(at->ctx, CROSSED_TREE, 1);
        return walk_matrix(at, matrix_of(node), from, to, split);
    }
    return cross(with, at, node->child[0], origin, from, to) &&
           cross(with, at, node->child[1], split, from, to);
}

bool range_tree_cross(extender *reader, const range_tree *tree, walk *at, int64_t from,
                      int64_t to) {
    return cross(&(builder){reader, tree, at->columns.rope}, at, tree->root, 0, from, to);
}
