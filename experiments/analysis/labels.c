/* Names for what a record measured. */
#include "experiments/analysis/roles.h"
#include "experiments/sweep/template.h"
#include "shared/options.h"

char *describe_power(int base, int exponent) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    text_buffer out = {0};
    int size = abs(exponent) % 100;
    buffer_format(&out, "%d%s%s%s", base, exponent < 0 ? "⁻" : "",
                  size >= 10 ? raised[size / 10] : "", raised[size % 10]);
    return out.items;
}

char *describe_count(double value) {
    int exponent;
    return value >= 1024 && frexp(value, &exponent) == 0.5
               ? describe_power(2, exponent - 1)
               : must_format("%.*g", digits_to_show(value), value);
}

/* The name of its file, or its command without the keys. */
static void describe_source(text_buffer *out, const record *measured) {
    if (record_cell(measured, "path"))
        buffer_join(out, " ", "%s", base_name(record_text(measured, "path")));
    bool is_command = record_is(measured, "family", "command");
    AUTO(string_list) words = template_words(is_command ? record_text(measured, "command") : "");
    FOR_EACH_VALUE(word, words)
        if (!strchr(word, '{') &&
            !(word_at + 1 < words.count && *word == '-' && *words.items[word_at + 1] == '{'))
            buffer_join(out, " ", "%s", base_name(word));
}

/* The note of a built-in backend says "ours", which would mislead in a user's results. */
static void describe_backend(text_buffer *out, const record *measured) {
    buffer_join(out, ", ", "%s", record_text(measured, "backend"));
    if (*record_text(measured, "backend_note") && record_cell(measured, "plugin"))
        buffer_format(out, " (%s)", record_text(measured, "backend_note"));
    if (record_cell(measured, "backend_inexact"))
        buffer_format(out, " (inexact)");
    if (record_cell(measured, "peer_version"))
        buffer_format(out, " %s", record_text(measured, "peer_version"));
}

static bool is_worth_saying(const roles *keys, const record *measured, const char *key,
                            const char *value) {
    if (!strcmp(key, "n") || !strcmp(key, "k") || !strcmp(key, "gamma"))
        return true;
    if (!strcmp(key, "ops") || !strcmp(key, "inputs"))
        return false;
    if (strings_have(&keys->of_backend, key)) {
        AUTO_FREE char *spelt = must_format("%s=%s", key, value);
        return strstr(record_text(measured, "backend_spec"), spelt) ||
               (!strcmp(key, "alignment") && strcmp(value, "0") != 0);
    }
    const wed_option *option = option_find(field_family_options(measured), key);
    return !option || strcmp(value, option->initial) != 0;
}

/* A rule as it would stand in a paper: 2 * k^(3 - gamma) becomes 2·k^(3 − γ). */
static void describe_formula(text_buffer *out, const char *text) {
    static const char *const signs[][2] = {
        {"gamma", "γ"}, {"tau", "τ"}, {" * ", "·"}, {" - ", " − "}};
    while (*text) {
        size_t sign = 0;
        while (sign < COUNT_OF(signs) && !starts_with(text, signs[sign][0]))
            sign++;
        bool is_sign = sign < COUNT_OF(signs);
        buffer_append(out, is_sign ? signs[sign][1] : text, is_sign ? strlen(signs[sign][1]) : 1);
        text += is_sign ? strlen(signs[sign][0]) : 1;
    }
}

static void describe_setting(text_buffer *out, const char *key, const char *value, double number) {
    static const char *const nouns[] = {"costs", "profile", "workload", "body"};
    bool is_noun = false;
    for (size_t i = 0; i < COUNT_OF(nouns); i++)
        is_noun |= !strcmp(key, nouns[i]);
    if (is_noun || !strcmp(key, "against")) {
        buffer_join(out, ", ", "%s %s", is_noun ? base_name(value) : key,
                    is_noun ? key : base_name(value));
        return;
    }
    buffer_join(out, ", ", "%s = ", !strcmp(key, "gamma") ? "γ" : !strcmp(key, "tau") ? "τ" : key);
    AUTO_FREE char *count = isnan(number) ? NULL : describe_count(number);
    if (!count && strpbrk(value, "*^"))
        describe_formula(out, value);
    else
        buffer_format(out, "%s", count ? count : value);
}

char *roles_describe(const roles *keys, const string_list *which, const string_list *varying,
                     const record *measured) {
    text_buffer out = buffer_new();
    bool has_command =
        strings_have(which, "command") && strings_have(&keys->of_instance, "command");
    if (strings_have(which, "family"))
        buffer_format(&out, "%s", record_text(measured, "family"));
    if (strings_have(which, "path") || has_command)
        describe_source(&out, measured);
    if (strings_have(which, "backend"))
        describe_backend(&out, measured);
    FOR_EACH_VALUE(key, *which) {
        char space[32];
        const char *value = roles_value(keys, measured, key, space);
        bool is_said = !strcmp(key, "family") || !strcmp(key, "backend") || !strcmp(key, "path") ||
                       (has_command && !strcmp(key, "command"));
        if (*value && !is_said &&
            (strings_have(varying, key) || is_worth_saying(keys, measured, key, value)))
            describe_setting(&out, key, value, value == space ? field_number(measured, key) : NAN);
    }
    return out.items;
}
