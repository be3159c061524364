/* The distinct points of a spec, each with what is needed to run and to record it.
 *
 * They come in the spec's order. With several rounds, they come round by round and, within a round,
 * instance by instance, so that the points of a ratio run at nearly the same time. */
#ifndef EXPERIMENTS_SWEEP_PLAN_H
#define EXPERIMENTS_SWEEP_PLAN_H

#include <jansson.h>

#include "experiments/sweep/grid.h"

typedef struct planned {
    uint64_t id; /* of everything that decides the measurement */
    uint64_t
        series; /* shared by points that differ only in n, k and seed; 0 if it has no such size */
    double n, k, timeout;
    uint64_t memory; /* 0: a share of what is free */
    int threads;
    int round;             /* from 1 */
    size_t instance;       /* numbered in the order met */
    const char *spec_path; /* where a template is filled from; otherwise NULL */
    bool generates_twice;  /* to see that a command is deterministic */
    char *label;
    char *fields;    /* the start of its record, as JSON */
    char *arguments; /* for `wedbench measure`: strings one after another, then an empty one */
    char *recipe;    /* in a hunt: the command that prints its instance */
} planned;

typedef LIST(planned) plan;

/* `build` names this program. The points are also added to `manifest` (see results_folder.h).
 * `more_seeds` may be NULL; it maps the name of a point to the first and the last of further seeds
 * for it. Call plan_free whatever the result. */
wed_status plan_make(plan *points, const spec *source, const char *build, json_t *manifest,
                     const json_t *more_seeds, wed_error *error);

/* For a hunt, which plans a few points at a time. */
typedef struct planner planner;
/* `hunt` becomes that field of the records. All arguments must outlive the planner. */
planner *planner_new(const spec *source, const char *build, json_t *manifest, const char *hunt);
void planner_free(planner *planning);
/* The points of the combinations that the chooser takes. Call plan_free whatever the result. */
wed_status plan_chosen(plan *points, planner *planning, const spec_section *section,
                       const grid_chooser *chooser, wed_error *error);

/* The words of the `wedbench measure` that runs the point, after that command and its limits. */
void planned_add_arguments(const planned *turn, string_list *words);
void plan_free(plan *points);

#endif
