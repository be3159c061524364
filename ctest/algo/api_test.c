/* The public interface: numbers, oracles, errors and limits. */
#include "ctest/test.h"
#include "shared/edits.h"
#include "text/array.h"
#include "wed_backend.h"

static const char *const backends[] = {"naive", "ckw",    "simple",  "tradeoff",
                                       "auto",  "cursor", "corridor"};
static const wed_symbol abc[] = {'a', 'b', 'c'};

TEST(numbers_round_trip) {
    static const char *const pairs[][2] = {{"3", "3"},
                                           {"1.250", "1.25"},
                                           {"25/2", "12.5"},
                                           {"2/6", "1/3"},
                                           {"2e-3", "0.002"},
                                           {".5", "0.5"},
                                           {"1E3", "1000"},
                                           {"INF", "inf"},
                                           {"-0.75", "-0.75"},
                                           {"1/1024", "0.0009765625"},
                                           {"1.000000000000000000000000", "1"}};
    static const char *const refused[] = {
        "",      "1,5",           "1/0", "1/2/3", "e3",
        ".",     "nan",           "1 ",  "1e",    "99999999999999999999",
        "1e-30", "1e999999999999"};
    wed_number number;
    char text[WED_NUMBER_CHARS];
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        REQUIRE(wed_number_parse(pairs[i][0], &number, NULL) == WED_OK);
        assert_string_equal(wed_number_format(number, text), pairs[i][1]);
    }
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        assert_int_not_equal(wed_number_parse(refused[i], &number, NULL), WED_OK);
}

TEST(cigars_merge_runs_and_respect_the_buffer) {
    const wed_edit edits[] = {
        {0, WED_INSERT, 1}, {2, WED_DELETE, 0}, {3, WED_DELETE, 0}, {4, WED_SUBSTITUTE, 1}};
    char text[16];
    assert_int_equal(wed_cigar((wed_alignment){edits, 4}, 15, text, sizeof text), 11);
    assert_string_equal(text, "1I2=2D1X10=");
    assert_int_equal(wed_cigar((wed_alignment){edits, 4}, 15, text, 4), 11);
    assert_string_equal(text, "1I2");
}

static int64_t by_arithmetic(void *user, int64_t from, int64_t to) {
    return to == 'T' && from == WED_GAP ? INT64_MAX
                                        : *(int64_t *)user + (from * 7 + to * 3 + 20) % 9;
}

static int64_t for_letters_only(void *strangers, int64_t from, int64_t to) {
    bool known = (from == WED_GAP || from >= 'a') && (to == WED_GAP || to >= 'a');
    *(int *)strangers += !known;
    return known ? 3 + (from == 'a') + (to == 'a') : 0;
}

TEST(an_oracle_sees_only_supplied_symbols) {
    static const wed_symbol letters[] = {'a', 'b', 'c'};
    int strangers = 0;
    wed_costs *costs = wed_costs_new_oracle(for_letters_only, &strangers, 1, 1);
    for (size_t i = 0; i < 2 * COUNT_OF(backends); i++) {
        wed_config config = config_for(backends[i / 2]);
        config.k = number_whole(40);
        config.costs = costs;
        wed *pair;
        wed_number distance;
        wed_alignment alignment;
        REQUIRE(wed_create(&config, letters, i % 2 ? 3 : 0, letters, i % 2 ? 0 : 3, &pair, NULL) ==
                WED_OK);
        assert_int_equal(wed_distance(pair, &distance, &alignment), WED_OK);
        assert_same_number(distance, number_whole(10));
        assert_int_equal(alignment.count, 3);
        assert_int_equal(wed_cut(pair, i % 2 ? WED_X : WED_Y, 0, 3), WED_OK);
        assert_same_number(distance_of(pair), number_whole(0));
        assert_int_equal(wed_probe(pair, &(wed_edit){0, WED_INSERT, 'a'}, 1, &distance, NULL),
                         WED_OK);
        assert_same_number(distance, number_whole(4));
        assert_int_equal(strangers, 0);
        wed_free(pair);
    }
    wed_costs_free(costs);
}

TEST(an_oracle_equals_its_table) {
    int64_t cheapest = 10;
    instance tabled = generated("periodic", "n=3000,k=20,ops=20,costs=unit,edits=5"),
             asked = tabled;
    static const int64_t sides[] = {WED_GAP, 'A', 'C', 'G', 'T'};
    for (size_t i = 1; i < COUNT_OF(sides) * COUNT_OF(sides); i++) {
        int64_t from = sides[i / COUNT_OF(sides)], to = sides[i % COUNT_OF(sides)],
                cost = by_arithmetic(&cheapest, from, to);
        instance_cost(&tabled, from, to,
                      cost == INT64_MAX ? NUMBER_INFINITY : (wed_number){cost, 10});
    }
    asked.costs = wed_costs_new_oracle(by_arithmetic, &cheapest, 10, 10);
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        wed *first = created(&tabled, "naive"), *second = created(&asked, backends[i]);
        for (size_t j = 0; j < tabled.ops.count; j++)
            assert_same_number(performed(second, &tabled.ops.items[j]),
                               performed(first, &tabled.ops.items[j]));
        wed_free(first);
        wed_free(second);
    }
    wed *pair = created(&asked, "naive");
    wed_number distance;
    cheapest = 1;
    assert_int_equal(wed_distance(pair, &distance, NULL), WED_INVALID);
    assert_non_null(strstr(wed_message(pair), "cheapest"));
    wed_free(pair);
    wed_costs_free(asked.costs);
    instance_free(&tabled);
}

static void assert_refused(wed_config config, wed_status expected, const char *cause) {
    wed *pair;
    wed_error error;
    assert_int_equal(wed_create(&config, abc, 3, abc, 2, &pair, &error), expected);
    assert_null(pair);
    if (!strstr(error.message, cause))
        fail_msg("'%s' lacks '%s'", error.message, cause);
}

TEST(bad_configurations_name_their_cause) {
    assert_refused(config_for("simpel"), WED_INVALID, "did you mean 'simple'");
    assert_refused(config_for("tradeoff:gama=1"), WED_INVALID, "did you mean 'gamma'");
    assert_refused(config_for("tradeoff:gamma=2"), WED_INVALID, "from 0 to 1");
    assert_refused((wed_config){0}, WED_INVALID, "WED_CONFIG_INIT");
    wed_config config = config_for(NULL);
    config.k = number_whole(-1);
    assert_refused(config, WED_INVALID, "negative");
    config.k = number_whole(INT64_MAX);
    assert_refused(config, WED_LIMIT, "too large");
    config.k = number_whole(5);
    config.memory = 100;
    assert_refused(config, WED_NO_MEMORY, "budget");
    config.plugin = &(wed_backend){.version = WED_BACKEND_VERSION + 1};
    assert_refused(config, WED_UNSUPPORTED, "interface");
    wed_costs *costs = wed_costs_new();
    assert_int_equal(wed_costs_set(costs, 1, WED_GAP, number_whole(0), NULL), WED_INVALID);
    assert_int_equal(wed_costs_set(costs, WED_GAP, WED_GAP, number_whole(1), NULL), WED_INVALID);
    wed_costs_free(costs);
}

static wed *small_pair(const char *backend, int64_t k) {
    wed *pair;
    wed_config config = config_for(backend);
    config.k = number_whole(k);
    config.memory = 64 << 20;
    REQUIRE(wed_create(&config, abc, 3, abc, 2, &pair, NULL) == WED_OK);
    return pair;
}

TEST(bad_calls_change_nothing) {
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        wed *pair = small_pair(backends[i], 5);
        wed_number distance;
        assert_int_equal(wed_insert(pair, WED_X, 4, 'z'), WED_INVALID);
        assert_int_equal(wed_delete(pair, WED_Y, 2), WED_INVALID);
        assert_string_equal(wed_message(pair), "position 2 is outside Y, whose length is 2");
        assert_int_equal(wed_cut(pair, WED_X, 2, 1), WED_INVALID);
        assert_int_equal(wed_copy(pair, WED_X, 0, UINT64_MAX, 0), WED_INVALID);
        assert_int_equal(wed_probe(pair, (wed_edit[]){{1, WED_DELETE, 0}, {1, WED_INSERT, 0}}, 2,
                                   &distance, NULL),
                         WED_INVALID);
        assert_same_number(distance_of(pair), number_whole(1));
        wed_free(pair);
    }
}

TEST(an_alignment_can_be_probed) {
    wed *pair = small_pair("auto", 5);
    wed_number distance;
    wed_alignment alignment;
    REQUIRE(wed_distance(pair, &distance, &alignment) == WED_OK);
    REQUIRE(wed_probe(pair, alignment.edits, alignment.count, &distance, &alignment) == WED_OK);
    assert_int_equal(alignment.count, 1);
    assert_int_equal(alignment.edits[0].at, 2);
    wed_free(pair);
}

TEST(doubling_copies_meet_a_limit) {
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        wed *pair = small_pair(backends[i], 8);
        assert_int_equal(wed_insert(pair, WED_Y, 2, 'c'), WED_OK);
        wed_status status = WED_OK;
        for (int round = 0; round < 80 && status == WED_OK; round++)
            status = wed_copy(pair, round % 2 ? WED_Y : WED_X, 0, wed_length(pair, WED_Y), 0);
        assert_int_equal(status, i == 0 ? WED_NO_MEMORY : WED_LIMIT);
        if (i > 0) {
            assert_int_equal(wed_length(pair, WED_X), INT64_C(3) << 30);
            assert_int_equal(wed_delete(pair, WED_X, 1000000000), WED_OK);
            /* These would visit every row of periodic text. */
            if (strcmp(backends[i], "cursor") != 0 && strcmp(backends[i], "corridor") != 0)
                assert_same_number(distance_of(pair), number_whole(1));
        }
        wed_free(pair);
    }
}

TEST(a_huge_k_is_cheap_or_refused) {
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        wed *pair = small_pair(backends[i], 100000000);
        assert_same_number(distance_of(pair), number_whole(1));
        wed_free(pair);
    }
    instance problem = generated("random", "n=500000,k=100000,edits=1,ops=0");
    wed *pair;
    wed_config config = config_for("simple:profile=paper");
    config.memory = UINT64_C(1) << 33;
    assert_int_equal(instance_create(&problem, config, &pair, NULL), WED_NO_MEMORY);
    config = config_for("simple");
    config.memory = 32 << 20; /* the ropes fit, but not even empty cores do */
    assert_int_equal(instance_create(&problem, config, &pair, NULL), WED_NO_MEMORY);
    instance_free(&problem);
}

/* A plug-in as interface 1 knew them: it keeps Y, and takes one new symbol at a time. */
typedef struct old_plugin {
    text_array y;
    int updates_left; /* then one fails; below -1, all do */
} old_plugin;

static old_plugin old_state;

static wed_status update_one_by_one(wed_host *host, void *state, const wed_change *change) {
    (void)state;
    assert_true(change->inserted <= 1 && (change->inserted == 0 || change->removed <= 1));
    if (old_state.updates_left-- == 0 || old_state.updates_left < -100)
        return (host->fail)(host, WED_NO_MEMORY, "no room");
    array_splice(old_state.y.symbols, sizeof(wed_symbol), old_state.y.length, change);
    if (change->inserted)
        old_state.y.symbols[change->at] = change->symbol;
    old_state.y.length += change->inserted - change->removed;
    return WED_OK;
}

static wed_status answer_zero(wed_host *host, void *state, const wed_query *query,
                              int64_t *distance) {
    (void)host;
    (void)state;
    (void)query;
    *distance = 0;
    return WED_OK;
}

TEST(an_old_plugin_gets_a_replacement_whole_or_not_at_all) {
    static const wed_backend plugin = {
        .version = 1, .name = "old", .update = update_one_by_one, .query = answer_zero};
    static const wed_symbol before[] = {1, 2, 3, 4}, put[] = {7, 8, 9}, after[] = {1, 7, 8, 9, 4};
    wed_symbol kept[16] = {1, 2, 3, 4};
    wed_config config = config_for("old");
    config.plugin = &plugin;
    wed *pair;
    wed_number distance;
    REQUIRE(wed_create(&config, NULL, 0, before, 4, &pair, NULL) == WED_OK);
    for (int steps = 0; steps <= 4; steps++) {
        old_state = (old_plugin){{kept, 4, 16}, steps};
        assert_int_equal(wed_replace(pair, WED_Y, 1, 3, put, 3),
                         steps < 4 ? WED_NO_MEMORY : WED_OK);
        assert_int_equal(wed_length(pair, WED_Y), old_state.y.length);
        assert_memory_equal(kept, steps < 4 ? before : after,
                            steps < 4 ? sizeof before : sizeof after);
    }
    old_state.updates_left = -99;
    assert_int_equal(wed_replace(pair, WED_Y, 0, 0, put, 3), WED_NO_MEMORY);
    assert_int_equal(wed_distance(pair, &distance, NULL), WED_INTERNAL);
    wed_free(pair);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_round_trip),
        cmocka_unit_test(cigars_merge_runs_and_respect_the_buffer),
        cmocka_unit_test(an_old_plugin_gets_a_replacement_whole_or_not_at_all),
        cmocka_unit_test(an_oracle_sees_only_supplied_symbols),
        cmocka_unit_test(an_oracle_equals_its_table),
        cmocka_unit_test(bad_configurations_name_their_cause),
        cmocka_unit_test(bad_calls_change_nothing),
        cmocka_unit_test(an_alignment_can_be_probed),
        cmocka_unit_test(doubling_copies_meet_a_limit),
        cmocka_unit_test(a_huge_k_is_cheap_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
