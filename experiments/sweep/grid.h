/* Expands one section of a spec into every combination of its items. */
#ifndef EXPERIMENTS_SWEEP_GRID_H
#define EXPERIMENTS_SWEEP_GRID_H

#include "experiments/sweep/spec.h"

enum { GRID_POINTS_MOST = 2000000 };

typedef struct setting {
    const spec_key *key;
    const char *value;
    const char *rule; /* the expression over other keys that gave the value, or NULL */
    bool of_plugin;   /* a plug-in of the section has this option, so the key means nothing else */
} setting;

typedef struct combination {
    const spec *spec;
    const spec_section *section;
    const setting *settings;
    size_t count;
} combination;

typedef wed_status grid_visitor(void *user, const combination *chosen, wed_error *error);

/* Stops at the first failure. `budget` is how many more combinations are allowed. */
wed_status grid_expand(const spec *source, const spec_section *section, int64_t *budget,
                       grid_visitor *visit, void *user, wed_error *error);
/* NULL if the combination lacks the key. */
const setting *combination_find(const combination *chosen, const char *name);

#endif
