/* Rectangles and boxes as strands: combing, DP, products and the dense forms must all agree. */
#include <math.h>

#include "ctest/algo/low_tuning.h"
#include "ctest/test.h"
#include "gen/random.h"
#include "kernel/comb.h"
#include "kernel/core.h"
#include "kernel/kernels.h"
#include "kernel/minplus.h"
#include "paper/pieces/box.h"

enum { TEXT_MOST = 200, SIGMA = 4 };

/* Under the last, all symbols differ and each pair has its own gain, so no two paths tie. */
typedef enum cost_kind { UNIT, NON_METRIC, FORBIDDEN, FINE, SUPERMODULAR, COST_KINDS } cost_kind;

typedef struct bench {
    heap memory;
    context ctx;
    tuning profile;
    model w;
    rng source;
    wed_symbol text[TEXT_MOST];
} bench;

static int64_t supermodular_cost(void *user, int64_t from, int64_t to) {
    (void)user;
    return from < 0 || to < 0 ? 100000 : 50000 - from * to;
}

static wed_costs *draw_costs(rng *source, cost_kind kind) {
    if (kind == SUPERMODULAR)
        return must(wed_costs_new_oracle(supermodular_cost, NULL, 100000, 10000));
    wed_costs *costs = must(wed_costs_new());
    int64_t unit = kind == FINE ? 100000007 : 4;
    for (int64_t i = 0; kind != UNIT && i < (int64_t)(SIGMA + 1) * (SIGMA + 1); i++) {
        wed_number cost = {rng_between(source, unit, 9 * unit), unit};
        bool is_forbidden = kind == FORBIDDEN && rng_below(source, 3) == 0;
        wed_costs_set(costs, i / (SIGMA + 1) - 1, i % (SIGMA + 1) - 1,
                      is_forbidden ? NUMBER_INFINITY : cost, NULL);
    }
    return costs;
}

static void open_bench(bench *fixture, uint64_t seed, cost_kind kind) {
    *fixture = (bench){.memory.budget = UINT64_C(1) << 32,
                       .profile = tuning_low(),
                       .source = rng_seeded(seed, STREAM_TEXT)};
    fixture->profile.grammar_leaf = 1 + (int64_t)seed % 7;
    fixture->ctx = (context){.heap = &fixture->memory,
                             .tuning = &fixture->profile,
                             .kernels = kernels_select(tested_kernel)};
    wed_costs *costs = draw_costs(&fixture->source, kind);
    REQUIRE(model_compile(&fixture->ctx, &fixture->w, costs, number_whole(100)));
    wed_costs_free(costs);
    int64_t period = rng_between(&fixture->source, 1, 9), noise = 1 + (int64_t)seed % 3 * 20;
    for (int64_t i = 0; i < TEXT_MOST; i++) {
        bool repeats = i >= period && rng_below(&fixture->source, noise);
        fixture->text[i] =
            repeats ? fixture->text[i - period] : (wed_symbol)rng_below(&fixture->source, SIGMA);
        fixture->text[i] = kind == SUPERMODULAR ? (wed_symbol)i : fixture->text[i];
    }
}

static void close_bench(bench *fixture) {
    assert_int_equal(fixture->ctx.status, WED_OK);
    model_free(&fixture->ctx, &fixture->w);
    scratch_free(&fixture->ctx);
    assert_int_equal(fixture->memory.live, 0);
}

/* Takes over `found`, which may be in either form. */
static void assert_same_cells(bench *fixture, matrix *found, const matrix *expected) {
    found = band_make_dense(&fixture->ctx, found);
    REQUIRE(found && found->rows == expected->rows);
    for (int64_t i = 0; i < found->rows; i++)
        for (int64_t j = 0; j < found->rows; j++)
            REQUIRE(matrix_get(found, i, j, found->wide) ==
                    matrix_get(expected, i, j, expected->wide));
    heap_free(&fixture->ctx, found);
}

static void assert_strands_give(bench *fixture, const rectangle *area, strands core,
                                const matrix *expected) {
    assert_same_cells(
        fixture, rectangle_matrix(&fixture->ctx, area, core, 0, expected->rows, expected->wide),
        expected);
    heap_free(&fixture->ctx, core.items);
}

static void assert_products_give(bench *fixture, const rectangle *area, const matrix *expected) {
    context *ctx = &fixture->ctx;
    shared_tiles set = {.w = &fixture->w};
    rule_list rules = {0};
    int64_t top = area->rows - fixture->text;
    REQUIRE(
        grammar_parse(ctx, &set.words, fixture->text, 0, area->column_count, INT64_MAX, &rules) &&
        grammar_parse(ctx, &set.words, fixture->text, top, top + area->row_count, INT64_MAX,
                      &rules));
    rule_pair whole = {rules.items[0], rules.items[1]};
    REQUIRE(shared_tiles_plan(ctx, &set, whole, INFINITY) &&
            shared_tiles_build(ctx, &set, fixture->text));
    assert_same_cells(fixture, band_copy(ctx, shared_tiles_matrix(&set, whole)), expected);
    shared_tiles_free(ctx, &set);
}

static int64_t draw_side(bench *fixture) {
    return rng_below(&fixture->source, rng_below(&fixture->source, 4) ? 60 : 3);
}

TEST(a_rectangle_is_the_same_in_every_form) {
    int64_t densest = 0, empty_sides = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        bench fixture;
        open_bench(&fixture, seed, (cost_kind)(seed % COST_KINDS));
        context *ctx = &fixture.ctx;
        rectangle area = {.w = &fixture.w,
                          .columns = fixture.text,
                          .rows = fixture.text + rng_below(&fixture.source, 90)};
        area.column_count = draw_side(&fixture);
        area.row_count = draw_side(&fixture);
        matrix *dense = NULL;
        tile_free(ctx, tile_build(ctx, area.w, area.columns, area.column_count, area.rows,
                                  area.row_count, &dense));
        strands core;
        REQUIRE(dense && comb_rectangle(ctx, &area, &core));
        densest = max64(densest, core.count / dense->rows);
        assert_strands_give(&fixture, &area, core, dense);
        REQUIRE(rectangle_by_dp(ctx, &area, &core));
        assert_strands_give(&fixture, &area, core, dense);
        bool has_empty_side = area.column_count == 0 || area.row_count == 0;
        empty_sides += has_empty_side;
        if (!has_empty_side)
            assert_products_give(&fixture, &area, dense);
        heap_free(ctx, dense);
        close_bench(&fixture);
    }
    assert_true(densest > 10 && empty_sides > 20);
}

static box_site draw_box(bench *fixture) {
    box_site site = {&fixture->w, fixture->text, .half = rng_between(&fixture->source, 1, 30)};
    site.rows = rng_below(&fixture->source, 4 * site.half);
    return site;
}

static matrix *dense_by_dp(bench *fixture, box_site site) {
    matrix *band = band_make_dense(&fixture->ctx, band_by_dp(&fixture->ctx, site));
    REQUIRE(band);
    return band;
}

TEST(a_combed_box_equals_one_by_dp_and_so_do_their_products) {
    for (uint64_t seed = 0; seed < 400; seed++) {
        bench fixture;
        open_bench(&fixture, seed, (cost_kind)(seed % COST_KINDS));
        context *ctx = &fixture.ctx;
        box_site whole = draw_box(&fixture), upper = whole, lower = whole;
        upper.rows = rng_between(&fixture.source, 0, whole.rows);
        lower.rows -= upper.rows;
        lower.text += upper.rows;
        matrix *expected = dense_by_dp(&fixture, whole);
        matrix *halves[] = {combed_box_matrix(ctx, upper), combed_box_matrix(ctx, lower)};
        REQUIRE(halves[0] && halves[1]);
        assert_same_cells(&fixture, combed_box_matrix(ctx, whole), expected);
        assert_same_cells(&fixture, band_product(ctx, halves[0], halves[1]), expected);
        heap_free(ctx, halves[0]);
        heap_free(ctx, halves[1]);
        heap_free(ctx, expected);
        close_bench(&fixture);
    }
}

/* Its paths may leave the band, but not the rectangle. */
TEST(a_tiled_box_lies_between_the_band_and_the_rectangle) {
    uint64_t shared = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        bench fixture;
        open_bench(&fixture, seed, (cost_kind)(seed % COST_KINDS));
        context *ctx = &fixture.ctx;
        box_site site = draw_box(&fixture);
        matrix *most = dense_by_dp(&fixture, site);
        matrix *found = band_make_dense(ctx, box_matrix(ctx, site));
        shared += ctx->counts[SHARED_TILES];
        ctx->tuning = &tuning_paper;
        matrix *least = box_matrix(ctx, site);
        REQUIRE(found && least);
        for (int64_t i = 0; i < most->rows; i++)
            for (int64_t j = 0; j < most->rows; j++)
                assert_in_range(matrix_get(found, i, j, most->wide),
                                matrix_get(least, i, j, most->wide),
                                matrix_get(most, i, j, most->wide));
        heap_free(ctx, most);
        heap_free(ctx, found);
        heap_free(ctx, least);
        close_bench(&fixture);
    }
    assert_true(shared > 10000);
}

TEST(a_dense_core_is_left_to_the_dense_forms) {
    for (cost_kind kind = UNIT; kind <= SUPERMODULAR; kind += SUPERMODULAR) {
        bench fixture;
        open_bench(&fixture, 3, kind);
        fixture.profile.core_per_row_most = 6;
        box piece;
        REQUIRE(box_build(&fixture.ctx, &piece, (box_site){&fixture.w, fixture.text, 60, 60}));
        assert_int_equal(piece.dense != NULL, kind == SUPERMODULAR);
        assert_int_equal(piece.cut != NULL, kind == UNIT);
        box_free(&fixture.ctx, &piece);
        close_bench(&fixture);
    }
}

static int64_t rules_for(const wed_symbol *text, int64_t length) {
    bench fixture;
    open_bench(&fixture, 3, UNIT);
    grammar words = {0};
    rule_list rules = {0};
    REQUIRE(grammar_parse(&fixture.ctx, &words, text, 0, length, INT64_MAX, &rules));
    assert_int_equal(words.rules[rules.items[0]].length, length);
    int64_t count = words.count;
    grammar_free(&fixture.ctx, &words);
    close_bench(&fixture);
    return count;
}

TEST(periodic_text_has_few_rules_for_each_defect) {
    enum { LENGTH = 1 << 16, DEFECTS = 4 };
    static const int64_t periods[] = {1, 3, 7, 50};
    symbol_list alphabet = synthetic_alphabet(4);
    for (size_t i = 0; i < COUNT_OF(periods); i++) {
        symbol_list text = periodic_text(&alphabet, LENGTH, periods[i], DEFECTS, 1);
        assert_in_range(rules_for(text.items, LENGTH), 16, (DEFECTS + 1) * 5 * 16);
        free(text.items);
    }
    free(alphabet.items);
}

int main(int argc, char **argv) {
    const struct CMUnitTest of_a_kernel[] = {
        cmocka_unit_test(a_rectangle_is_the_same_in_every_form)};
    if (tests_one_kernel(argc, argv))
        return cmocka_run_group_tests(of_a_kernel, NULL, NULL);
    tested_kernel = "best";
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_combed_box_equals_one_by_dp_and_so_do_their_products),
        cmocka_unit_test(a_tiled_box_lies_between_the_band_and_the_rectangle),
        cmocka_unit_test(a_dense_core_is_left_to_the_dense_forms),
        cmocka_unit_test(periodic_text_has_few_rules_for_each_defect)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
