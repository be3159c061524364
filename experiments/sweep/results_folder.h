/* The specs that were swept into a folder, and the records that each one speaks of.
 *
 * FOLDER/specs has a copy of each spec, and beside it a manifest: when it was last swept, and the
 * points of its grids. The spec's claims, figures and targets take the records of those points. */
#ifndef EXPERIMENTS_SWEEP_RESULTS_FOLDER_H
#define EXPERIMENTS_SWEEP_RESULTS_FOLDER_H

#include "experiments/store/store.h"
#include "experiments/sweep/spec.h"

typedef struct record_scope {
    /* A record has the section and the rules that this spec gives its point, whichever spec
     * measured it. So a point of two sections is there twice, side by side. */
    record_list records;
    record_list others; /* the rest of the folder */
} record_scope;

typedef struct stored_spec {
    char *path;
    spec source;        /* empty if it cannot be read */
    int64_t swept_at;   /* nanoseconds since 1970; 0 without a manifest */
    bool has_points;    /* in a manifest */
    record_scope scope; /* of those points; read it by results_folder_scope_of */
} stored_spec;

typedef struct results_folder {
    const char *path;
    store results;
    /* Each record as it is, and again for each other section that has its point. */
    record_scope whole;
    LIST(stored_spec) specs; /* the one swept last comes last */
} results_folder;

/* Adds a point to a manifest, which starts as an empty object. `fields` is the start of the point's
 * record. */
void manifest_add(json_t *manifest, json_t *fields);
/* The manifest's share of these records. `results` owns the copies that this takes. */
record_scope manifest_scope(json_t *manifest, const record_list *records, store *results);
void record_scope_free(record_scope *scope);

/* A manifest with the points that the folder has for this very text; else an empty one. */
json_t *results_folder_manifest(const char *folder, const spec *source);
/* Puts the spec and its manifest into the folder, in place of any of that name. */
wed_status results_folder_store_spec(const char *folder, const spec *source, json_t *manifest,
                                     wed_error *error);
/* As store_load_some, with the specs. Call results_folder_free whatever the result. */
wed_status results_folder_load(results_folder *folder, const char *path, const char *build,
                               wed_error *error);
/* The whole folder, unless `source` is one of its specs and has points. */
const record_scope *results_folder_scope_of(const results_folder *folder, const spec *source);
void results_folder_free(results_folder *folder);

#endif
