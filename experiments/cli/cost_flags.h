/* The costs that the flags of `dist` and `find` ask for, for one pair after another. */
#ifndef EXPERIMENTS_CLI_COST_FLAGS_H
#define EXPERIMENTS_CLI_COST_FLAGS_H

#include "experiments/cli/command.h"
#include "gen/io/cost_table.h"
#include "gen/io/score_table.h"

/* clang-format off */
#define FLAGS_OF_COSTS \
    FLAG_TEXT(0, "costs", "C", NULL, "unit (the default), dna, uniform, heavy, " \
              "INSERTION,DELETION,SUBSTITUTION, or a file with a table"), \
    FLAG_TEXT(0, "default-cost", "COST", NULL, "for edits that the table lacks"), \
    FLAG_TEXT(0, "scores", "MATRIX", NULL, \
              "costs from similarity scores: a name such as BLOSUM62, or a file in NCBI format"), \
    FLAG_TEXT(0, "gap", "G", NULL, "the penalty for each gap symbol, with --scores"), \
    FLAG_NUMBER(0, "max-cost", "W", "1.5", WED_OPTION_REAL, 1, 1 << 20, \
                "the costliest edit under uniform and heavy"), \
    FLAG_NUMBER(0, "seed", "N", "1", WED_OPTION_INTEGER, 0, 0x1p53, \
                "draws the costs of uniform and heavy")
#define FLAGS_OF_READING \
    FLAG_CHOICE("by", "chars", TEXT_UNIT_CHOICES, \
                "what one symbol is; bytes takes a file as it is"), \
    FLAG_CHOICE("format", "auto", SEQUENCE_FORMAT_CHOICES, \
                "auto goes by the first lines; bare is residues with no header"), \
    FLAG_TEXT(0, "encoding", "NAME", NULL, "for text that is not Unicode, such as windows-1252")
/* clang-format on */

/* Set `call`; the rest starts as zeros. */
typedef struct cost_flags {
    const invocation *call;
    instance shared; /* has the costs, if they do not depend on the pair */
    cost_table table;
    sheet scores;
} cost_flags;

/* Fails for flags that contradict each other. */
wed_status cost_flags_check(const invocation *call, wed_error *error);
/* Gives `problem` the costs for its strings. Unless they are the shared ones, the caller frees
 * them. Under --scores, the best score is *perfect less the distance. */
wed_status cost_flags_apply(cost_flags *asked, instance *problem, lexicon *words,
                            wed_number *perfect, wed_error *error);
void cost_flags_free(cost_flags *asked);
/* A flag's number, which is not negative. *rounding is as for number_read. */
wed_status flag_read_cost(const invocation *call, const char *name, wed_number *number,
                          double *rounding, wed_error *error);

#endif
