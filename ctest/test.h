/* cmocka, and helpers that several tests use. */
#ifndef CTEST_TEST_H
#define CTEST_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "gen/family/family.h"
#include "shared/number.h"

#define TEST(name) static void name(void **state __attribute__((unused)))

/* cmocka jumps away on failure; saying so spares the analyser paths that cannot happen. */
#define REQUIRE(condition) \
    do { \
        if (!(condition)) { \
            fail_msg("%s", #condition); \
            abort(); \
        } \
    } while (0)

/* The instruction set that the test's one argument names. */
extern const char *tested_kernel;
/* Whether there is such an argument. Exits as skipped if this processor lacks that set. */
bool tests_one_kernel(int argc, char **argv);

/* `options` is "key=value,...". */
instance generated(const char *family_name, const char *options);
wed_config config_for(const char *backend);
wed *created(const instance *problem, const char *backend);
wed_number distance_of(wed *pair);
/* Applies an operation, and returns the answer after it. */
wed_number performed(wed *pair, const op *step);
/* One of the totals that verify_instance adds up. */
uint64_t total_in(const uint64_t *totals, const char *name);
void assert_same_number(wed_number found, wed_number expected);

#endif
