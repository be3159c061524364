/* Costs as the user gave them: a list of rules, or an oracle. */
#ifndef SHARED_COSTS_H
#define SHARED_COSTS_H

#include <stdatomic.h>

#include "shared/base.h"
#include "wed.h"

typedef struct cost_rule {
    int64_t from, to;
    wed_number cost;
} cost_rule;

/* The start of what runtime/compiled.h makes of the rules for one k. The costs and each object that
 * uses it count as its users. */
typedef struct compilation {
    struct compilation *next;
    atomic_size_t users;
    void (*destroy)(struct compilation *self);
} compilation;

enum { COMPILATION_LISTS = 16, PLACES_MOST = 18, UNROUNDED };

struct wed_costs {
    cost_rule *rules;
    size_t count, capacity;
    double cheapest_rule, costliest_rule; /* of those that are neither zero nor infinite; or 0 */
    wed_oracle *oracle;
    void *user;
    int64_t unit, cheapest;
    bool may_round;
    double error; /* the most by which a rule differs from what its user meant */
    /* Threads only ever prepend to these. */
    _Atomic(compilation *) compiled[COMPILATION_LISTS];
    atomic_size_t compiled_bytes;
};

void compilation_release(compilation *used);

/* Bounds on the costs that are neither zero nor infinite. `costs` may be NULL. */
typedef struct cost_range {
    double cheapest, costliest;
} cost_range;

cost_range costs_range(const wed_costs *costs);

/* In rounding.c. Each raises *error to the error that it makes. */
enum { DIGITS_KEPT = 15 }; /* all of which a double holds */
/* As wed_number_parse, but rounds a decimal with too many digits. */
wed_status number_read(const char *text, wed_number *number, double *error, wed_error *why);
/* To so many decimal places, or UNROUNDED. */
wed_number number_round(wed_number number, int places, double *error);
/* NULL when out of memory. */
wed_costs *costs_rounded(const wed_costs *exact, int places, double *error);
/* For distances up to `reached`, between strings of this many symbols in all. */
wed_rounding rounding_for(wed_rounding of_costs, double cheapest, wed_number reached,
                          double symbols);

#endif
