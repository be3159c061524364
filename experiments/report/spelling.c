#include "experiments/report/spelling.h"

#include <ctype.h>

#include "experiments/report/signs.h"
#include "gen/support/support.h"

enum { UNBROKEN_MOST = 16 };

static const sign *sign_at(const sign *signs, const char *text) {
    while (signs->text && !starts_with(text, signs->text))
        signs++;
    return signs->text ? signs : NULL;
}

/* Appends the spellings of the signs at the start of the text, and returns what follows them. */
static const char *read_signs(text_buffer *out, const sign *signs, const char *text) {
    for (const sign *found; (found = sign_at(signs, text)); text += strlen(found->text))
        buffer_format(out, "%s", found->spelling);
    return text;
}

int letters_in(const char *text) {
    int count = 0;
    for (; *text; text++)
        count += (*text & 0xc0) != 0x80;
    return count;
}

char *spell_in_ascii(const char *text) {
    text_buffer out = {0};
    buffer_append(&out, "", 0);
    while (*text) {
        const sign *raised = sign_at(raised_signs, text);
        if (raised && isdigit((unsigned char)*raised->spelling)) {
            buffer_format(&out, "^");
            for (; raised && isdigit((unsigned char)*raised->spelling);
                 raised = sign_at(raised_signs, text)) {
                buffer_format(&out, "%s", raised->spelling);
                text += strlen(raised->text);
            }
        } else if (sign_at(ascii_signs, text)) {
            text = read_signs(&out, ascii_signs, text);
        } else {
            buffer_append(&out, text++, 1);
        }
    }
    return out.items;
}

/* The accented letters that LaTeX's default font encoding has. */
static bool is_known_to_latex(const char *letter) {
    return strstr("ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚ"
                  "śŞşŠšŮůŰűŹźŻżŽž",
                  letter);
}

/* pdflatex stops at a letter that it does not know, so it gets the letter's number. */
static const char *append_foreign(text_buffer *out, const char *text) {
    int length = 1;
    while (length < 4 && (text[length] & 0xc0) == 0x80)
        length++;
    unsigned code = (unsigned char)*text & (0x7fU >> length);
    for (int i = 1; i < length; i++)
        code = code << 6 | ((unsigned char)text[i] & 0x3fU);
    char letter[5] = {0};
    memcpy(letter, text, (size_t)length);
    if (length == 1)
        buffer_format(out, "?");
    else if (is_known_to_latex(letter))
        buffer_format(out, "%s", letter);
    else
        buffer_format(out, "\\ifdefined\\Umathchar %s\\else{[}U+%04X]\\fi{}", letter, code);
    return text + length;
}

static const char *append_letter(text_buffer *out, const char *text) {
    const sign *found = sign_at(latex_signs, text);
    if (found) {
        buffer_format(out, "%s", found->spelling);
        return text + strlen(found->text);
    }
    if (*text & 0x80)
        return append_foreign(out, text);
    buffer_format(out, strchr("#$%&_{}", *text) ? "\\%c" : "%c", iscntrl(*text) ? ' ' : *text);
    return text + 1;
}

/* Reads an exponent written as ², ^2.5, ^γ or ^(3 − γ). */
static const char *read_exponent(text_buffer *out, const char *text) {
    if (*text != '^')
        return read_signs(out, raised_signs, text);
    bool is_bracketed = text[1] == '(' && text[2 + strcspn(text + 2, "()")] == ')';
    size_t length = starts_with(text + 1, "γ") ? strlen("γ") : 0;
    while (isdigit((unsigned char)text[1 + length]) ||
           (text[1 + length] == '.' && isdigit((unsigned char)text[2 + length])))
        length++;
    length = is_bracketed ? strcspn(text + 2, ")") : length;
    const char *start = text + 1 + is_bracketed;
    buffer_append(out, start, length);
    return length ? start + length + is_bracketed : text;
}

/* Appends one letter, or a whole superscript or subscript. */
static const char *append_next(text_buffer *out, const char *text) {
    AUTO_FREE text_buffer script = {0};
    const char *command = "textsuperscript";
    text = read_exponent(&script, text);
    if (script.count == 0) {
        command = "textsubscript";
        text = read_signs(&script, lowered_signs, text);
    }
    if (script.count == 0) {
        text = append_letter(out, text);
    } else {
        buffer_format(out, "\\%s{", command);
        for (const char *at = script.items; *at;)
            at = append_letter(out, at);
        buffer_format(out, "}");
    }
    return text;
}

char *spell_in_latex(const char *text) {
    text_buffer out = {0};
    buffer_append(&out, "", 0);
    for (int unbroken = 0; *text; text = append_next(&out, text)) {
        unbroken = *text == ' ' ? 0 : unbroken + 1;
        if (unbroken > UNBROKEN_MOST) { /* such as a file's name, in a cell that wraps */
            buffer_format(&out, "\\allowbreak{}");
            unbroken = 1;
        }
    }
    return out.items;
}
