/* The tuned forms of a block: pooled runs, patches, and blocks that store nothing. */
#include "backend/dynamic.h"
#include "ctest/test.h"
#include "experiments/check/verify.h"
#include "gen/random.h"
#include "kernel/kernels.h"

static uint64_t totals[TOTALS_MOST];

static void add_in_both(instance *to, op step) {
    for (step.side = WED_X; step.side <= WED_Y; step.side++)
        LIST_PUSH(to->ops, step);
}

/* A detour that is the optimum, so each defect counts. While its markers are moved, a few periods
 * are copied and cut between them, and symbols of X change. */
static instance detour_with_block_edits(uint64_t seed, int64_t length) {
    rng source = rng_seeded(seed, STREAM_WORKLOAD);
    int64_t period = rng_between(&source, 2, 4), defects = rng_below(&source, 2 * period);
    char *options = must_format("n=%d,k=%d,period=%d,defects=%d,seed=%d,ops=1,body=%s", (int)length,
                                seed % 3 ? 30 : 44, (int)period, (int)defects, (int)seed,
                                seed % 4 ? "free" : "rigid");
    instance detour = generated("drift", options);
    free(options);
    detour.ops.count = 7;
    for (int round = 0; round < 2; round++) {
        uint64_t from = (uint64_t)rng_between(&source, 20, length / 2);
        uint64_t to = from + (uint64_t)(period * rng_between(&source, 1, length / period / 3));
        add_in_both(&detour, (op){.kind = OP_COPY, .from = from, .to = to, .at = to});
        instance_edit(&detour, OP_SUBSTITUTE, WED_X, rng_between(&source, 20, length - 20), 'C');
        add_in_both(&detour, (op){.kind = OP_CUT, .from = from + 7, .to = to + 7});
    }
    return detour;
}

static void verify_detours(const char *backend, uint64_t count, int64_t length) {
    memset(totals, 0, sizeof totals);
    for (uint64_t seed = 0; seed < count; seed++) {
        instance detour = detour_with_block_edits(seed, length);
        wed_error why;
        if (verify_instance(&detour, config_for(backend), totals, &why) != VERDICT_RIGHT)
            fail_msg("%s, seed %d: %s", backend, (int)seed, why.message);
        instance_free(&detour);
    }
}

TEST(stored_blocks_equal_plain_dp) {
    static const char *const backends[] = {"tradeoff:gamma=1", "tradeoff:gamma=0.5",
                                           "tradeoff:gamma=0.3,kernel=plain"};
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        verify_detours(backends[i], 6, 2000);
        assert_true(total_in(totals, "crossed_patches") > 100);
        assert_true(total_in(totals, "crossed_periodic") > 100);
        assert_true(total_in(totals, "windows_from_blocks") > 50);
        assert_true(i > 0 || total_in(totals, "crossed_tree") > 20);
    }
}

/* At gamma = 0 these strings are shorter than half a block, so nothing is stored for a wide walk.
 */
TEST(unstored_blocks_are_crossed_by_powers) {
    instance detour = generated("drift", "n=3000,k=64,period=17,defects=0,ops=1");
    detour.ops.count = 5;
    wed_error why;
    memset(totals, 0, sizeof totals);
    assert_int_equal(verify_instance(&detour, config_for("tradeoff:gamma=0"), totals, &why),
                     VERDICT_RIGHT);
    assert_int_equal(total_in(totals, "crossed_patches"), 0);
    assert_true(total_in(totals, "crossed_periodic") > 0);
    instance_free(&detour);
}

static uint64_t matrix_bytes_after_build(const char *options) {
    instance text = generated("periodic", options);
    wed *with_blocks = created(&text, "tradeoff"), *without = created(&text, "ckw");
    uint64_t bytes = wed_counter(with_blocks, "live_bytes") - wed_counter(without, "live_bytes");
    wed_free(with_blocks);
    wed_free(without);
    instance_free(&text);
    return bytes;
}

TEST(equal_periodic_blocks_are_stored_once) {
    assert_in_range(matrix_bytes_after_build("n=1600000,k=32,ops=0"), 1,
                    2 * matrix_bytes_after_build("n=100000,k=32,ops=0"));
}

/* A window that is too short gives a wrong answer only on rare inputs, so it is tested directly. */
TEST(windows_from_blocks_reach_beyond_the_budget) {
    size_t found = 0;
    for (uint64_t seed = 1; seed <= 30; seed++) {
        heap memory = {.budget = UINT64_C(1) << 32};
        context ctx = {.heap = &memory, .tuning = &tuning_tuned, .kernels = kernels_select("best")};
        rng source = rng_seeded(seed, STREAM_SAMPLE);
        symbol_list alphabet = synthetic_alphabet(4);
        symbol_list symbols =
            periodic_text(&alphabet, 20000, 1 + (int64_t)seed % 3, 10 * (int64_t)seed, seed);
        dynamic pair = {0};
        model w;
        fingerprint_key_draw(&pair.key);
        levels_plan plan = {.by_kind = true, .gamma = 1, .prepare = PREPARE_UP_TO_K, .threads = 1};
        REQUIRE(model_compile(&ctx, &w, NULL, number_whole(16)) &&
                extender_init(&ctx, &pair.reader, 16) &&
                rope_build(&ctx, pair.text, &pair.key, symbols.items, 20000) &&
                levels_build(&pair.ladder, &pair.reader, &w, pair.text, plan));
        for (int i = 0; i < 100; i++) {
            int64_t from = rng_below(&source, 10000), to = rng_between(&source, from, 20000);
            int64_t budget = rng_between(&source, 8, 32);
            crosser *crossing = &pair.ladder.crosser;
            int64_t length = crossing->outrun(crossing, &w, from, to, budget, i % 2);
            assert_true(length < 0 || length > wave_repetitive_length(&pair.reader, pair.text, from,
                                                                      to, budget, i % 2));
            found += length >= 0 && length < to - from;
        }
        levels_free(&pair.ladder);
        extender_free(&pair.reader);
        rope_free(&ctx, pair.text);
        model_free(&ctx, &w);
        scratch_free(&ctx);
        assert_int_equal(memory.live, 0);
        free(symbols.items);
        free(alphabet.items);
    }
    assert_true(found > 500);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stored_blocks_equal_plain_dp),
        cmocka_unit_test(unstored_blocks_are_crossed_by_powers),
        cmocka_unit_test(equal_periodic_blocks_are_stored_once),
        cmocka_unit_test(windows_from_blocks_reach_beyond_the_budget),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
