/* Substitutions that cost nothing. */
#include "ctest/test.h"
#include "experiments/check/cases.h"
#include "experiments/check/verify.h"
#include "gen/random.h"

enum { ABSENT = 0x7654321 };
static const char *const tolerant[] = {"naive", "naive:kernel=plain", "cursor", "corridor:slack=4",
                                       "auto",  "auto:repair=always"};
static const char *const of_the_paper[] = {"simple", "ckw", "tradeoff"};

static void assert_right(const instance *problem, const char *backend, uint64_t *totals) {
    wed_error why;
    if (verify_instance(problem, config_for(backend), totals, &why) != VERDICT_RIGHT)
        fail_msg("%s: %s", backend, why.message);
}

TEST(free_substitutions_agree_with_plain_dp) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        instance problem = case_generate(seed, 200);
        const symbol_list *x = &problem.text[WED_X];
        rng source = rng_seeded(seed, STREAM_COSTS);
        if (x->count > 0) {
            int64_t from = x->items[rng_below(&source, (int64_t)x->count)];
            int64_t to = x->items[rng_below(&source, (int64_t)x->count)];
            instance_cost(&problem, seed % 7 ? from : WED_ANY, seed % 3 ? to : WED_ANY,
                          number_whole(0));
        }
        for (size_t i = 0; i < COUNT_OF(tolerant); i++)
            assert_right(&problem, tolerant[i], NULL);
        instance_free(&problem);
    }
}

/* Unit costs take the bit-parallel band and keep an alignment, until the wildcard comes. */
TEST(a_wildcard_may_arrive_by_an_update_or_a_probe) {
    for (int by_probe = 0; by_probe <= 1; by_probe++) {
        instance problem = generated("random", "n=1200,k=400,edits=200,ops=4,costs=unit");
        instance_cost(&problem, WED_ANY, 'N', number_whole(0));
        if (by_probe) {
            op probe = {.kind = OP_PROBE};
            LIST_PUSH(probe.edits, (wed_edit){.at = 7, .kind = WED_SUBSTITUTE, .symbol = 'N'});
            LIST_PUSH(problem.ops, probe);
        }
        for (int at = 0; at < 1000; at += 100)
            instance_edit(&problem, OP_SUBSTITUTE, WED_Y, at, 'N');
        for (size_t i = 0; i < COUNT_OF(tolerant); i++)
            assert_right(&problem, tolerant[i], NULL);
        instance_free(&problem);
    }
}

TEST(a_zero_among_absent_symbols_changes_nothing) {
    uint64_t totals[TOTALS_MOST] = {0};
    for (uint64_t seed = 0; seed < 15; seed++) {
        instance problem = case_generate(seed, 200);
        instance_cost(&problem, ABSENT, WED_ANY, number_whole(0));
        instance_cost(&problem, WED_ANY, ABSENT, number_whole(0));
        for (size_t i = 0; i < COUNT_OF(of_the_paper); i++)
            assert_right(&problem, of_the_paper[i], NULL);
        assert_right(&problem, "auto:repair=always", totals);
        instance_free(&problem);
    }
    assert_true(total_in(totals, "route_repair") > 0);
}

TEST(the_backends_of_the_paper_refuse_a_free_pair_and_go_on) {
    instance problem = generated("random", "n=100,k=8,edits=2,ops=0,costs=unit");
    instance_cost(&problem, 'R', 'N', number_whole(0));
    for (size_t i = 0; i < COUNT_OF(of_the_paper); i++) {
        wed *pair = created(&problem, of_the_paper[i]);
        wed_number before = distance_of(pair), probed;
        const wed_symbol both[] = {'R', 'N'};
        const wed_edit adds_r = {.kind = WED_INSERT, .symbol = 'R'};
        assert_int_equal(wed_replace(pair, WED_Y, 0, 0, both, 2), WED_UNSUPPORTED);
        assert_non_null(strstr(wed_message(pair), "the paper's model excludes"));
        assert_same_number(distance_of(pair), before);
        assert_int_equal(wed_probe(pair, &adds_r, 1, &probed, NULL), WED_OK);
        assert_int_equal(wed_insert(pair, WED_Y, 0, 'N'), WED_OK);
        assert_int_equal(wed_probe(pair, &adds_r, 1, &probed, NULL), WED_UNSUPPORTED);
        wed_free(pair);
    }
    assert_int_equal(wed_costs_set(problem.costs, 'A', WED_GAP, number_whole(0), NULL),
                     WED_INVALID);
    instance_free(&problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(free_substitutions_agree_with_plain_dp),
        cmocka_unit_test(a_wildcard_may_arrive_by_an_update_or_a_probe),
        cmocka_unit_test(a_zero_among_absent_symbols_changes_nothing),
        cmocka_unit_test(the_backends_of_the_paper_refuse_a_free_pair_and_go_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
