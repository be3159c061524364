/* Costs as the user gave them: a list of rules, or an oracle. */
#ifndef SHARED_COSTS_H
#define SHARED_COSTS_H

#include "wed.h"

typedef struct cost_rule {
    int64_t from, to;
    wed_number cost;
} cost_rule;

struct wed_costs {
    cost_rule *rules;
    size_t count, capacity;
    wed_oracle *oracle;
    void *user;
    int64_t unit, cheapest;
};

#endif
