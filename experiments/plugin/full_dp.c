/* An example plug-in: the textbook DP over the whole table, recomputed for every query.
 *
 *     cc -O2 -shared -fPIC $(pkg-config --cflags wed) full_dp.c -o full_dp.so
 *     wedbench check ./full_dp.so
 *
 * It has no `update`, so the library keeps the strings and hands them to each query. */
#include <stdlib.h>
#include <wed_backend.h>

static int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }

static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    (void)state;
    if (asked->wants_alignment)
        return host->fail(host, WED_UNSUPPORTED, "full-dp gives no alignments");
    const wed_strings *both = asked->strings;
    const int64_t too_far = host->threshold + 1;
    int64_t *row = calloc((size_t)both->y_length + 1, sizeof *row);
    if (!row)
        return host->fail(host, WED_NO_MEMORY, "full-dp is out of memory");
    for (int64_t j = 0; j < both->y_length; j++)
        row[j + 1] = least(row[j] + host->cost(host, WED_GAP, both->y[j]), too_far);
    for (int64_t i = 0; i < both->x_length; i++) {
        int64_t deletion = host->cost(host, both->x[i], WED_GAP), diagonal = row[0];
        row[0] = least(row[0] + deletion, too_far);
        for (int64_t j = 0; j < both->y_length; j++) {
            int64_t best = least(diagonal + host->cost(host, both->x[i], both->y[j]), too_far);
            diagonal = row[j + 1];
            best = least(best, row[j] + host->cost(host, WED_GAP, both->y[j]));
            row[j + 1] = least(best, row[j + 1] + deletion);
        }
        host->count_work(host, (uint64_t)both->y_length);
    }
    *distance = row[both->y_length];
    free(row);
    return WED_OK;
}

const wed_backend wed_plugin = {
    .version = WED_BACKEND_VERSION,
    .name = "full-dp",
    .summary = "the whole DP table, recomputed",
    .query = query,
};
