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
    const char *template_option; /* in a sweep, its value may hold {key}; NULL if none */
    bool has_few_edits; /* a claim rests on that, so records say how many there are at most */
    const char *caveat; /* goes under every figure that shows the family; may be NULL */
} family;

extern const family family_random, family_periodic, family_file, family_drift, family_graded,
    family_apsp_batch, family_apsp_static, family_apsp_dynamic, family_apsp_compact, family_trace,
    family_vcf, family_wed, family_command;

/* For index = 0, 1, ... until NULL. */
const family *family_at(size_t index);
wed_status family_find(const char *name, const family **found, wed_error *error);

/* What the families share. */

#define GENERATED_MOST 1073741824.0
/* clang-format off */
#define OPTION_N \
    {.name = "n", .initial = "65536", .type = WED_OPTION_INTEGER, \
     .least = 1, .most = GENERATED_MOST, \
     .help = "the length of the text"}
#define OPTION_K \
    {.name = "k", .initial = "64", .type = WED_OPTION_REAL, .least = 0, .most = 1 << 27, \
     .help = "the threshold"}
#define OPTION_SEED \
    {.name = "seed", .initial = "1", .type = WED_OPTION_INTEGER, \
     .least = 0, .most = 9007199254740991.0, \
     .help = "decides every random choice"}
#define OPTION_OPS \
    {.name = "ops", .initial = "256", .type = WED_OPTION_INTEGER, .least = 0, .most = 1 << 24, \
     .help = "about how many operations"}
#define OPTION_SIGMA \
    {.name = "sigma", .initial = "4", .type = WED_OPTION_INTEGER, .least = 1, .most = 1 << 20, \
     .help = "the number of symbols: ACGT, or A, B, C, ... above four"}
#define OPTIONS_OF_COSTS \
    {.name = "costs", .initial = "uniform", .type = WED_OPTION_TEXT, \
     .help = "unit, uniform, heavy, dna, INSERTION:DELETION:SUBSTITUTION, or a table's path"}, \
    {.name = "max_cost", .initial = "1.5", .type = WED_OPTION_REAL, \
     .least = 1, .most = 1 << 20, \
     .help = "the costliest edit under uniform and heavy"}
#define OPTIONS_OF_WORKLOADS \
    OPTION_K, OPTION_SEED, OPTION_OPS, \
    {.name = "workload", .initial = "scatter", .type = WED_OPTION_TEXT, \
     .choices = "scatter|burst|slide|blocks|probes|grow|local|pair|search", \
     .help = "the kind of operations"}, \
    {.name = "distance", .initial = "auto", .type = WED_OPTION_REAL, \
     .choices = "auto", .least = 0, .most = 1 << 27, \
     .help = "the distance to hold; auto is k/2"}, \
    {.name = "edits", .initial = "auto", .type = WED_OPTION_INTEGER, \
     .choices = "auto", .least = 0, .most = GENERATED_MOST, \
     .help = "the edits to hold, in place of a distance"}, \
    {.name = "block", .initial = "auto", .type = WED_OPTION_INTEGER, \
     .choices = "auto", .least = 1, .most = GENERATED_MOST, \
     .help = "the length of a copy under blocks; auto is n/16"}, \
    {.name = "jump", .initial = "16", .type = WED_OPTION_INTEGER, \
     .least = 1, .most = GENERATED_MOST, \
     .help = "the mean distance from one edit to the next, under local"}, \
    {.name = "pattern_length", .initial = "100", .type = WED_OPTION_INTEGER, \
     .least = 1, .most = GENERATED_MOST, .help = "under search"}, \
    {.name = "patterns", .initial = "1", .type = WED_OPTION_INTEGER, \
     .least = 1, .most = 1 << 20, .help = "how many, under search"}, \
    {.name = "planted", .initial = "4", .type = WED_OPTION_INTEGER, \
     .least = 0, .most = GENERATED_MOST, .help = "edited copies of patterns, under search"}, \
    {.name = "read_length", .initial = "0", .type = WED_OPTION_INTEGER, \
     .least = 0, .most = GENERATED_MOST, \
     .help = "under search, cuts the text into reads; 0 leaves it whole"}, \
    OPTIONS_OF_COSTS
#define OPTIONS_OF_RECORDINGS \
    {.name = "k", .initial = "auto", .type = WED_OPTION_REAL, \
     .choices = "auto", .least = 0, .most = 1 << 27, \
     .help = "the threshold; auto is enough for every answer"}, \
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
/* Sets k, the costs and the workload over `text`, by OPTIONS_OF_WORKLOADS. Frees both lists. If the
 * instance has a Y already, the workload starts from that and `text`. */
wed_status family_finish(const option_values *chosen, instance *problem, symbol_list text,
                         symbol_list alphabet, lexicon *words, wed_error *error);
/* Sets Y to X, and k and the costs by OPTIONS_OF_RECORDINGS, for operations that never leave the
 * strings more than `edits` apart. */
wed_status family_finish_recorded(const option_values *chosen, instance *problem, int64_t edits,
                                  lexicon *words, wed_error *error);

#endif
