/* Workloads over a given text. Each holds the distance near a chosen value, and all but `grow`,
 * `pair` and `search` return to their start, so that a benchmark can loop them. */
#ifndef GEN_WORKLOAD_H
#define GEN_WORKLOAD_H

#include "gen/instance.h"

enum { WORKLOAD_OPS_MOST = 1 << 24 };

typedef struct workload {
    const char *name;
    int64_t ops;
    int64_t edits; /* how many stand between X and Y; negative: as many as make `distance` */
    double distance;
    int64_t block; /* the length of a copy; 0: a sixteenth of the text */
    int64_t jump;  /* under local */
    uint64_t seed;
    int64_t pattern_length, patterns, planted, read_length; /* under search */
} workload;

/* Gives `problem`, whose k and costs are set, its strings and operations. */
wed_status workload_generate(instance *problem, workload plan, const symbol_list *text,
                             const symbol_list *alphabet, wed_error *error);

/* In planted_sites.c: patterns that are fragments of the text, and copies of them with `edits`. */
wed_status workload_search(instance *problem, workload plan, const symbol_list *text,
                           const symbol_list *alphabet, wed_error *error);

/* Appends `text` to both strings, which are empty, one symbol at a time. */
wed_status workload_grow(instance *problem, const symbol_list *text, wed_error *error);

#endif
