/* Claims as a spec declares them, in [claim: NAME] and [target: NAME] sections, and what the
 * records say about them. docs/reference.md explains the keys.
 *
 * Claims of one name are the parts of one theorem. Each makes one statement, and starts from the
 * keys of the part before it. A target is a claim on a ratio that stands alone. */
#ifndef EXPERIMENTS_ANALYSIS_CLAIM_H
#define EXPERIMENTS_ANALYSIS_CLAIM_H

#include "experiments/analysis/estimate.h"
#include "experiments/sweep/results_folder.h"

typedef enum claim_kind {
    CLAIM_EXPONENT,
    CLAIM_STEP,    /* the change of an exponent from one row to the next */
    CLAIM_UNLIKE,  /* an exponent that a negative control must miss */
    CLAIM_EXTREME, /* the greatest or least value in any record */
    CLAIM_RATIO,
    CLAIM_THEORY /* a backend's bounds, for `fit`; it gets no row */
} claim_kind;

typedef struct claim {
    spec_section part; /* with all its keys */
    claim_kind kind;
    const char *bound; /* an expression */
    bool is_at_least, is_target;
} claim;

typedef LIST(claim) claim_list;

/* Checks a spec's claims and targets; the list is empty on failure. */
wed_status claims_read(claim_list *claims, const spec *source, wed_error *error);
void claim_list_free(claim_list *claims);
static inline bool claim_has_slope(const claim *said) { return said->kind <= CLAIM_UNLIKE; }
/* What its rows measure, in words. The caller frees it. */
char *describe_quantity(const claim *said);

/* Just under half of 0.25, the step in gamma, so that one gamma cannot pass for the next. */
#define VERDICT_TOLERANCE 0.12

/* In the order of a summary. */
typedef enum verdict { REPRODUCED, HOLDS, EXCEEDED, TOO_LOW, INCONCLUSIVE, NOT_MEASURED } verdict;

typedef struct judgement {
    const claim *said;
    char *row;           /* such as "γ = 0.5"; may be empty */
    record_list records; /* for a step, of both rows */
    estimate found;      /* an exponent is that after dividing by the logarithms */
    double raw;          /* the exponent before that */
    double upper;        /* `found` over the last three values alone; NaN unless there are more */
    double least_k;      /* that was fitted; NaN for another variable */
    double bound;
    verdict given;
    bool is_short;       /* too few values are large enough for a verdict */
    size_t seeds_wanted; /* beyond its own, for the precision that the claim asks for */
    text_buffer remark;  /* the range and the worst instance, or what is missing */
} judgement;

typedef LIST(judgement) judgement_list;

/* In judgement.c. Adds at least one row, unless it is theory. */
void judge_claim(judgement_list *rows, const claim *said, const record_scope *scope);
const char *verdict_word(const claim *said, verdict given);
void judgement_list_free(judgement_list *rows);

/* In seeds.c: the seeds that a sweep adds to those of its spec. All zeros has none. */
typedef struct seed_plan {
    json_t *ranges;  /* as plan_make takes them */
    double greatest; /* of the spec's own seeds; the others follow it */
} seed_plan;

/* Whether the rows want more than it had. `records` are those of the sweep. */
bool seed_plan_grow(seed_plan *seeds, const judgement_list *rows, const record_list *records);

#endif
