/* Records sorted into named groups, in the order met. All zeros is an empty set. */
#ifndef EXPERIMENTS_STORE_GROUPS_H
#define EXPERIMENTS_STORE_GROUPS_H

#include "experiments/store/record.h"

typedef struct group {
    char *name;
    record_list records; /* never empty */
} group;

typedef struct groups {
    LIST(group) list;
    json_t *place_of;
} groups;

static inline const record *first_of(const group *set) { return set->records.items[0]; }
/* `name` is copied, and `member` borrowed. */
void groups_add(groups *all, const char *name, record *member);
/* The number, as a cell spells it, is the name. */
void groups_add_by_number(groups *all, double number, record *member);
/* NULL if there is no such group. */
const group *groups_find(const groups *all, const char *name);
/* A group for each value of `field`. */
groups groups_by_field(const record_list *records, const char *field);
void groups_sort(groups *all, int (*compare)(const void *, const void *, void *), const void *user);
void groups_free(groups *all);
/* The values of a field, each once, in the order met. */
string_list distinct_values(const record_list *records, const char *field);

#endif
