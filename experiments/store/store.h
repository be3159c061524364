/* A folder of results. Each process appends to a file of its own, and readers merge the folder. */
#ifndef EXPERIMENTS_STORE_STORE_H
#define EXPERIMENTS_STORE_STORE_H

#include "experiments/store/groups.h"

typedef struct store {
    string_list columns; /* in the order met */
    json_t *column_of;
    record_list records; /* one per id, oldest first, already cross-checked */
    record_list current; /* the newest of each point, whatever its build */
    record_list rulings; /* those of referees, which are no points and so never current */
    record_list loaded, copies;
    string_list texts; /* owns what the cells point to */
} store;

/* Unless `build` is NULL, only that build's records are read. A torn line is passed over with a
 * warning. Call store_free whatever the result. */
wed_status store_load(store *results, const char *folder, const char *build, wed_error *error);
/* The same, but a folder without records is an error. */
wed_status store_load_some(store *results, const char *folder, const char *build, wed_error *error);
void store_free(store *results);
/* Takes in a record that was written since loading. Its status cannot be saved. */
void store_add(store *results, json_t *object);
/* A copy that the store owns, and that is in no file. */
record *store_copy(store *results, const record *original);
/* Changes a record in memory alone. NULL removes the field. */
void store_set_text(store *results, record *changed, const char *name, const char *text);

/* In mixture.c: a backend whose records come from different code, or NULL. */
const char *rebuilt_plugin(const record_list *records);
/* A sentence if the records come from several builds or machines, and one if those of a plug-in
 * come from several builds of it. */
string_list describe_mixtures(const record_list *records);
void warn_of_mixture(const record_list *records);

typedef struct appender {
    const char *folder;
    char *path; /* NULL until the first record */
    int descriptor;
} appender;

/* On failure the file is left as it was. */
wed_status appender_add(appender *out, const json_t *object, wed_error *error);
void appender_close(appender *out);

#endif
