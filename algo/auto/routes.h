/* How `auto` solves a pair of fragments from scratch. Each route is exact:
 *
 *   wavefront  the hint itself, where no alignment can be cheaper; always so under uniform costs
 *   band       band/doubling.h, for strings that are short or far apart
 *   windows    the refinement of `ckw`
 *
 * The band's price is known beforehand. The others are tried, and given up at about that price, so
 * a wrong guess costs a small factor. */
#ifndef AUTO_ROUTES_H
#define AUTO_ROUTES_H

#include "runtime/script.h"
#include "text/extender.h"
#include "text/frame.h"

/* A cache: what the latest wavefronts over both whole strings have found. */
typedef struct findings {
    matches memo;
    int64_t edits_bound; /* on the unweighted distance; -1 if unknown */
} findings;

typedef struct routes {
    extender *reader;
    const model *w;
    const rope *text; /* both, by wed_side */
    script *hint;
    findings found;
    int64_t
        refined_half; /* the half-width around the latest whole hint that needed refining; or 0 */
    bool has_refined; /* the latest whole hint did */
} routes;

void routes_follow(routes *solver, const wed_change *change);
void routes_free(routes *solver);

/* Returns the distance, or more than the threshold, and within it appends an optimal alignment
 * unless `path` is NULL. `of_probe` is NULL for Y, and for a probe holds what its edits leave
 * alone.
 */
int64_t routes_solve(routes *solver, const rope *other, matches *of_probe, script *path);
/* The same, but false if that would take refining; the hint is then left for the caller. */
bool routes_solve_by_hint(routes *solver, const rope *other, matches *of_probe, script *path,
                          int64_t *distance);
/* For fragments of X and Y with an alignment of this cost: at least that cost if none is cheaper.
 */
int64_t routes_improve(routes *solver, frame part, int64_t cost, script *path);

#endif
