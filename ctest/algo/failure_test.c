/* Nothing that is computed after a failure, or in an attempt that is given up, is kept. The linker
 * sends attempt_start here, so that budgets can be drawn at random. */
#include <math.h>

#include "ctest/test.h"
#include "experiments/check/reference.h"
#include "gen/random.h"
#include "runtime/attempt.h"

enum { SIGMA = 4, UPDATES = 10 };

static rng budgets;
static bool draws_budgets;
static long attempts_given_up;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
attempt __real_attempt_start(context *ctx, double budget);
bool __real_attempt_end(context *ctx, attempt begun);

attempt __wrap_attempt_start(context *ctx, double budget) {
    bool draws = draws_budgets && rng_below(&budgets, 4) > 0;
    return __real_attempt_start(ctx, draws ? exp2((double)rng_below(&budgets, 88) / 4) : budget);
}

bool __wrap_attempt_end(context *ctx, attempt begun) {
    bool gave_up = __real_attempt_end(ctx, begun);
    attempts_given_up += gave_up;
    return gave_up;
}
/* NOLINTEND(bugprone-reserved-identifier) */

static symbol_list drawn_text(rng *source, int64_t length, int64_t period) {
    symbol_list text = {0};
    for (int64_t i = 0; i < length; i++) {
        bool repeats = i >= period && rng_below(source, 3000) > 0;
        wed_symbol symbol = repeats ? text.items[i - period] : (wed_symbol)rng_below(source, SIGMA);
        LIST_PUSH(text, symbol);
    }
    return text;
}

static void add_update(instance *problem, rng *source, int64_t lengths[2], int64_t longest) {
    wed_side side = rng_below(source, 3) ? WED_Y : WED_X;
    int64_t size = rng_below(source, 3) ? rng_between(source, 1, longest) : 1;
    int64_t from = rng_below(source, lengths[side] + 1), to = min64(from + size, lengths[side]);
    op_kind kind = RNG_PICK(source, ((const op_kind[]){OP_PUT, OP_PUT, OP_CUT, OP_COPY}));
    if (kind == OP_PUT) {
        symbol_list text = drawn_text(source, size, rng_below(source, 3) ? 2 : size);
        to = rng_below(source, 2) ? from : to;
        instance_put(problem, side, from, to, text.items, text.count);
        free(text.items);
    } else {
        LIST_PUSH(problem->ops, (op){.kind = kind,
                                     .side = side,
                                     .from = (uint64_t)from,
                                     .to = (uint64_t)to,
                                     .at = (uint64_t)rng_below(source, lengths[side] + 1)});
    }
    lengths[side] += kind == OP_COPY ? to - from : (kind == OP_PUT ? size : 0) - (to - from);
}

/* Equal strings that then receive long puts, cuts and copies. */
static instance with_block_edits(uint64_t seed, int64_t length, int64_t longest, int64_t k) {
    rng source = rng_seeded(seed, STREAM_TEXT);
    instance problem = instance_new();
    problem.k = number_whole(k);
    if (seed % 2)
        instance_default_costs(&problem, number_whole(2), number_ratio(3, 2), number_whole(1));
    problem.text[WED_X] = drawn_text(&source, length, seed % 4 < 2 ? length : 5);
    symbols_append(&problem.text[WED_Y], problem.text[WED_X].items, (size_t)length);
    int64_t lengths[2] = {length, length};
    while (problem.ops.count < UPDATES)
        add_update(&problem, &source, lengths, longest);
    return problem;
}

typedef struct outcome {
    long answers, errors, answers_after_errors;
} outcome;

static void check_answer(wed *pair, const reference *judge, wed_number expected, bool aligns,
                         outcome *run) {
    wed_number answer;
    wed_alignment alignment;
    wed_status status = wed_distance(pair, &answer, aligns ? &alignment : NULL);
    if (status != WED_OK) {
        assert_int_equal(status, WED_NO_MEMORY);
        run->errors++;
        return;
    }
    assert_same_number(answer, expected);
    if (aligns && number_is_finite(answer))
        assert_same_number(reference_rescore(judge, alignment, &judge->text[WED_Y]), answer);
    run->answers++;
    run->answers_after_errors += run->errors > 0;
}

/* Each query is asked three times, as what the first leaves behind serves the next. */
static void check_run(const instance *problem, const wed_number *expected, wed_config config,
                      outcome *total) {
    wed *pair;
    if (instance_create(problem, config, &pair, NULL) != WED_OK)
        return;
    outcome run = {0};
    reference judge = reference_new(problem);
    for (size_t i = 0; i < problem->ops.count; i++) {
        bool is_applied = op_update(pair, &problem->ops.items[i]) == WED_OK;
        if (is_applied)
            REQUIRE(reference_update(&judge, &problem->ops.items[i]));
        for (int turn = 0; turn < 3; turn++)
            check_answer(pair, &judge, expected[i + is_applied], turn == 1, &run);
        if (!is_applied)
            break;
    }
    reference_free(&judge);
    wed_free(pair);
    total->answers += run.answers;
    total->errors += run.errors;
    total->answers_after_errors += run.answers_after_errors;
}

static void find_answers(const instance *problem, wed_number expected[UPDATES + 1]) {
    reference judge = reference_new(problem);
    expected[0] = number_whole(0);
    for (size_t i = 0; i < UPDATES; i++) {
        REQUIRE(reference_update(&judge, &problem->ops.items[i]));
        expected[i + 1] = reference_distance(&judge, &judge.text[WED_Y]);
    }
    reference_free(&judge);
}

static void climb_ladder(const char *const *backends, size_t count, int64_t longest, int64_t k) {
    outcome total = {0};
    for (uint64_t seed = 0; seed < 4; seed++) {
        instance problem = with_block_edits(seed, 1200, longest, k);
        wed_number expected[UPDATES + 1];
        find_answers(&problem, expected);
        for (size_t i = 0; i < count; i++) {
            wed_config config = config_for(backends[i]);
            for (config.memory = 64 << 10; config.memory < 4 << 20;
                 config.memory += config.memory / 5)
                check_run(&problem, expected, config, &total);
        }
        instance_free(&problem);
    }
    assert_true(total.errors > 100 && total.answers_after_errors > 20);
}

TEST(a_ladder_of_budgets_on_far_pairs) {
    static const char *const backends[] = {"auto",   "auto:repair=always", "auto:repair=never",
                                           "cursor", "corridor",           "naive"};
    climb_ladder(backends, COUNT_OF(backends), 900, 5000);
}

TEST(a_ladder_of_budgets_on_the_papers_backends) {
    static const char *const backends[] = {"auto", "ckw", "simple", "tradeoff:gamma=1"};
    climb_ladder(backends, COUNT_OF(backends), 12, 48);
}

TEST(attempts_are_given_up_at_random_moments) {
    outcome total = {0};
    budgets = rng_seeded(1, STREAM_TEXT);
    draws_budgets = true;
    for (uint64_t seed = 0; seed < 24; seed++) {
        instance problem = with_block_edits(seed, 1200, seed < 16 ? 900 : 12, 5000);
        wed_number expected[UPDATES + 1];
        find_answers(&problem, expected);
        for (int turn = 0; turn < 8; turn++)
            check_run(&problem, expected, config_for("auto"), &total);
        instance_free(&problem);
    }
    draws_budgets = false;
    assert_int_equal(total.errors, 0);
    assert_true(attempts_given_up > 200);
}

static void fill(wed *pair, uint64_t from, uint64_t to, wed_symbol symbol, size_t count) {
    wed_symbol *symbols = must_zeroed(count, sizeof *symbols);
    for (size_t i = 0; i < count; i++)
        symbols[i] = symbol;
    REQUIRE(wed_replace(pair, WED_Y, from, to, symbols, count) == WED_OK);
    free(symbols);
}

TEST(a_band_that_is_given_up_bounds_nothing) {
    instance problem = generated("random", "n=15000,k=1000000,costs=unit,edits=0,ops=0");
    wed_config config = config_for("auto");
    wed *pair;
    wed_number answer;
    config.memory = 8 << 20;
    REQUIRE(instance_create(&problem, config, &pair, NULL) == WED_OK);
    distance_of(pair);
    fill(pair, 14500, 14900, 7, 400);
    assert_same_number(distance_of(pair), number_whole(400));
    fill(pair, 15000, 15000, 9, 400000);
    wed_status status = wed_distance(pair, &answer, NULL);
    if (status == WED_OK)
        assert_same_number(answer, number_whole(400400));
    else
        assert_int_equal(status, WED_NO_MEMORY);
    wed_free(pair);
    instance_free(&problem);
}

static void count_drop(context *ctx, void *drops) {
    (void)ctx;
    ++*(int *)drops;
}

TEST(a_failure_drops_the_caches_opened_since_its_attempt_began) {
    heap memory = {0};
    context ctx = {.heap = &memory, .prices.row = 1};
    int before = 0, within = 0, reopened = 0;
    cache_open(&ctx, &before, count_drop);
    cache_open(&ctx, &reopened, count_drop);
    attempt begun = attempt_start(&ctx, 10);
    cache_open(&ctx, &within, count_drop);
    cache_open(&ctx, &reopened, count_drop);
    tally(&ctx, DP_ROWS, 11);
    assert_false(attempt_goes_on(&ctx));
    assert_true(attempt_end(&ctx, begun));
    assert_true(before == 0 && within == 1 && reopened == 1);

    assert_null(heap_alloc(&ctx, 1, 1));
    assert_false(attempt_end(&ctx, attempt_start(&ctx, 10)));
    assert_int_equal(context_end_call(&ctx), WED_NO_MEMORY);
    assert_int_equal(before, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ladder_of_budgets_on_far_pairs),
        cmocka_unit_test(a_ladder_of_budgets_on_the_papers_backends),
        cmocka_unit_test(attempts_are_given_up_at_random_moments),
        cmocka_unit_test(a_failure_drops_the_caches_opened_since_its_attempt_began),
        cmocka_unit_test(a_band_that_is_given_up_bounds_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
