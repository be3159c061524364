/* Instance families. A new one is a file in this folder and a line in family.c. */
#ifndef GEN_FAMILY_FAMILY_H
#define GEN_FAMILY_FAMILY_H

#include "gen/instance.h"
#include "gen/io/lexicon.h"
#include "shared/options.h"

typedef struct family {
    const char *name, *summary;
    const wed_option *options;
    /* Fills an instance that came from instance_new. */
    wed_status (*generate)(const option_values *chosen, instance *problem, wed_error *error);
} family;

extern const family family_random, family_periodic, family_file, family_drift, family_graded,
    family_apsp_batch, family_apsp_static, family_apsp_dynamic, family_trace, family_vcf,
    family_wed;

/* For index = 0, 1, ... until NULL. */
const family *family_at(size_t index);
wed_status family_find(const char *name, const family **found, wed_error *error);

/* What the families share. */

#define GENERATED_MOST 1073741824.0
#define OPTION_N \
    { "n", "65536", "the length of the text", WED_OPTION_INTEGER, NULL, 1, GENERATED_MOST }
#define OPTION_K \
    { "k", "64", "the threshold", WED_OPTION_REAL, NULL, 0, 1 << 27 }
#define OPTION_SEED \
    { "seed", "1", "decides every random choice", WED_OPTION_INTEGER, NULL, 0, 9007199254740991.0 }
#define OPTION_OPS \
    { "ops", "256", "about how many operations", WED_OPTION_INTEGER, NULL, 0, 1 << 24 }
#define OPTION_SIGMA \
    { \
        "sigma", "4", "the number of symbols: ACGT, or A, B, C, ... above four", \
            WED_OPTION_INTEGER, NULL, 1, 1 << 20 \
    }
/* clang-format off */
#define OPTIONS_OF_COSTS \
    {"costs", "uniform", "unit, uniform, heavy, dna, INSERTION:DELETION:SUBSTITUTION, or a table's path", \
     WED_OPTION_TEXT, NULL, 0, 0}, \
    {"max_cost", "1.5", "the dearest edit under uniform and heavy", \
     WED_OPTION_REAL, NULL, 1, 1 << 20}
#define OPTIONS_OF_WORKLOADS \
    OPTION_K, OPTION_SEED, OPTION_OPS, \
    {"workload", "scatter", "the kind of operations", \
     WED_OPTION_TEXT, "scatter|burst|slide|blocks|probes|grow|local|pair", 0, 0}, \
    {"distance", "auto", "the distance to hold; auto is k/2", \
     WED_OPTION_REAL, "auto", 0, 1 << 27}, \
    {"edits", "auto", "the edits to hold, in place of a distance", \
     WED_OPTION_INTEGER, "auto", 0, GENERATED_MOST}, \
    {"block", "auto", "the length of a copy under blocks; auto is n/16", \
     WED_OPTION_INTEGER, "auto", 1, GENERATED_MOST}, \
    {"jump", "16", "the mean distance from one edit to the next, under local", \
     WED_OPTION_INTEGER, NULL, 1, GENERATED_MOST}, \
    OPTIONS_OF_COSTS
#define OPTIONS_OF_RECORDINGS \
    {"k", "auto", "the threshold; auto is enough for every answer", \
     WED_OPTION_REAL, "auto", 0, 1 << 27}, \
    OPTION_SEED, OPTIONS_OF_COSTS
/* clang-format on */

int64_t option_whole(const option_values *chosen, const char *name);
/* Returns `otherwise` for the word auto. */
int64_t option_whole_or(const option_values *chosen, const char *name, int64_t otherwise);
wed_number option_exact(const option_values *chosen, const char *name);
symbol_list synthetic_alphabet(int64_t sigma);
/* Text of this period, with evenly spaced defects that each repeat from then on. */
symbol_list periodic_text(const symbol_list *alphabet, int64_t length, int64_t period,
                          int64_t defects, uint64_t seed);
/* Sets k, the costs and the workload over `text`, by OPTIONS_OF_WORKLOADS. Frees both lists. */
wed_status family_finish(const option_values *chosen, instance *problem, symbol_list text,
                         symbol_list alphabet, lexicon *words, wed_error *error);
/* Sets Y to X, and k and the costs by OPTIONS_OF_RECORDINGS, for operations that never leave the
 * strings more than `edits` apart. */
wed_status family_finish_recorded(const option_values *chosen, instance *problem, int64_t edits,
                                  lexicon *words, wed_error *error);

#endif
