/* Queries cost what the true distance asks for, whatever k and the hint's cost are. */
#include "ctest/test.h"
#include "experiments/check/verify.h"

enum { FORBIDDEN = 7, WORD = 1024 };

static const char *const refining_backends[] = {"ckw", "ckw:profile=paper", "tradeoff",
                                                "tradeoff:profile=paper", "auto"};

/* Both strings are one word, which is then doubled by copies. No symbol turns into FORBIDDEN. */
static wed *doubled(const char *backend, int64_t k, int doublings, bool with_defects) {
    instance pair_of_words = instance_new();
    pair_of_words.k = number_whole(k);
    instance_cost(&pair_of_words, WED_ANY, FORBIDDEN, NUMBER_INFINITY);
    for (int i = 0; i < 2 * WORD; i++)
        LIST_PUSH(pair_of_words.text[i / WORD],
                  with_defects && i % WORD == WORD / 2 ? 3 : 1 + (wed_symbol)i % 2);
    wed_config config = config_for(backend);
    config.memory = UINT64_C(1) << 29;
    wed *pair;
    REQUIRE(instance_create(&pair_of_words, config, &pair, NULL) == WED_OK);
    for (int i = 0; i < 2 * doublings; i++) {
        uint64_t length = (uint64_t)WORD << i / 2;
        assert_int_equal(wed_copy(pair, i % 2 ? WED_Y : WED_X, 0, length, length), WED_OK);
    }
    instance_free(&pair_of_words);
    return pair;
}

/* Returns all the work of a probe whose forbidden edits each need a deletion and an insertion. */
static uint64_t probe_forbidden(wed *pair, size_t count) {
    wed_edit edits[16];
    wed_number distance;
    for (size_t i = 0; i < count; i++)
        edits[i] =
            (wed_edit){5 + wed_length(pair, WED_X) / (count + 1) * i, WED_SUBSTITUTE, FORBIDDEN};
    uint64_t before = wed_counter(pair, "work") + wed_counter(pair, "late_work");
    assert_int_equal(wed_probe(pair, edits, count, &distance, NULL), WED_OK);
    assert_same_number(distance, number_whole(2 * (int64_t)count));
    return wed_counter(pair, "work") + wed_counter(pair, "late_work") - before;
}

TEST(forbidden_edits_do_not_cost_the_width_of_k) {
    static const size_t counts[] = {1, 3, 12};
    for (size_t i = 0; i < COUNT_OF(refining_backends); i++) {
        wed *narrow = doubled(refining_backends[i], 32, 4, false);
        wed *wide = doubled(refining_backends[i], 512, 4, false);
        for (size_t j = 0; j < COUNT_OF(counts); j++)
            assert_in_range(probe_forbidden(wide, counts[j]), 1,
                            4 * probe_forbidden(narrow, counts[j]));
        wed_free(narrow);
        wed_free(wide);
    }
}

TEST(late_levels_keep_what_copies_share) {
    static const char *const backends[] = {"tradeoff", "tradeoff:profile=paper"};
    for (size_t i = 0; i < 2 * COUNT_OF(backends); i++) {
        wed *pair = doubled(backends[i / 2], 32, 20, i % 2);
        /* Far less than one operation for each symbol. */
        assert_in_range(probe_forbidden(pair, 9), 1, wed_length(pair, WED_X) / 2);
        assert_true(wed_counter(pair, "late_work") > 0);
        wed_free(pair);
    }
}

/* Here the distance is many times the hint's edits, so one query goes through several scales. */
TEST(several_scales_end_at_the_optimum) {
    instance drift = generated("drift", "n=700,k=400,period=70,defects=3,markers=5,ops=1");
    drift.ops.count = 12;
    for (size_t i = 0; i + 1 < COUNT_OF(refining_backends); i++) {
        wed_error why;
        assert_int_equal(verify_instance(&drift, config_for(refining_backends[i]), NULL, &why),
                         VERDICT_RIGHT);
        wed *pair = created(&drift, refining_backends[i]);
        for (size_t j = 0; j < 10; j++)
            assert_int_equal(op_update(pair, &drift.ops.items[j]), WED_OK);
        assert_true(number_is_finite(distance_of(pair)));
        assert_true(wed_counter(pair, "scaling_rounds") >= 2);
        wed_free(pair);
    }
    instance_free(&drift);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(forbidden_edits_do_not_cost_the_width_of_k),
        cmocka_unit_test(late_levels_keep_what_copies_share),
        cmocka_unit_test(several_scales_end_at_the_optimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
