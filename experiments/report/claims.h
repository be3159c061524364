/* The claims of a folder of results, and their table. */
#ifndef EXPERIMENTS_REPORT_CLAIMS_H
#define EXPERIMENTS_REPORT_CLAIMS_H

#include "experiments/analysis/theory.h"
#include "experiments/report/table.h"

#define CLAIMS_METHOD \
    "An exponent is fitted to the costliest instance at each value, seed by seed, and ± is its " \
    "95% " \
    "interval. 'raw' is the exponent before any logarithm is divided out, and 'upper' the " \
    "exponent over the last three values alone; neither is judged. " VERDICT_METHOD \
    " A two-sided claim is 'below' if all of the interval lies over 0.12 under its bound. A " \
    "change " \
    "of exponent is 'exceeded' on either side."

typedef struct claim_sheet {
    LIST(section_list) own; /* by spec of the folder */
    section_list standard;  /* of plots/claims.ini */
    judgement_list rows;
    theory known;
} claim_sheet;

/* The sheet must stay where it is. A folder with claims of its own gets only those of the paper's
 * that it has records for. Call claim_sheet_free whatever the result. */
wed_status claim_sheet_make(claim_sheet *sheet, const results_folder *folder, wed_error *error);
void claim_sheet_free(claim_sheet *sheet);
bool claim_sheet_is_measured(const claim_sheet *sheet);

/* Every row. `format` is one of the choices of --format, and decides the columns. */
table table_of_claims(const claim_sheet *sheet, const char *format);
/* A row for each claim that was measured: its verdicts counted, and the rows that fell short. */
table table_of_verdicts(const claim_sheet *sheet);

#endif
