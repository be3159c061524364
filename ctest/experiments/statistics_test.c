/* Against values from tables of Student's t. */
#include "gen/support/statistics.h"

#include <math.h>

#include "ctest/test.h"

#define NUMBERS(...) \
    ((number_list){(double[]){__VA_ARGS__}, COUNT_OF(((double[]){__VA_ARGS__})), 0})

TEST(intervals_use_the_right_quantile) {
    assert_true(fabs(confidence_radius(NUMBERS(0, 2)) - 12.706) < 0.01);
    assert_true(fabs(confidence_radius(NUMBERS(1, 2, 3, 4, 5)) - 2.776 * sqrt(0.5)) < 0.01);
    assert_true(isnan(confidence_radius(NUMBERS(1))));
}

TEST(welch_finds_a_shift) {
    /* Equal variances, so 8 degrees of freedom, and t is the shift. */
    assert_true(
        fabs(welch_p_value(NUMBERS(1, 2, 3, 4, 5), NUMBERS(3.306, 4.306, 5.306, 6.306, 7.306)) -
             0.05) < 0.001);
    assert_true(welch_p_value(NUMBERS(1, 2, 3), NUMBERS(3, 2, 1)) > 0.999);
}

TEST(many_tests_are_adjusted) {
    number_list p_values = NUMBERS(0.04, NAN, 0.01, 0.9);
    adjust_for_many_tests(p_values);
    assert_true(fabs(p_values.items[0] - 0.06) + fabs(p_values.items[2] - 0.03) +
                    fabs(p_values.items[3] - 0.9) <
                1e-12);
    assert_true(median(NUMBERS(4, 1, 3, 2)) == 2.5);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(intervals_use_the_right_quantile),
                                       cmocka_unit_test(welch_finds_a_shift),
                                       cmocka_unit_test(many_tests_are_adjusted)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
