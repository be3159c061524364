/* One point in two runs: whether it changed, beyond the luck of a process and the machine's drift.
 */
#ifndef EXPERIMENTS_ANALYSIS_COMPARISON_H
#define EXPERIMENTS_ANALYSIS_COMPARISON_H

#include "experiments/analysis/ratio.h"

typedef struct comparison_rule {
    const char *phase; /* op, update, query or build */
    double threshold;  /* the least change that counts, such as 0.1 */
    double alpha;
} comparison_rule;

typedef struct change {
    const record_list *runs[2]; /* the point's rounds, before and after */
    double ns[2];
    size_t processes[2];
    ratio time;
    double drift; /* the ratio of the probes; NaN where a run has none */
    double work;  /* the ratio of counted work, late work included */
    double q_value;
    const char *verdict;
} change;

typedef LIST(change) change_list;

/* Fills in all but `runs`. The points are judged together, as many tests find false changes. */
void changes_judge(change_list *changes, comparison_rule rule);
bool change_is_regression(const change *point);

#endif
