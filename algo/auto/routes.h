/* How `auto` solves a pair of fragments from nothing. Each route is exact:
 *
 *   wavefront  the hint itself, where no alignment can be cheaper; always so under uniform costs
 *   band       plain DP, bit-parallel under uniform costs, for strings that are short or far apart
 *   windows    the refinement of `ckw`
 *   tree       the walk of `simple`, on matrices that are built as they are needed
 *
 * The prices of band and tree are known beforehand, and those of wavefront and windows are not. So
 * the latter are tried, and given up once they have cost as much as the cheaper of the former. A
 * wrong guess thus costs a small factor. */
#ifndef AUTO_ROUTES_H
#define AUTO_ROUTES_H

#include "paper/stored/levels.h"
#include "text/frame.h"

/* After windows have lost, queries like that one skip them, ever more at a time. */
typedef struct setback {
    double price;
    int64_t edits, skips, next_skips;
} setback;

/* A cache: what the latest wavefronts over both whole strings have found. */
typedef struct findings {
    matches memo;
    int64_t edits_bound; /* on the unweighted distance; -1 if unknown */
} findings;

typedef struct routes {
    extender *reader;
    const model *w;
    const rope *text; /* both, by wed_side */
    levels *ladder;
    script *hint;
    double matrix_budget;
    findings found;
    setback lost;
    double tree_rent;     /* what windows have cost beyond what the tree would have */
    double changes_of_x;  /* per query, lately */
    int64_t stale_pieces; /* changes of X since the tree was last used */
} routes;

void routes_follow(routes *solver, const wed_change *change);
void routes_free(routes *solver);

/* Both return the distance, or more than the threshold, and within it append an optimal alignment
 * unless `path` is NULL. `known` is NULL for Y, and for a probe holds what its edits leave alone.
 */
int64_t routes_solve(routes *solver, const rope *other, matches *known, script *path);
/* For fragments of X and Y with an alignment of this cost: at least that cost if none is cheaper.
 */
int64_t routes_improve(routes *solver, frame part, int64_t cost, script *path);

typedef enum outlook { WAVE_NOT_SCOUTED, WAVE_AFFORDABLE, WAVE_TOO_DEAR } outlook;
/* Looks ahead cheaply, where a wavefront from X to Y could cost more than `effort`. The bound that
 * it may find halves that wavefront. A long gap can make one look too dear that is not. */
outlook routes_scout(routes *solver, double effort);

/* The effort of the band at the threshold, which no route exceeds by more than a small factor. */
double routes_price_of_whole_band(routes *solver);

#endif
