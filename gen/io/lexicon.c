#include "gen/io/lexicon.h"

enum { LAST_CODE_POINT = 0x10ffff, CONTROL_PICTURES = 0x2400 };

/* By the length in UTF-8. */
static const wed_symbol least_code[] = {0, 0, 0x80, 0x800, 0x10000};

lexicon lexicon_by(const char *unit) {
    static const char *const names[] = {"chars", "bytes", "words", "lines"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (!strcmp(names[i], unit))
            return (lexicon){.unit = (text_unit)i};
    return (lexicon){0};
}

void lexicon_free(lexicon *words) {
    json_decref(words->numbers);
    string_list_free(&words->words);
}

wed_symbol lexicon_intern(lexicon *words, const char *word, size_t length) {
    if (!words->numbers)
        words->numbers = must(json_object());
    char *key = must(strndup(word, length));
    json_t *known = json_object_get(words->numbers, key);
    if (known) {
        free(key);
        return (wed_symbol)json_integer_value(known);
    }
    json_object_set_new_nocheck(words->numbers, key,
                                must(json_integer((json_int_t)words->words.count)));
    LIST_PUSH(words->words, key);
    return (wed_symbol)words->words.count - 1;
}

/* 0 for a byte that starts no code point. */
static size_t length_by_lead(unsigned lead) {
    static const struct {
        unsigned below;
        size_t length;
    } ranges[] = {{0x80, 1}, {0xc0, 0}, {0xe0, 2}, {0xf0, 3}, {0xf8, 4}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (lead < ranges[i].below)
            return ranges[i].length;
    return 0;
}

size_t utf8_decode(const char *text, wed_symbol *code) {
    unsigned lead = (unsigned char)text[0];
    size_t length = length_by_lead(lead);
    *code = length > 1 ? lead & (0x7fU >> length) : lead;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | (text[i] & 0x3f);
    }
    bool surrogate = *code >= 0xd800 && *code < 0xe000;
    return *code < least_code[length] || *code > LAST_CODE_POINT || surrogate ? 0 : length;
}

void utf8_repair(char *text) {
    for (wed_symbol code; *text;) {
        size_t length = utf8_decode(text, &code);
        if (length == 0)
            *text = '?';
        text += length;
    }
}

static void utf8_append(text_buffer *out, wed_symbol code) {
    size_t length = 4;
    while (code < least_code[length])
        length--;
    char bytes[4];
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        bytes[i] = (char)(0x80 | (code & 0x3f));
    bytes[0] = (char)(length > 1 ? 0xf00U >> length | code : code);
    buffer_append(out, bytes, length);
}

bool lexicon_label(lexicon *words, const char *label, wed_symbol *symbol) {
    if (words->unit == BY_WORDS || words->unit == BY_LINES) {
        *symbol = lexicon_intern(words, label, strlen(label));
        return *label;
    }
    if (!strncmp(label, "U+", 2) && label[2] && strlen(label) <= 8 &&
        !label[2 + strspn(label + 2, "0123456789abcdefABCDEF")]) {
        *symbol = (wed_symbol)strtoul(label + 2, NULL, 16);
        return true;
    }
    size_t length = utf8_decode(label, symbol);
    if (words->folds_case && *symbol >= 'a' && *symbol <= 'z')
        *symbol -= 'a' - 'A';
    return *label && length > 0 && !label[length];
}

static void spell_code(text_buffer *out, wed_symbol code) {
    bool unprintable = (code >= 0x7f && code < 0xa0) || code > LAST_CODE_POINT;
    if (code < ' ')
        utf8_append(out, CONTROL_PICTURES + code);
    else
        utf8_append(out, unprintable ? 0xfffd : code);
}

void lexicon_spell(const lexicon *words, wed_symbol symbol, text_buffer *out) {
    if (words->unit == BY_BYTES && symbol >= 0x7f) {
        buffer_format(out, "\\x%02x", symbol);
    } else if (words->unit < BY_WORDS || symbol >= words->words.count) {
        spell_code(out, symbol);
    } else {
        wed_symbol code;
        for (const char *at = words->words.items[symbol]; *at; spell_code(out, code))
            at += max64(1, (int64_t)utf8_decode(at, &code));
    }
}
