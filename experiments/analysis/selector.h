/* A choice of records, such as: family=random|periodic k=64 n>=2^16 backend!=auto section="a b".
 *
 * All terms must hold. A number may be an expression, and an empty value stands for an absent
 * field.
 */
#ifndef EXPERIMENTS_ANALYSIS_SELECTOR_H
#define EXPERIMENTS_ANALYSIS_SELECTOR_H

#include "experiments/sweep/results_folder.h"

typedef enum relation { EQUAL, UNEQUAL, AT_MOST, AT_LEAST, BELOW, ABOVE } relation;

typedef struct term {
    char *field;
    relation holds;
    string_list values; /* the text as written, then its alternatives */
} term;

typedef LIST(term) selector;

selector selector_parse(const char *text);
void selector_free(selector *terms);
bool term_matches(const term *condition, const record *measured);
/* Whether the record meets every term of `text`. */
bool selects(const char *text, const record *measured);
/* Never a witness, and no record twice. The caller frees the list. */
record_list select_records(const record_list *records, const char *text);
/* Why the text selects nothing: the first term that leaves no record, and the values that were
 * left for it. The caller frees it. */
char *selector_explain(const record_list *records, const char *text);
/* A phrase that counts the selected records outside the scope; NULL if there are none. The caller
 * frees it. */
char *selector_left_out(const record_scope *scope, const char *text);

#endif
