#include "gen/io/plain_text.h"

#define SPACES " \t\v\f"

/* Unicode's property White_Space. */
static bool is_space(wed_symbol code) {
    static const wed_symbol ranges[][2] = {
        {0x9, 0xd},       {0x20, 0x20},     {0x85, 0x85},     {0xa0, 0xa0},     {0x1680, 0x1680},
        {0x2000, 0x200a}, {0x2028, 0x2029}, {0x202f, 0x202f}, {0x205f, 0x205f}, {0x3000, 0x3000}};
    for (size_t i = 0; i < COUNT_OF(ranges) && code >= ranges[i][0]; i++)
        if (code <= ranges[i][1])
            return true;
    return false;
}

/* Passes spaces, or all else, in valid UTF-8. */
static const char *pass(const char *at, bool spaces) {
    for (wed_symbol code; *at;) {
        size_t length = utf8_decode(at, &code);
        if (is_space(code) != spaces)
            break;
        at += length;
    }
    return at;
}

static void take_words(const char *line, text_reading *reading) {
    for (const char *start = line, *end; *(start = pass(start, true)); start = end) {
        end = pass(start, false);
        LIST_PUSH(*reading->symbols, lexicon_intern(reading->words, start, (size_t)(end - start)));
    }
}

static wed_status take_line(const line_reader *lines, const char *line, text_reading *reading,
                            wed_error *error) {
    lexicon *words = reading->words;
    symbol_list *symbols = reading->symbols;
    if (words->unit == BY_CHARS && reading->starts->count > 0)
        LIST_PUSH(*symbols, '\n');
    LIST_PUSH(*reading->starts, (line_start){.symbol = symbols->count, .line = lines->number});
    for (const char *at = line; *at;) {
        wed_symbol code;
        size_t length = utf8_decode(at, &code);
        if (length == 0)
            return LINE_FAIL(lines, error, WED_INVALID, "byte %td is not UTF-8%s", at - line + 1,
                             reading->advice);
        if (words->unit == BY_CHARS)
            LIST_PUSH(*symbols, code);
        at += length;
    }
    if (words->unit == BY_LINES)
        LIST_PUSH(*symbols, lexicon_intern(words, line, strlen(line)));
    if (words->unit == BY_WORDS)
        take_words(line, reading);
    if (symbols->count > (uint64_t)WED_MAX_LENGTH)
        return LINE_FAIL(lines, error, WED_LIMIT, "the text is longer than 2^32 symbols");
    return WED_OK;
}

wed_status plain_text_read(line_reader *lines, text_reading *reading, wed_error *error) {
    for (bool dropped = false;;) {
        char *line;
        TRY(lines_next(lines, &line, error));
        if (!line)
            return WED_OK;
        size_t length = strlen(line), kept = length;
        while (!reading->keeps_space && kept > 0 && strchr(SPACES, line[kept - 1]))
            line[--kept] = '\0';
        if (kept > 0 || reading->keeps_space) {
            TRY(take_line(lines, line, reading, error));
            reading->dropped_space |= dropped && reading->words->unit != BY_WORDS;
        }
        dropped |= !reading->keeps_space && (kept == 0 || kept < length);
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
