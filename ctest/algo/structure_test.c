/* Long strings and long workloads: agreement, bounded memory, and how counted work grows. */
#include "ctest/test.h"
#include "experiments/check/reference.h"
#include "experiments/check/verify.h"

static const char *const dynamic_backends[] = {
    "ckw", "simple", "tradeoff", "tradeoff:gamma=1,profile=paper", "ckw:profile=paper", "auto"};

/* Too long for the full table, so `naive` judges, and each alignment is re-scored. */
static void assert_agrees_with_naive(const instance *problem, const char *backend) {
    wed *pair = created(problem, backend), *baseline = created(problem, "naive");
    reference judge = reference_new(problem);
    for (size_t i = 0; i < problem->ops.count; i++) {
        const op *step = &problem->ops.items[i];
        wed_number truth = performed(baseline, step), answer;
        wed_alignment alignment;
        assert_same_number(performed(pair, step), truth);
        assert_int_equal(op_query(pair, step, &answer, &alignment), WED_OK);
        assert_true(reference_update(&judge, step));
        symbol_list other = reference_other(&judge, step);
        if (number_is_finite(truth))
            assert_same_number(reference_rescore(&judge, alignment, &other), truth);
        free(other.items);
    }
    reference_free(&judge);
    wed_free(pair);
    wed_free(baseline);
}

TEST(workloads_agree_on_long_strings) {
    static const char *const recipes[][2] = {
        {"random", "n=9000,k=24,ops=24"},
        {"periodic", "n=12000,k=24,ops=24,period=5"},
        {"periodic", "n=9000,k=16,ops=160,workload=slide,period=3"},
        {"periodic", "n=9000,k=16,ops=16,workload=blocks,block=3000,costs=dna"},
        {"periodic", "n=9000,k=24,ops=16,workload=probes,costs=heavy,period=2"},
        {"periodic", "n=9000,k=24,ops=16,workload=burst,max_cost=4,period=20"},
        {"drift", "n=20000,k=32,ops=28,segments=2"},
        {"drift", "n=20000,k=32,ops=26,markers=5"},
        {"graded", "n=24000,k=32,ops=1"},
        {"graded", "n=24000,k=32,ops=1,period=5,defects=8"},
    };
    for (size_t i = 0; i < COUNT_OF(recipes); i++) {
        instance problem = generated(recipes[i][0], recipes[i][1]);
        for (size_t j = 0; j < COUNT_OF(dynamic_backends); j++)
            assert_agrees_with_naive(&problem, dynamic_backends[j]);
        instance_free(&problem);
    }
}

/* The optimum runs off the main diagonal, through the margins that blocks share with their
 * neighbours. So an edit just across any border must rebuild the block on this side too. */
static void edit_every_position(const char *backend, wed_side moved) {
    instance problem = generated("drift", "n=700,k=24,period=5,defects=0,ops=14");
    wed *pair = created(&problem, backend), *baseline = created(&problem, "naive");
    for (size_t i = 0; i < 4; i++) {
        op step = problem.ops.items[i];
        step.side = moved;
        assert_same_number(performed(pair, &step), performed(baseline, &step));
    }
    for (uint64_t at = 10; at < 680; at++) {
        wed_symbol old = problem.text[WED_X].items[at];
        for (int i = 0; i < 4; i++) {
            op step = {.kind = OP_SUBSTITUTE,
                       .side = i % 2 ? WED_Y : WED_X,
                       .at = at,
                       .symbol = i >= 2       ? old
                                 : old == 'A' ? 'C'
                                              : 'A'};
            wed_number truth = performed(baseline, &step);
            assert_true(number_is_finite(truth));
            assert_same_number(performed(pair, &step), truth);
        }
    }
    wed_free(pair);
    wed_free(baseline);
    instance_free(&problem);
}

TEST(edits_reach_the_margins_of_blocks) {
    for (wed_side moved = WED_X; moved <= WED_Y; moved++) {
        edit_every_position("simple", moved);
        edit_every_position("tradeoff:gamma=1", moved);
    }
}

TEST(alphabets_beyond_the_dense_table) {
    instance problem = generated("periodic", "n=1500,k=16,ops=6,sigma=1500,period=700");
    wed_error why;
    for (size_t i = 0; i < COUNT_OF(dynamic_backends); i++)
        assert_int_equal(verify_instance(&problem, config_for(dynamic_backends[i]), NULL, &why),
                         VERDICT_RIGHT);
    instance_free(&problem);
}

TEST(an_edited_structure_answers_as_a_fresh_one) {
    for (size_t i = 0; i < COUNT_OF(dynamic_backends); i++) {
        instance problem = generated("periodic", "n=5000,k=20,ops=600,period=4");
        reference judge = reference_new(&problem);
        wed *pair = created(&problem, dynamic_backends[i]);
        for (size_t j = 0; j < problem.ops.count / 2; j++) {
            performed(pair, &problem.ops.items[j]);
            reference_update(&judge, &problem.ops.items[j]);
        }
        instance now = {
            .k = problem.k, .costs = problem.costs, .text = {judge.text[WED_X], judge.text[WED_Y]}};
        wed *fresh = created(&now, dynamic_backends[i]);
        assert_true(number_is_finite(distance_of(fresh)));
        assert_same_number(distance_of(pair), distance_of(fresh));
        wed_free(fresh);
        wed_free(pair);
        reference_free(&judge);
        instance_free(&problem);
    }
}

TEST(memory_stays_bounded) {
    static const char *const recipes[] = {"n=4000,k=12,ops=200,workload=slide",
                                          "n=4000,k=12,ops=100,workload=blocks",
                                          "n=4000,k=12,ops=200"};
    for (size_t i = 0; i < COUNT_OF(recipes) * COUNT_OF(dynamic_backends); i++) {
        instance problem = generated("periodic", recipes[i % COUNT_OF(recipes)]);
        wed *pair = created(&problem, dynamic_backends[i / COUNT_OF(recipes)]);
        uint64_t early = 0;
        for (size_t j = 0; j < 8 * problem.ops.count; j++) {
            performed(pair, &problem.ops.items[j % problem.ops.count]);
            early = j < 2 * problem.ops.count ? wed_counter(pair, "peak_bytes") : early;
        }
        assert_in_range(wed_counter(pair, "peak_bytes"), early, early + early / 2);
        wed_free(pair);
        instance_free(&problem);
    }
}

typedef struct work {
    uint64_t build, update, query;
} work;

static work work_on(const char *family_name, const char *options, const char *backend) {
    instance problem = generated(family_name, options);
    wed *pair = created(&problem, backend);
    work counted = {.build = wed_counter(pair, "work")};
    for (size_t i = 0; i < problem.ops.count; i++) {
        wed_number answer;
        uint64_t before = wed_counter(pair, "work");
        assert_int_equal(op_update(pair, &problem.ops.items[i]), WED_OK);
        uint64_t between = wed_counter(pair, "work");
        assert_int_equal(op_query(pair, &problem.ops.items[i], &answer, NULL), WED_OK);
        counted.update += between - before;
        counted.query += wed_counter(pair, "work") - between;
    }
    wed_free(pair);
    instance_free(&problem);
    return counted;
}

TEST(work_hardly_grows_with_n) {
    static const char *const backends[] = {"simple",
                                           "tradeoff:profile=paper,gamma=0",
                                           "tradeoff:profile=paper,gamma=0.5",
                                           "tradeoff:profile=paper,gamma=1",
                                           "ckw:profile=paper",
                                           "naive"};
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        work small = work_on("drift", "k=16,n=8192,ops=14", backends[i]),
             large = work_on("drift", "k=16,n=131072,ops=14", backends[i]);
        assert_int_equal(large.query < 3 * small.query && large.update < 3 * small.update,
                         strcmp(backends[i], "naive") != 0);
    }
}

TEST(a_long_copy_costs_as_a_short_one) {
    work brief = work_on("periodic", "k=16,n=100000,ops=16,workload=blocks,block=256",
                         "tradeoff:profile=paper");
    work lengthy = work_on("periodic", "k=16,n=100000,ops=16,workload=blocks,block=65536",
                           "tradeoff:profile=paper");
    assert_true(lengthy.update < 3 * brief.update);
}

TEST(gamma_trades_build_for_query) {
    work low = work_on("drift", "k=32,n=32768,ops=14", "tradeoff:profile=paper,gamma=0");
    work middle = work_on("drift", "k=32,n=32768,ops=14", "tradeoff:profile=paper,gamma=0.5");
    work high = work_on("drift", "k=32,n=32768,ops=14", "tradeoff:profile=paper,gamma=1");
    assert_true(2 * low.build < middle.build && 2 * middle.build < high.build);
    assert_true(low.query > 2 * middle.query && middle.query > 2 * high.query);
}

TEST(gamma_trades_build_for_query_when_tuned) {
    work before = work_on("graded", "k=64,n=300000,ops=1", "ckw");
    for (int quarters = 1; quarters <= 4; quarters++) {
        char *backend = must_format("tradeoff:gamma=%g", quarters / 4.0);
        work after = work_on("graded", "k=64,n=300000,ops=1", backend);
        assert_true(after.build > before.build && after.query < before.query);
        before = after;
        free(backend);
    }
}

TEST(threads_change_no_count) {
    static const char *const backends[][2] = {
        {"simple", "simple:threads=3"},
        {"tradeoff", "tradeoff:threads=3"},
        {"tradeoff:profile=paper", "tradeoff:profile=paper,threads=3"}};
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        work alone = work_on("drift", "k=16,n=30000,ops=14", backends[i][0]),
             shared = work_on("drift", "k=16,n=30000,ops=14", backends[i][1]);
        assert_memory_equal(&alone, &shared, sizeof alone);
    }
}

TEST(auto_pays_for_matrices_only_when_they_help) {
    static const char *const runs[][3] = {
        {"graded", "k=32,n=40000,ops=700", "auto"},
        {"graded", "k=32,n=40000,ops=700", "auto:matrix_mib=0,repair=never"},
        {"random", "k=32,n=60000,ops=700", "auto:repair=never"}};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        instance problem = generated(runs[i][0], runs[i][1]);
        wed *pair = created(&problem, runs[i][2]), *other = created(&problem, "tradeoff:gamma=1");
        for (size_t j = 0; j < problem.ops.count; j++)
            assert_same_number(performed(pair, &problem.ops.items[j]),
                               performed(other, &problem.ops.items[j]));
        assert_int_equal(wed_counter(pair, "route_tree") > 0, i == 0);
        assert_int_equal(wed_counter(pair, "matrix_entries") > 0, i == 0);
        wed_free(pair);
        wed_free(other);
        instance_free(&problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(workloads_agree_on_long_strings),
        cmocka_unit_test(edits_reach_the_margins_of_blocks),
        cmocka_unit_test(alphabets_beyond_the_dense_table),
        cmocka_unit_test(an_edited_structure_answers_as_a_fresh_one),
        cmocka_unit_test(memory_stays_bounded),
        cmocka_unit_test(work_hardly_grows_with_n),
        cmocka_unit_test(a_long_copy_costs_as_a_short_one),
        cmocka_unit_test(gamma_trades_build_for_query),
        cmocka_unit_test(gamma_trades_build_for_query_when_tuned),
        cmocka_unit_test(threads_change_no_count),
        cmocka_unit_test(auto_pays_for_matrices_only_when_they_help),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
