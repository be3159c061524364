/* The alignment that `auto` keeps, and the proof that lets it be repaired locally.
 *
 * Let m be the cheapest edit. A *toll* is a fragment of X that the alignment matches, and that
 * occurs only once in Y: any alignment that avoids ours there pays at least m. A cluster is
 * *certified* if its tolls pay for the edits of each of its prefixes, and of each of its suffixes.
 * Once all are, a path that leaves ours and returns to it around a cluster's end gains nothing. So
 * these ends are *cuts*, and the distance is the sum of the clusters' own distances. Tolls are the
 * seeds of A*PA (Groot Koerkamp and Ivanov), used here as a certificate. */
#ifndef AUTO_CERTIFICATE_H
#define AUTO_CERTIFICATE_H

#include "auto/clusters.h"
#include "auto/fragments.h"
#include "runtime/map.h"
#include "text/frame.h"

/* A cache. All zeros keeps nothing. */
typedef struct certificate {
    context *ctx;
    const model *w;
    const rope *text; /* both, by wed_side */
    fragments index;
    clusters row;
    map owner_of_toll; /* slot -> cluster */
    script edits;      /* a workspace */
} certificate;

#endif
