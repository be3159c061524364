/* What the methods of `auto` share: the strings, in either form or both, and the query under way.
 *
 * The flat form is quick to make and to scan, and a change of it takes O(n). The ropes take far
 * longer to make, and a change of them O(log n). So they are made when a method first needs them.
 */
#ifndef AUTO_STATE_H
#define AUTO_STATE_H

#include "auto/method.h"
#include "auto/routes.h"
#include "flat/strings.h"
#include "runtime/costs_in_use.h"
#include "shared/options.h"

/* The ropes, with what reads and solves them. */
typedef struct rope_state {
    fingerprint_key key;
    rope text[2]; /* by wed_side */
    extender reader;
    script hint;
    routes solver;
    bool has_probed; /* the next two are those of the query under way */
    rope probed;
    matches probe_matches;
} rope_state;

struct auto_state {
    context *ctx;
    const model *w;
    const costs_in_use *in_use;
    const option_values *options;
    flat_strings flat;
    rope_state *ropes; /* NULL until they are needed, and then there for good */
    int64_t distance;  /* the latest of X and Y, capped above the threshold; -1 before the first */
    double
        effort_above_k; /* of a band that a trial saw die, since the distance rose above k; or 0 */

    const wed_query *query; /* NULL between queries */
    int64_t other_length;   /* of Y, or of the string of a probe */
    int64_t estimate;       /* of its distance, by a search that was cut short; or -1 */
};

/* The ropes if there are any, and otherwise the flat form. */
view auto_state_view(const auto_state *now, wed_side side);
static inline int64_t auto_state_length(const auto_state *now, wed_side side) {
    return now->ropes ? rope_length(&now->ropes->text[side]) : now->flat.text[side].length;
}
static inline bool auto_state_is_probe(const auto_state *now) {
    return now->query && now->query->is_probe;
}
/* Between X and the other string. */
int64_t auto_state_length_difference(const auto_state *now);
/* At most the threshold. */
int64_t auto_state_likely_distance(const auto_state *now);
/* Of one comparison at the likely distance: by a band, and by a wavefront on ropes. */
double auto_state_effort_of_band(const auto_state *now);
double auto_state_effort_of_hint(const auto_state *now);

/* 0 once they exist. */
double auto_state_cost_of_ropes(const auto_state *now);
bool auto_state_make_ropes(auto_state *now, const view text[2]);
/* Makes them, as late work, if need be. NULL on failure. */
rope_state *auto_state_ropes(auto_state *now);
/* The other string of the query, as a rope; NULL on failure. *of_probe is as for routes_solve. */
const rope *auto_state_other(auto_state *now, matches **of_probe);

void auto_state_begin_query(auto_state *now, const wed_query *query);
void auto_state_end_query(auto_state *now);
void auto_state_free(auto_state *now);

#endif
