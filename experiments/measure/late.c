#include "experiments/measure/late.h"

/* A single sample may well be this much slower for no reason. */
enum { NOISE_FACTOR = 2 };

double late_excess(double first_ns, double typical_ns) {
    return first_ns > NOISE_FACTOR * typical_ns ? first_ns - typical_ns : 0;
}

late_cost late_cost_of_passes(const pass_totals *passes, size_t count, double settled_ns) {
    late_cost cost = {.passes = 1, .recurring_work = passes[count - 1].late_work};
    uint64_t least = cost.recurring_work;
    for (size_t i = 0; i < count; i++)
        least = passes[i].late_work < least ? passes[i].late_work : least;
    /* A plug-in counts no late work, so for it only the clock can tell. */
    cost.ns = late_excess(passes[0].ns, settled_ns);
    double excess = 0;
    for (size_t i = 0; i < count; i++) {
        excess += passes[i].ns - settled_ns;
        if (passes[i].late_work > least + least / 2) {
            cost.passes = i + 1;
            cost.ns = fmax(0, excess);
        }
    }
    return cost;
}
