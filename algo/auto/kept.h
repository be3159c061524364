/* The alignment that `auto` keeps, and the proof that lets it be repaired locally.
 *
 * Let m be the cheapest edit. A *toll* is a fragment of X that the alignment matches, and that
 * occurs only once in Y: any alignment that avoids ours there pays at least m. A cluster is
 * *certified* if its tolls pay for the edits of each of its prefixes, and of each of its suffixes.
 * Once all are, a path that leaves ours and returns to it around a cluster's end gains nothing. So
 * these ends are *cuts*, and the distance is the sum of the clusters' own distances. Tolls are the
 * seeds of A*PA (Groot Koerkamp and Ivanov), used here as a certificate. */
#ifndef AUTO_KEPT_H
#define AUTO_KEPT_H

#include "auto/clusters.h"
#include "auto/fragments.h"
#include "core/map.h"
#include "text/frame.h"

/* A cache. All zeros keeps nothing. */
typedef struct kept {
    context *ctx;
    const model *w;
    const rope *text; /* both, by wed_side */
    fragments index;
    clusters row;
    map owner_of_toll; /* slot -> cluster */
    script edits;      /* a workspace */
} kept;

/* In tolls.c. Frees a cluster's tolls. The caller removes it, or queues it to be certified. */
void tolls_lift(kept *alignment, cluster *member);
/* Plants tolls around an uncertified cluster. That splits it wherever it has a cut, and merges it
 * with the neighbours that it needs. */
bool tolls_certify(kept *alignment, cluster *member);

/* In patch.c. Makes it an alignment of the changed strings, in any way. */
bool patch_follow(kept *alignment, const wed_change *change);
/* Appends some alignment of two fragments, which matches their common ends. */
bool patch_bridge(context *ctx, const model *w, const rope text[2], frame part, script *out);
/* Appends the cluster's edits, for a start at this column. */
bool patch_copy_edits(context *ctx, const cluster *member, int64_t origin, script *out);
/* Puts the workspace, as one uncertified cluster over `part`, before `next`; none if there are no
 * edits. The gaps are the matches that are left to each side. */
bool patch_place(kept *alignment, cluster *next, frame part, const int64_t gaps[2],
                 knowledge known);

#endif
