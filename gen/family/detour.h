/* Segments of nearly periodic text between markers that cannot be edited: the shape of the paper's
 * hard instances. With a body T of period p,
 *
 *     X = T[0..p) $ T[p..n) $        Y = $ T[0..n-p) $ T[n-p..n)
 *
 * are four edits apart, but the optimum makes a detour: it runs p diagonals off, and pays at every
 * defect of T. Further markers stand evenly between these two. */
#ifndef GEN_FAMILY_DETOUR_H
#define GEN_FAMILY_DETOUR_H

#include "gen/family/family.h"
#include "gen/random.h"

enum { MARKERS_MOST = 256 };

#define OPTION_DETOUR_SIGMA \
    { \
        .name = "sigma", .initial = "4", .help = "the number of symbols, beside the markers", \
        .type = WED_OPTION_INTEGER, .least = 2, .most = 26 \
    }
#define OPTION_DETOUR_PERIOD \
    { \
        .name = "period", .initial = "auto", .help = "how far the markers move; auto is k/8", \
        .type = WED_OPTION_INTEGER, .choices = "auto", .least = 1, .most = GENERATED_MOST \
    }

typedef struct segment {
    int64_t origin; /* in X */
    int64_t body_length, period, markers;
} segment;

/* The shortest body that has room for its markers to move, and for an edit between them. */
int64_t detour_shortest_body(int64_t period, int64_t markers);
/* Forbids every edit of the marker and of the separator. Call it after the other cost rules. */
void detour_fix_markers(instance *problem);
/* Appends the body and its markers to both strings, after a separator unless they are empty. */
segment detour_add_segment(instance *problem, const symbol_list *body, int64_t period,
                           int64_t markers);

/* A round moves the segment's markers in Y, substitutes two symbols of Y and one of X, and undoes
 * it all. */
void detour_add_round(instance *problem, segment part, const symbol_list *alphabet, rng *source);
int64_t detour_round_length(int64_t markers);

#endif
