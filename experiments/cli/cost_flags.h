/* The costs that the flags of `dist` ask for, for one pair after another. */
#ifndef EXPERIMENTS_CLI_COST_FLAGS_H
#define EXPERIMENTS_CLI_COST_FLAGS_H

#include "experiments/cli/command.h"
#include "gen/io/cost_table.h"
#include "gen/io/score_table.h"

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
