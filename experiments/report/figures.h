/* The figures of a folder of results, and their files. */
#ifndef EXPERIMENTS_REPORT_FIGURES_H
#define EXPERIMENTS_REPORT_FIGURES_H

#include "experiments/report/claims.h"
#include "experiments/report/figure.h"
#include "experiments/sweep/results_folder.h"

typedef struct figure_list {
    claim_sheet claims;
    declaration_list declarations;
    bool are_standard; /* no spec of the folder declares any */
    LIST(figure) made; /* one for each declaration, drawable or not */
} figure_list;

/* Those of plots/figures.ini. */
wed_status figures_standard(declaration_list *standard, wed_error *error);
/* Call figures_free whatever the result. */
wed_status figures_make(figure_list *figures, const results_folder *folder, wed_error *error);
void figures_free(figure_list *figures);

/* Writes each figure's numbers and each table to FOLDER/figures, and its data and scripts to
 * FOLDER/figures/data. Removes the files of other figures, and drawings that are cut short. */
wed_status figures_write_data(const figure_list *figures, const char *folder, wed_error *error);
/* Writes SVG, PNG and PDF. */
wed_status figures_draw(const figure_list *figures, const char *folder, wed_error *error);
/* Fails unless a drawing can be written to a file with this ending. */
wed_status figure_check_path(const char *path, wed_error *error);
/* The path's ending picks SVG, PNG, PDF or TSV, and for a table text, CSV, LaTeX or TSV. The file
 * is written whole or not at all. */
wed_status figure_write(const figure *drawing, const char *path, wed_error *error);

#endif
