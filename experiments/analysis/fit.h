/* Exponents of power laws, fitted by least squares on logarithms, beside what theory predicts.
 *
 * Each seed is fitted alone; an estimate is the mean over seeds, with its 95% interval. */
#ifndef EXPERIMENTS_ANALYSIS_FIT_H
#define EXPERIMENTS_ANALYSIS_FIT_H

#include "experiments/store/groups.h"

#define FIT_TOLERANCE 0.35
#define FIT_METHOD \
    "Each seed is fitted by least squares on logarithms, over all its rounds, and an estimate is " \
    "the mean over seeds with its 95% interval (Student's t). With one seed, the rounds of a " \
    "time " \
    "take their place. The build cost of simple and tradeoff is first divided by log k, the " \
    "depth " \
    "of a tile. No other logarithm is removed, so those that the bounds hide raise the " \
    "exponents. " \
    "Theory gives worst-case upper bounds: a verdict is 'matches' within 0.35 of one, and " \
    "otherwise 'below' or 'above'."

typedef struct estimate {
    double value;     /* NaN where the points cannot give one */
    double radius;    /* NaN for a single seed */
    double predicted; /* NaN where there is no theory */
} estimate;

/* One metric of one backend on one family. */
typedef struct fit {
    char *backend, *instance;
    const char *metric; /* a field of the records */
    estimate in_n, in_k;
    size_t points, seeds;
    const char *note; /* why a number is missing, or "" */
} fit;

typedef LIST(fit) fit_list;

/* A series whose n is tied to k by a rule. Its slopes in k hold along that path only. */
typedef struct path_fit {
    char *backend, *instance;
    const record *first;
    estimate query, build; /* of query work, and of build work / (n log k) */
    estimate op;           /* of an update plus its query: the paper's update time */
    estimate op_with_late; /* the same, with the late work spread over the first pass */
    size_t sizes;
    double control_growth,
        control_ratio; /* query work when n alone grows by this much; NaN if untested */
} path_fit;

typedef LIST(path_fit) path_list;

/* The sets that are fitted apart: seeds, or the rounds of a single seed where a time is fitted.
 * Rounds repeat counted work exactly, so they would make its interval look narrow. */
groups fit_replicates(const record_list *records, const char *expression);

fit_list fit_exponents(const record_list *records);
void fits_free(fit_list *fits);
path_list fit_paths(const record_list *records);
void paths_free(path_list *paths);

/* "matches", "below", "above", or "" without both numbers. */
const char *estimate_verdict(estimate fitted);

#endif
