#include "gen/io/plain_text.h"

/* Passes Unicode's White_Space, or all else. */
static const char *pass(const char *at, bool spaces) {
    for (; *at; at = g_utf8_next_char(at)) {
        gunichar code = g_utf8_get_char(at);
        if ((g_unichar_isspace(code) || code == '\v' || code == 0x85) != spaces)
            break;
    }
    return at;
}

wed_status plain_text_append(const line_reader *lines, const char *text, lexicon *words,
                             symbol_list *symbols, wed_error *error) {
    const char *end;
    if (!g_utf8_validate(text, -1, &end))
        return LINE_FAIL(lines, error, WED_INVALID,
                         "byte %td is not UTF-8; name the encoding, as in --encoding windows-1252 "
                         "or in a spec encoding=windows-1252, or compare by bytes",
                         end - text + 1);
    if (words->unit == BY_LINES)
        LIST_PUSH(*symbols, lexicon_intern(words, text, (size_t)(end - text)));
    for (; words->unit == BY_CHARS && *text; text = g_utf8_next_char(text))
        LIST_PUSH(*symbols, *text & 0x80 ? g_utf8_get_char(text) : (wed_symbol)*text);
    for (; words->unit == BY_WORDS && *(text = pass(text, true)); text = end) {
        end = pass(text, false);
        LIST_PUSH(*symbols, lexicon_intern(words, text, (size_t)(end - text)));
    }
    if (symbols->count > (uint64_t)WED_MAX_LENGTH)
        return LINE_FAIL(lines, error, WED_LIMIT, "the text is longer than 2^32 symbols");
    return WED_OK;
}

wed_status plain_text_read(line_reader *lines, bool drops_space, lexicon *words,
                           symbol_list *symbols, line_map *starts, wed_error *error) {
    for (char *line;;) {
        TRY(lines_next(lines, &line, error));
        if (!line)
            return WED_OK;
        for (size_t end = strlen(line); drops_space && end && strchr(" \t\v\f", line[end - 1]);)
            line[--end] = '\0';
        if (drops_space && !*line)
            continue;
        if (words->unit == BY_CHARS && starts->count > 0)
            LIST_PUSH(*symbols, '\n');
        LIST_PUSH(*starts, (line_start){.symbol = symbols->count, .line = lines->number});
        TRY(plain_text_append(lines, line, words, symbols, error));
    }
}

line_start line_map_find(const line_map *starts, size_t symbol) {
    size_t low = 0, high = starts->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (starts->items[middle].symbol <= symbol)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? starts->items[low - 1] : (line_start){.line = 1};
}
