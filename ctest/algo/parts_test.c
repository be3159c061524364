/* The parts below the backends: kernels, tiles, ropes and self-edit distance. */
#include "ctest/test.h"
#include "gen/random.h"
#include "kernel/band.h"
#include "kernel/minplus.h"
#include "paper/pieces/box.h"
#include "text/array.h"
#include "text/self_wave.h"

typedef struct bench {
    heap memory;
    context ctx;
    model w;
    rng source;
} bench;

/* Odd seeds have costs so fine that they need 64-bit lanes. */
static void open_bench(bench *fixture, uint64_t seed, int64_t sigma) {
    *fixture = (bench){.memory.budget = UINT64_C(1) << 32, .source = rng_seeded(seed, STREAM_TEXT)};
    fixture->ctx = (context){
        .heap = &fixture->memory, .tuning = &tuning_paper, .kernels = kernels_select("best")};
    int64_t unit = seed % 2 ? 100000007 : 8;
    wed_costs *costs = must(wed_costs_new());
    for (int64_t i = 0; i < (sigma + 1) * (sigma + 1); i++)
        wed_costs_set(costs, i / (sigma + 1) - 1, i % (sigma + 1) - 1,
                      (wed_number){rng_between(&fixture->source, unit, 5 * unit), unit}, NULL);
    REQUIRE(model_compile(&fixture->ctx, &fixture->w, costs, number_whole(100)));
    wed_costs_free(costs);
}

static void close_bench(bench *fixture) {
    model_free(&fixture->ctx, &fixture->w);
    scratch_free(&fixture->ctx);
    assert_int_equal(fixture->memory.live, 0);
}

static void fill_text(bench *fixture, wed_symbol *text, int64_t length, int64_t sigma,
                      int64_t period) {
    for (int64_t i = 0; i < length; i++)
        text[i] = i >= period && rng_below(&fixture->source, 400)
                      ? text[i - period]
                      : (wed_symbol)rng_below(&fixture->source, sigma);
}

TEST(vector_rows_equal_plain_rows) {
    enum { WIDEST = 400 };
    static const int64_t sigmas[] = {50, 4, 8, 4, 9, 16, 17, 26, 31, 32, 63};
    for (uint64_t seed = 0; seed < INT64_C(2) * WIDEST; seed++) {
        bench fixture;
        int64_t sigma = sigmas[seed % COUNT_OF(sigmas)], start[WIDEST], expected[WIDEST],
                found[WIDEST];
        wed_symbol text[BAND_ROWS_MOST + WIDEST];
        open_bench(&fixture, seed, sigma);
        fill_text(&fixture, text, COUNT_OF(text), sigma, 1 + (int64_t)seed % 70);
        int64_t width = 1 + (int64_t)seed / 2, dead = fixture.w.threshold + 1;
        for (int64_t i = 0; i < width; i++)
            start[i] = min64(rng_below(&fixture.source, dead),
                             i ? start[i - 1] + model_deletion(&fixture.w, text[i - 1]) : dead);
        band_job job = {.w = &fixture.w,
                        .columns = text,
                        .rows = text + width / 2,
                        .row_count =
                            rng_between(&fixture.source, 6, seed % 3 ? 40 : BAND_ROWS_MOST),
                        .width = width,
                        .dead = dead,
                        .v = expected};
        memcpy(expected, start, (size_t)width * sizeof *start);
        assert_true(plain_band_rows(&fixture.ctx, &job, NULL));
        fixture.ctx.kernels = kernels_select(tested_kernel);
        job.v = memcpy(found, start, (size_t)width * sizeof *start);
        assert_true(band_rows(&fixture.ctx, &job));
        assert_memory_equal(found, expected, (size_t)width * sizeof *found);
        close_bench(&fixture);
    }
}

static void assert_monge(const matrix *m) {
    for (int64_t i = 1; i < m->rows; i++)
        for (int64_t j = 1; j < m->columns; j++)
            assert_true(matrix_get(m, i - 1, j - 1, m->wide) + matrix_get(m, i, j, m->wide) <=
                        matrix_get(m, i - 1, j, m->wide) + matrix_get(m, i, j - 1, m->wide));
}

static void assert_is_product(const matrix *product, const matrix *a, const matrix *b) {
    for (int64_t i = 0; i < a->rows; i++) {
        for (int64_t j = 0; j < b->columns; j++) {
            int64_t best = INT64_MAX;
            for (int64_t via = 0; via < b->rows; via++)
                best = min64(best, matrix_get(a, i, via, a->wide) + matrix_get(b, via, j, b->wide));
            REQUIRE(matrix_get(product, i, j, product->wide) == best);
        }
    }
}

/* On parts of any shape, as tiles and cropped walks take them. */
static void assert_products_in(bench *fixture, const tuning *profile, const matrix *band) {
    int64_t size = band->rows, dead = fixture->w.threshold + 1, before[128], after[128];
    fixture->ctx.tuning = profile;
    matrix *square = band_product(&fixture->ctx, band, band);
    REQUIRE(square);
    assert_is_product(square, band, band);
    assert_monge(square);
    int64_t rows = rng_between(&fixture->source, 1, size),
            vias = rng_between(&fixture->source, 1, size);
    int64_t columns = rng_between(&fixture->source, 1, size);
    matrix a = matrix_part(band, size - rows, rows, 0, vias);
    matrix b = matrix_part(band, 0, vias, size - columns, columns);
    matrix out = matrix_part(square, 0, rows, 0, columns);
    assert_true(monge_product(&fixture->ctx, &out, &a, &b));
    assert_is_product(&out, &a, &b);
    for (int64_t i = 0; i < size; i++)
        before[i] = after[i] = min64(rng_below(&fixture->source, 2 * dead), dead);
    assert_true(monge_apply(&fixture->ctx, after, size, band, dead));
    for (int64_t j = 0; j < size; j++) {
        int64_t best = dead;
        for (int64_t i = 0; i < size; i++)
            best = min64(best, before[i] + matrix_get(band, i, j, band->wide));
        assert_int_equal(after[j], best);
    }
    heap_free(&fixture->ctx, square);
}

static void assert_products_agree(bench *fixture, const matrix *band) {
    assert_products_in(fixture, &tuning_paper, band);
    assert_products_in(fixture, &tuning_tuned, band);
}

/* Every kernel's box, against the walk of a single vector from each source. */
static void assert_box_holds_distances(bench *fixture, const box *piece, const wed_symbol *text) {
    int64_t width = piece->band->rows, dead = fixture->w.threshold + 1, v[128];
    for (int64_t source = 0; source < width; source++) {
        for (int64_t i = 0; i < width; i++)
            v[i] = i <= source ? (i < source) * dead
                               : min64(dead, v[i - 1] + model_deletion(&fixture->w, text[i - 1]));
        band_job job = {.w = &fixture->w,
                        .columns = text,
                        .rows = text + width / 2,
                        .row_count = piece->rows,
                        .width = width,
                        .dead = dead,
                        .v = v};
        assert_true(plain_band_rows(&fixture->ctx, &job, NULL));
        for (int64_t j = 0; j < width; j++)
            REQUIRE(v[j] == min64(dead, matrix_get(piece->band, source, j, piece->band->wide)));
    }
}

TEST(band_matrices_are_monge_on_one_kernel) {
    const char *const kernel_names[] = {"plain", tested_kernel};
    for (uint64_t seed = 0; seed < 90; seed++) {
        bench fixture;
        wed_symbol text[256];
        open_bench(&fixture, seed, 3);
        fill_text(&fixture, text, COUNT_OF(text), 3, 1 + (int64_t)seed % 40);
        int64_t half = 1 + (int64_t)seed / 2, rows = rng_between(&fixture.source, 1, 2 * half);
        box_site site = {&fixture.w, text, rows, half};
        box tiled, by_dp[COUNT_OF(kernel_names)] = {{0}};
        REQUIRE(box_build(&fixture.ctx, &tiled, site));
        assert_monge(tiled.band);
        assert_products_agree(&fixture, tiled.band);
        for (size_t i = 0; i < COUNT_OF(kernel_names); i++) {
            fixture.ctx.kernels = kernels_select(kernel_names[i]);
            REQUIRE(box_build(&fixture.ctx, &by_dp[i], site));
            assert_true(matrix_equal(&fixture.ctx, by_dp[i].band, by_dp[0].band));
            assert_box_holds_distances(&fixture, &by_dp[i], text);
            assert_products_agree(&fixture, by_dp[i].band);
        }
        for (size_t i = 0; i < COUNT_OF(kernel_names); i++)
            box_free(&fixture.ctx, &by_dp[i]);
        box_free(&fixture.ctx, &tiled);
        close_bench(&fixture);
    }
}

/* Random text lets most targets share their paths, and periodic text few. */
TEST(a_box_from_few_targets_equals_one_from_all) {
    uint64_t cells[2] = {0, 0};
    for (uint64_t seed = 0; seed < 40; seed++) {
        bench fixture;
        wed_symbol text[1200];
        open_bench(&fixture, seed, 4);
        fixture.ctx.tuning = &tuning_tuned;
        fixture.ctx.kernels = kernels_select(tested_kernel);
        fill_text(&fixture, text, COUNT_OF(text), 4, seed % 4 < 2 ? 2000 : (int64_t)seed);
        int64_t half = rng_between(&fixture.source, 50, 130),
                rows = rng_between(&fixture.source, 2 * half + 1, 6 * half);
        box_site site = {&fixture.w, text, rows, half}, below = {&fixture.w, text + rows, 0, half};
        matrix *few = band_make_dense(&fixture.ctx, band_by_dp(&fixture.ctx, site));
        uint64_t by_few = fixture.ctx.counts[DP_CELLS];
        matrix *all = band_prepend(&fixture.ctx, band_by_dp(&fixture.ctx, below), site);
        REQUIRE(few && all && matrix_equal(&fixture.ctx, few, all));
        cells[0] += seed % 4 < 2 ? by_few : 0;
        cells[1] += seed % 4 < 2 ? fixture.ctx.counts[DP_CELLS] - by_few : 0;
        heap_free(&fixture.ctx, few);
        heap_free(&fixture.ctx, all);
        close_bench(&fixture);
    }
    assert_true(cells[0] < cells[1] / 2);
}

static int checked_height(const tree_node *node) {
    if (!node || node->height == 0)
        return 0;
    int left = checked_height(node->child[0]), right = checked_height(node->child[1]);
    assert_true(abs(left - right) <= 1);
    assert_int_equal(node->height, 1 + max64(left, right));
    return node->height;
}

static wed_change draw_change(rng *source, int64_t length) {
    static const wed_symbol one = 1;
    int64_t kind = length < 500 ? 4 : rng_below(source, length > 20000 ? 4 : 5),
            at = rng_below(source, length);
    int64_t from = rng_below(source, length), size = rng_between(source, 1, length - from);
    if (kind < 3)
        return (wed_change){
            .at = at, .removed = kind != 0, .inserted = kind != 1, .source = -1, .symbols = &one};
    return kind == 3 ? (wed_change){.at = from, .removed = min64(size, length - 1), .source = -1}
                     : (wed_change){.at = at, .inserted = size, .source = from};
}

static void assert_extension(bench *fixture, const rope *text, const text_array *plain,
                             bool backwards) {
    int64_t a = rng_below(&fixture->source, plain->length),
            b = a % 6 + 6 * rng_below(&fixture->source, (plain->length - a % 6 + 5) / 6);
    int64_t limit = backwards ? min64(a, b) : plain->length - max64(a, b), same = 0;
    while (same < limit && plain->symbols[backwards ? a - 1 - same : a + same] ==
                               plain->symbols[backwards ? b - 1 - same : b + same])
        same++;
    assert_int_equal(rope_extension(&fixture->ctx, text, a, text, b, limit, backwards), same);
}

TEST(a_rope_follows_an_array) {
    bench fixture;
    fingerprint_key key;
    wed_symbol start[6000];
    rope text, changed;
    text_array plain = {0};
    open_bench(&fixture, 2, 2);
    fingerprint_key_draw(&key);
    for (int step = 0; step < 1500; step++) {
        if (step % 30 == 0) { /* periodic again, for long extensions */
            for (size_t i = 0; i < COUNT_OF(start); i++)
                start[i] = i % 6 == 0;
            REQUIRE(rope_build(&fixture.ctx, &text, &key, start, COUNT_OF(start)) &&
                    array_assign(&fixture.ctx, &plain, start, COUNT_OF(start), NULL, 0));
        }
        wed_change change = draw_change(&fixture.source, plain.length);
        REQUIRE(array_change(&fixture.ctx, &plain, &change));
        if (step % 4 > 0) {
            REQUIRE(rope_apply_change(&fixture.ctx, &text, &change));
        } else {
            REQUIRE(rope_change(&fixture.ctx, &text, &change, &changed));
            rope_free(&fixture.ctx, &text);
            text = changed;
        }
        checked_height(text.root);
        REQUIRE(rope_length(&text) == plain.length);
        assert_memory_equal(view_read(&fixture.ctx, view_of_rope(&text), 0, plain.length),
                            plain.symbols, (size_t)plain.length * sizeof *start);
        for (int i = 0; i < 8; i++)
            assert_extension(&fixture, &text, &plain, i % 2);
        scratch_free(&fixture.ctx);
        if (step % 30 == 29)
            rope_free(&fixture.ctx, &text);
    }
    assert_true(fixture.ctx.counts[FINGERPRINT_TESTS] > 1000);
    array_free(&fixture.ctx, &plain);
    close_bench(&fixture);
}

enum { SELF_LENGTH = 60 };

/* The definition: DP above the main diagonal, which has no diagonal edges. */
static void self_distances(const wed_symbol *text, int64_t free_shift,
                           int64_t table[SELF_LENGTH + 1][SELF_LENGTH + 1]) {
    for (int64_t row = 0; row <= SELF_LENGTH; row++) {
        for (int64_t column = row; column <= SELF_LENGTH; column++) {
            int64_t best = row == 0 ? max64(0, column - free_shift) : table[row - 1][column] + 1;
            if (row > 0 && column > row)
                best = min64(
                    best, min64(table[row][column - 1] + 1,
                                table[row - 1][column - 1] + (text[row - 1] != text[column - 1])));
            table[row][column] = best;
        }
    }
}

TEST(self_edit_distances_match_their_definitions) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        bench fixture;
        fingerprint_key key;
        wed_symbol symbols[SELF_LENGTH];
        int64_t table[SELF_LENGTH + 1][SELF_LENGTH + 1], budget = 2 + (int64_t)seed % 12,
                                                         longest = 0, shifted = SELF_LENGTH;
        rope text;
        extender reader;
        self_alignment path;
        open_bench(&fixture, seed, 3);
        fingerprint_key_draw(&key);
        fill_text(&fixture, symbols, SELF_LENGTH, 3, 1 + (int64_t)seed % 17);
        symbols[seed % SELF_LENGTH] = 0;
        REQUIRE(rope_build(&fixture.ctx, &text, &key, symbols, SELF_LENGTH) &&
                extender_init(&fixture.ctx, &reader, 8));
        self_distances(symbols, 0, table);
        for (int64_t length = 0; length <= SELF_LENGTH; length++)
            longest = table[length][length] <= budget ? length : longest;
        assert_int_equal(wave_repetitive_length(&reader, &text, 0, SELF_LENGTH, budget, false),
                         longest);
        self_distances(symbols, budget, table);
        for (int64_t row = 0; row < SELF_LENGTH; row++)
            shifted = min64(shifted, table[row][SELF_LENGTH]);
        REQUIRE(wave_shifted_self_alignment(&reader, &text, 0, SELF_LENGTH, budget, SELF_LENGTH,
                                            &path));
        assert_int_equal(path.edits, shifted);
        for (const self_run *run = path.runs; run <= path.runs + path.edits; run++)
            assert_true(!memcmp(symbols + run->from, symbols + run->from - run->shift,
                                (size_t)(run->to - run->from) * sizeof *symbols));
        extender_free(&reader);
        rope_free(&fixture.ctx, &text);
        close_bench(&fixture);
    }
}

int main(int argc, char **argv) {
    const struct CMUnitTest of_a_kernel[] = {
        cmocka_unit_test(vector_rows_equal_plain_rows),
        cmocka_unit_test(a_box_from_few_targets_equals_one_from_all),
        cmocka_unit_test(band_matrices_are_monge_on_one_kernel)};
    if (tests_one_kernel(argc, argv))
        return cmocka_run_group_tests(of_a_kernel, NULL, NULL);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rope_follows_an_array),
        cmocka_unit_test(self_edit_distances_match_their_definitions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
