/* The alignment that `auto` keeps, under long runs of updates that are aimed at its cuts. */
#include "ctest/test.h"
#include "experiments/check/reference.h"
#include "experiments/check/verify.h"
#include "gen/io/wed_file.h"
#include "gen/random.h"

enum { LENGTH = 240, UPDATES = 60, FIRST_LABEL = 1000, PIECE_MOST = 24, ARRAY_LENGTH = 90 };

/* Writes an instance's operations, and knows the strings that they leave. */
typedef struct editor {
    instance problem;
    reference strings;
    rng source;
    int64_t sigma;
    int64_t period; /* if not 0, each period of the text holds one symbol that occurs only there */
    int64_t labels, focus;
} editor;

static uint64_t totals[TOTALS_MOST];

static int64_t below(editor *writer, int64_t bound) { return rng_below(&writer->source, bound); }
static const symbol_list *text_of(const editor *writer, wed_side side) {
    return &writer->strings.text[side];
}
static int64_t length_of(const editor *writer, wed_side side) {
    return (int64_t)text_of(writer, side)->count;
}

static wed_symbol fresh_symbol(editor *writer, int64_t at) {
    if (writer->period == 0)
        return (wed_symbol)below(writer, writer->sigma);
    return (wed_symbol)(at % writer->period ? at % writer->period : FIRST_LABEL + writer->labels++);
}

/* Gaps cost from one to five substitutions; without labels, every edit gets a cost of its own. */
static editor editor_new(uint64_t seed, int64_t period, int64_t k) {
    static const int64_t sigmas[] = {2, 3, 4, 4, 12, 40};
    editor writer = {
        .problem = instance_new(), .source = rng_seeded(seed, STREAM_TEXT), .period = period};
    writer.sigma = RNG_PICK(&writer.source, sigmas);
    writer.problem.k = number_whole(k);
    wed_number gap = number_ratio(2 + below(&writer, 9), 2);
    instance_cost(&writer.problem, WED_ANY, WED_GAP, gap);
    instance_cost(&writer.problem, WED_GAP, WED_ANY, gap);
    for (int64_t from = WED_GAP; period == 0 && seed % 3 == 0 && from < writer.sigma; from++)
        for (int64_t to = WED_GAP; to < writer.sigma; to++)
            instance_cost(&writer.problem, from, to, number_ratio(4 + below(&writer, 5), 4));
    for (int64_t at = 0; at < LENGTH; at++) {
        wed_symbol symbol = fresh_symbol(&writer, at);
        LIST_PUSH(writer.problem.text[WED_X], symbol);
        LIST_PUSH(writer.problem.text[WED_Y], symbol);
    }
    writer.strings = reference_new(&writer.problem);
    return writer;
}

static void put(editor *writer, wed_side side, int64_t at, int64_t removed,
                const wed_symbol *symbols, int64_t count) {
    at = clamp64(at, 0, length_of(writer, side));
    instance_put(&writer->problem, side, at, min64(at + removed, length_of(writer, side)), symbols,
                 (size_t)count);
    REQUIRE(reference_update(&writer->strings,
                             &writer->problem.ops.items[writer->problem.ops.count - 1]));
}

static wed_side any_side(editor *writer) { return below(writer, 3) ? WED_Y : WED_X; }

/* Mostly a few tolls away from the place before. */
static int64_t next_place(editor *writer) {
    int64_t last = min64(length_of(writer, WED_X), length_of(writer, WED_Y));
    writer->focus =
        below(writer, 8) ? writer->focus + below(writer, 61) - 30 : below(writer, last + 1);
    return writer->focus = clamp64(writer->focus, 0, last);
}

static void edit_one_symbol(editor *writer) {
    int64_t at = next_place(writer), kind = below(writer, 3);
    wed_symbol symbol = fresh_symbol(writer, 0);
    put(writer, any_side(writer), at, kind != WED_INSERT, &symbol, kind != WED_DELETE);
}

/* Overwrites a piece with what the other string has a little way off, one symbol at a time. So a
 * toll gets a twin on another diagonal, though nothing changes where the toll is. */
static void repeat_beside(editor *writer) {
    wed_side side = any_side(writer);
    int64_t at = next_place(writer), from = max64(0, at + below(writer, 41) - 20);
    for (int64_t left = 2 + below(writer, PIECE_MOST); left > 0 && from < length_of(writer, !side);
         left--)
        put(writer, side, at++, 1, &text_of(writer, !side)->items[from++], 1);
}

static void copy_in_tandem(editor *writer) {
    int64_t at = next_place(writer), count = min64(at, 1 + below(writer, PIECE_MOST));
    wed_side side = any_side(writer);
    for (int64_t times = 1 + below(writer, 3); times > 0; times--, side = !side)
        if (at <= length_of(writer, side))
            put(writer, side, at, 0, text_of(writer, side)->items + at - count, count);
}

/* A unit is lost at one end of a tandem array and gained at the other, which costs nothing. */
static void slip_in_an_array(editor *writer) {
    wed_symbol array[ARRAY_LENGTH];
    int64_t at = next_place(writer), unit = 1 + below(writer, 3),
            count = ARRAY_LENGTH / unit * unit;
    for (int64_t i = 0; i < count; i++)
        array[i] = i < unit ? fresh_symbol(writer, i) : array[i - unit];
    put(writer, WED_X, at, count, array, count);
    put(writer, WED_Y, at, count, array, count);
    wed_side side = any_side(writer);
    put(writer, side, at, unit, NULL, 0);
    put(writer, side, at + count - unit, 0, array, unit);
}

static void cut_or_fill(editor *writer) {
    int64_t count = writer->period ? writer->period : 1 + below(writer, 6);
    int64_t at = next_place(writer) / count * count;
    wed_symbol symbols[PIECE_MOST];
    for (int64_t i = 0; i < count; i++)
        symbols[i] = fresh_symbol(writer, i);
    bool cuts = below(writer, 2);
    put(writer, any_side(writer), at, cuts ? count : 0, symbols, cuts ? 0 : count);
}

/* One gap, and the opposite one a little further on. */
static void shift_a_stretch(editor *writer) {
    int64_t count = writer->period ? writer->period : 1 + below(writer, 3);
    int64_t at = next_place(writer) / count * count;
    wed_side side = any_side(writer);
    wed_symbol symbols[PIECE_MOST];
    for (int64_t i = 0; i < count; i++)
        symbols[i] = fresh_symbol(writer, i);
    put(writer, side, at, count, NULL, 0);
    put(writer, side, at + count * below(writer, 50), 0, symbols, count);
}

static void make_equal(editor *writer) {
    wed_side side = any_side(writer);
    put(writer, side, 0, length_of(writer, side), text_of(writer, !side)->items,
        length_of(writer, !side));
}

typedef void move(editor *writer);

static void verify_runs(uint64_t first_seed, uint64_t runs, bool labelled, int64_t k,
                        move *const *moves, size_t move_count) {
    memset(totals, 0, sizeof totals);
    for (uint64_t seed = first_seed; seed < first_seed + runs; seed++) {
        editor writer = editor_new(seed, labelled ? 2 + (int64_t)seed % 3 : 0, k);
        while (writer.problem.ops.count < UPDATES)
            moves[below(&writer, (int64_t)move_count)](&writer);
        wed_error why;
        if (verify_instance(&writer.problem, config_for("auto:repair=always"), totals, &why) !=
            VERDICT_RIGHT)
            fail_msg("seed %llu: %s", (unsigned long long)seed, why.message);
        reference_free(&writer.strings);
        instance_free(&writer.problem);
    }
    assert_true(total_in(totals, "route_repair") > runs * UPDATES);
    assert_true(total_in(totals, "tolls_planted") > runs * UPDATES);
}

#define VERIFY_RUNS(first_seed, runs, labelled, k, ...) \
    verify_runs(first_seed, runs, labelled, k, (move *const[]){__VA_ARGS__}, \
                COUNT_OF(((move *const[]){__VA_ARGS__})))

TEST(repeats_come_and_go_beside_tolls) {
    VERIFY_RUNS(0, 80, false, 1000, repeat_beside, edit_one_symbol, edit_one_symbol, make_equal);
}

TEST(tandem_copies) {
    VERIFY_RUNS(500, 40, false, 1000, slip_in_an_array, edit_one_symbol, make_equal);
    VERIFY_RUNS(1000, 80, false, 1000, copy_in_tandem, copy_in_tandem, edit_one_symbol,
                edit_one_symbol, cut_or_fill, make_equal);
}

TEST(expensive_gaps_close_together) {
    VERIFY_RUNS(2000, 60, false, 1000, shift_a_stretch, cut_or_fill, edit_one_symbol, make_equal);
}

/* One period off, an alignment pays exactly the cheapest edit for each toll. */
TEST(tolls_that_are_worth_no_more_than_they_claim) {
    VERIFY_RUNS(3000, 60, true, 1000, shift_a_stretch, cut_or_fill, make_equal);
    VERIFY_RUNS(4000, 60, true, 1000, shift_a_stretch, repeat_beside, edit_one_symbol, make_equal);
}

TEST(distances_pass_k_and_return) {
    VERIFY_RUNS(5000, 60, false, 14, edit_one_symbol, edit_one_symbol, edit_one_symbol,
                shift_a_stretch, make_equal);
}

/* The strings change only at their far ends, yet the window must grow beyond what is repeated. */
TEST(a_far_repeat_takes_a_toll_away) {
    enum { EDITED = 2000, REPEATED = 400 };
    instance problem = generated("random", "n=20000,k=1000,edits=0,ops=0,costs=unit");
    wed *pair = created(&problem, "auto:repair=always");
    distance_of(pair);
    REQUIRE(wed_substitute(pair, WED_Y, EDITED, 'x') == WED_OK);
    REQUIRE(wed_substitute(pair, WED_Y, EDITED + 1, 'y') == WED_OK);
    assert_same_number(distance_of(pair), number_whole(2));
    assert_in_range(wed_counter(pair, "repaired_symbols"), 1, REPEATED / 2);
    for (uint64_t i = 0; i < REPEATED; i++)
        for (wed_side side = WED_X; side <= WED_Y; side++)
            REQUIRE(wed_insert(pair, side, wed_length(pair, side),
                               problem.text[WED_X].items[EDITED + 2 + i]) == WED_OK);
    assert_same_number(distance_of(pair), number_whole(2));
    assert_in_range(wed_counter(pair, "repaired_symbols"), REPEATED, 2 * REPEATED);
    wed_free(pair);
    instance_free(&problem);
}

/* The work of all updates and queries after the first few, with the answers checked. */
static double work_per_update(const char *family_name, const char *options, const char *backend) {
    enum { SETTLING = 40 };
    instance problem = generated(family_name, options);
    wed *pair = created(&problem, backend), *witness = created(&problem, "auto:repair=never");
    uint64_t before = 0;
    for (size_t i = 0; i < problem.ops.count; i++) {
        before = i == SETTLING ? wed_counter(pair, "work") : before;
        wed_number answer = performed(pair, &problem.ops.items[i]);
        REQUIRE(op_update(witness, &problem.ops.items[i]) == WED_OK);
        if (i % 101 == 0)
            assert_same_number(answer, distance_of(witness));
    }
    double work =
        (double)(wed_counter(pair, "work") - before) / (double)(problem.ops.count - SETTLING);
    wed_free(pair);
    wed_free(witness);
    instance_free(&problem);
    return work;
}

TEST(work_does_not_grow_with_the_distance) {
    double near =
        work_per_update("random", "n=100000,k=4000,distance=32,ops=300", "auto:repair=always");
    assert_true(work_per_update("random", "n=100000,k=4000,distance=1000,ops=300", "auto") <
                3 * near);
}

TEST(block_edits_are_followed_or_start_afresh) {
    static const char *const plans[] = {
        "n=30000,k=3000,distance=200,workload=blocks,block=40,ops=60",
        "n=30000,k=9000,distance=200,workload=blocks,block=6000,ops=8"};
    for (size_t i = 0; i < COUNT_OF(plans); i++) {
        instance problem = generated("random", plans[i]);
        wed *pair = created(&problem, "auto:repair=always"), *witness = created(&problem, "naive");
        for (size_t j = 0; j < problem.ops.count; j++)
            assert_same_number(performed(pair, &problem.ops.items[j]),
                               performed(witness, &problem.ops.items[j]));
        assert_true(wed_counter(pair, "route_repair") > 0);
        wed_free(pair);
        wed_free(witness);
        instance_free(&problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repeats_come_and_go_beside_tolls),
        cmocka_unit_test(tandem_copies),
        cmocka_unit_test(expensive_gaps_close_together),
        cmocka_unit_test(tolls_that_are_worth_no_more_than_they_claim),
        cmocka_unit_test(distances_pass_k_and_return),
        cmocka_unit_test(a_far_repeat_takes_a_toll_away),
        cmocka_unit_test(work_does_not_grow_with_the_distance),
        cmocka_unit_test(block_edits_are_followed_or_start_afresh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
