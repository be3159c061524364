/* A libFuzzer target that gives each input to every parser of ours. */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "experiments/analysis/claim.h"
#include "experiments/sweep/grid.h"
#include "gen/cost_models.h"
#include "gen/family/family.h"
#include "gen/io/cost_table.h"
#include "gen/io/edge_list.h"
#include "gen/io/pairs.h"
#include "gen/io/score_table.h"
#include "gen/io/sequence.h"
#include "gen/io/wed_file.h"
#include "gen/support/notes.h"
#include "shared/number.h"

enum { OPS_MOST = 32, POINTS_MOST = 200, LENGTH_MOST = 4000 };

/* False if an update was refused. */
static bool replay(const instance *problem) {
    wed_config config = WED_CONFIG_INIT;
    wed *pair;
    config.memory = 32 << 20;
    if (instance_create(problem, config, &pair, NULL) != WED_OK)
        return true;
    bool fits = true;
    for (size_t i = 0; fits && i < problem->ops.count && i < OPS_MOST; i++) {
        wed_number distance;
        wed_alignment alignment;
        fits = op_update(pair, &problem->ops.items[i]) == WED_OK;
        if (fits && wed_length(pair, WED_X) + wed_length(pair, WED_Y) < LENGTH_MOST)
            op_query(pair, &problem->ops.items[i], &distance, &alignment);
    }
    wed_free(pair);
    return fits;
}

static void parse_instance(const char *path, wed_error *error) {
    instance problem;
    if (wed_file_read(path, &problem, error) == WED_OK)
        replay(&problem);
    instance_free(&problem);
}

static void parse_sequences(const char *path, size_t variety, wed_error *error) {
    static const char *const formats[] = {"auto",    "auto", "auto", "fasta", "fastq",
                                          "genbank", "embl", "bare", "text"};
    lexicon words = {.unit = variety % 5 ? BY_CHARS : (text_unit)(variety % 4)};
    sequence_request requests[2] = {
        {.path = path,
         .format = formats[variety % COUNT_OF(formats)],
         .record = variety % 7 ? NULL : "2"},
        {.path = variety % 2 ? path : NULL, .format = "auto", .drops_gaps = true}};
    sequence read[2] = {0};
    sequence_read_pair(requests, &words, read, error);
    sequence_free(&read[0]);
    sequence_free(&read[1]);
    lexicon_free(&words);
}

static void parse_pairs(const char *path, size_t variety, wed_error *error) {
    AUTO(lexicon) words = {.unit = variety % 3 ? BY_CHARS : BY_WORDS};
    sequence_request request = {.path = path, .format = "auto"};
    AUTO(pair_reader) pairs = {.files = {{.request = request}},
                               .words = &words,
                               .kind = (pairing)(variety % 4),
                               .columns = strings_split(variety % 5 ? "1 2" : "from to cost", " "),
                               .quotes = variety % 7 ? "auto" : "yes"};
    if (pairs.kind == PAIRS_WITH_X || pairs.kind == PAIRS_IN_STEP)
        pairs.files[1].request = request;
    sequence read[2] = {0};
    bool found = pairs_open(&pairs, error) == WED_OK;
    while (found && pairs_next(&pairs, read, &found, error) == WED_OK) {
    }
    sequence_free(&read[0]);
    sequence_free(&read[1]);
}

static void parse_tables(const char *path, text_unit unit, wed_error *error) {
    instance problem = instance_new();
    lexicon words = {.unit = unit};
    sheet table;
    wed_number perfect;
    problem.k = number_whole(64);
    LIST_PUSH(problem.text[WED_X], 'A');
    LIST_PUSH(problem.text[WED_Y], 'C');
    AUTO(cost_table) costs = {0};
    if (cost_table_read(&costs, &problem, path, &problem.text[WED_X], &words, NULL, error) ==
        WED_OK)
        cost_model_fit(&problem, path);
    if (sheet_read(&table, path, error) == WED_OK)
        score_table_convert(&problem, &table, number_whole(2), &words, &perfect, error);
    sheet_free(&table);
    lexicon_free(&words);
    instance_free(&problem);
}

static void parse_trace(const char *path, wed_error *error) {
    instance problem = instance_new();
    option_values chosen;
    options_init(&chosen, family_trace.options, error);
    options_set(&chosen, "", "path", path, error);
    options_set_list(&chosen, "", "start=1,ops=2,costs=unit", error);
    family_trace.generate(&chosen, &problem, error);
    instance_free(&problem);
}

static int file_in_memory(const void *data, size_t size) {
    int descriptor = memfd_create("input", 0);
    if (descriptor < 0 || write(descriptor, data, size) != (ssize_t)size)
        abort();
    return descriptor;
}

/* Whatever is accepted must also replay. */
static void parse_variants(const char *path, size_t variety, wed_error *error) {
    char *fasta = must_format(">%s\nACGTTGCAAGCTTAGGCTAACCGTATGCATCGGATTACAG\n",
                              variety % 3 ? "chr1" : "chr1:1-40");
    int descriptor = file_in_memory(fasta, strlen(fasta));
    char *options = must_format("path=/proc/self/fd/%d,variants=%s,costs=unit,skip=%d", descriptor,
                                path, variety % 5 > 0);
    instance problem = instance_new();
    option_values chosen;
    options_init(&chosen, family_vcf.options, error);
    options_set_list(&chosen, "", options, error);
    if (family_vcf.generate(&chosen, &problem, error) == WED_OK && !replay(&problem))
        abort();
    instance_free(&problem);
    free(options);
    free(fasta);
    close(descriptor);
}

static wed_status ignore_point(void *user, const combination *chosen, wed_error *error) {
    (void)user;
    (void)chosen;
    (void)error;
    return WED_OK;
}

static void parse_spec(const char *path, wed_error *error) {
    AUTO(spec) source;
    AUTO(claim_list) claims = {0};
    int64_t budget = POINTS_MOST;
    /* Nothing that could name a plug-in goes further, as that would load it. */
    if (spec_read(&source, path, error) == WED_OK && !strchr(source.text.items, '/') &&
        !strstr(source.text.items, ".so") && claims_read(&claims, &source, error) == WED_OK)
        FOR_EACH(section, source.grids)
            grid_expand(&source, section, &budget, ignore_point, NULL, error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int descriptor = file_in_memory(data, size);
    char *path = must_format("/proc/self/fd/%d", descriptor);
    wed_error error;
    graph edges;
    text_buffer notes = {0};
    notes_divert(&notes);
    parse_instance(path, &error);
    parse_sequences(path, size, &error);
    parse_pairs(path, size, &error);
    parse_tables(path, (text_unit)(size % 4), &error);
    parse_trace(path, &error);
    parse_variants(path, size, &error);
    parse_spec(path, &error);
    edge_list_read(path, 0, &edges, &error);
    graph_free(&edges);
    notes_divert(NULL);
    free(notes.items);
    free(path);
    close(descriptor);
    return 0;
}
