/* The search of a hunt, on spaces whose peak is known. */
#include "experiments/hunt/local_search.h"

#include <math.h>

#include "ctest/test.h"

enum { AXES = 6, VALUES = 40, BUDGET = 200, SEEDS = 40 };
static const int64_t peak[AXES] = {3, 39, 17, 0, 28, 11};

typedef double landscape(const int64_t *indices);

/* Both are 0 at the peak alone. */
static double cone(const int64_t *indices) {
    double distance = 0;
    for (size_t i = 0; i < AXES; i++)
        distance += (double)llabs(indices[i] - peak[i]);
    return -distance;
}

/* Every fifth value of each axis is a local maximum, and one value of the first has none. */
static double rugged(const int64_t *indices) {
    double value = indices[0] == 10 ? NAN : cone(indices);
    for (size_t i = 0; i < AXES; i++)
        value -= (indices[i] - peak[i]) % 5 ? 3 : 0;
    return value;
}

static double best_found(landscape *height, uint64_t seed, bool only_samples) {
    local_search state = local_search_start(AXES, seed, only_samples);
    for (int tried = 0; tried < BUDGET; tried++) {
        position where = local_search_ask(&state);
        int64_t indices[AXES];
        for (size_t i = 0; i < AXES; i++) {
            indices[i] = local_search_resolve(&state, &where, i, VALUES, true);
            assert_in_range(indices[i], 0, VALUES - 1);
        }
        local_search_tell(&state, &where, height(indices));
    }
    local_search_free(&state);
    return state.best.value;
}

static void assert_beats_sampling(landscape *height) {
    double climbed = 0, sampled = 0;
    int wins = 0;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        climbed += best_found(height, seed, false) / SEEDS;
        sampled += best_found(height, seed, true) / SEEDS;
        wins += best_found(height, seed, false) > best_found(height, seed, true);
    }
    print_message("below the peak: %.1f by climbing, %.1f by sampling; %d wins\n", -climbed,
                  -sampled, wins);
    assert_true(wins >= SEEDS - 2);
    assert_true(-climbed < -sampled / 3);
}

TEST(it_beats_sampling_on_a_cone) { assert_beats_sampling(cone); }
TEST(it_beats_sampling_among_local_maxima) { assert_beats_sampling(rugged); }

TEST(a_start_keeps_its_share_of_a_longer_axis) {
    local_search searching = local_search_start(1, 1, false);
    local_search_start_from(&searching, &(position){.at = {{.share = 0.25, .count = 9}}});
    position where = local_search_ask(&searching);
    assert_int_equal(local_search_resolve(&searching, &where, 0, 101, true), 25);
    local_search_free(&searching);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_beats_sampling_on_a_cone),
        cmocka_unit_test(it_beats_sampling_among_local_maxima),
        cmocka_unit_test(a_start_keeps_its_share_of_a_longer_axis),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
