/* The families: workloads hold their distance, and the reduction's answers are the true ones. */
#include "ctest/test.h"
#include "experiments/check/reference.h"

static void assert_same_text(const symbol_list *found, const symbol_list *expected) {
    REQUIRE(found->count == expected->count);
    assert_memory_equal(found->items, expected->items, found->count * sizeof *found->items);
}

static void assert_returns_to_its_start(const instance *problem) {
    reference judge = reference_new(problem);
    for (size_t i = 0; i < problem->ops.count; i++)
        assert_true(reference_update(&judge, &problem->ops.items[i]));
    assert_same_text(&judge.text[WED_X], &problem->text[WED_X]);
    assert_same_text(&judge.text[WED_Y], &problem->text[WED_Y]);
    reference_free(&judge);
}

TEST(workloads_hold_the_distance_and_return) {
    static const char *const workloads[] = {"scatter", "burst", "slide", "blocks", "probes"},
                             *const costs[] = {"unit", "uniform", "heavy", "dna"};
    for (size_t i = 0; i < COUNT_OF(workloads) * COUNT_OF(costs); i++) {
        const char *workload = workloads[i / COUNT_OF(costs)];
        char *options = must_format("n=5000,k=40,ops=64,workload=%s,costs=%s", workload,
                                    costs[i % COUNT_OF(costs)]);
        instance problem = generated("random", options);
        reference judge = reference_new(&problem);
        wed *pair = created(&problem, "auto");
        size_t near = 0;
        for (size_t j = 0; j < problem.ops.count; j++) {
            double distance = number_to_double(performed(pair, &problem.ops.items[j]));
            near += distance >= 14 && distance <= 27;
            assert_true(reference_update(&judge, &problem.ops.items[j]));
        }
        assert_int_equal(near, strcmp(workload, "blocks") ? 64 : 32);
        assert_true(problem.cyclic);
        assert_same_text(&judge.text[WED_X], &problem.text[WED_X]);
        assert_same_text(&judge.text[WED_Y], &problem.text[WED_Y]);
        wed_free(pair);
        reference_free(&judge);
        instance_free(&problem);
        free(options);
    }
}

TEST(workloads_edit_a_given_pair_and_return) {
    static const char *const workloads[] = {"scatter", "burst", "slide", "blocks", "local"};
    static const char *const files[] = {"docs/tutorial.md", "docs/example.c"};
    for (size_t i = 0; i < 2 * COUNT_OF(workloads); i++) {
        char *pair =
            must_format("path=%s,against=%s,format=text,ops=64,edits=8,workload=", files[i % 2],
                        files[1 - i % 2]);
        char *edited = must_format("%s%s", pair, workloads[i / 2]),
             *plain = must_format("%spair", pair);
        instance problem = generated("file", edited), given = generated("file", plain);
        assert_int_equal(given.text[WED_X].count > 2 * given.text[WED_Y].count, i % 2 == 0);
        assert_int_equal(problem.ops.count, 64);
        for (wed_side side = WED_X; side <= WED_Y; side++)
            assert_in_range(problem.text[side].count, given.text[side].count - 8,
                            given.text[side].count + 8);
        assert_returns_to_its_start(&problem);
        instance_free(&problem);
        instance_free(&given);
        free(pair);
        free(edited);
        free(plain);
    }
}

TEST(local_edits_lie_a_jump_apart) {
    for (int jump = 4; jump <= 4096; jump *= 32) {
        char *options = must_format("n=1000000,k=8,ops=2000,workload=local,jump=%d", jump);
        instance local = generated("random", options);
        reference judge = reference_new(&local);
        double travelled = 0;
        for (size_t i = 0; i < local.ops.count; i++) {
            assert_true(reference_update(&judge, &local.ops.items[i]));
            if (i > 0)
                travelled +=
                    (double)abs64((int64_t)(local.ops.items[i].at - local.ops.items[i - 1].at));
        }
        assert_in_range(100 * travelled / (double)local.ops.count / jump, 80, 120);
        assert_same_text(&judge.text[WED_Y], &local.text[WED_Y]);
        reference_free(&judge);
        instance_free(&local);
        free(options);
    }
}

TEST(a_pair_has_its_edits_and_no_operations) {
    instance near = generated("random", "n=3000,k=3000,workload=pair,edits=30,costs=unit"),
             unrelated = generated("random", "n=3000,k=3000,workload=pair,edits=3000,costs=unit");
    wed *near_pair = created(&near, "naive"), *unrelated_pair = created(&unrelated, "naive");
    assert_int_equal(near.ops.count, 0);
    assert_in_range(distance_of(near_pair).num, 28, 30);
    assert_in_range(distance_of(unrelated_pair).num, 1500, 1650);
    wed_free(near_pair);
    wed_free(unrelated_pair);
    instance_free(&near);
    instance_free(&unrelated);
}

static size_t check_expectations(const instance *problem, bool by_table) {
    reference judge = reference_new(problem);
    wed *pair = created(problem, "naive");
    size_t checked = 0;
    for (size_t i = 0; i < problem->ops.count; i++) {
        const op *step = &problem->ops.items[i];
        assert_true(reference_update(&judge, step));
        assert_int_equal(op_update(pair, step), WED_OK);
        if (step->kind == OP_EXPECT)
            assert_same_number(by_table ? reference_distance(&judge, &judge.text[WED_Y])
                                        : distance_of(pair),
                               step->expected);
        checked += step->kind == OP_EXPECT;
    }
    wed_free(pair);
    reference_free(&judge);
    return checked;
}

TEST(batches_expect_what_plain_dp_finds) {
    for (int i = 0; i < 40; i++) {
        int tau = 1 + i % 4;
        char *options = must_format("tau=%d,vertices=%d,seed=%d", tau, tau * (1 + i % 3), i);
        instance problem = generated("apsp-batch", options);
        assert_true(check_expectations(&problem, true) >= (size_t)(tau * tau));
        instance_free(&problem);
        free(options);
    }
}

TEST(static_pairs_are_four_edits_apart) {
    static const struct {
        const char *options;
        size_t length;
    } cases[] = {{"vertices=1,tau=1", 358},
                 {"vertices=4,tau=1,seed=2", 823},
                 {"vertices=4,tau=2,triangle=planted", 8847}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        instance problem = generated("apsp-static", cases[i].options), unweighted = problem;
        assert_int_equal(problem.text[WED_X].count, cases[i].length);
        assert_int_equal(check_expectations(&problem, i < 2), 1);
        unweighted.costs = NULL;
        unweighted.k = number_whole(4);
        wed *pair = created(&unweighted, "naive");
        assert_true(number_is_finite(distance_of(pair)));
        assert_true(number_to_double(problem.ops.items[0].expected) > 300);
        wed_free(pair);
        instance_free(&problem);
    }
}

TEST(dynamic_and_grown_instances_expect_the_truth) {
    instance joined = generated("apsp-dynamic", "vertices=2,parts=3"),
             grown = generated("apsp-static", "vertices=2,workload=grow");
    assert_int_equal(check_expectations(&joined, true), 7);
    assert_int_equal(grown.text[WED_X].count + grown.text[WED_Y].count, 0);
    assert_int_equal(check_expectations(&grown, true), 2);
    instance_free(&joined);
    instance_free(&grown);
}

TEST(a_triangle_is_planted_or_ruled_out) {
    for (int i = 0; i < 40; i++) {
        char *options = must_format("vertices=6,tau=2,threshold=decide,triangle=%s,seed=%d",
                                    i % 2 ? "planted" : "none", i / 2);
        instance problem = generated("apsp-batch", options);
        bool found = false;
        for (size_t j = 0; j < problem.ops.count; j++)
            found |= problem.ops.items[j].kind == OP_EXPECT &&
                     number_is_finite(problem.ops.items[j].expected);
        assert_int_equal(found, i % 2);
        check_expectations(&problem, true);
        instance_free(&problem);
        free(options);
    }
}

static size_t count_positive_expectations(const instance *problem) {
    size_t count = 0;
    for (size_t i = 0; i < problem->ops.count; i++) {
        const op *step = &problem->ops.items[i];
        count +=
            step->kind == OP_EXPECT && number_is_finite(step->expected) && step->expected.num > 0;
    }
    return count;
}

TEST(compact_pairs_expect_what_plain_dp_finds) {
    static const char *const sizes[] = {"k=38,n=250",   "k=63,n=600",  "k=96,n=400",
                                        "k=128,n=1000", "k=160,n=700", "k=64,n=1000,stretch=4"};
    static const char *const graphs[] = {"triangle=random", "triangle=planted,threshold=decide",
                                         "triangle=none,threshold=decide"};
    for (size_t i = 0; i < COUNT_OF(sizes) * COUNT_OF(graphs); i++) {
        size_t kind = i % COUNT_OF(graphs);
        char *options =
            must_format("%s,%s,ops=1,seed=%zu", sizes[i / COUNT_OF(graphs)], graphs[kind], i);
        instance problem = generated("apsp-compact", options);
        size_t rounds = check_expectations(&problem, true) / 2;
        assert_true(rounds > 0);
        if (kind == 0)
            assert_int_equal(count_positive_expectations(&problem), rounds);
        else
            assert_int_equal(count_positive_expectations(&problem) > 0, kind == 1);
        instance_free(&problem);
        free(options);
    }
}

TEST(compact_pairs_have_about_n_symbols_at_any_k) {
    for (int k = 40; k <= 4000; k *= 10) {
        char *options = must_format("n=1000000,k=%d,ops=1", k);
        instance problem = generated("apsp-compact", options);
        assert_in_range(problem.text[WED_X].count, 750000, 1000000);
        assert_in_range(number_to_double(problem.ops.items[3].expected), 3 * k / 4, k);
        instance_free(&problem);
        free(options);
    }
}

TEST(drift_forces_its_detour) {
    instance problem = generated("drift", "n=2000,k=64,ops=14,segments=2");
    wed *pair = created(&problem, "naive");
    for (size_t i = 0; i < 3; i++)
        assert_false(number_is_finite(performed(pair, &problem.ops.items[i])));
    /* Eight deletions, eight insertions and up to eight defects, each at a cost from 1 to 2. */
    assert_in_range((uint64_t)number_to_double(performed(pair, &problem.ops.items[3])), 20, 48);
    wed_free(pair);
    instance_free(&problem);
}

TEST(five_markers_take_the_general_path) {
    for (int markers = 4; markers <= 5; markers++) {
        char *options = must_format("n=2000,k=64,ops=1,markers=%d", markers);
        instance drift = generated("drift", options);
        wed *pair = created(&drift, "ckw");
        for (int i = 0; i < 2 * markers; i++)
            assert_int_equal(number_is_finite(performed(pair, &drift.ops.items[i])),
                             i + 1 == 2 * markers);
        assert_int_equal(wed_counter(pair, "path_scaled") > 0, markers == 5);
        assert_returns_to_its_start(&drift);
        wed_free(pair);
        instance_free(&drift);
        free(options);
    }
}

TEST(a_rigid_body_has_gaps_only_at_its_ends) {
    instance drift = generated("drift", "n=2000,k=64,ops=1,body=rigid");
    wed *pair = created(&drift, "naive");
    wed_number distance;
    wed_alignment alignment;
    for (size_t i = 0; i < 4; i++)
        performed(pair, &drift.ops.items[i]);
    REQUIRE(wed_distance(pair, &distance, &alignment) == WED_OK);
    /* Eight gaps and eight substitutions at each end, and one substitution at each defect. */
    assert_int_equal(alignment.count, 40);
    for (size_t i = 0; i < alignment.count; i++)
        assert_int_equal(alignment.edits[i].kind == WED_SUBSTITUTE, i >= 8 && i < 32);
    wed_free(pair);
    instance_free(&drift);
}

TEST(graded_visits_every_spacing_in_both_strings) {
    instance graded = generated("graded", "n=40000,k=32,ops=1");
    const symbol_list *x = &graded.text[WED_X];
    wed *pair = created(&graded, "naive");
    size_t finite = 0, in_x = 0, body = 0;
    REQUIRE(graded.ops.count == 4 * 14); /* 32, 96, 288 and 864 lie below k^2 */
    for (size_t round = 0, spacing = 32; round < 4; round++, spacing *= 3) {
        const op *moves = &graded.ops.items[14 * round];
        size_t defects = 0;
        for (uint64_t at = moves[1].at + 5; at < moves[0].at; at++)
            defects += x->items[at] != x->items[at - 4];
        assert_int_equal(defects, 16);
        assert_in_range(moves[0].at - moves[1].at + 3, 16 * spacing, 32 * spacing - 1);
    }
    for (size_t i = 0; i < graded.ops.count; i++) {
        finite += number_is_finite(performed(pair, &graded.ops.items[i]));
        in_x += graded.ops.items[i].side == WED_X;
    }
    for (size_t i = 0; i < x->count; i++)
        body += strchr("ACGT", (int)x->items[i]) != NULL;
    assert_int_equal(finite, 4 * 8);
    assert_int_equal(in_x, 4 * 2);
    assert_int_equal(body, 40000);
    assert_returns_to_its_start(&graded);
    wed_free(pair);
    instance_free(&graded);
}

/* Stored results name their instances by these options, so a released generator must not change. */
TEST(seeds_give_the_released_instances) {
    static const struct {
        const char *family, *options;
        uint64_t digest;
    } released[] = {
        {"random", "n=1000,k=16", UINT64_C(0xc5da75e62ee2c6ac)},
        {"periodic", "n=1000,k=16,workload=slide,costs=heavy", UINT64_C(0x3492685f5210094f)},
        {"random", "n=1000,k=16,workload=probes,costs=dna", UINT64_C(0x591abf888d3d3334)},
        {"random", "n=1000,k=16,workload=blocks", UINT64_C(0x0ba2d56366d45023)},
        {"drift", "n=1000,k=16", UINT64_C(0xc6337527656b31a8)},
        {"drift", "n=1000,k=16,segments=3", UINT64_C(0x85b1011cad04be2a)},
        {"drift", "n=1000,k=16,markers=5,body=rigid", UINT64_C(0x08ea9808118264f9)},
        {"graded", "n=5000,k=16", UINT64_C(0x138b9d89c933595a)},
        {"apsp-dynamic", "seed=3", UINT64_C(0xe95e0f795d9f98dd)},
    };
    for (size_t i = 0; i < COUNT_OF(released); i++) {
        instance problem = generated(released[i].family, released[i].options);
        assert_int_equal(instance_digest(&problem), released[i].digest);
        instance_free(&problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(workloads_hold_the_distance_and_return),
        cmocka_unit_test(workloads_edit_a_given_pair_and_return),
        cmocka_unit_test(local_edits_lie_a_jump_apart),
        cmocka_unit_test(a_pair_has_its_edits_and_no_operations),
        cmocka_unit_test(batches_expect_what_plain_dp_finds),
        cmocka_unit_test(static_pairs_are_four_edits_apart),
        cmocka_unit_test(dynamic_and_grown_instances_expect_the_truth),
        cmocka_unit_test(a_triangle_is_planted_or_ruled_out),
        cmocka_unit_test(compact_pairs_expect_what_plain_dp_finds),
        cmocka_unit_test(compact_pairs_have_about_n_symbols_at_any_k),
        cmocka_unit_test(drift_forces_its_detour),
        cmocka_unit_test(five_markers_take_the_general_path),
        cmocka_unit_test(a_rigid_body_has_gaps_only_at_its_ends),
        cmocka_unit_test(graded_visits_every_spacing_in_both_strings),
        cmocka_unit_test(seeds_give_the_released_instances),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
