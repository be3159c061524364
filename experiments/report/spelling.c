#include "experiments/report/spelling.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "gen/support/support.h"

typedef struct sign {
    const char *text, *ascii, *latex;
} sign;

static const sign signs[] = {
    {"γ", "gamma", "$\\gamma$"},
    {"τ", "tau", "$\\tau$"},
    {"Õ", "O~", "$\\tilde{O}$"},
    {"−", "-", "$-$"},
    {"±", "+-", "$\\pm$"},
    {"≤", "<=", "$\\le$"},
    {"√", "sqrt", "$\\surd$"},
    {"·", "*", "$\\cdot$"},
    {"×", "x", "$\\times$"},
    {"\\", "\\", "\\textbackslash{}"},
    {"^", "^", "\\textasciicircum{}"},
    {"~", "~", "\\textasciitilde{}"},
    {"<", "<", "\\textless{}"},
    {">", ">", "\\textgreater{}"},
    {"|", "|", "\\textbar{}"},
    {"[", "[", "{[}"},
    {"`", "`", "\\textasciigrave{}"},
};

static const sign *sign_at(const char *text) {
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (starts_with(text, signs[i].text))
            return &signs[i];
    return NULL;
}

/* Appends the raised digits at the start of the text as plain ones, and returns what follows. */
static const char *lower_digits(text_buffer *out, const char *text) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    for (size_t digit = 0; digit < COUNT_OF(raised);) {
        if (starts_with(text, raised[digit])) {
            buffer_format(out, "%zu", digit);
            text += strlen(raised[digit]);
            digit = 0;
        } else {
            digit++;
        }
    }
    return text;
}

static void append_letter(text_buffer *out, const char **text, bool as_latex) {
    const sign *found = sign_at(*text);
    if (found)
        buffer_format(out, "%s", as_latex ? found->latex : found->ascii);
    else
        buffer_format(out, as_latex && strchr("#$%&_{}", **text) ? "\\%c" : "%c", **text);
    *text += found ? strlen(found->text) : 1;
}

/* Reads an exponent written as ², ^2.5, ^γ or ^(3 − γ). */
static const char *read_exponent(text_buffer *out, const char *text) {
    if (*text != '^')
        return lower_digits(out, text);
    bool is_bracketed = text[1] == '(' && text[2 + strcspn(text + 2, "()")] == ')';
    size_t length = starts_with(text + 1, "γ") ? strlen("γ") : 0;
    while (isdigit((unsigned char)text[1 + length]) ||
           (text[1 + length] == '.' && isdigit((unsigned char)text[2 + length])))
        length++;
    length = is_bracketed ? strcspn(text + 2, ")") : length;
    const char *start = text + 1 + is_bracketed;
    for (const char *at = start; at < start + length;)
        append_letter(out, &at, true);
    return length ? start + length + is_bracketed : text;
}

static char *spell(const char *text, bool as_latex) {
    text_buffer out = {0};
    buffer_append(&out, "", 0);
    while (*text) {
        text_buffer exponent = {0};
        text = as_latex ? read_exponent(&exponent, text) : lower_digits(&exponent, text);
        if (exponent.count > 0)
            buffer_format(&out, as_latex ? "\\textsuperscript{%s}" : "^%s", exponent.items);
        else
            append_letter(&out, &text, as_latex);
        free(exponent.items);
    }
    return out.items;
}

char *spell_in_ascii(const char *text) { return spell(text, false); }
char *spell_in_latex(const char *text) { return spell(text, true); }
