/* Expands one section of a spec into every combination of its items. */
#ifndef EXPERIMENTS_SWEEP_GRID_H
#define EXPERIMENTS_SWEEP_GRID_H

#include "experiments/sweep/spec.h"

enum { GRID_POINTS_MOST = 2000000 };

typedef struct setting {
    const spec_key *key;
    const char *value;
    const char *rule; /* the expression over other keys that gave the value, or NULL */
    bool of_plugin;   /* a plug-in of the section has this option */
} setting;

typedef struct combination {
    const spec *spec;
    const spec_section *section;
    const setting *settings;
    size_t count;
} combination;

typedef wed_status grid_visitor(void *user, const combination *chosen, wed_error *error);

enum { GRID_ALL = -1 };

/* Narrows an expansion, so that a space of any size can be sampled. */
typedef struct grid_chooser {
    /* Which of the key's `count` values to take, or GRID_ALL. Where `is_ordered`, they are numbers
     * whose neighbours are alike. */
    int64_t (*choose)(void *user, const char *key, int64_t count, bool is_ordered);
    /* Whether to go on with a value that was taken. */
    bool (*admits)(void *user, const setting *taken);
    void *user;
} grid_chooser;

/* Visits the combinations that the chooser takes. Without `visit` it only checks the keys. */
wed_status grid_choose(const spec *source, const spec_section *section, const grid_chooser *chooser,
                       grid_visitor *visit, void *user, wed_error *error);
/* Stops at the first failure. `budget` is how many more combinations are allowed. */
wed_status grid_expand(const spec *source, const spec_section *section, int64_t *budget,
                       grid_visitor *visit, void *user, wed_error *error);
/* NULL if the combination lacks the key. */
const setting *combination_find(const combination *chosen, const char *name);
/* Gives `status` back. If that is a failure, the message gets the line of this key. */
wed_status at_setting(const combination *chosen, const char *name, wed_status status,
                      wed_error *error);

#endif
