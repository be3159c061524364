#include "gen/io/lexicon.h"

enum { LAST_CODE_POINT = 0x10ffff, CONTROL_PICTURES = 0x2400 };

lexicon lexicon_by(const char *unit) {
    static const char *const names[] = {"chars", "bytes", "words", "lines"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (!strcmp(names[i], unit))
            return (lexicon){.unit = (text_unit)i};
    return (lexicon){0};
}

void lexicon_free(lexicon *words) {
    g_clear_pointer(&words->numbers, g_hash_table_destroy);
    string_list_free(&words->words);
}

wed_symbol lexicon_intern(lexicon *words, const char *word, size_t length) {
    if (!words->numbers)
        words->numbers = g_hash_table_new(g_str_hash, g_str_equal);
    char *key = must(strndup(word, length));
    wed_symbol known = GPOINTER_TO_UINT(g_hash_table_lookup(words->numbers, key));
    if (known) {
        free(key);
        return known - 1;
    }
    LIST_PUSH(words->words, key);
    g_hash_table_insert(words->numbers, key, GSIZE_TO_POINTER(words->words.count));
    return (wed_symbol)words->words.count - 1;
}

void lexicon_truncate(lexicon *words, size_t count) {
    for (; words->words.count > count; words->words.count--) {
        g_hash_table_remove(words->numbers, LAST_OF(words->words));
        free(LAST_OF(words->words));
    }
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
    *symbol = g_utf8_get_char_validated(label, -1);
    if (words->folds_case && *symbol >= 'a' && *symbol <= 'z')
        *symbol -= 'a' - 'A';
    return *label && *symbol <= LAST_CODE_POINT && !*g_utf8_next_char(label);
}

static void spell_code(text_buffer *out, wed_symbol code) {
    bool unprintable = (code >= 0x7f && code < 0xa0) || code > LAST_CODE_POINT;
    char bytes[6];
    code = code < ' ' ? CONTROL_PICTURES + code : unprintable ? 0xfffd : code;
    buffer_append(out, bytes, (size_t)g_unichar_to_utf8(code, bytes));
}

void lexicon_spell(const lexicon *words, wed_symbol symbol, text_buffer *out) {
    if (words->unit == BY_BYTES && symbol >= 0x7f) {
        buffer_format(out, "\\x%02x", symbol);
    } else if (words->unit < BY_WORDS || symbol >= words->words.count) {
        spell_code(out, symbol);
    } else {
        for (const char *at = words->words.items[symbol]; *at; at = g_utf8_next_char(at))
            spell_code(out, g_utf8_get_char(at));
    }
}
