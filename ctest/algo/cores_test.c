/* Whole backends on cores: against plain DP with every crossover forced low, and their bounds. */
#include "ctest/algo/low_tuning.h"
#include "ctest/test.h"
#include "experiments/check/cases.h"
#include "experiments/check/verify.h"

static uint64_t totals[TOTALS_MOST];
static tuning profile;

static int force_low(void **state) {
    (void)state;
    memset(totals, 0, sizeof totals);
    profile = tuning_low();
    forced_tuning = &profile;
    return 0;
}

static int force_nothing(void **state) {
    (void)state;
    forced_tuning = NULL;
    return 0;
}

static void verify(instance problem, const char *backend) {
    wed_error why;
    if (verify_instance(&problem, config_for(backend), totals, &why) != VERDICT_RIGHT)
        fail_msg("%s: %s", backend, why.message);
    instance_free(&problem);
}

static void verify_cases(uint64_t first_seed, uint64_t count) {
    static const char *const backends[] = {"simple", "tradeoff:gamma=1", "tradeoff:gamma=0.5",
                                           "ckw"};
    for (uint64_t seed = first_seed; seed < first_seed + count; seed++) {
        profile.grammar_leaf = 2 + (int64_t)seed % 3;
        verify(case_generate(seed, seed % 4 ? 700 : 250), backends[seed % COUNT_OF(backends)]);
    }
}

TEST(backends_on_cores_equal_plain_dp) {
    verify_cases(20000, 400);
    assert_true(total_in(totals, "crossed_tiles") > 10000);
    assert_true(total_in(totals, "crossed_patches") > 100);
    assert_true(total_in(totals, "crossed_periodic") > 100);
    assert_true(total_in(totals, "crossed_phrases") > 20);
    assert_int_equal(total_in(totals, "tiles_built"), 0);
}

TEST(so_they_do_where_cores_count_as_dense) {
    profile.core_per_row_most = 3;
    verify_cases(21000, 200);
    assert_true(total_in(totals, "tiles_built") > 100);
    assert_true(total_in(totals, "matrices_dense") > 100);
    assert_true(total_in(totals, "crossed_tiles") > 100);
}

TEST(a_block_with_many_defects_takes_phrases) {
    for (int seed = 1; seed <= 3; seed++) {
        char *options = must_format("n=3000,k=32,period=2,defects=30,ops=1,seed=%d", seed);
        instance detour = generated("drift", options);
        detour.ops.count = 6;
        profile.shortest_run = 200;
        verify(detour, "tradeoff:gamma=0.4");
        free(options);
    }
    assert_true(total_in(totals, "crossed_phrases") > 10);
}

/* The prices leave these boxes to DP, and the same edits keep stopping in them. */
TEST(a_box_gets_its_tiles_once_its_parts_have_paid_for_them) {
    profile.comb_price = 4;
    profile.strand_price = 1000;
    instance problem = generated("random", "n=1000,k=16,max_cost=3,distance=12,ops=0");
    wed *pair = created(&problem, "simple"), *witness = created(&problem, "naive");
    uint64_t work[40];
    for (size_t i = 0; i < COUNT_OF(work); i++) {
        uint64_t before = wed_counter(pair, "dp_work");
        assert_same_number(distance_of(pair), distance_of(witness));
        work[i] = wed_counter(pair, "dp_work") - before;
        assert_true(i > 0 || wed_counter(pair, "shared_tiles") == 0);
    }
    assert_true(wed_counter(pair, "late_work") > 0);
    assert_true(work[COUNT_OF(work) - 1] < work[0] / 2);
    wed_free(pair);
    wed_free(witness);
    instance_free(&problem);
}

/* Of all updates. Cells of DP are far cheaper than other steps, so they count apart. */
static void measure_edits(const char *backend, int k, double *steps, double *cells) {
    char *options = must_format("period=3,defects=1,n=%d,k=%d,edits=2,ops=4", 10 * k, k);
    instance problem = generated("periodic", options);
    wed *pair = created(&problem, backend);
    *steps = *cells = 0;
    for (size_t i = 0; i < problem.ops.count; i++) {
        uint64_t work = wed_counter(pair, "work"), dp = wed_counter(pair, "dp_cells");
        REQUIRE(op_update(pair, &problem.ops.items[i]) == WED_OK);
        dp = wed_counter(pair, "dp_cells") - dp;
        *cells += (double)dp;
        *steps += (double)(wed_counter(pair, "work") - work - dp);
    }
    wed_free(pair);
    instance_free(&problem);
    free(options);
}

TEST(an_edit_grows_no_faster_than_the_square_of_k) {
    static const char *const backends[] = {"simple", "tradeoff:gamma=1"};
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        double steps[2], cells[2];
        measure_edits(backends[i], 256, &steps[0], &cells[0]);
        measure_edits(backends[i], 1024, &steps[1], &cells[1]);
        assert_true(steps[0] > 1e5 && steps[1] < 16 * steps[0]);
        assert_true(cells[1] < 16 * cells[0]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(backends_on_cores_equal_plain_dp, force_low),
        cmocka_unit_test_setup(so_they_do_where_cores_count_as_dense, force_low),
        cmocka_unit_test_setup(a_block_with_many_defects_takes_phrases, force_low),
        cmocka_unit_test_setup(a_box_gets_its_tiles_once_its_parts_have_paid_for_them, force_low),
        cmocka_unit_test_setup(an_edit_grows_no_faster_than_the_square_of_k, force_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
