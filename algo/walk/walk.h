/* The walk: one vector of distances, carried down a band that follows a hint.
 *
 * An edit of the hint costs one DP row or a shift. A run of matches is a piece of the band of
 * X against X, and is crossed by a `crosser`; that is where the backends differ. A path of cost d
 * stays within (d + u) / 2 diagonals of a hint with u edits. */
#ifndef WALK_WALK_H
#define WALK_WALK_H

#include "kernel/matrix.h"
#include "runtime/script.h"
#include "text/view.h"

typedef struct walk walk;

/* Column less row, both ends included. */
typedef struct diagonal_range {
    int64_t low, high;
} diagonal_range;

/* What a crosser is told before a walk. */
typedef struct window {
    int64_t from, to;
    int64_t half;        /* the least half-width that is exact */
    int64_t self_budget; /* each run in it has a self-edit distance of about this or less */
} window;

typedef struct crosser {
    /* Prepares for the window's runs, and returns the half-width to walk with. */
    int64_t (*open)(struct crosser *self, const model *w, window range);
    /* Takes the vector from row `from` to row `to` of X, by the walk_* steps below. */
    bool (*advance)(struct crosser *self, walk *at, int64_t from, int64_t to);
    void (*close)(struct crosser *self); /* optional */
    /* Optional: as range_tree_outrun, where that spares a wavefront. */
    int64_t (*outrun)(struct crosser *self, const model *w, int64_t from, int64_t to,
                      int64_t budget, bool suffix);
} crosser;

/* One step of a walk, kept for the traceback. */
typedef struct walk_step {
    const struct walk_step *previous;
    int64_t frame, rows;
    int64_t split; /* where to halve the step to look inside it; -1 for plain DP */
    bool inserted; /* a single row that holds `symbol`, not the row text */
    wed_symbol symbol;
    int64_t before[]; /* the vector */
} walk_step;

struct walk {
    context *ctx;
    const model *w;
    crosser *crosser; /* NULL: plain DP */
    view columns, rows;
    int64_t width, centre; /* v[centre + d] belongs to the column d right of the frame */
    int64_t first_column;  /* where it began */
    int64_t dead;          /* the limit plus one */
    int64_t *v;
    bool alive;   /* some value is within the limit */
    bool tracing; /* steps are recorded, in scratch */
    const walk_step *latest;
};

/* Fills the vector, for a walk that begins at this column of its first row. */
bool walk_start(walk *at, int64_t from);

/* Crosses one edit of the hint. */
bool walk_edit(walk *at, edit step);

/* Steps for crossers. Each crosses the rows [from, to). */
bool walk_plain(walk *at, int64_t from, int64_t to);
/* The matrix may be wider than the walk: its middle holds real paths, none costlier than the narrow
 * band's. */
bool walk_matrix(walk *at, const matrix *band, int64_t from, int64_t to, int64_t split);
/* For any other step: walk_record, change at->v, then walk_check_alive. */
bool walk_record(walk *at, int64_t from, int64_t to, int64_t split);
void walk_check_alive(walk *at);
/* Tiles work on a frontier: at->v with `slack` dead entries to each side, in scratch. The result
 * points at the centre. */
int64_t *walk_open_frontier(const walk *at, int64_t slack);
void walk_close_frontier(walk *at, const int64_t *frontier);

/* Whether plain DP crosses the window as cheaply as anything could be prepared for it. */
bool window_is_short(const context *ctx, window range);

#endif
