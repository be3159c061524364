#include "experiments/sweep/ambiguous_numbers.h"

#include "gen/support/notes.h"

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

static void warn_of_comma(const spec_key *key, const string_list *items, size_t second,
                          bool takes_fractions) {
    const char *before = items->items[second - 1], *after = items->items[second];
    AUTO_FREE char *joined = must_format("%s,%s", before, after);
    bool is_glued = is_digits(before) && is_digits(after) && strstr(key->value, joined) &&
                    !is_progression(items, second);
    bool is_decimal = takes_fractions && (!strcmp(before, "0") || *after == '0' ||
                                          (strlen(before) == 1 && ends_with(after, "5")));
    bool is_thousands =
        !is_decimal && strlen(before) <= GROUP_DIGITS && strlen(after) == GROUP_DIGITS;
    if (is_glued && (is_decimal || is_thousands))
        warn_once("%s:%ld: %s = %s is read as two values, %s and %g; write %s%s%s for one number, "
                  "or put a space after the comma",
                  key->file, key->line, key->name, joined, before, strtod(after, NULL), before,
                  is_decimal ? "." : "", after);
}

static void warn_of_point(const spec_key *key, const char *item) {
    size_t whole = strspn(item, DIGITS);
    if (whole > 0 && whole <= GROUP_DIGITS && *item != '0' && item[whole] == '.' &&
        is_digits(item + whole + 1) && strlen(item + whole + 1) == GROUP_DIGITS &&
        ends_with(item, "0"))
        warn_once("%s:%ld: %s = %s is read as %g; write %.*s%s for thousands", key->file, key->line,
                  key->name, item, strtod(item, NULL), (int)whole, item, item + whole + 1);
}

void warn_of_separators(const spec_key *key, const string_list *items, bool takes_fractions) {
    for (size_t i = 0; i < items->count; i++) {
        warn_of_point(key, items->items[i]);
        if (i > 0)
            warn_of_comma(key, items, i, takes_fractions);
    }
}

static bool is_power_of(double base, double value) {
    return pow(base, round(log(value) / log(base))) == value;
}

void warn_of_missing_step(const spec_key *key, const char *range, double first, double last) {
    double count = floor(last - first) + 1;
    if (fabs(last - first - round(last - first)) > 1e-9 && count <= FEW_VALUES)
        warn_once("%s:%ld: %s = %s is read as %.0f value%s, from %g in steps of 1, and misses %g; "
                  "add a step such as +%g",
                  key->file, key->line, key->name, range, count, count > 1 ? "s" : "", first, last,
                  (last - first) / 2);
    if (count <= FEW_VALUES || !strcmp(key->name, "seed"))
        return;
    bool by_tens = first > 1 && is_power_of(10, last / first);
    if (by_tens || strchr(range, '^') || (first > 1 && is_power_of(2, last / first)))
        warn_once("%s:%ld: %s = %s is read as %.0f values, in steps of 1; add *%d to multiply, or "
                  "+1 to keep this",
                  key->file, key->line, key->name, range, count, by_tens ? 10 : 2);
}
