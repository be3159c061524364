/* wed_compare, shared costs, rounding and cancelling. */
#include <math.h>

#include "ctest/test.h"
#include "experiments/check/reference.h"
#include "gen/random.h"
#include "wed_backend.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
static long allocations;
void *__real_malloc(size_t size);
void *__wrap_malloc(size_t size) { return allocations++, __real_malloc(size); }
/* NOLINTEND(bugprone-reserved-identifier) */

static wed_text bytes(const char *text) { return (wed_text){text, strlen(text), 1}; }

/* Of the exact size, so that a read past either end shows under the sanitizers. */
static wed_text with_width(const symbol_list *symbols, size_t width) {
    uint8_t *items = must(malloc(symbols->count * width + !symbols->count));
    for (size_t i = 0; i < symbols->count; i++)
        memcpy(items + i * width, &symbols->items[i], width);
    return (wed_text){items, symbols->count, width};
}

static instance drawn(rng *source) {
    static const int64_t lengths[] = {3, 12, 70, 140, 700};
    instance problem = instance_new();
    int64_t sigma = rng_between(source, 2, 6), kind = rng_between(source, 0, 3);
    int64_t length = rng_between(source, 0, lengths[rng_below(source, COUNT_OF(lengths))]);
    int64_t spacing = 1 + rng_below(source, 1 + rng_below(source, 100));
    for (int64_t i = 0; i < length; i++) {
        wed_symbol symbol = (wed_symbol)rng_below(source, sigma);
        int64_t change = rng_below(source, 3 * spacing);
        if (change != 0)
            LIST_PUSH(problem.text[WED_X], symbol);
        if (change != 1)
            LIST_PUSH(problem.text[WED_Y], change == 2 ? symbol + 1 : symbol);
    }
    if (kind == 1)
        instance_default_costs(&problem, (wed_number){3, 2}, (wed_number){3, 2},
                               (wed_number){3, 2});
    for (int64_t from = WED_GAP; kind > 1 && from < sigma; from++)
        for (int64_t to = from < 0 ? 0 : WED_GAP; to < sigma; to++)
            instance_cost(&problem, from, to,
                          kind == 3 && !rng_below(source, 4)
                              ? NUMBER_INFINITY
                              : number_ratio(rng_between(source, from < 0 || to < 0, 12), 4));
    problem.k =
        rng_below(source, 2) ? NUMBER_INFINITY : number_ratio(rng_between(source, 0, 90), 3);
    return problem;
}

TEST(it_agrees_with_plain_dp_at_every_width) {
    rng source = rng_seeded(1, STREAM_COSTS);
    for (int trial = 0; trial < 4000; trial++) {
        AUTO(instance) problem = drawn(&source);
        AUTO(reference) judge = reference_new(&problem);
        wed_config config = config_for(trial % 5 ? NULL : "naive");
        config.k = problem.k;
        config.costs = problem.costs->count ? problem.costs : NULL;
        size_t width = (size_t)1 << trial % 3;
        wed_text x = with_width(&problem.text[WED_X], width),
                 y = with_width(&problem.text[WED_Y], trial % 7 ? width : 2);
        wed_number truth = reference_distance(&judge, &problem.text[WED_Y]);
        for (int aligns = 0; aligns < 2; aligns++) {
            wed_result found;
            assert_int_equal(wed_compare(&config, x, y, aligns, &found, NULL), WED_OK);
            assert_same_number(found.distance, truth);
            if (aligns && number_is_finite(truth))
                assert_same_number(reference_rescore(&judge, found.alignment, &problem.text[WED_Y]),
                                   truth);
            wed_result_free(&found);
        }
        free((void *)x.symbols);
        free((void *)y.symbols);
    }
}

static wed_costs *table_of(int64_t size) {
    wed_costs *costs = wed_costs_new();
    for (int64_t i = 0; i < size * size; i++)
        wed_costs_set(costs, 'a' + i / size, 'a' + i % size, (wed_number){4 + i % 3, 4}, NULL);
    return costs;
}

TEST(costs_are_compiled_once) {
    const wed_symbol x[] = {'a', 'b'}, y[] = {'c', 'b'};
    long counts[2];
    for (int large = 0; large < 2; large++) {
        wed_config config = WED_CONFIG_INIT;
        wed_costs *costs = table_of(large ? 96 : 3);
        wed *pairs[3];
        wed_result found;
        config.costs = costs;
        config.k = number_whole(9);
        for (int i = 0; i < 2; i++) {
            allocations = 0;
            assert_int_equal(wed_create(&config, x, 2, y, 2, &pairs[i], NULL), WED_OK);
            counts[large] = allocations;
            allocations = 0;
            wed_compare(&config, bytes("abc"), bytes("cbb"), 0, &found, NULL);
        }
        assert_int_equal(allocations, 0);
        wed_costs_set(costs, 'a', 'c', (wed_number){1, 8}, NULL);
        assert_int_equal(wed_create(&config, x, 2, y, 2, &pairs[2], NULL), WED_OK);
        wed_costs_free(costs);
        for (int i = 0; i < 3; i++) {
            assert_same_number(distance_of(pairs[i]),
                               i < 2 ? (wed_number){3, 2} : (wed_number){1, 8});
            wed_free(pairs[i]);
        }
    }
    assert_int_equal(counts[0], counts[1]);
}

TEST(rounding_comes_on_request_with_its_bound) {
    wed_config config = WED_CONFIG_INIT;
    wed_costs *costs = wed_costs_new();
    wed_result found;
    config.costs = costs;
    config.k = NUMBER_INFINITY;
    wed_costs_set(costs, 'a', 'b', (wed_number){2231435513142097, 10000000000000000}, NULL);
    assert_int_equal(wed_compare(&config, bytes("aac"), bytes("bbd"), 0, &found, NULL), WED_LIMIT);
    wed_costs_set_real(costs, 'c', 'd', -log(0.7), NULL);
    for (int aligns = 0; aligns < 2; aligns++) {
        assert_int_equal(wed_compare(&config, bytes("aac"), bytes("bbd"), aligns, &found, NULL),
                         WED_OK);
        double off = fabs(number_to_double(found.distance) + 2 * log(0.8) + log(0.7));
        assert_true(off > 0 && off <= found.rounding.distance_error &&
                    found.rounding.distance_error < 1e-10);
        wed_result_free(&found);
    }
    wed_costs_free(costs);
}

static int counts_down(void *left) { return --*(long *)left < 0; }

TEST(a_cancelled_query_changes_no_answer) {
    AUTO(instance) problem = generated("periodic", "n=3000,k=64,ops=2");
    int cancelled = 0; /* some are done before they ask */
    for (size_t i = 0; wed_backend_at(i); i++) {
        long left = INT32_MAX;
        wed_config config = config_for(wed_backend_at(i)->name);
        config.is_cancelled = counts_down;
        config.progress_user = &left;
        wed *pair, *twin = created(&problem, "naive");
        wed_number distance;
        assert_int_equal(instance_create(&problem, config, &pair, NULL), WED_OK);
        left = 0;
        cancelled += wed_distance(pair, &distance, NULL) == WED_CANCELLED;
        for (long patience = 1;
             left = patience, wed_distance(pair, &distance, NULL) == WED_CANCELLED;)
            patience *= 2;
        assert_same_number(distance, distance_of(twin));
        wed_free(pair);
        wed_free(twin);
    }
    assert_true(cancelled >= 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(it_agrees_with_plain_dp_at_every_width),
                                       cmocka_unit_test(costs_are_compiled_once),
                                       cmocka_unit_test(rounding_comes_on_request_with_its_bound),
                                       cmocka_unit_test(a_cancelled_query_changes_no_answer)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
