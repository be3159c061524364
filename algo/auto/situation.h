/* What the methods of `auto` share: the strings, in either form or both, and the query under way.
 *
 * The flat form is quick to make and to scan, and a change of it takes O(n). The ropes take far
 * longer to make, and a change of them O(log n). So they are made when a method first needs them.
 */
#ifndef AUTO_SITUATION_H
#define AUTO_SITUATION_H

#include "auto/method.h"
#include "auto/routes.h"
#include "core/costs_in_use.h"
#include "flat/strings.h"
#include "shared/options.h"

/* The ropes, with what reads and solves them. */
typedef struct roped {
    fingerprint_key key;
    rope text[2]; /* by wed_side */
    extender reader;
    script hint;
    routes solver;
    bool has_probed; /* the next two are those of the query under way */
    rope probed;
    matches probe_matches;
} roped;

struct situation {
    context *ctx;
    const model *w;
    const costs_in_use *in_use;
    const option_values *options;
    flat_strings flat;
    roped *ropes;     /* NULL until they are needed, and then there for good */
    int64_t distance; /* the latest of X and Y, capped above the threshold; -1 before the first */
    double
        effort_above_k; /* of a band that a trial saw die, since the distance rose above k; or 0 */

    const wed_query *query; /* NULL between queries */
    int64_t other_length;   /* of Y, or of the string of a probe */
    int64_t estimate;       /* of its distance, by a search that was cut short; or -1 */
};

/* The ropes if there are any, and otherwise the flat form. */
view situation_view(const situation *now, wed_side side);
static inline int64_t situation_length(const situation *now, wed_side side) {
    return now->ropes ? rope_length(&now->ropes->text[side]) : now->flat.text[side].length;
}
static inline bool situation_is_probe(const situation *now) {
    return now->query && now->query->is_probe;
}
/* Between X and the other string. */
int64_t situation_length_difference(const situation *now);
/* At most the threshold. */
int64_t situation_likely_distance(const situation *now);
/* Of one comparison at the likely distance: by a band, and by a wavefront on ropes. */
double situation_effort_of_band(const situation *now);
double situation_effort_of_hint(const situation *now);

/* 0 once they exist. */
double situation_cost_of_ropes(const situation *now);
bool situation_make_ropes(situation *now, const view text[2]);
/* Makes them, as late work, if need be. NULL on failure. */
roped *situation_ropes(situation *now);
/* The other string of the query, as a rope; NULL on failure. *of_probe is as for routes_solve. */
const rope *situation_other(situation *now, matches **of_probe);

void situation_begin_query(situation *now, const wed_query *query);
void situation_end_query(situation *now);
void situation_free(situation *now);

#endif
