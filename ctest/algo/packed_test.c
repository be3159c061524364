/* Monge matrices kept as their cores. */
#include "ctest/test.h"
#include "gen/random.h"
#include "kernel/kernels.h"
#include "kernel/minplus.h"

enum { SIZE_MOST = 70, SEEDS = 600 };
typedef enum density { EMPTY, SPARSE, FULL, DENSITIES } density;

typedef struct bench {
    heap memory;
    context ctx;
    tuning profile;
    rng source;
    bool wide;
    int64_t size, unit;
} bench;

static void open_bench(bench *fixture, uint64_t seed) {
    *fixture = (bench){.memory.budget = UINT64_C(1) << 30,
                       .source = rng_seeded(seed, STREAM_TEXT),
                       .wide = seed % 2};
    fixture->profile = tuning_tuned;
    fixture->profile.strand_price *= seed % 5 == 0; /* the others multiply cores as they are */
    fixture->ctx = (context){.heap = &fixture->memory,
                             .tuning = &fixture->profile,
                             .kernels = kernels_select(tested_kernel)};
    fixture->size = rng_between(&fixture->source, 1, SIZE_MOST);
    fixture->unit = fixture->wide ? INT64_C(1) << 33 : 1;
}

static void close_bench(bench *fixture) {
    scratch_free(&fixture->ctx);
    assert_int_equal(fixture->memory.live, 0);
}

/* Half of those with a core also have a corner that only back edges reach. */
static matrix *draw_monge(bench *fixture, density kind) {
    int64_t size = fixture->size,
            back_edge = kind != EMPTY && rng_below(&fixture->source, 2) ? 100000 : 0;
    int64_t cells[SIZE_MOST][SIZE_MOST];
    matrix *m = matrix_new(&fixture->ctx, size, fixture->wide, true);
    REQUIRE(m);
    for (int64_t i = 0; i < size; i++) {
        for (int64_t j = 0; j < size; j++) {
            bool drops = kind == FULL || (kind == SPARSE && !rng_below(&fixture->source, size));
            int64_t amount = rng_between(&fixture->source, 1, 9);
            cells[i][j] =
                i && j ? cells[i - 1][j] + cells[i][j - 1] - cells[i - 1][j - 1] - drops * amount
                       : 50000 + 7 * amount;
            matrix_set(m, i, j,
                       fixture->unit * (cells[i][j] + back_edge * max64(0, i - j - size / 3)),
                       m->wide);
        }
    }
    return m;
}

static matrix *stored_copy(bench *fixture, const matrix *dense) {
    matrix *stored = monge_store(&fixture->ctx, band_copy(&fixture->ctx, dense));
    REQUIRE(stored);
    return stored;
}

/* Takes over `found`. */
static void assert_expands_to(bench *fixture, matrix *found, const matrix *expected) {
    found = band_make_dense(&fixture->ctx, found);
    REQUIRE(found && matrix_equal(&fixture->ctx, found, expected));
    heap_free(&fixture->ctx, found);
}

TEST(packing_is_exact_and_only_where_it_pays) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        bench fixture;
        open_bench(&fixture, seed);
        density kind = (density)(seed % DENSITIES);
        matrix *dense = draw_monge(&fixture, kind), *stored = stored_copy(&fixture, dense);
        int64_t inner = (fixture.size - 1) * (fixture.size - 1);
        if (kind != SPARSE)
            assert_int_equal(fixture.ctx.counts[CORE_ENTRIES], kind == FULL ? inner : 0);
        if (fixture.size > 20)
            assert_int_equal(stored->is_packed, kind != FULL);
        assert_expands_to(&fixture, stored, dense);
        heap_free(&fixture.ctx, dense);
        close_bench(&fixture);
    }
}

static void assert_applies(bench *fixture, const matrix *stored, const matrix *dense) {
    int64_t margin = rng_below(&fixture->source, (fixture->size + 1) / 2),
            width = fixture->size - 2 * margin;
    int64_t dead = fixture->unit * 90000, before[SIZE_MOST], after[SIZE_MOST];
    int64_t low = rng_below(&fixture->source, width), spread = 1 + rng_below(&fixture->source, 300);
    int64_t high = rng_between(&fixture->source, low, width);
    for (int64_t i = 0; i < width; i++) {
        bool is_alive = i >= low && i < high && rng_below(&fixture->source, 5);
        before[i] = after[i] =
            is_alive ? fixture->unit * rng_below(&fixture->source, spread) : dead;
    }
    assert_true(monge_apply(&fixture->ctx, after, width, stored, dead));
    for (int64_t j = 0; j < width; j++) {
        int64_t best = dead;
        for (int64_t i = 0; i < width; i++)
            best = min64(best, before[i] + matrix_get(dense, margin + i, margin + j, dense->wide));
        REQUIRE(after[j] == best);
    }
}

TEST(both_forms_give_the_same_products) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        bench fixture;
        open_bench(&fixture, seed);
        matrix *a = draw_monge(&fixture, (density)(seed % DENSITIES));
        matrix *b = draw_monge(&fixture, (density)(seed / DENSITIES % DENSITIES));
        matrix *all[] = {a, b, stored_copy(&fixture, a), stored_copy(&fixture, b),
                         band_product(&fixture.ctx, a, b)};
        REQUIRE(all[4]);
        for (int vector = 0; vector < 10; vector++)
            assert_applies(&fixture, all[2], a);
        assert_applies(&fixture, a, a);
        assert_expands_to(&fixture, band_product(&fixture.ctx, all[2], all[3]), all[4]);
        assert_expands_to(&fixture, band_product(&fixture.ctx, all[2], b), all[4]);
        assert_expands_to(&fixture, band_product(&fixture.ctx, a, all[3]), all[4]);
        for (size_t i = 0; i < COUNT_OF(all); i++)
            heap_free(&fixture.ctx, all[i]);
        close_bench(&fixture);
    }
}

/* First there is no room for its scratch, and then none for the packed copy. */
TEST(without_memory_a_matrix_stays_dense) {
    bench fixture;
    open_bench(&fixture, 1);
    fixture.size = SIZE_MOST;
    matrix *dense = draw_monge(&fixture, SPARSE);
    for (int failure = 0; failure < 2; failure++) {
        fixture.memory.budget = fixture.memory.live;
        assert_ptr_equal(monge_store(&fixture.ctx, dense), dense);
        assert_int_equal(fixture.ctx.status, WED_OK);
        fixture.memory.budget = UINT64_C(1) << 30;
        assert_applies(&fixture, dense, dense);
    }
    heap_free(&fixture.ctx, dense);
    close_bench(&fixture);
}

TEST(the_papers_profile_stays_dense) {
    instance problem = generated("periodic", "n=3000,k=16");
    wed *tuned = created(&problem, "simple"), *paper = created(&problem, "simple:profile=paper");
    assert_true(wed_counter(tuned, "matrices_packed") > 0 &&
                wed_counter(tuned, "core_entries") > 0);
    assert_int_equal(wed_counter(paper, "core_rows"), 0);
    wed_free(tuned);
    wed_free(paper);
    instance_free(&problem);
}

int main(int argc, char **argv) {
    const struct CMUnitTest of_a_kernel[] = {
        cmocka_unit_test(packing_is_exact_and_only_where_it_pays),
        cmocka_unit_test(both_forms_give_the_same_products),
        cmocka_unit_test(without_memory_a_matrix_stays_dense)};
    if (tests_one_kernel(argc, argv))
        return cmocka_run_group_tests(of_a_kernel, NULL, NULL);
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_papers_profile_stays_dense)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
