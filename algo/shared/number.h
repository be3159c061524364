/* Exact arithmetic on wed_number. */
#ifndef SHARED_NUMBER_H
#define SHARED_NUMBER_H

#include "shared/base.h"
#include "wed.h"

#define NUMBER_INFINITY ((wed_number){1, 0})

static inline bool number_is_finite(wed_number number) { return number.den != 0; }
static inline wed_number number_whole(int64_t value) { return (wed_number){value, 1}; }

/* num/den in lowest terms, for den > 0. */
wed_number number_ratio(int64_t num, int64_t den);
/* Negative, zero or positive; infinity equals itself. */
int number_compare(wed_number a, wed_number b);
double number_to_double(wed_number number);
/* sum += term * num/den, on finite numbers. False if the result does not fit. */
bool number_add_scaled(wed_number *sum, wed_number term, int64_t num, int64_t den);
/* Makes `unit` a multiple of the number's denominator. False if the result does not fit. */
bool number_widen_unit(int64_t *unit, wed_number number);

#endif
