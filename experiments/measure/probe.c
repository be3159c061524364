#include "experiments/measure/probe.h"

#include <stdlib.h>
#include <zlib.h>

#include "experiments/system/system.h"
#include "gen/random.h"
#include "gen/support/statistics.h"

enum { PROBE_BYTES = 12288, PROBE_RUNS = 5 };

/* The system's zlib does the work, so a change to this program or its compiler cannot move it. */
double probe_ns(void) {
    unsigned char *text = must_zeroed(3, PROBE_BYTES);
    rng source = rng_seeded(1, STREAM_TEXT);
    for (int i = 0; i < PROBE_BYTES; i++)
        text[i] = (unsigned char)rng_below(&source, 4);
    double runs[PROBE_RUNS];
    for (int i = 0; i < PROBE_RUNS; i++) {
        uLongf room = 2UL * PROBE_BYTES;
        int64_t start = clock_ns();
        if (compress2(text + PROBE_BYTES, &room, text, PROBE_BYTES, 6) != Z_OK)
            must(NULL);
        runs[i] = (double)(clock_ns() - start);
    }
    free(text);
    return median((number_list){runs, PROBE_RUNS, PROBE_RUNS});
}
