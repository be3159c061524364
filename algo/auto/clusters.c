#include "auto/clusters.h"

static int64_t span_of(const cluster *node, wed_side side) { return node ? node->span[side] : 0; }

static void sum_up(cluster *node) {
    for (wed_side side = WED_X; side <= WED_Y; side++)
        node->span[side] = span_of(node->child[0], side) + node->gap + node->length[side] +
                           span_of(node->child[1], side);
}

static void grow_upwards(cluster *node, int64_t in_x, int64_t in_y) {
    for (; node; node = node->parent) {
        node->span[WED_X] += in_x;
        node->span[WED_Y] += in_y;
    }
}

static cluster **link_to(clusters *row, const cluster *node) {
    return node->parent ? &node->parent->child[node->parent->child[1] == node] : &row->root;
}

/* The node takes its parent's place. */
static void rotate_up(clusters *row, cluster *node) {
    cluster *parent = node->parent;
    int side = parent->child[1] == node;
    *link_to(row, parent) = node;
    node->parent = parent->parent;
    parent->child[side] = node->child[!side];
    if (parent->child[side])
        parent->child[side]->parent = parent;
    node->child[!side] = parent;
    parent->parent = node;
    sum_up(parent);
    sum_up(node);
}

bool clusters_start(context *ctx, clusters *row, int64_t length) {
    cluster *last = heap_alloc(ctx, 1, sizeof *last);
    if (!last)
        return false;
    *last = (cluster){.span = {length, length}, .gap = length};
    *row = (clusters){.root = last, .last = last};
    return true;
}

static void free_subtree(context *ctx, cluster *node) {
    if (!node)
        return;
    free_subtree(ctx, node->child[0]);
    free_subtree(ctx, node->child[1]);
    heap_free(ctx, node);
}

void clusters_free(context *ctx, clusters *row) {
    free_subtree(ctx, row->root);
    *row = (clusters){0};
}

cluster *clusters_find(const clusters *row, wed_side side, int64_t at) {
    cluster *found = row->last;
    for (cluster *node = row->root; node;) {
        int64_t end = node->span[side] - span_of(node->child[1], side);
        found = end >= at ? node : found;
        node = node->child[end < at];
        at -= end < at ? end : 0;
    }
    return found;
}

void cluster_locate(const cluster *member, int64_t start[2]) {
    for (wed_side side = WED_X; side <= WED_Y; side++)
        start[side] = span_of(member->child[0], side) + member->gap;
    for (; member->parent; member = member->parent)
        for (wed_side side = WED_X; member->parent->child[1] == member && side <= WED_Y; side++)
            start[side] += member->parent->span[side] - member->span[side];
}

cluster *cluster_beside(const cluster *member, bool after) {
    cluster *below = member->child[after];
    while (below && below->child[!after])
        below = below->child[!after];
    while (!below && member->parent && member->parent->child[after] == member)
        member = member->parent;
    return below ? below : member->parent;
}

cluster *clusters_add(context *ctx, clusters *row, cluster *next, const cluster *header,
                      const edit *edits, int64_t origin) {
    size_t bytes =
        (size_t)header->edit_count * sizeof *edits + (size_t)header->toll_count * sizeof(uint64_t);
    cluster *fresh = heap_alloc(ctx, 1, sizeof *fresh + bytes);
    if (!fresh)
        return NULL;
    *fresh = *header;
    fresh->tolls = (uint64_t *)(fresh->edits + fresh->edit_count);
    for (int64_t i = 0; i < fresh->edit_count; i++) {
        fresh->edits[i] = edits[i];
        fresh->edits[i].at -= origin;
    }
    fresh->priority = mix64(++row->made);
    fresh->parent = next->child[0] ? cluster_beside(next, false) : next;
    fresh->parent->child[fresh->parent != next] = fresh;
    grow_upwards(fresh, fresh->gap + fresh->length[WED_X], fresh->gap + fresh->length[WED_Y]);
    while (fresh->parent && fresh->parent->priority < fresh->priority)
        rotate_up(row, fresh);
    row->distance += fresh->distance;
    fresh->waits = NOT_QUEUED;
    cluster_enqueue(row, fresh, header->waits);
    return fresh;
}

void clusters_remove(context *ctx, clusters *row, cluster *member) {
    while (member->child[0] && member->child[1])
        rotate_up(row, member->child[member->child[1]->priority > member->child[0]->priority]);
    cluster *only = member->child[member->child[0] == NULL];
    *link_to(row, member) = only;
    if (only)
        only->parent = member->parent;
    grow_upwards(member->parent, -member->gap - member->length[WED_X],
                 -member->gap - member->length[WED_Y]);
    row->distance -= member->distance;
    cluster_enqueue(row, member, NOT_QUEUED);
    heap_free(ctx, member);
}

void cluster_set_gap(cluster *member, int64_t gap) {
    grow_upwards(member, gap - member->gap, gap - member->gap);
    member->gap = gap;
}

void cluster_set_distance(clusters *row, cluster *member, int64_t distance, knowledge known) {
    row->distance += distance - member->distance;
    member->distance = distance;
    member->known = known;
}

void cluster_enqueue(clusters *row, cluster *member, queue waits) {
    if (member->waits != NOT_QUEUED) {
        cluster *before = member->queued[0], *after = member->queued[1];
        if (before)
            before->queued[1] = after;
        else
            row->queues[member->waits] = after;
        if (after)
            after->queued[0] = before;
    }
    member->waits = waits;
    if (waits == NOT_QUEUED)
        return;
    member->queued[0] = NULL;
    member->queued[1] = row->queues[waits];
    if (member->queued[1])
        member->queued[1]->queued[0] = member;
    row->queues[waits] = member;
}

bool cluster_copy_edits(context *ctx, const cluster *member, int64_t origin, script *out) {
    if (!script_append(ctx, out, member->edits, member->edit_count))
        return false;
    for (int64_t i = out->count - member->edit_count; i < out->count; i++)
        out->edits[i].at += origin;
    return true;
}
