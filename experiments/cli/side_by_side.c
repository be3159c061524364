/* Characters run along lines, X above Y. Words and lines go in two columns, X beside Y. */
#include "experiments/cli/side_by_side.h"

#include <locale.h>
#include <wchar.h>

enum { LINE_WIDTH = 60, CONTEXT_CHARS = 12, CONTEXT_WORDS = 2, SIDE_WIDTH = 36, PLACE_WIDTH = 10 };
enum { MARKS = 2, PLACE_CHARS = 48 };

typedef struct display {
    const lexicon *words;
    const sequence *strings;
    bool runs_across;
    size_t at[2], row_start[2];
    text_buffer rows[3]; /* X, Y and MARKS */
    int width;
} display;

/* The bytes of the longest start of `text` that fits in so many columns. */
static size_t fitting_bytes(const char *text, int64_t room, int *columns) {
    size_t bytes = 0;
    *columns = 0;
    while (text[bytes]) {
        int width = abs(wcwidth((wchar_t)g_utf8_get_char(text + bytes)));
        if (*columns + width > room)
            break;
        *columns += width;
        bytes = (size_t)(g_utf8_next_char(text + bytes) - text);
    }
    return bytes;
}

static int columns_of(const char *text) {
    int columns;
    fitting_bytes(text, INT32_MAX, &columns);
    return columns;
}

/* In text, the line and column as an editor counts them. Otherwise the offset from 0. */
static const char *place_of(const display *out, wed_side side, size_t symbol,
                            char text[PLACE_CHARS]) {
    const line_map *starts = &out->strings[side].starts;
    symbol += out->strings[side].origin;
    line_start start = line_map_find(starts, symbol);
    if (starts->count == 0)
        snprintf(text, PLACE_CHARS, "%zu", symbol);
    else if (out->runs_across)
        snprintf(text, PLACE_CHARS, "%ld:%zu", start.line, symbol - start.symbol + 1);
    else
        snprintf(text, PLACE_CHARS, "%ld", start.line);
    return text;
}

static void end_row(display *out) {
    char place[PLACE_CHARS];
    if (out->width > 0) {
        printf("\nX %*s %s\n", PLACE_WIDTH, place_of(out, WED_X, out->row_start[WED_X], place),
               out->rows[WED_X].items);
        printf("  %*s %s\n", PLACE_WIDTH, "", out->rows[MARKS].items);
        printf("Y %*s %s\n", PLACE_WIDTH, place_of(out, WED_Y, out->row_start[WED_Y], place),
               out->rows[WED_Y].items);
    }
    out->width = 0;
    for (size_t i = 0; i < COUNT_OF(out->rows); i++)
        out->rows[i].count = 0;
}

static void add_to_row(display *out, char *const cells[2], char mark) {
    int width = (int)max64(1, max64(columns_of(cells[WED_X]), columns_of(cells[WED_Y])));
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        if (out->width == 0)
            out->row_start[side] = out->at[side];
        buffer_format(&out->rows[side], "%s%*s", cells[side], width - columns_of(cells[side]), "");
    }
    buffer_format(&out->rows[MARKS], "%-*c", width, mark);
    if ((out->width += width) >= LINE_WIDTH)
        end_row(out);
}

/* A long word or line goes on in its own column. */
static void print_beside(const display *out, char *const cells[2], char mark) {
    const char *rest[2] = {cells[WED_X], cells[WED_Y]};
    char places[2][PLACE_CHARS] = {"", ""};
    if (mark != 'I')
        place_of(out, WED_X, out->at[WED_X], places[WED_X]);
    if (mark != 'D')
        place_of(out, WED_Y, out->at[WED_Y], places[WED_Y]);
    do {
        int x_columns, y_columns;
        size_t x_bytes = fitting_bytes(rest[WED_X], SIDE_WIDTH, &x_columns);
        size_t y_bytes = fitting_bytes(rest[WED_Y], SIDE_WIDTH, &y_columns);
        printf("%*s %.*s%*s %c %*s %.*s\n", PLACE_WIDTH, places[WED_X], (int)x_bytes, rest[WED_X],
               SIDE_WIDTH - x_columns, "", mark, PLACE_WIDTH, places[WED_Y], (int)y_bytes,
               rest[WED_Y]);
        rest[WED_X] += x_bytes;
        rest[WED_Y] += y_bytes;
        *places[WED_X] = *places[WED_Y] = '\0';
        mark = ' ';
    } while (*rest[WED_X] || *rest[WED_Y]);
}

static char mark_of(int64_t x_symbol, int64_t y_symbol) {
    if (x_symbol == WED_GAP)
        return 'I';
    if (y_symbol == WED_GAP)
        return 'D';
    return x_symbol == y_symbol ? '|' : 'X';
}

static void add_pair(display *out, int64_t x_symbol, int64_t y_symbol) {
    const int64_t symbols[2] = {x_symbol, y_symbol};
    char *cells[2];
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        text_buffer spelt = {0};
        buffer_format(&spelt, "%s", symbols[side] == WED_GAP && out->runs_across ? "-" : "");
        if (symbols[side] != WED_GAP)
            lexicon_spell(out->words, (wed_symbol)symbols[side], &spelt);
        cells[side] = spelt.items;
    }
    if (out->runs_across)
        add_to_row(out, cells, mark_of(x_symbol, y_symbol));
    else
        print_beside(out, cells, mark_of(x_symbol, y_symbol));
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        out->at[side] += symbols[side] != WED_GAP;
        free(cells[side]);
    }
}

static void add_matches(display *out, size_t end) {
    const wed_symbol *x = out->strings[WED_X].symbols.items;
    size_t context = out->runs_across ? CONTEXT_CHARS : CONTEXT_WORDS,
           fold_from = out->at[WED_X] + context;
    bool folds = end > fold_from + (out->runs_across ? LINE_WIDTH / 2 : 1) + context;
    while (out->at[WED_X] < end) {
        if (folds && out->at[WED_X] == fold_from) {
            size_t skipped = end - context - fold_from;
            end_row(out);
            printf("%s%*s... %zu matches ...\n", out->runs_across ? "\n" : "", PLACE_WIDTH + 3, "",
                   skipped);
            out->at[WED_X] += skipped;
            out->at[WED_Y] += skipped;
        }
        add_pair(out, x[out->at[WED_X]], x[out->at[WED_X]]);
    }
}

void print_side_by_side(const lexicon *words, const sequence strings[2], wed_alignment alignment) {
    display out = {.words = words, .strings = strings, .runs_across = words->unit < BY_WORDS};
    const symbol_list *x = &strings[WED_X].symbols;
    setlocale(LC_CTYPE, "C.UTF-8"); /* for the widths of characters */
    for (size_t i = 0; i < alignment.count; i++) {
        wed_edit edit = alignment.edits[i];
        add_matches(&out, edit.at);
        add_pair(&out, edit.kind == WED_INSERT ? WED_GAP : x->items[edit.at],
                 edit.kind == WED_DELETE ? WED_GAP : edit.symbol);
    }
    add_matches(&out, x->count);
    end_row(&out);
    for (size_t i = 0; i < COUNT_OF(out.rows); i++)
        free(out.rows[i].items);
}
