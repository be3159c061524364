/* An example plug-in: the textbook DP, recomputed for every query. By default it fills the whole
 * table; its option `band` starts near the main diagonal, and widens until the answer is proved.
 *
 *     cc -O2 -shared -fPIC $(pkg-config --cflags wed) full_dp.c -o full_dp.so
 *     wedbench check ./full_dp.so
 *
 * It has no `update`, so the library keeps the strings and hands them to each query. */
#include <stdlib.h>
#include <wed_backend.h>

static int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }

/* The least cost within `band` diagonals of the main one. `row` has a cell for each prefix of Y. */
static int64_t fill(wed_host *host, const wed_strings *both, int64_t band, int64_t *row) {
    const int64_t too_far = host->threshold + 1;
    host->stage(host, "first_row");
    row[0] = 0;
    for (int64_t j = 0; j < both->y_length; j++)
        row[j + 1] = least(row[j] + host->cost(host, WED_GAP, both->y[j]), too_far);
    for (int64_t j = band; j < both->y_length; j++)
        row[j + 1] = too_far;
    host->stage(host, "rows");
    for (int64_t i = 0; i < both->x_length; i++) {
        int64_t first = i > band ? i - band : 0, end = least(both->y_length, i + band + 1);
        int64_t deletion = host->cost(host, both->x[i], WED_GAP), diagonal = row[first];
        row[first] = least(row[first] + deletion, too_far);
        for (int64_t j = first; j < end; j++) {
            int64_t best = least(diagonal + host->cost(host, both->x[i], both->y[j]), too_far);
            diagonal = row[j + 1];
            best = least(best, row[j] + host->cost(host, WED_GAP, both->y[j]));
            row[j + 1] = least(best, row[j + 1] + deletion);
        }
        host->count_work(host, (uint64_t)(end - first));
    }
    return row[both->y_length];
}

static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    (void)state;
    const wed_strings *both = asked->strings;
    int64_t *row = calloc((size_t)both->y_length + 1, sizeof *row);
    if (!row)
        return host->fail(host, WED_NO_MEMORY, "full-dp is out of memory");
    int64_t whole = both->x_length + both->y_length;
    int64_t band = strtoll(host->option(host, "band"), NULL, 10);
    band = band ? band + llabs(both->x_length - both->y_length) : whole;
    /* A path that leaves the band has more gaps than the band has diagonals to one side. */
    for (;; band *= 2) {
        *distance = fill(host, both, band, row);
        host->count(host, "tries", 1);
        if (band >= whole || *distance / host->cheapest <= band)
            break;
    }
    free(row);
    return WED_OK;
}

static const wed_option options[] = {
    {.name = "band",
     .initial = "0",
     .help = "the spare diagonals to try first; 0 fills the whole table",
     .type = WED_OPTION_INTEGER,
     .most = 1e9},
    {0},
};

const wed_backend wed_plugin = {
    .version = WED_BACKEND_VERSION,
    .name = "full-dp",
    .summary = "the whole DP table, recomputed",
    .options = options,
    .query = query,
};

const wed_traits wed_plugin_traits = {
    .size = sizeof(wed_traits), .lacks_alignments = 1, .grows_with_n = 1, .has_stages = 1};
