/* The fields of a record as a user means them, also where an earlier release wrote it: an option
 * that did not exist then has its default, and no late time is known. */
#ifndef EXPERIMENTS_ANALYSIS_FIELDS_H
#define EXPERIMENTS_ANALYSIS_FIELDS_H

#include "experiments/store/record.h"
#include "gen/family/family.h"

/* "" and NaN for a field that the record lacks. */
const char *field_text(const record *measured, const char *name, char space[32]);
double field_number(const record *measured, const char *name);
/* A field, or arithmetic over fields; NaN if one is missing. over_NAME is a field of `baseline`,
 * which may be NULL. */
double field_evaluate(const record *measured, const record *baseline, const char *expression);
/* Fails unless the expression can be read, whatever its names. */
wed_status field_check_syntax(const char *expression, wed_error *error);
/* Fails if it names a field that none of the records has; there is at least one. `subject` starts
 * the message. */
wed_status field_check_names(const record_list *records, const char *subject,
                             const char *expression, wed_error *error);

/* Both NULL for a family that this release lacks. */
const family *field_family(const record *measured);
const wed_option *field_family_options(const record *measured);
static inline bool is_witness(const record *measured) {
    return record_is(measured, "role", "witness");
}
static inline bool is_hunted(const record *measured) { return record_cell(measured, "hunt"); }
static inline bool is_time(const char *expression) { return strstr(expression, "_ns"); }
/* A hunt may try options that make no instance. That hides no worst case. */
static inline bool is_void(const record *measured) {
    return is_hunted(measured) && record_cell(measured, "bad_input");
}
/* The caller frees the list. */
record_list without_witnesses(const record_list *records);
/* The status of the first record that failed; NULL if none did. */
const char *first_failure(const record_list *records);
/* Of a list that is not empty: the record in which the expression is greatest. */
record *costliest_of(const record_list *records, const char *expression);

#endif
