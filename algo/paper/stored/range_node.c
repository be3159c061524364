/* The nodes of a range tree, and the stretches that they cut rows into. */
#include "paper/stored/range_node.h"

#include "runtime/reserve.h"

static void dispose(context *ctx, tree_node *node) {
    block_free(ctx, ((range_node *)node)->block);
    heap_free(ctx, ((range_node *)node)->product);
}

const tree_kind range_kind = {
    .node_size = sizeof(range_node), .use = USE_MATRICES, .dispose = dispose};

static bool joins(const stretch *first, stretch second) {
    if (first->band || second.band)
        return false;
    return (!first->block && !second.block) ||
           block_continues(first->block, second.block, second.origin - first->origin);
}

static bool append(context *ctx, stretches *found, stretch next) {
    if (found->count > 0 && joins(&found->items[found->count - 1], next)) {
        found->items[found->count - 1].to = next.to;
        return true;
    }
    stretch *room =
        scratch_reserve(ctx, found->items, &found->capacity, found->count + 1, sizeof next);
    if (!room)
        return false;
    found->items = room;
    room[found->count++] = next;
    return true;
}

bool range_node_gather(const gatherer *run, range_node *node, int64_t origin, int64_t from,
                       int64_t to) {
    context *ctx = run->reading->reader->ctx;
    stretch rows = {
        .from = max64(from, origin), .to = min64(to, origin + node->tree.length), .origin = origin};
    if (rows.from >= rows.to)
        return true;
    bool covered = rows.to - rows.from == node->tree.length;
    if ((covered || node->tree.height == 0) && !node->prepared &&
        !run->prepare(run->reading, node, origin))
        return false;
    if (node->prepared && (node->block || node->empty)) {
        rows.block = node->block;
        rows.band = covered ? block_matrix(node->block) : NULL;
        rows.split = (rows.from + rows.to) / 2;
        return append(ctx, run->found, rows);
    }
    if (!tree_expand(ctx, &range_kind, &node->tree))
        return false;
    rows.split = origin + node->tree.child[0]->length;
    if (covered && node->product) {
        rows.band = node->product;
        rows.of_tree = true;
        return append(ctx, run->found, rows);
    }
    return range_node_gather(run, range_child(node, 0), origin, from, to) &&
           range_node_gather(run, range_child(node, 1), rows.split, from, to);
}
