/* What one point is called, what its record starts with, and what its process is told. */
#ifndef EXPERIMENTS_SWEEP_DESCRIPTION_H
#define EXPERIMENTS_SWEEP_DESCRIPTION_H

#include <jansson.h>

#include "experiments/sweep/grid.h"
#include "experiments/sweep/point.h"

typedef struct description {
    int round;
    bool is_witness;
    json_t *fields;
    text_buffer label, arguments;
    uint64_t point, series, inputs, instance; /* digests */
    uint64_t plugin, generator;               /* of a plug-in, and of the files behind a template */
    const char *template_option;              /* NULL without a template */
} description;

/* Fills in all after `is_witness`. `backend` is its text with any path located. `known_inputs` is
 * an object, empty at first, in which each file's digest is kept. Call description_free whatever
 * the result. */
wed_status description_make(description *out, json_t *known_inputs, const combination *chosen,
                            const point *measured, const char *backend, wed_error *error);
void description_free(description *out);

#endif
