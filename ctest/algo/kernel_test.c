/* Each kernel of a comparison alone, on each instruction set, against the plain one.
 *
 * With --bench it then times them. Nothing is asserted of a time. */
#include <stdio.h>

#include "ctest/test.h"
#include "experiments/system/system.h"
#include "gen/random.h"
#include "kernel/band.h"

enum { ROWS = 1024, WIDTH = 4096, LENGTH = ROWS + WIDTH, REACH = 700, DEAD = 1 << 16 };
enum { BENCH_ROUNDS = 50, BENCH_CALLS = 8 };

typedef struct fixture {
    heap memory;
    context ctx;
    model equal, weighted;
    wed_symbol x[LENGTH], y[LENGTH];
    uint8_t bytes[3][LENGTH + 2 * FLAT_PADDING]; /* X, Y, and a copy of X */
    int32_t fronts[2][2 * (REACH + FRONT_SLACK)];
    int64_t v[WIDTH];
} fixture;

/* Returns a digest of its result. */
typedef uint64_t kernel_call(fixture *at);

static uint8_t *flat_text(fixture *at, int which) { return at->bytes[which] + FLAT_PADDING; }

static uint64_t digest_bytes(const void *bytes, size_t size) { return digest_of(bytes, size, 0); }

static band_job job_under(fixture *at, const model *w) {
    for (int64_t i = 0; i < WIDTH; i++)
        at->v[i] = abs64(i - WIDTH / 2) * w->costliest_deletion;
    return (band_job){.w = w,
                      .columns = at->x,
                      .rows = at->y + WIDTH / 2,
                      .row_count = ROWS,
                      .width = WIDTH,
                      .dead = DEAD,
                      .v = at->v};
}

/* Away from the band's edges, where a kernel may not lower a value. */
static uint64_t middle_of(const fixture *at) {
    return digest_bytes(at->v + WIDTH / 2 - 64, 128 * sizeof *at->v);
}

static uint64_t rows_in_lanes(fixture *at) {
    band_job job = job_under(at, &at->weighted);
    REQUIRE(band_rows_exactly(&at->ctx, &job));
    return middle_of(at);
}

static uint64_t rows_in_bytes(fixture *at) {
    band_job job = job_under(at, &at->weighted);
    bool done = false;
    REQUIRE(at->ctx.kernels->byte_rows ? byte_band_rows(&at->ctx, &job, &done) && done
                                       : plain_band_rows(&at->ctx, &job, NULL));
    return middle_of(at);
}

static uint64_t rows_in_bits(fixture *at) {
    band_job job = job_under(at, &at->equal);
    REQUIRE(bit_band_rows(&at->ctx, &job));
    return middle_of(at);
}

static uint64_t narrowing(fixture *at) {
    wed_symbol bits = at->ctx.kernels->flat->narrow(at->x + 1, LENGTH - 2, flat_text(at, 2) + 1);
    return bits + (uint64_t)memcmp(flat_text(at, 0), flat_text(at, 2), LENGTH - 1);
}

static uint64_t common_bytes(fixture *at) {
    const flat_kernels *flat = at->ctx.kernels->flat;
    const uint8_t *x = flat_text(at, 0), *copy = flat_text(at, 2);
    return (uint64_t)(flat->common_bytes(x, copy, LENGTH, false) * LENGTH +
                      min64(LENGTH - 1, flat->common_bytes(x + LENGTH - 1, copy + LENGTH - 1,
                                                           LENGTH - 1, true)));
}

static uint64_t fronts(fixture *at) {
    int32_t *before = at->fronts[0] + REACH + FRONT_SLACK,
            *after = at->fronts[1] + REACH + FRONT_SLACK;
    uint64_t digest = 0;
    for (int backwards = 0; backwards < 2; backwards++) {
        size_t start = backwards ? LENGTH : 0;
        at->ctx.kernels->flat->advance_front(&(front_job){.x = flat_text(at, 0) + start,
                                                          .y = flat_text(at, 1) + start,
                                                          .columns = LENGTH,
                                                          .rows = LENGTH,
                                                          .backwards = backwards,
                                                          .before = before,
                                                          .after = after,
                                                          .low = -REACH,
                                                          .high = REACH - 3});
        for (int32_t d = -REACH; d <= REACH - 3; d++)
            digest += (uint64_t)after[d] * (uint64_t)(d + REACH + 1);
    }
    return digest;
}

static const struct {
    const char *name, *unit;
    kernel_call *call;
    double units;
} checked[] = {{"lanes", "cells", rows_in_lanes, (double)ROWS *WIDTH},
               {"bytes", "cells", rows_in_bytes, (double)ROWS *WIDTH},
               {"bits", "cells", rows_in_bits, (double)ROWS *WIDTH},
               {"narrow", "symbols", narrowing, LENGTH},
               {"common_bytes", "bytes", common_bytes, 2.0 * LENGTH},
               {"front", "diagonals", fronts, 4.0 * REACH}};
static const char *const sets[] = {"plain", "avx2", "avx512"};

static fixture *open_fixture(uint64_t seed) {
    fixture *at = must_zeroed(1, sizeof *at);
    at->ctx = (context){.heap = &at->memory, .tuning = &tuning_auto};
    at->memory.budget = UINT64_C(1) << 32;
    rng source = rng_seeded(seed, STREAM_TEXT);
    for (int i = 0; i < LENGTH; i++) {
        at->x[i] = flat_text(at, 0)[i] = flat_text(at, 2)[i] = (uint8_t)rng_below(&source, 4);
        at->y[i] = flat_text(at, 1)[i] =
            (uint8_t)(rng_below(&source, 8) ? at->x[i] : rng_below(&source, 4));
    }
    flat_text(at, 2)[LENGTH - 1] = UINT8_MAX;
    for (size_t i = 0; i < COUNT_OF(at->fronts[0]); i++)
        at->fronts[0][i] = REACH + (int32_t)rng_below(&source, LENGTH - INT64_C(2) * REACH);
    wed_costs *costs = must(wed_costs_new());
    wed_costs_set(costs, WED_ANY, WED_GAP, number_whole(4), NULL);
    wed_costs_set(costs, WED_GAP, WED_ANY, number_whole(4), NULL);
    wed_costs_set(costs, 0, WED_ANY, number_whole(3), NULL);
    REQUIRE(model_compile(&at->ctx, &at->equal, NULL, number_whole(DEAD)) &&
            model_compile(&at->ctx, &at->weighted, costs, number_whole(DEAD)));
    wed_costs_free(costs);
    return at;
}

static void close_fixture(fixture *at) {
    model_free(&at->ctx, &at->equal);
    model_free(&at->ctx, &at->weighted);
    scratch_free(&at->ctx);
    free(at);
}

TEST(every_set_agrees_with_the_plain_one) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        fixture *at = open_fixture(seed);
        for (size_t i = 0; i < COUNT_OF(checked); i++) {
            at->ctx.kernels = kernels_select(sets[0]);
            uint64_t expected = checked[i].call(at);
            for (size_t set = 1; set < COUNT_OF(sets); set++)
                if ((at->ctx.kernels = kernels_select(sets[set])) &&
                    checked[i].call(at) != expected)
                    fail_msg("%s on %s", checked[i].name, sets[set]);
        }
        close_fixture(at);
    }
}

/* The best of several rounds, as noise only adds. */
static double units_per_ns(fixture *at, size_t index) {
    int64_t best = INT64_MAX;
    for (int round = 0; round < BENCH_ROUNDS; round++) {
        int64_t start = clock_ns();
        for (int call = 0; call < BENCH_CALLS; call++)
            checked[index].call(at);
        best = min64(best, clock_ns() - start);
    }
    return checked[index].units * BENCH_CALLS / (double)best;
}

static void bench(void) {
    fixture *at = open_fixture(0);
    for (size_t i = 0; i < COUNT_OF(checked); i++)
        for (size_t set = 0; set < COUNT_OF(sets); set++)
            if ((at->ctx.kernels = kernels_select(sets[set])))
                printf("%-13s %-7s %8.2f %s/ns\n", checked[i].name, sets[set], units_per_ns(at, i),
                       checked[i].unit);
    close_fixture(at);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_set_agrees_with_the_plain_one)};
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    if (failures == 0 && argc == 2 && !strcmp(argv[1], "--bench"))
        bench();
    return failures;
}
