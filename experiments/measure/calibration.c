#include "experiments/measure/calibration.h"

#include <zlib.h>

#include "experiments/system/system.h"
#include "gen/random.h"
#include "gen/support/statistics.h"

enum { CALIBRATION_BYTES = 12288, CALIBRATION_RUNS = 5 };

/* The system's zlib does the work, so a change to this program or its compiler cannot move it. */
double calibration_ns(void) {
    unsigned char *text = must_zeroed(3, CALIBRATION_BYTES);
    rng source = rng_seeded(1, STREAM_TEXT);
    for (int i = 0; i < CALIBRATION_BYTES; i++)
        text[i] = (unsigned char)rng_below(&source, 4);
    double runs[CALIBRATION_RUNS];
    for (int i = 0; i < CALIBRATION_RUNS; i++) {
        uLongf room = 2UL * CALIBRATION_BYTES;
        int64_t start = clock_ns();
        if (compress2(text + CALIBRATION_BYTES, &room, text, CALIBRATION_BYTES, 6) != Z_OK)
            must(NULL);
        runs[i] = (double)(clock_ns() - start);
    }
    free(text);
    return median((number_list){runs, CALIBRATION_RUNS, CALIBRATION_RUNS});
}
