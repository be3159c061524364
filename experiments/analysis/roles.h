/* What varies in some records: the keys of their instances and backends, grouping by those, and
 * their names for readers. A record's seed, its round and how long it was timed are no such keys,
 * so records that agree in all of them are samples of one thing. */
#ifndef EXPERIMENTS_ANALYSIS_ROLES_H
#define EXPERIMENTS_ANALYSIS_ROLES_H

#include "experiments/analysis/fields.h"
#include "experiments/store/groups.h"

typedef struct roles {
    string_list of_instance,
        of_backend;                    /* a backend's are the options that some record spells out */
    string_list panels, series, spots; /* in a figure, those that tell each of these apart */
    string_list by_value;              /* never taken by the rule that computed them */
} roles;

roles roles_of(const record_list *records);
void roles_free(roles *keys);
/* A copy. Both may be NULL. */
string_list keys_without(const string_list *keys, const string_list *except);
/* `machine` and `build`, where the expression is a time, the records differ in them, and the text
 * `asked` does not name them: such times never enter one estimate. */
string_list keys_of_origin(const record_list *records, const char *expression, const char *asked);

/* In the order of the values of the keys in `which`. A key that a spec computed, such as
 * n = 2 * k^2, has that rule for its value, unless `keys` is NULL. */
groups group_by(const roles *keys, const string_list *which, const record_list *records);
/* The one among these that the record would be in, or NULL. */
const group *group_of(const groups *all, const roles *keys, const string_list *which,
                      const record *measured);
/* Ascending; each is named by its value. */
groups group_by_value(const record_list *records, const char *expression);
/* The rounds of each point, named alike whichever release wrote them and wherever their files lay.
 */
groups group_by_setup(const record_list *records);
/* As strcmp does, by the values of the keys in `which`, the first key first. */
int roles_compare(const string_list *which, const record *first, const record *second);
const char *roles_value(const roles *keys, const record *measured, const char *key, char space[32]);

/* In labels.c. The caller frees each result. The first gives the record in these keys, without
 * their defaults unless they are in `varying`. */
char *roles_describe(const roles *keys, const string_list *which, const string_list *varying,
                     const record *measured);
/* Such as "2¹⁶" for a large power of two. */
char *describe_count(double value);
char *describe_power(int base, int exponent);
/* For %g: ten, but all of a whole number, so that no two values of a key look alike. */
static inline int digits_to_show(double value) { return value == rint(value) ? 16 : 10; }

#endif
