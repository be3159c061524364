/* The building blocks that the host gives a plug-in. */
#include "ctest/test.h"
#include "experiments/check/verify.h"
#include "wed_backend.h"

enum { K = 12 };

static wed_status create(wed_host *host, const wed_strings *strings, void **state) {
    (void)strings, (void)state;
    for (wed_symbol a = 0; a < 5; a++)
        for (wed_symbol b = a + 1; b < 5; b++)
            assert_int_equal(host->substitutions[host->class_of(host, b) * host->class_count +
                                                 host->class_of(host, a)],
                             host->cost(host, a, b));
    return host->keep_strings(host);
}

static wed_status update(wed_host *host, void *state, const wed_change *change) {
    (void)state;
    if (change->symbol == 99)
        return (host->fail)(host, WED_UNSUPPORTED, "not that one");
    if (change->source < 0 && change->inserted > 0)
        assert_int_equal(host->symbol_at(host, change->side, change->at), change->symbol);
    return WED_OK;
}

/* Landau and Vishkin's, under unit costs. A string is as long as it agrees with itself. */
static wed_status query(wed_host *host, void *state, const wed_query *asked, int64_t *distance) {
    (void)state, (void)asked;
    int64_t n = host->extension(host, WED_X, 0, WED_X, 0, 0),
            m = host->extension(host, WED_Y, 0, WED_Y, 0, 0);
    int64_t front[2 * K + 3], *rows = front + K + 1;
    assert_int_equal(host->extension(host, WED_Y, m, WED_Y, m, 1), m);
    assert_int_equal(host->symbol_at(host, WED_X, n), -1);
    rows[0] = -1;
    for (*distance = 0; *distance <= K; ++*distance) {
        rows[-*distance - 1] = rows[*distance + 1] = INT32_MIN;
        for (int64_t d = -*distance, before = INT32_MIN; d <= *distance; d++) {
            int64_t row = min64(max64(before, max64(rows[d], rows[d + 1]) + 1), min64(m, n - d));
            before = rows[d];
            rows[d] = row + host->extension(host, WED_X, row + d, WED_Y, row, 0);
        }
        if (abs64(n - m) <= *distance && rows[n - m] == m)
            break;
    }
    return WED_OK;
}

static const wed_backend plugin = {WED_BACKEND_VERSION, "waves", .create = create, .update = update,
                                   .query = query};
static const wed_traits traits = {.size = sizeof traits, .lacks_alignments = 1};

TEST(a_plugin_of_extensions_alone_is_exact) {
    static const char *const workloads[] = {"n=300,k=12,costs=unit,ops=40",
                                            "n=300,k=12,costs=unit,ops=20,workload=probes",
                                            "n=300,k=12,costs=unit,ops=20,workload=blocks"};
    wed_config config = config_for(NULL);
    config.plugin = &plugin;
    config.plugin_traits = &traits;
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        AUTO(instance) problem = generated("periodic", workloads[i]);
        wed_error why;
        assert_int_equal(verify_instance(&problem, config, NULL, &why), VERDICT_RIGHT);
    }
}

TEST(a_refused_update_leaves_the_strings) {
    AUTO(instance) problem = generated("random", "n=100,k=12,ops=2");
    wed_config config = config_for(NULL);
    wed *pair;
    config.plugin = &plugin;
    assert_int_equal(instance_create(&problem, config, &pair, NULL), WED_OK);
    wed_number before = distance_of(pair);
    assert_int_equal(wed_insert(pair, WED_Y, 50, 99), WED_UNSUPPORTED);
    assert_same_number(distance_of(pair), before);
    wed_free(pair);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_plugin_of_extensions_alone_is_exact),
                                       cmocka_unit_test(a_refused_update_leaves_the_strings)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
