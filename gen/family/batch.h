/* From negative triangles to a batch of strings X_i and one Y, such that
 *
 *     wed(X_i, Y) = base + (the lightest triangle that X_i sees) / unit.
 *
 * The paper cites this step without stating it; the construction is our own.
 *
 * Deleting from X costs 1, inserting into Y costs 2, and a substitution costs 1 plus a small
 * surcharge, or 2 where it is barred. Y is longer than X and shares no symbol with it. So an
 * alignment within the threshold deletes nothing: it picks a diagonal, or level, for each column
 * of X, never falling, and pays the surcharges.
 * - The 3N levels form N/tau groups. Each has tau lower lanes, tau middle levels, one for each r
 *   in R, and the lanes again in mirror order. A group and a lane stand for a vertex p.
 * - X has a first symbol, N/tau pieces and a last symbol. A piece has 2tau columns: a gate, the
 *   left ones, a centre and the right ones. Its gate and centre stand for a vertex q.
 * - The two outer symbols fix the lane, and charge for changing group. Gates bar the middle, and
 *   lanes nearer the middle cost more. So a best path keeps its lane, crosses the middle within
 *   one piece, and keeps the mirrored lane after it.
 * - Surcharges in the middle are tilted so that the path enters at a column set by its lane, and
 *   stays on one level r.
 * - The left columns then sum to w(p, r), and the centre adds w(q, r). In a lower lane each gate
 *   charges w(p, q) and its centre refunds it, so the charge remains only for the piece that is
 *   crossed.
 *
 * From one string to the next the lane changes and a few pieces move on to their next q. About
 * tau^2 strings see every triangle. */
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
