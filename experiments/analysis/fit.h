/* Exponents of power laws, fitted by least squares on logarithms, beside what theory predicts.
 *
 * Each seed is fitted alone; an estimate is the mean over seeds, with its 95% interval. */
#ifndef EXPERIMENTS_ANALYSIS_FIT_H
#define EXPERIMENTS_ANALYSIS_FIT_H

#include "experiments/analysis/theory.h"

#define FIT_METHOD \
    "Each seed is fitted by least squares on logarithms, and an estimate is the mean over seeds " \
    "with its 95% interval. With one seed, the rounds of a time take their place, or else the " \
    "scatter about the line does. Theory is the upper bound that the claims state for the " \
    "backend and its profile. A family may approach that bound from below, on a steeper slope. " \
    "So where the folder has a claim on the bound, which takes the worst case, that claim's " \
    "instances have its verdict and others have none. Otherwise the claims' rule is applied to " \
    "the fit: " VERDICT_METHOD " The build of simple and tradeoff is first divided by log k, " \
    "the depth of a tile. Other logarithms stay in."

/* One metric of one backend on one family. */
typedef struct fit {
    char *backend, *instance;
    const char *metric; /* a field of the records */
    fitted in_n, in_k;
    size_t points, seeds;
    const char *note; /* why a number is missing, or "" */
} fit;

typedef LIST(fit) fit_list;

/* Both give the backends of an instance in their usual order, and gamma ascending. `pooled` has
 * the keys, between spaces, whose values are fitted together. */
fit_list fit_exponents(const theory *known, const record_list *records, const char *pooled);
void fits_free(fit_list *fits);
/* Against any key. Only `in_k` of each row is set, and has no bound. */
fit_list fit_against(const record_list *records, const char *key, const char *pooled);

#endif
