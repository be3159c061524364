/* What `dist` does for one pair and for many. */
#ifndef EXPERIMENTS_CLI_DIST_H
#define EXPERIMENTS_CLI_DIST_H

#include "experiments/cli/answer.h"
#include "experiments/cli/cost_flags.h"
#include "gen/io/sequence.h"
#include "gen/rounding.h"

typedef struct dist_run {
    const invocation *call;
    lexicon words;
    cost_flags costs;
    sequence_request requests[2];
    wed_config config; /* without costs */
    bool wants_alignment;
} dist_run;

/* All zeros is an empty one. It can be used again. */
typedef struct string_pair {
    sequence strings[2];
    instance problem; /* borrows the symbols of `strings` */
    wed_costs *own_costs;
    wed_number perfect_score;
    wed_result found;
} string_pair;

/* Once the strings are read. */
wed_status pair_set_costs(dist_run *run, string_pair *pair, wed_error *error);
/* Several threads may do this at once. */
wed_status pair_solve(const dist_run *run, string_pair *pair, wed_error *error);
/* Empty if the distance is infinite. */
wed_status pair_spell_score(const string_pair *pair, char text[WED_NUMBER_CHARS], wed_error *error);
/* By wed_edit_kind. */
void pair_count_edits(const string_pair *pair, size_t counts[3]);
void string_pair_free(string_pair *pair);

/* In dist_many.c. */
wed_status compare_many_pairs(dist_run *run, wed_error *error);

#endif
