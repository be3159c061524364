/* The report: one HTML page that needs no other file. */
#ifndef EXPERIMENTS_REPORT_PAGE_H
#define EXPERIMENTS_REPORT_PAGE_H

#include "experiments/report/figures.h"
#include "experiments/store/store.h"

/* Writes FOLDER/report.html, and the tables of claims and exponents as CSV and LaTeX. The figures
 * must have been drawn. */
wed_status page_write(const results_folder *stored, const figure_list *figures, wed_error *error);

/* In gallery.c: the figure that opens the page, the others, and list items that lead to all.
 * `folder` is that of the results, from which the drawings are read. */
wed_status gallery_write_opening(FILE *out, const figure_list *figures, const char *folder,
                                 wed_error *error);
wed_status gallery_write(FILE *out, const figure_list *figures, const char *folder,
                         wed_error *error);
void gallery_write_contents(FILE *out, const figure_list *figures);

#endif
