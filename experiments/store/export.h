/* Results in the formats of other tools. */
#ifndef EXPERIMENTS_STORE_EXPORT_H
#define EXPERIMENTS_STORE_EXPORT_H

#include "experiments/store/store.h"

/* One cell of CSV, or of TSV. Text that a spreadsheet would take for a formula or a number gets
 * an apostrophe in front. */
void export_text_cell(FILE *out, const char *text, char separator);
/* Every record, under a header of every field. */
void export_table(FILE *out, const store *results, char separator);
/* The newest good record of each point, as Google Benchmark's JSON. */
void export_gbench(FILE *out, const store *results);

#endif
