/* From negative triangles to a batch of strings X_i and one Y, such that
 *
 *     wed(X_i, Y) = base + (the lightest triangle that X_i sees) / unit.
 *
 * The paper cites this step without stating it; the construction is our own. docs/hard-instances.md
 * explains its levels, lanes and pieces. */
#ifndef GEN_FAMILY_BATCH_H
#define GEN_FAMILY_BATCH_H

#include "gen/family/graph.h"
#include "gen/instance.h"

/* Symbols: these five, then Y's, then each part's own, then free ones. */
enum { SYMBOL_DOLLAR, SYMBOL_DAGGER, SYMBOL_TOP, SYMBOL_BOTTOM, SYMBOL_DIAMOND, SYMBOL_FIRST_OF_Y };

typedef struct batch {
    const graph *graph;
    int64_t groups, x, y, levels, steps;
    int64_t tilt;   /* keeps a path on one middle level */
    int64_t half;   /* half the surcharge step between lanes */
    int64_t lift;   /* makes every inner surcharge non-negative */
    int64_t fence;  /* keeps a path in one group of levels */
    int64_t target; /* what the path of a zero triangle pays */
    int64_t unit;
} batch;

/* The same layout serves every part of the graph. */
wed_status batch_plan(batch *plan, const graph *tripartite, wed_error *error);
wed_symbol batch_first_free_symbol(const batch *plan);
wed_symbol batch_symbol(const batch *plan, int64_t part, int64_t step, int64_t column);
/* The cost of turning that symbol into Y's at `column + level`; infinite where it is barred. */
wed_number batch_substitution(const batch *plan, int64_t part, int64_t step, int64_t column,
                              int64_t level);
/* Sets the costs for the parts [from, to), and for the symbols that they share. */
void batch_add_costs(const batch *plan, int64_t from, int64_t to, instance *problem);

/* From the graph alone. */
int64_t batch_lightest(const batch *plan, int64_t part, int64_t step);
int64_t batch_lightest_of_part(const batch *plan, int64_t part);
/* The distance for a triangle of this weight, plus a whole number. */
wed_number batch_distance(const batch *plan, int64_t weight, int64_t extra);

#endif
