#include "shared/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <strings.h>

#include "shared/error.h"

/* Digits are gathered up to here, so that trailing zeros can cancel before the range check. */
#define GATHER_LIMIT ((int128)1 << 120)

static int128 gcd(int128 a, int128 b) {
    a = a < 0 ? -a : a;
    while (b > INT64_MAX || (b != 0 && a > INT64_MAX)) {
        int128 rest = a % b;
        a = b;
        b = rest;
    }
    if (b == 0)
        return a;
    int64_t larger = (int64_t)a, smaller = (int64_t)b;
    while (smaller != 0) {
        int64_t rest = larger % smaller;
        larger = smaller;
        smaller = rest;
    }
    return larger;
}

static bool reduce(int128 num, int128 den, wed_number *number) {
    int128 common = gcd(num, den);
    if (common > 1) {
        num /= common;
        den /= common;
    }
    if (num > INT64_MAX || num < -INT64_MAX || den > INT64_MAX)
        return false;
    *number = (wed_number){(int64_t)num, (int64_t)den};
    return true;
}

wed_number number_ratio(int64_t num, int64_t den) {
    wed_number number = {num, den};
    reduce(num, den, &number);
    return number;
}

int number_compare(wed_number a, wed_number b) {
    if (a.den == 0 || b.den == 0)
        return (a.den == 0) - (b.den == 0);
    int128 left = (int128)a.num * b.den, right = (int128)b.num * a.den;
    return (left > right) - (left < right);
}

double number_to_double(wed_number number) {
    return number.den ? (double)number.num / (double)number.den : INFINITY;
}

bool number_add_scaled(wed_number *sum, wed_number term, int64_t num, int64_t den) {
    return reduce((int128)term.num * num, (int128)term.den * den, &term) &&
           reduce((int128)sum->num * term.den + (int128)term.num * sum->den,
                  (int128)sum->den * term.den, sum);
}

bool number_widen_unit(int64_t *unit, wed_number number) {
    if (number.den == 0 || *unit % number.den == 0)
        return true;
    return !__builtin_mul_overflow(*unit, number.den / (int64_t)gcd(*unit, number.den), unit);
}

/* Appends a run of digits to `value`, which sticks at GATHER_LIMIT. Returns how many. */
static int gather_digits(const char **text, int128 *value) {
    int count = 0;
    for (; **text >= '0' && **text <= '9' && count < 4096; (*text)++, count++)
        *value = *value >= GATHER_LIMIT ? GATHER_LIMIT : *value * 10 + (**text - '0');
    return count;
}

static bool skip_sign(const char **text) {
    bool negative = **text == '-';
    *text += negative || **text == '+';
    return negative;
}

wed_status wed_number_parse(const char *text, wed_number *number, wed_error *error) {
    if (!text || !number)
        return FAIL(error, WED_INVALID, "wed_number_parse was given NULL");
    if (!strcasecmp(text, "inf") || !strcasecmp(text, "infinity")) {
        *number = NUMBER_INFINITY;
        return WED_OK;
    }
    const char *at = text;
    bool negative = skip_sign(&at);
    int128 num = 0, den = 1, exponent = 0;
    bool valid = gather_digits(&at, &num) > 0;
    if (*at == '/') {
        at++;
        den = 0;
        valid &= gather_digits(&at, &den) > 0 && den > 0;
    } else {
        if (*at == '.') {
            at++;
            exponent = -gather_digits(&at, &num);
            valid |= exponent < 0;
        }
        if (*at == 'e' || *at == 'E') {
            at++;
            int128 written = 0;
            bool down = skip_sign(&at);
            valid &= gather_digits(&at, &written) > 0;
            exponent += down ? -written : written;
        }
    }
    if (!valid || *at)
        return FAIL(error, WED_INVALID,
                    "'%.60s' is not a number; write an integer, a decimal or a fraction", text);
    for (; exponent > 0 && num > 0 && num < GATHER_LIMIT; exponent--)
        num *= 10;
    for (; exponent < 0 && num > 0 && den < GATHER_LIMIT; exponent++)
        den *= 10;
    if (num >= GATHER_LIMIT || den >= GATHER_LIMIT || !reduce(negative ? -num : num, den, number))
        return FAIL(error, WED_LIMIT, "'%.60s' has more than the 18 digits that stay exact", text);
    return WED_OK;
}

static bool decimal_terminates(int64_t den) {
    while (den % 2 == 0)
        den /= 2;
    while (den % 5 == 0)
        den /= 5;
    return den == 1;
}

char *wed_number_format(wed_number number, char text[WED_NUMBER_CHARS]) {
    if (number.den <= 0) {
        snprintf(text, WED_NUMBER_CHARS, "inf");
        return text;
    }
    number = number_ratio(number.num, number.den);
    if (!decimal_terminates(number.den)) {
        snprintf(text, WED_NUMBER_CHARS, "%" PRId64 "/%" PRId64, number.num, number.den);
        return text;
    }
    uint64_t size = number.num < 0 ? -(uint64_t)number.num : (uint64_t)number.num;
    uint64_t den = (uint64_t)number.den;
    int used =
        snprintf(text, WED_NUMBER_CHARS, "%s%" PRIu64, number.num < 0 ? "-" : "", size / den);
    uint128 rest = size % den;
    if (rest)
        text[used++] = '.';
    for (; rest; rest = rest * 10 % den) /* at most 62 digits */
        text[used++] = (char)('0' + rest * 10 / den);
    text[used] = '\0';
    return text;
}
