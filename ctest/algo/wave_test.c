/* Wavefronts against plain DP, and above all the wide ones, which read bytes. */
#include "ctest/test.h"
#include "experiments/check/reference.h"
#include "gen/random.h"
#include "text/wave.h"

enum { LONGEST = 1100 };

typedef struct pair {
    heap memory;
    context ctx;
    fingerprint_key key;
    wed_symbol symbols[2][LONGEST];
    int64_t length[2];
    rope text[2];
    extender reader;
} pair;

/* For symbols that are filled in. */
static void open_pair(pair *both) {
    both->memory.budget = UINT64_C(1) << 32;
    both->ctx = (context){.heap = &both->memory};
    fingerprint_key_draw(&both->key);
    for (wed_side side = WED_X; side <= WED_Y; side++)
        REQUIRE(rope_build(&both->ctx, &both->text[side], &both->key, both->symbols[side],
                           both->length[side]));
    REQUIRE(extender_init(&both->ctx, &both->reader, 8));
}

static void close_pair(pair *both) {
    extender_free(&both->reader);
    rope_free(&both->ctx, &both->text[WED_X]);
    rope_free(&both->ctx, &both->text[WED_Y]);
    scratch_free(&both->ctx);
    assert_int_equal(both->memory.live, 0);
}

static int64_t plain_distance(const pair *both, frame part) {
    instance problem = instance_new();
    for (wed_side side = WED_X; side <= WED_Y; side++)
        for (int64_t i = part.from[side]; i < part.to[side]; i++)
            LIST_PUSH(problem.text[side], both->symbols[side][i]);
    reference judge = reference_new(&problem);
    wed_number distance = reference_unbounded(&judge, &judge.text[WED_Y]);
    reference_free(&judge);
    instance_free(&problem);
    return distance.num; /* unit costs give a whole number */
}

/* Unrelated stretches take turns with shared ones. */
static void fill_far_apart(pair *both, rng *source) {
    for (int64_t i = 0; i < LONGEST; i++) {
        wed_symbol symbol = both->symbols[WED_X][i] = 252 + (wed_symbol)rng_below(source, 4);
        both->symbols[WED_Y][i] = i % 100 < 70 ? 252 + (wed_symbol)rng_below(source, 4) : symbol;
    }
    both->length[WED_X] = both->length[WED_Y] = LONGEST;
}

/* Two in three seeds end one side with symbols whose low bytes alone would match. */
TEST(a_wide_wave_is_exact_whatever_the_symbols) {
    for (uint64_t seed = 0; seed < 90; seed++) {
        pair both = {0};
        rng source = rng_seeded(seed, STREAM_TEXT);
        fill_far_apart(&both, &source);
        for (int64_t i = seed % 2 ? 900 : 1070; seed % 3 < 2 && i < LONGEST; i++)
            both.symbols[seed % 3][i] += 256;
        open_pair(&both);
        frame part = {{rng_below(&source, 40), rng_below(&source, 40)},
                      {LONGEST - rng_below(&source, 9), LONGEST - rng_below(&source, 9)}};
        int64_t distance = plain_distance(&both, part);
        assert_true(distance > 320);
        script hint = {0};
        assert_int_equal(wave_edit_distance_in(&both.reader, &both.text[WED_X], &both.text[WED_Y],
                                               part, NULL, LONGEST, seed % 5 ? NULL : &hint),
                         distance);
        assert_int_equal(hint.count, seed % 5 ? 0 : distance);
        script_free(&both.ctx, &hint);
        close_pair(&both);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wide_wave_is_exact_whatever_the_symbols),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
