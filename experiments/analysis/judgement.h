/* What the records say about one part of a claim.
 *
 * A bound speaks of the worst instance, so each value of the variable takes the costliest of the
 * selected records. A value counts for a row only if the row has every instance that any other row
 * has there: all rows are then judged on one set. A hunt has its own instances for each row. */
#ifndef EXPERIMENTS_ANALYSIS_JUDGEMENT_H
#define EXPERIMENTS_ANALYSIS_JUDGEMENT_H

#include "experiments/analysis/slope.h"
#include "experiments/sweep/results_folder.h"

typedef struct judgement {
    const spec_section *part;
    const record *first; /* of the row; NULL if it has none */
    char *row;           /* such as "γ = 0.5"; may be empty */
    estimate found;      /* after dividing by the part's logarithms */
    double raw;          /* the exponent before that; NaN where there is none */
    double upper;        /* `found` over the last three values alone; NaN unless there are more */
    double bound;
    verdict given;
    bool is_short; /* `found` had to take values below the part's `from`, and is not judged */
    char *remark;  /* the range and the worst instance, or what is missing */
} judgement;

typedef LIST(judgement) judgement_list;

/* Adds at least one row. */
void judge_claim(judgement_list *rows, const spec_section *part, const record_scope *scope);
/* What the part's rows measure, in words. The caller frees it. */
char *describe_quantity(const spec_section *part);
void judgements_free(judgement_list *rows);

#endif
