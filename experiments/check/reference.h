/* The textbook DP over the whole table, on plain arrays. It is the judge of every backend, so it
 * shares no algorithm with the library and reads the cost rules for itself. */
#ifndef EXPERIMENTS_CHECK_REFERENCE_H
#define EXPERIMENTS_CHECK_REFERENCE_H

#include "gen/instance.h"

typedef struct reference {
    wed_number k;
    int64_t unit;
    symbol_list alphabet; /* the index after the last stands for no symbol */
    int64_t *costs;
    symbol_list text[2];
} reference;

reference reference_new(const instance *problem);
void reference_free(reference *judge);
/* False if the operation's positions do not fit. */
bool reference_update(reference *judge, const op *step);
/* The string that X is compared with after this operation. The caller frees it. */
symbol_list reference_other(const reference *judge, const op *step);

/* How far from the main diagonal an alignment of cost k can stray. */
int64_t reference_band(const reference *judge);
/* The cost of the best alignment that strays no further than `band`, whatever k is. */
wed_number reference_in_band(const reference *judge, const symbol_list *other, int64_t band);
/* Whatever k is. */
wed_number reference_unbounded(const reference *judge, const symbol_list *other);
/* From X to `other`; infinite above k. */
wed_number reference_distance(const reference *judge, const symbol_list *other);
/* The cost of an alignment; negative unless it turns X into `other`. */
wed_number reference_rescore(const reference *judge, wed_alignment alignment,
                             const symbol_list *other);

#endif
