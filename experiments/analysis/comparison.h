/* One point in two runs: whether it changed, beyond the luck of a process and the machine's drift.
 */
#ifndef EXPERIMENTS_ANALYSIS_COMPARISON_H
#define EXPERIMENTS_ANALYSIS_COMPARISON_H

#include "experiments/analysis/estimate.h"

typedef struct comparison_rule {
    const char *metric; /* a field, or arithmetic over fields; with _ns in it, a time */
    double threshold;   /* the least change that counts, such as 0.1 */
    double alpha;
} comparison_rule;

typedef struct change {
    const record_list *runs[2]; /* the point's rounds, before and after */
    double values[2];           /* of the metric */
    size_t processes[2];
    estimate metric;  /* after over before */
    double drift;     /* the ratio of the probes; NaN where a run has none */
    double work;      /* the ratio of counted work, late work included */
    double most_work; /* that of the costliest single operation */
    double q_value;
    const char *verdict;
} change;

typedef LIST(change) change_list;

/* The phases op, update, query and build stand for their times. The caller frees it. */
char *metric_named(const char *text);
/* Fills in all but `runs`. The points are judged together, as many tests find false changes. */
void changes_judge(change_list *changes, comparison_rule rule);
bool change_is_regression(const change *point);

#endif
