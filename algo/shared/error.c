#include "shared/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 48 };

void error_write(wed_error *error, const char *format, ...) {
    if (!error)
        return;
    wed_error written;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(written.message, sizeof written.message, format, arguments);
    va_end(arguments);
    *error = written;
}

/* Case-blind edit distance in which swapping two neighbours is one slip. */
static int slips_between(const char *a, const char *b) {
    size_t rows = strnlen(a, LONGEST_NAME), columns = strnlen(b, LONGEST_NAME);
    int64_t slips[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            int64_t best = (int64_t)(i + j);
            if (i > 0 && j > 0)
                best = min64(min64(slips[i - 1][j], slips[i][j - 1]) + 1,
                             slips[i - 1][j - 1] + ((a[i - 1] | 32) != (b[j - 1] | 32)));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = min64(best, slips[i - 2][j - 2] + 1);
            slips[i][j] = best;
        }
    }
    return (int)slips[rows][columns];
}

void suggestion_offer(suggestion *nearest, const char *name) {
    int distance = slips_between(nearest->typed, name);
    if (nearest->text[0] && distance >= nearest->distance)
        return;
    nearest->distance = distance;
    snprintf(nearest->text, sizeof nearest->text, "; did you mean '%.*s'?", LONGEST_NAME, name);
}
