/* What a folder's records say: about its claims and targets, and of exponents beside theory. */
#ifndef EXPERIMENTS_REPORT_CLAIMS_H
#define EXPERIMENTS_REPORT_CLAIMS_H

#include "experiments/analysis/claim.h"
#include "experiments/report/table.h"

typedef struct claim_sheet {
    LIST(claim_list) declared; /* those of plots/claims.ini, then of each spec as it was swept */
    judgement_list rows;
} claim_sheet;

/* A folder with claims of its own gets only those of the paper's that it has records for. Call
 * claim_sheet_free whatever the result. */
wed_status claim_sheet_make(claim_sheet *sheet, const results_folder *folder, wed_error *error);
void claim_sheet_free(claim_sheet *sheet);

/* In claim_tables.c. The second has a row for each claim that was measured: its verdicts counted,
 * and what they cannot be cited without. */
extern const char claims_method[];
table table_of_claims(const claim_sheet *sheet);
table table_of_verdicts(const claim_sheet *sheet);
/* A line for each row that has a ratio. */
void print_targets(FILE *out, const judgement_list *rows);
/* Two cells, such as "2.43 ± 0.04" and its local slopes, "2.38 to 2.51". */
void table_add_slope(table *out, estimate found);

/* In fit_tables.c. Exponents in n and k, or in the key `against` unless that is NULL. `pooled` has
 * the keys whose values are fitted together. `unfitted` gets a sentence on the series left out. */
extern const char fit_method[], bounds_method[];
table table_of_fits(const claim_sheet *sheet, const record_list *records, const char *against,
                    const char *pooled, text_buffer *unfitted);
/* The APSP families against the paper's lower bounds. Their n and k cannot be chosen apart, so a
 * cost is fitted against a whole bound. */
table table_of_bounds(const claim_sheet *sheet, const record_list *records);

#endif
