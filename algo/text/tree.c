#include "text/tree.h"

tree_node *tree_retain(tree_node *node) {
    if (node)
        node->references++;
    return node;
}

void tree_release(context *ctx, const tree_kind *kind, tree_node *node) {
    if (!node || --node->references > 0)
        return;
    tree_release(ctx, kind, node->child[0]);
    tree_release(ctx, kind, node->child[1]);
    if (kind->dispose)
        kind->dispose(ctx, node);
    heap_free(ctx, node);
}

static tree_node *blank_node(context *ctx, const tree_kind *kind, int64_t length, int64_t leaves) {
    heap_use previous = heap_use_for(ctx, kind->use);
    tree_node *node = heap_zeroed(ctx, 1, kind->node_size);
    heap_use_for(ctx, previous);
    if (node)
        *node = (tree_node){.length = length,
                            .references = 1,
                            .deferred = leaves > 1 ? (uint32_t)leaves : 0,
                            .height = ceil_log2(leaves)};
    return node;
}

static int64_t left_length(int64_t length, int64_t leaves) {
    return (int64_t)((uint64_t)length * (uint64_t)(leaves / 2) / (uint64_t)leaves);
}

bool tree_expand(context *ctx, const tree_kind *kind, tree_node *node) {
    if (!node->deferred)
        return true;
    int64_t leaves = node->deferred, split = left_length(node->length, leaves);
    tree_node *left = blank_node(ctx, kind, split, leaves / 2);
    tree_node *right = blank_node(ctx, kind, node->length - split, leaves - leaves / 2);
    if (!left || !right) {
        heap_free(ctx, left);
        heap_free(ctx, right);
        return false;
    }
    node->child[0] = left;
    node->child[1] = right;
    node->deferred = 0;
    tally(ctx, TEXT_STEPS, 2);
    return true;
}

/* The functions below consume the references that they are given, also when they fail. */

static tree_node *abandon(const tree_editor *editor, tree_node *first, tree_node *second) {
    tree_release(editor->ctx, editor->kind, first);
    tree_release(editor->ctx, editor->kind, second);
    return NULL;
}

/* A parent with `near` as its child on `side`. */
static tree_node *pair(const tree_editor *editor, int side, tree_node *near, tree_node *far) {
    tree_node *node =
        near && far ? blank_node(editor->ctx, editor->kind, near->length + far->length, 1) : NULL;
    if (!node)
        return abandon(editor, near, far);
    node->child[side] = near;
    node->child[!side] = far;
    node->height = 1 + (int)max64(near->height, far->height);
    if (editor->kind->combine)
        editor->kind->combine(node);
    tally(editor->ctx, TEXT_STEPS, 1);
    return node;
}

/* Trades a reference to an inner node for references to its children. */
static bool unpair(const tree_editor *editor, tree_node *node, tree_node *child[2]) {
    bool expanded = tree_expand(editor->ctx, editor->kind, node);
    child[0] = tree_retain(node->child[0]);
    child[1] = tree_retain(node->child[1]);
    tree_release(editor->ctx, editor->kind, node);
    return expanded && child[0] && child[1];
}

/* Like `pair`, where `near` may be two levels taller. */
static tree_node *rebalance(const tree_editor *editor, int side, tree_node *near, tree_node *far) {
    if (!near || near->height <= far->height + 1)
        return pair(editor, side, near, far);
    tree_node *upper[2], *lower[2];
    if (!unpair(editor, near, upper))
        return abandon(editor, far, NULL);
    if (upper[side]->height >= upper[!side]->height)
        return pair(editor, side, upper[side], pair(editor, side, upper[!side], far));
    if (!unpair(editor, upper[!side], lower))
        return abandon(editor, far, upper[side]);
    tree_node *outer = pair(editor, side, upper[side], lower[side]);
    return pair(editor, side, outer, pair(editor, side, lower[!side], far));
}

static tree_node *join(const tree_editor *editor, tree_node *left, tree_node *right) {
    if (editor->ctx->status != WED_OK)
        return abandon(editor, left, right);
    if (!left || !right)
        return left ? left : right;
    if (abs64(left->height - right->height) <= 1)
        return pair(editor, 0, left, right);
    tree_node *child[2];
    if (left->height > right->height)
        return unpair(editor, left, child)
                   ? rebalance(editor, 1, join(editor, child[1], right), child[0])
                   : abandon(editor, right, NULL);
    return unpair(editor, right, child)
               ? rebalance(editor, 0, join(editor, left, child[0]), child[1])
               : abandon(editor, left, NULL);
}

/* [from, to) of a borrowed tree; both ends are leaf boundaries, or lie outside it. */
static tree_node *slice(const tree_editor *editor, tree_node *node, int64_t from, int64_t to) {
    if (!node || to <= 0 || from >= node->length)
        return NULL;
    if (from <= 0 && to >= node->length)
        return tree_retain(node);
    if (!tree_expand(editor->ctx, editor->kind, node) || !node->child[0])
        return NULL;
    int64_t split = node->child[0]->length;
    tree_node *left = slice(editor, node->child[0], from, to);
    return join(editor, left, slice(editor, node->child[1], from - split, to - split));
}

/* A borrowed tree with `middle` for [from, to). Descending first keeps the common case, one leaf
 * for another, to a single path of new nodes. */
static tree_node *replace(const tree_editor *editor, tree_node *node, int64_t from, int64_t to,
                          tree_node *middle) {
    if (node && node->child[0] && to - from < node->length) {
        tree_node *left = node->child[0], *right = node->child[1];
        if (to <= left->length)
            return join(editor, replace(editor, left, from, to, middle), tree_retain(right));
        if (from >= left->length)
            return join(editor, tree_retain(left),
                        replace(editor, right, from - left->length, to - left->length, middle));
    }
    tree_node *head = join(editor, slice(editor, node, 0, from), middle);
    return join(editor, head, slice(editor, node, to, tree_length(node)));
}

static tree_node *build_leaves(const tree_editor *editor, int64_t from, int64_t length,
                               int64_t leaves) {
    if (editor->ctx->status != WED_OK)
        return NULL;
    if (!editor->make_leaf)
        return blank_node(editor->ctx, editor->kind, length, leaves);
    if (leaves == 1)
        return editor->make_leaf(editor, from, length);
    int64_t split = left_length(length, leaves);
    tree_node *left = build_leaves(editor, from, split, leaves / 2);
    return pair(editor, 0, left,
                build_leaves(editor, from + split, length - split, leaves - leaves / 2));
}

tree_node *tree_build(const tree_editor *editor, int64_t from, int64_t length) {
    int64_t leaves = max64(1, (length + editor->leaf_length / 2) / editor->leaf_length);
    return length > 0 ? build_leaves(editor, from, length, leaves) : NULL;
}

/* The nearest leaf boundary at or after `at` (side 1), or at or before it (side 0). */
static int64_t boundary(const tree_editor *editor, tree_node *node, int64_t at, int side) {
    int64_t origin = 0;
    if (at <= 0 || at >= tree_length(node))
        return clamp64(at, 0, tree_length(node));
    while (at > origin && tree_expand(editor->ctx, editor->kind, node) && node->child[0]) {
        bool right = at >= origin + node->child[0]->length;
        origin += right ? node->child[0]->length : 0;
        node = node->child[right];
    }
    return side && at > origin ? origin + node->length : origin;
}

/* The replacement for old [from, to) that shares the whole leaves of a long copy; NULL if none. */
static tree_node *around_copy(const tree_editor *editor, tree_node *root, const wed_change *change,
                              int64_t from, int64_t to) {
    int64_t shortest = ceil_div(editor->leaf_length, 2);
    int64_t head = change->at - from, tail = to - change->at - change->removed;
    int64_t source_end = change->source + change->inserted;
    int64_t first =
        boundary(editor, root, change->source + max64(editor->margin, shortest - head), 1);
    int64_t last = boundary(editor, root, source_end - max64(editor->margin, shortest - tail), 0);
    if (first >= last)
        return NULL;
    tree_node *middle = tree_build(editor, from, head + first - change->source);
    middle = join(editor, middle, slice(editor, root, first, last));
    return join(editor, middle,
                tree_build(editor, change->at + last - change->source, source_end - last + tail));
}

tree_node *tree_splice(const tree_editor *editor, tree_node *root, const wed_change *change) {
    int64_t from = boundary(editor, root, change->at - editor->margin, 0);
    int64_t to = boundary(editor, root, change->at + change->removed + editor->margin, 1);
    int64_t growth = change->inserted - change->removed;
    tree_node *middle = change->source >= 0 ? around_copy(editor, root, change, from, to) : NULL;
    if (!middle) {
        if (2 * (to - from + growth) < editor->leaf_length) {
            if (from > 0)
                from = boundary(editor, root, from - 1, 0);
            else
                to = boundary(editor, root, to + 1, 1);
        }
        middle = tree_build(editor, from, to - from + growth);
    }
    if (editor->ctx->status != WED_OK)
        return abandon(editor, middle, NULL);
    return replace(editor, root, from, to, middle);
}
