/* Fails each allocation in turn. The linker sends the library's malloc, calloc and realloc here,
 * and its requests for scratch, of which only the few that open a chunk would reach malloc. */
#include "ctest/algo/low_tuning.h"
#include "ctest/test.h"
#include "experiments/check/cases.h"
#include "experiments/check/reference.h"
#include "runtime/context.h"

enum { CALLERS = 1024 };

static long countdown = -1, failures;
static long requests_by_caller[CALLERS];

static void fail_in_turn(long turn) {
    countdown = turn;
    memset(requests_by_caller, 0, sizeof requests_by_caller);
}

static bool must_fail(void) {
    bool now = countdown >= 0 && countdown-- == 0;
    failures += now;
    return now;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void *__wrap_malloc(size_t size) { return must_fail() ? NULL : __real_malloc(size); }
void *__wrap_calloc(size_t count, size_t size) {
    return must_fail() ? NULL : __real_calloc(count, size);
}
void *__wrap_realloc(void *memory, size_t size) {
    return must_fail() ? NULL : __real_realloc(memory, size);
}
void *__real_scratch_alloc(context *ctx, int64_t count, size_t size);
/* Loops ask too often to fail every request. So it is each caller's first, second, fourth... */
void *__wrap_scratch_alloc(context *ctx, int64_t count, size_t size) {
    uintptr_t caller = (uintptr_t)__builtin_return_address(0) - (uintptr_t)__real_scratch_alloc;
    long earlier = requests_by_caller[mix64(caller) % CALLERS]++;
    if (earlier & (earlier + 1) || !must_fail())
        return __real_scratch_alloc(ctx, count, size);
    (void)CONTEXT_FAIL(ctx, WED_NO_MEMORY, "out of memory: no scratch");
    return NULL;
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* Whether the call that just ended met the failure; it must then have reported it. */
static bool met_failure(wed_status status) {
    bool met = countdown < 0;
    countdown = -1;
    assert_int_equal(status, met ? WED_NO_MEMORY : WED_OK);
    return met;
}

/* A call may also succeed by giving up what a backend only keeps to be quick. */
static bool has_failed(wed_status status) {
    if (status != WED_OK)
        return met_failure(status);
    countdown = -1;
    return false;
}

static wed *create_despite_failures(const instance *problem, const char *backend) {
    for (long turn = 0;; turn++) {
        wed *pair;
        fail_in_turn(turn);
        wed_status status = instance_create(problem, config_for(backend), &pair, NULL);
        bool is_met = countdown < 0;
        if (has_failed(status))
            assert_null(pair);
        if (!is_met)
            return pair;
        wed_free(pair);
    }
}

static void perform_despite_failures(wed *pair, reference *judge, const op *step) {
    wed_number before = reference_distance(judge, &judge->text[WED_Y]), answer;
    wed_alignment alignment;
    for (long turn = 0; (fail_in_turn(turn), has_failed(op_update(pair, step))); turn++) {
        assert_int_equal(wed_length(pair, step->side), judge->text[step->side].count);
        assert_same_number(distance_of(pair), before);
    }
    reference_update(judge, step);
    symbol_list other = reference_other(judge, step);
    wed_number truth = reference_distance(judge, &other);
    for (long turn = 0, is_met = true; is_met; turn++) {
        fail_in_turn(turn);
        wed_status status = op_query(pair, step, &answer, &alignment);
        is_met = countdown < 0;
        if (has_failed(status)) {
            assert_non_null(strstr(wed_message(pair), "out of memory"));
            continue;
        }
        assert_same_number(answer, truth);
        if (number_is_finite(answer))
            assert_same_number(reference_rescore(judge, alignment, &other), answer);
    }
    free(other.items);
}

static void exercise(instance problem, const char *backend) {
    reference judge = reference_new(&problem);
    wed *pair = create_despite_failures(&problem, backend);
    perform_despite_failures(pair, &judge, &(op){.kind = OP_EXPECT});
    for (size_t i = 0; i < problem.ops.count && i < 8; i++)
        perform_despite_failures(pair, &judge, &problem.ops.items[i]);
    wed_free(pair);
    reference_free(&judge);
    instance_free(&problem);
}

TEST(tuned_backends_survive) {
    static const char *const backends[] = {"naive",
                                           "ckw",
                                           "simple",
                                           "tradeoff:gamma=1",
                                           "auto",
                                           "auto:method=ropes",
                                           "auto:method=matrices",
                                           "cursor",
                                           "corridor:slack=4"};
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        failures = 0;
        for (uint64_t seed = 1; seed <= 12; seed++)
            exercise(case_generate(seed, 600), backends[i]);
        exercise(generated("drift", "n=1200,k=16,ops=14"), backends[i]);
        exercise(generated("periodic", "n=1500,k=8,ops=4,workload=blocks,block=900"), backends[i]);
        assert_true(failures > 100);
    }
}

TEST(tiles_and_phrases_survive) {
    failures = 0;
    exercise(generated("periodic", "n=40,k=4,ops=4"), "simple:profile=paper");
    exercise(generated("drift", "n=200,k=8,ops=14"), "tradeoff:profile=paper,gamma=1");
    exercise(generated("drift", "n=700,k=8,ops=14"), "ckw:profile=paper");
    assert_true(failures > 1000);
}

TEST(patches_and_pools_survive) {
    failures = 0;
    exercise(generated("drift", "n=2200,k=16,defects=3,ops=14"), "tradeoff:gamma=0");
    exercise(generated("drift", "n=900,k=24,markers=5,ops=1"), "tradeoff:gamma=1");
    assert_true(failures > 300);
}

static void exercise_cores(void) {
    exercise(generated("periodic", "n=50,k=6,ops=2"), "simple");
    exercise(generated("drift", "n=150,k=8,defects=2,ops=1"), "tradeoff:gamma=1,lazy=1");
    exercise(generated("drift", "n=500,k=8,period=2,defects=6,ops=1"), "ckw");
}

TEST(strands_and_shared_tiles_survive) {
    tuning low = tuning_low();
    low.grammar_leaf = 3;
    forced_tuning = &low;
    failures = 0;
    exercise_cores();
    low.core_per_row_most = 2; /* so that the dense forms take over */
    exercise_cores();
    low = tuning_low();
    low.comb_price = 1; /* so that boxes get their tiles late, where a failure is taken back */
    low.strand_price = 1000;
    exercise(generated("random", "n=100,k=6,max_cost=3,ops=8"), "simple");
    low.comb_price = 1000; /* and leaves by DP */
    low.strand_price = 0;
    exercise(generated("drift", "n=500,k=8,period=2,defects=6,ops=1"), "ckw");
    forced_tuning = NULL;
    assert_true(failures > 1000);
}

TEST(a_long_comparison_survives) {
    instance problem = generated("random", "n=100000,k=100000,costs=unit,workload=pair,edits=8000");
    wed *untroubled = created(&problem, "auto");
    wed_number expected = distance_of(untroubled), answer;
    wed_free(untroubled);
    failures = 0;
    for (long turn = 0; turn == failures; turn++) {
        wed *pair = created(&problem, "auto");
        fail_in_turn(turn);
        if (!has_failed(wed_distance(pair, &answer, NULL)))
            assert_same_number(answer, expected);
        assert_same_number(distance_of(pair), expected);
        wed_free(pair);
    }
    assert_true(failures > 2);
    instance_free(&problem);
}

/* One failure at a time, as an update that swallows it is not tried again. */
TEST(a_kept_alignment_survives) {
    failures = 0;
    exercise(generated("random", "n=600,k=40,ops=8"), "auto:repair=always");
    instance problem = generated("random", "n=400,k=60,ops=40,workload=burst");
    for (long turn = 0; turn < 6; turn++) {
        reference judge = reference_new(&problem);
        wed *pair = created(&problem, "auto:repair=always");
        for (size_t i = 0; i < problem.ops.count; i++) {
            fail_in_turn(i % 2 ? -1 : turn);
            if (has_failed(op_update(pair, &problem.ops.items[i])))
                REQUIRE(op_update(pair, &problem.ops.items[i]) == WED_OK);
            reference_update(&judge, &problem.ops.items[i]);
            wed_number unused;
            fail_in_turn(i % 2 ? turn : -1);
            has_failed(wed_distance(pair, &unused, NULL));
            assert_same_number(distance_of(pair), reference_distance(&judge, &judge.text[WED_Y]));
        }
        wed_free(pair);
        reference_free(&judge);
    }
    instance_free(&problem);
    assert_true(failures > 100);
}

/* Costly edits need many tolls, so their list grows several times within one repair. */
TEST(a_growing_list_of_tolls_survives) {
    failures = 0;
    exercise(generated("random", "n=4000,k=400,costs=40:40:60,edits=4,ops=2"),
             "auto:repair=always");
    assert_true(failures > 100);
}

/* A budget ends at another allocation for each size, and then refuses the later ones too. */
TEST(any_budget_gives_the_answers_or_fails) {
    instance problem = generated("random", "n=6000,k=400,costs=40:40:60,edits=6,ops=4");
    size_t answered = 0, refused = 0;
    for (uint64_t budget = 4096; budget < 700000; budget += 3000) {
        wed_config config = config_for("auto:repair=always");
        config.memory = budget;
        wed *pair, *free_pair = created(&problem, "naive");
        wed_status status = instance_create(&problem, config, &pair, NULL);
        for (size_t i = 0; status == WED_OK && i < problem.ops.count; i++) {
            const op *step = &problem.ops.items[i];
            wed_number answer;
            wed_alignment alignment;
            if ((status = op_update(pair, step)) == WED_OK &&
                (status = op_query(pair, step, &answer, &alignment)) == WED_OK)
                assert_same_number(answer, performed(free_pair, step));
        }
        assert_in_range(wed_counter(pair, "peak_bytes"), 0, budget);
        answered += status == WED_OK;
        refused += status == WED_NO_MEMORY;
        assert_true(status == WED_OK || status == WED_NO_MEMORY);
        wed_free(pair);
        wed_free(free_pair);
    }
    assert_true(answered > 10 && refused > 10);
    instance_free(&problem);
}

/* Wider symbols, and a copy that is too long to stay flat. */
TEST(strings_change_their_width_and_form) {
    static const char *const backends[] = {"auto", "auto:method=flat"};
    failures = 0;
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        instance problem = generated("random", "n=4200,k=20,costs=unit,workload=pair,edits=3");
        instance_edit(&problem, OP_INSERT, WED_Y, 7, 300);
        instance_edit(&problem, OP_SUBSTITUTE, WED_X, 9, 1 << 20);
        LIST_PUSH(problem.ops,
                  (op){.kind = OP_COPY, .side = WED_X, .from = 0, .to = 4150, .at = 0});
        LIST_PUSH(problem.ops, (op){.kind = OP_CUT, .side = WED_X, .from = 0, .to = 4150});
        instance_edit(&problem, OP_DELETE, WED_Y, 7, 0);
        exercise(problem, backends[i]);
    }
    assert_true(failures > 100);
}

TEST(a_search_survives) {
    static const char *const methods[] = {"auto", "lanes", "filter", "matrices"};
    char text[330];
    for (size_t i = 0; i < sizeof text; i++)
        text[i] = "ACGGTCA"[i == 150 ? 0 : i % 7];
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        wed_config config = config_for(methods[i]);
        config.k = number_whole(3);
        size_t expected = 0;
        for (long turn = -1, before = -1; turn <= 0 || failures > before; turn++) {
            wed_sites found;
            before = failures;
            fail_in_turn(turn);
            wed_status status =
                wed_search(&config, &(wed_text){text, sizeof text, 1}, 1, &(wed_text){text, 300, 1},
                           1, WED_ALIGNMENTS | WED_BOTH_STRANDS, &found, NULL);
            expected = turn < 0 ? found.count : expected;
            assert_int_equal(found.count, has_failed(status) ? 0 : expected);
            wed_sites_free(&found);
        }
        assert_int_equal(expected, 5);
    }
}

TEST(cost_rules_survive) {
    wed_costs *costs = wed_costs_new();
    fail_in_turn(0);
    assert_true(met_failure(wed_costs_set(costs, 1, 2, number_whole(3), NULL)));
    assert_int_equal(costs->count, 0);
    wed_costs_free(costs);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(tuned_backends_survive),
                                       cmocka_unit_test(tiles_and_phrases_survive),
                                       cmocka_unit_test(patches_and_pools_survive),
                                       cmocka_unit_test(strands_and_shared_tiles_survive),
                                       cmocka_unit_test(a_long_comparison_survives),
                                       cmocka_unit_test(a_kept_alignment_survives),
                                       cmocka_unit_test(a_growing_list_of_tolls_survives),
                                       cmocka_unit_test(any_budget_gives_the_answers_or_fails),
                                       cmocka_unit_test(strings_change_their_width_and_form),
                                       cmocka_unit_test(a_search_survives),
                                       cmocka_unit_test(cost_rules_survive)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
