/* Reading a range tree: what crosses some rows, and how far stored blocks let a window reach. */
#include "paper/stored/range_tree.h"
#include "runtime/stage.h"

static bool prepare_late(const range_reader *reading, range_node *node, int64_t origin) {
    context *ctx = reading->reader->ctx;
    late_build building = late_build_start(ctx);
    bool prepared = range_node_prepare(reading, node, origin);
    late_build_end(ctx, building);
    return prepared;
}

bool range_tree_gather(const range_reader *reading, int64_t from, int64_t to, stretches *found) {
    return from >= to || range_node_gather(&(gatherer){reading, prepare_late, found},
                                           (range_node *)reading->tree->root, 0, from, to);
}

typedef struct runner {
    int64_t from, to;
    bool suffix;
    int64_t longest_period; /* beyond it a wavefront ends soon, and finds a far shorter window */
    int64_t budget;         /* what is left of it */
    int64_t length;         /* of the rows passed */
    bool blocked;
} runner;

/* The blocks' distances add up, as a self-alignment spends them on separate parts of its path. */
static void run_through(runner *run, const range_node *node, int64_t origin) {
    int64_t rows = min64(run->to, origin + node->tree.length) - max64(run->from, origin);
    if (rows <= 0 || run->blocked || run->budget < 0)
        return;
    bool covered = rows == node->tree.length, is_whole = node->tree.height == 0 || node->block;
    bool repeats = node->known.period <= run->longest_period;
    if (!node->prepared || node->empty || (is_whole && !repeats)) {
        run->blocked = true;
    } else if (is_whole ||
               (covered && node->stored && repeats && node->known.edits <= run->budget)) {
        run->length += rows;
        run->budget -= covered ? node->known.edits : 0;
    } else {
        for (int i = 0; i < 2; i++) {
            int side = run->suffix ? !i : i;
            run_through(run, range_child(node, side),
                        origin + (side ? node->tree.child[0]->length : 0));
        }
    }
}

int64_t range_tree_outrun(const range_tree *tree, int64_t from, int64_t to, int64_t budget,
                          bool suffix) {
    runner run = {
        .from = from, .to = to, .suffix = suffix, .longest_period = budget / 2, .budget = budget};
    if (!tree->root)
        return -1;
    run_through(&run, (const range_node *)tree->root, 0);
    return run.blocked ? -1 : run.length + (run.budget >= 0);
}
