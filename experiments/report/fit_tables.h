/* The tables of `wedbench fit`, each in the form that suits the format. */
#ifndef EXPERIMENTS_REPORT_FIT_TABLES_H
#define EXPERIMENTS_REPORT_FIT_TABLES_H

#include "experiments/analysis/bounds.h"
#include "experiments/analysis/fit.h"
#include "experiments/report/table.h"

/* `format` is text, csv or latex, and `key` the one that was fitted against. */
table table_of_fits(const fit_list *fits, const char *format);
table table_of_fits_against(const fit_list *fits, const char *key, const char *format);
table table_of_bounds(const bound_list *fits, const char *format);

/* One cell, such as "2.43 ± 0.04". */
void table_add_estimate(table *listing, estimate found);

#endif
