/* Building and changing a range tree. */
#include "paper/stored/range_tree.h"
#include "kernel/minplus.h"
#include "runtime/attempt.h"
#include "runtime/parallel.h"

enum { TASK_DEPTH = 6 };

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

static block_site site_of(const range_reader *reading, const range_node *node, int64_t origin) {
    return (block_site){.w = &reading->tree->w,
                        .text = reading->text,
                        .from = origin,
                        .to = origin + node->tree.length,
                        .half = reading->tree->half};
}

static block *build_leaf(const range_reader *reading, range_node *leaf, int64_t origin) {
    block_site site = site_of(reading, leaf, origin);
    if (2 * leaf->tree.length < reading->tree->block_rows) /* the whole string: within the bound */
        return NULL;
    switch (reading->tree->leaves) {
    case LEAF_BOX:
        return block_build_box(reading->reader->ctx, site);
    case LEAF_PAPER_BLOCK:
        return block_as_in_the_paper(reading->reader, site);
    default:
        return block_tuned(reading->reader, site, &reading->tree->pool, &leaf->known);
    }
}

/* Below a child there may be a chain of nodes that each add a periodic run to one matrix. */
static matrix *multiply_children(const range_reader *reading, range_node *node, int64_t origin) {
    context *ctx = reading->reader->ctx;
    scratch_mark mark = ctx->scratch;
    stretches parts = {0};
    band_stack stack = {.ctx = ctx,
                        .w = &reading->tree->w,
                        .text = view_of_rope(reading->text),
                        .half = reading->tree->half};
    int64_t split = origin + node->tree.child[0]->length, end = origin + node->tree.length;
    const gatherer below = {.reading = reading, .found = &parts};
    if (range_node_gather(&below, range_child(node, 0), origin, origin, split) &&
        range_node_gather(&below, range_child(node, 1), split, split, end)) {
        const stretch *part = parts.items + parts.count;
        if (part[-1].band && part[-2].band) { /* spares a copy of the last */
            part -= 2;
            stack.band = band_product(ctx, part[0].band, part[1].band);
        }
        while (part-- > parts.items && ctx->status == WED_OK)
            if (part->band)
                stack_matrix(&stack, part->band);
            else
                block_stack(part->block, &stack, part->origin, part->from, part->to);
    }
    scratch_release(ctx, mark);
    if (ctx->status == WED_OK)
        return stack.band;
    heap_free(ctx, stack.band);
    return NULL;
}

static void join_children(const range_reader *reading, range_node *node, int64_t origin) {
    const range_node *left = range_child(node, 0), *right = range_child(node, 1);
    node->stored = left->stored && right->stored;
    node->empty = left->empty && right->empty;
    node->known = (repetition){.edits = left->known.edits + right->known.edits,
                               .period = max64(left->known.period, right->known.period)};
    if (block_continues(left->block, right->block, left->tree.length))
        node->block = block_share(reading->reader->ctx, left->block);
    else if (node->stored && !block_is_pooled(left->block) && !block_is_pooled(right->block))
        node->product = monge_store(reading->reader->ctx, multiply_children(reading, node, origin));
}

static void fill_node(const range_reader *reading, range_node *node, int64_t origin) {
    context *ctx = reading->reader->ctx;
    if (!attempt_goes_on(ctx))
        return;
    if (node->tree.height == 0)
        node->block = build_leaf(reading, node, origin);
    else if (node->tree.deferred && reading->tree->leaves == LEAF_TUNED_BLOCK)
        node->block = block_if_periodic(reading->reader, site_of(reading, node, origin),
                                        &reading->tree->pool, &node->known);
    if (node->tree.height == 0 || node->block) {
        node->stored = block_matrix(node->block) || block_is_pooled(node->block);
        node->empty = !node->block;
    } else if (ctx->status == WED_OK && tree_expand(ctx, &range_kind, &node->tree) &&
               range_node_prepare(reading, range_child(node, 0), origin) &&
               range_node_prepare(reading, range_child(node, 1),
                                  origin + tree_length(node->tree.child[0]))) {
        join_children(reading, node, origin);
    }
}

/* Nodes are too many to be caches, so each is filled here and nowhere else, wholly or not at all.
 */
bool range_node_prepare(const range_reader *reading, range_node *node, int64_t origin) {
    context *ctx = reading->reader->ctx;
    if (!node || node->prepared)
        return true;
    fill_node(reading, node, origin);
    node->prepared = ctx->status == WED_OK;
    if (!node->prepared) {
        range_kind.dispose(ctx, &node->tree);
        *node = (range_node){.tree = node->tree};
    }
    return node->prepared;
}

bool range_tree_prepare(const range_reader *reading, tree_node *root) {
    return range_node_prepare(reading, (range_node *)root, 0);
}

typedef struct subtrees {
    const range_reader *reading;
    tree_node *node[1 << TASK_DEPTH];
    int64_t origin[1 << TASK_DEPTH], count;
} subtrees;

static void list_subtrees(context *ctx, subtrees *tasks, tree_node *node, int64_t origin,
                          int depth) {
    if (depth == TASK_DEPTH || node->height == 0) {
        tasks->node[tasks->count] = node;
        tasks->origin[tasks->count++] = origin;
    } else if (tree_expand(ctx, &range_kind, node)) {
        list_subtrees(ctx, tasks, node->child[0], origin, depth + 1);
        list_subtrees(ctx, tasks, node->child[1], origin + node->child[0]->length, depth + 1);
    }
}

/* Each subtree has a reader of its own, so that its work does not depend on the threads. */
static void prepare_subtree(context *ctx, void *shared, int64_t index) {
    const subtrees *tasks = shared;
    extender reader;
    range_reader reading = {&reader, tasks->reading->tree, tasks->reading->text};
    if (extender_init(ctx, &reader, 0))
        range_node_prepare(&reading, (range_node *)tasks->node[index], tasks->origin[index]);
    extender_free(&reader);
}

bool range_tree_prepare_fresh(const range_reader *reading, int threads) {
    context *ctx = reading->reader->ctx;
    subtrees tasks = {.reading = reading};
    if (reading->tree->root)
        list_subtrees(ctx, &tasks, reading->tree->root, 0, 0);
    return ctx->status == WED_OK &&
           parallel_run(ctx, threads, tasks.count, prepare_subtree, &tasks) &&
           range_tree_prepare(reading, reading->tree->root);
}
