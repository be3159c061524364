/* `auto` sees all that it spends. The linker sends rule_free here, where the accounts are closed.
 */
#include "auto/rule.h"
#include "ctest/test.h"
#include "experiments/check/cases.h"
#include "experiments/check/verify.h"
#include "gen/random.h"

static uint64_t charged[METHODS_MOST];
static int method_count;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
void __real_rule_free(rule *self);

void __wrap_rule_free(rule *self) {
    uint64_t sum = 0;
    method_count = self->count;
    for (int i = 0; i < self->count; i++) {
        sum += self->accounts[i].charged;
        charged[i] += self->accounts[i].charged;
    }
    assert_int_equal(sum, counters_work(self->ctx->counts));
    __real_rule_free(self);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void verify(instance problem, const char *backend) {
    wed_error why;
    if (verify_instance(&problem, config_for(backend), NULL, &why) != VERDICT_RIGHT)
        fail_msg("%s: %s", backend, why.message);
    instance_free(&problem);
}

TEST(each_method_is_exact_and_the_charges_sum_to_the_work) {
    static const char *const backends[] = {"auto",
                                           "auto:method=ropes",
                                           "auto:method=flat",
                                           "auto:method=cursor",
                                           "auto:method=repair",
                                           "auto:method=corridor",
                                           "auto:method=matrices"};
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        for (uint64_t seed = 0; seed < 250; seed++)
            verify(case_generate(seed, 400), backends[i]);
        verify(generated("drift", "n=1500,k=16,ops=14"), backends[i]);
    }
    assert_int_equal(method_count, COUNT_OF(backends) - 1);
    for (int i = 0; i < method_count; i++)
        assert_true(charged[i] > 10000);
}

static void replay(const instance *problem, wed *pair, bool aligns) {
    wed_number answer;
    wed_alignment alignment;
    distance_of(pair);
    for (size_t i = 0; i < problem->ops.count; i++)
        REQUIRE(op_update(pair, &problem->ops.items[i]) == WED_OK &&
                op_query(pair, &problem->ops.items[i], &answer, aligns ? &alignment : NULL) ==
                    WED_OK);
}

static double work_of(const instance *problem, const char *backend, bool aligns) {
    wed *pair = created(problem, backend);
    replay(problem, pair, aligns);
    double work = (double)(wed_counter(pair, "work") + wed_counter(pair, "late_work"));
    wed_free(pair);
    return work;
}

/* Scattered edits start repair, and then X grows far beyond k. */
static instance with_appends(int64_t appends) {
    instance problem = generated("random", "n=20000,k=100,costs=unit,ops=2000");
    rng source = rng_seeded(1, STREAM_TEXT);
    for (int64_t i = 0; i < appends; i++)
        instance_edit(&problem, OP_INSERT, WED_X, (int64_t)problem.text[WED_X].count + i,
                      'A' + (wed_symbol)rng_below(&source, 4));
    return problem;
}

TEST(appends_take_linear_work) {
    instance few = with_appends(5000), many = with_appends(40000);
    double before = work_of(&few, "auto:repair=always", false),
           added = work_of(&many, "auto:repair=always", false) - before;
    assert_true(added < 10 * before);
    /* Repair is dropped, as the lengths alone give every answer. */
    assert_true(work_of(&many, "auto", false) - work_of(&few, "auto", false) < 0.7 * added);
    instance_free(&few);
    instance_free(&many);
}

TEST(pieces_of_a_cluster_join_again) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        instance problem = generated("random", "n=1500,k=2000,costs=dna,ops=0");
        wed *pair = created(&problem, "auto:repair=always"), *witness = created(&problem, "naive");
        rng source = rng_seeded(seed, STREAM_TEXT);
        for (int i = 0; i < 1200; i++) {
            if (i % 400 == 0)
                assert_same_number(distance_of(pair), distance_of(witness));
            op step = {.kind = RNG_PICK(&source, ((const op_kind[]){OP_INSERT, OP_INSERT, OP_DELETE,
                                                                    OP_SUBSTITUTE})),
                       .side = (wed_side)rng_below(&source, 2),
                       .at = 700 + (uint64_t)rng_below(&source, 200),
                       .symbol = 'A' + (wed_symbol)rng_below(&source, 4)};
            REQUIRE(op_update(pair, &step) == WED_OK && op_update(witness, &step) == WED_OK);
        }
        assert_same_number(distance_of(pair), distance_of(witness));
        wed_free(pair);
        wed_free(witness);
        instance_free(&problem);
    }
}

TEST(a_rule_for_a_symbol_that_occurs_nowhere_costs_nothing) {
    instance problem = generated("random", "n=20000,k=20000,edits=3000,ops=300,costs=dna");
    double without = work_of(&problem, "auto", false);
    instance_cost(&problem, WED_GAP, 99, NUMBER_INFINITY);
    assert_true(work_of(&problem, "auto", false) == without);
    instance_free(&problem);
}

TEST(alignments_near_k_cost_little_more_than_by_the_best_method) {
    instance problem = generated(
        "periodic",
        "n=6000,k=60,distance=58,period=2,defects=200,costs=heavy,workload=local,ops=400");
    double work = work_of(&problem, "auto", true);
    assert_true(work < 4 * work_of(&problem, "auto:method=cursor", true));
    assert_true(work < 4 * work_of(&problem, "auto:matrix_mib=0", true));
    instance_free(&problem);
}

/* The gap is near the start, so a band dies early, while repair solves its long cluster again. */
TEST(a_band_that_dies_early_is_priced_by_a_trial) {
    instance problem = generated("random", "n=250000,k=3000,max_cost=20,workload=pair,edits=200");
    int64_t length = (int64_t)problem.text[WED_X].count;
    symbol_list *y = &problem.text[WED_Y];
    y->count -= 500;
    memmove(y->items + 6000, y->items + 6500, (y->count - 6000) * sizeof *y->items);
    problem.ops.count = 0;
    for (int i = 0; i < 4; i++)
        instance_cost(&problem, "ACGT"[i], WED_GAP, number_whole(12 + i));
    for (int i = 0; i < 200; i++) {
        instance_edit(&problem, OP_INSERT, WED_X, length, 'A');
        instance_edit(&problem, OP_INSERT, WED_X, 0, 'C');
        instance_edit(&problem, OP_DELETE, WED_X, length + 1, 0);
        instance_edit(&problem, OP_DELETE, WED_X, 0, 0);
    }
    assert_true(work_of(&problem, "auto", false) < 4 * work_of(&problem, "corridor", false));
    instance_free(&problem);
}

/* A counter of `auto`, for each operation. Takes over the instance. */
static double rate_of(const char *counter, instance problem, bool aligns) {
    wed *pair = created(&problem, "auto");
    replay(&problem, pair, aligns);
    double rate = (double)wed_counter(pair, counter) / (double)problem.ops.count;
    wed_free(pair);
    instance_free(&problem);
    return rate;
}

/* A costly symbol widens the cursor's band once, and the distance is small ever after. */
TEST(a_cursor_is_priced_by_the_band_that_it_keeps) {
    const char *options =
        "n=4096,sigma=26,k=256,seed=52,workload=grow,distance=2,costs=heavy,max_cost=4";
    assert_true(rate_of("route_cursor", generated("random", options), false) < 0.25);
}

TEST(alignments_and_crowded_edits_do_not_keep_matrices_from_starting) {
    const char *options = "n=16384,k=16,seed=26,ops=1024,markers=8,body=rigid";
    assert_true(rate_of("route_tree", generated("drift", options), true) > 0.75);
}

/* Every walk dies within a tenth of the text. The lengths alone give every other answer. */
TEST(a_trial_finds_matrices_that_cost_far_less_than_their_price) {
    const char *options = "n=32768,sigma=2,period=2,defects=32,k=256,seed=36,ops=2048,"
                          "workload=blocks,distance=32,costs=heavy,max_cost=64";
    assert_true(rate_of("route_tree", generated("periodic", options), false) > 0.25);
}

/* The whole text has 256 pieces. */
TEST(a_trial_stops_building_at_its_budget) {
    const char *options = "n=32768,sigma=26,k=8,seed=38,ops=512,distance=1,costs=heavy,max_cost=64";
    double pieces = 512 * rate_of("blocks_built", generated("random", options), false);
    assert_true(pieces > 0 && pieces < 64);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_method_is_exact_and_the_charges_sum_to_the_work),
        cmocka_unit_test(appends_take_linear_work),
        cmocka_unit_test(pieces_of_a_cluster_join_again),
        cmocka_unit_test(a_rule_for_a_symbol_that_occurs_nowhere_costs_nothing),
        cmocka_unit_test(alignments_near_k_cost_little_more_than_by_the_best_method),
        cmocka_unit_test(a_band_that_dies_early_is_priced_by_a_trial),
        cmocka_unit_test(a_cursor_is_priced_by_the_band_that_it_keeps),
        cmocka_unit_test(alignments_and_crowded_edits_do_not_keep_matrices_from_starting),
        cmocka_unit_test(a_trial_finds_matrices_that_cost_far_less_than_their_price),
        cmocka_unit_test(a_trial_stops_building_at_its_budget)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
