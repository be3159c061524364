/* A libFuzzer target that gives each input to every parser of ours. */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "core/number.h"
#include "experiments/analysis/targets.h"
#include "experiments/sweep/grid.h"
#include "gen/io/cost_table.h"
#include "gen/io/edge_list.h"
#include "gen/io/sequence.h"
#include "gen/io/wed_file.h"

enum { OPS_MOST = 32, POINTS_MOST = 200, LENGTH_MOST = 4000 };

static void replay(const instance *own) {
    wed_config config = WED_CONFIG_INIT;
    wed *pair;
    config.memory = 32 << 20;
    if (instance_create(own, config, &pair, NULL) != WED_OK)
        return;
    for (size_t i = 0;
         i < own->ops.count && i < OPS_MOST && op_update(pair, &own->ops.items[i]) == WED_OK; i++) {
        wed_number distance;
        wed_alignment alignment;
        if (wed_length(pair, WED_X) + wed_length(pair, WED_Y) < LENGTH_MOST)
            op_query(pair, &own->ops.items[i], &distance, &alignment);
    }
    wed_free(pair);
}

static void parse_instance(const char *path, wed_error *error) {
    instance own;
    if (wed_file_read(path, &own, error) == WED_OK)
        replay(&own);
    instance_free(&own);
}

static void parse_sequence_and_tables(const char *path, text_unit unit, wed_error *error) {
    instance own = instance_new();
    lexicon words = {.unit = unit};
    symbol_list text = {0};
    wed_number perfect;
    sequence_read(&(sequence_request){.path = path, .format = "auto"}, &words, &text, error);
    LIST_PUSH(own.text[WED_X], 'A');
    LIST_PUSH(own.text[WED_Y], 'C');
    cost_table_read(&own, path, &own.text[WED_X], &words, NULL, error);
    score_table_read(&own, path, number_whole(2), &words, &perfect, error);
    free(text.items);
    lexicon_free(&words);
    instance_free(&own);
}

static wed_status ignore_point(void *user, const combination *chosen, wed_error *error) {
    (void)user;
    (void)chosen;
    (void)error;
    return WED_OK;
}

static void parse_spec(const char *path, wed_error *error) {
    spec own;
    int64_t budget = POINTS_MOST;
    /* Nothing that could name a plug-in goes further, as that would load it. */
    if (spec_read(&own, path, error) == WED_OK && !strchr(own.text.items, '/') &&
        !strstr(own.text.items, ".so") && targets_validate(&own, error) == WED_OK)
        grid_expand(&own, &own.grids.items[0], &budget, ignore_point, NULL, error);
    spec_free(&own);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int descriptor = memfd_create("input", 0);
    if (descriptor < 0 || write(descriptor, data, size) != (ssize_t)size)
        abort();
    char *path = must_format("/proc/self/fd/%d", descriptor);
    wed_error error;
    graph edges;
    parse_instance(path, &error);
    parse_sequence_and_tables(path, (text_unit)(size % 4), &error);
    parse_spec(path, &error);
    edge_list_read(path, 0, &edges, &error);
    graph_free(&edges);
    free(path);
    close(descriptor);
    return 0;
}
