#include "experiments/sweep/ambiguous_numbers.h"

#define DIGITS "0123456789"
enum { GROUP_DIGITS = 3, FEW_VALUES = 16 };

static bool is_digits(const char *text) { return *text && !text[strspn(text, DIGITS)]; }

/* As in 64,128,256 or 100,200,300, which no one takes for one number. */
static bool is_progression(const string_list *items, size_t second) {
    if (items->count < 3)
        return false;
    size_t first = second + 1 < items->count ? second - 1 : second - 2;
    double a = strtod(items->items[first], NULL), b = strtod(items->items[first + 1], NULL),
           c = strtod(items->items[first + 2], NULL);
    return b * b == a * c || b - a == c - b;
}

static wed_status check_comma(const spec_key *key, const string_list *items, size_t second,
                              bool takes_fractions, wed_error *error) {
    const char *before = items->items[second - 1], *after = items->items[second];
    AUTO_FREE char *joined = must_format("%s,%s", before, after);
    bool is_glued = is_digits(before) && is_digits(after) && strstr(key->value, joined) &&
                    !is_progression(items, second);
    bool is_decimal = takes_fractions && (!strcmp(before, "0") || *after == '0' ||
                                          (strlen(before) == 1 && ends_with(after, "5")));
    bool is_thousands =
        !is_decimal && strlen(before) <= GROUP_DIGITS && strlen(after) == GROUP_DIGITS;
    if (is_glued && (is_decimal || is_thousands))
        return FAIL(error, WED_INVALID,
                    "%s = %s could be one number or two; write %s%s%s, or %s, %g", key->name,
                    joined, before, is_decimal ? "." : "", after, before, strtod(after, NULL));
    return WED_OK;
}

static wed_status check_point(const spec_key *key, const char *item, wed_error *error) {
    size_t whole = strspn(item, DIGITS);
    if (whole > 0 && whole <= GROUP_DIGITS && *item != '0' && item[whole] == '.' &&
        is_digits(item + whole + 1) && strlen(item + whole + 1) == GROUP_DIGITS &&
        ends_with(item, "0"))
        return FAIL(
            error, WED_INVALID,
            "%s = %s could have a decimal point or a thousands separator; write %g, or %.*s%s",
            key->name, item, strtod(item, NULL), (int)whole, item, item + whole + 1);
    return WED_OK;
}

wed_status check_separators(const spec_key *key, const string_list *items, bool takes_fractions,
                            wed_error *error) {
    for (size_t i = 0; i < items->count; i++) {
        TRY(check_point(key, items->items[i], error));
        if (i > 0)
            TRY(check_comma(key, items, i, takes_fractions, error));
    }
    return WED_OK;
}

static bool is_power_of(double base, double value) {
    return pow(base, round(log(value) / log(base))) == value;
}

wed_status check_missing_step(const spec_key *key, const char *range, double first, double last,
                              wed_error *error) {
    double count = floor(last - first) + 1;
    if (fabs(last - first - round(last - first)) > 1e-9 && count <= FEW_VALUES)
        return FAIL(error, WED_INVALID,
                    "%s = %s would miss its end in steps of 1; add a step such as +%g, or +1",
                    key->name, range, (last - first) / 2);
    bool by_tens = first > 1 && is_power_of(10, last / first);
    if (count > FEW_VALUES && strcmp(key->name, "seed") != 0 &&
        (by_tens || strchr(range, '^') || (first > 1 && is_power_of(2, last / first))))
        return FAIL(error, WED_INVALID,
                    "%s = %s needs a step; add *%d to multiply, or +1 for all %.0f values",
                    key->name, range, by_tens ? 10 : 2, count);
    return WED_OK;
}
