/* Characters run along lines, X above Y. Words and lines go in two columns, X beside Y. */
#include <locale.h>
#include <stdlib.h>
#include <wchar.h>

#include "experiments/cli/answer.h"

enum {
    LINE_WIDTH = 60,
    CONTEXT_CHARS = 12,
    CONTEXT_WORDS = 2,
    SIDE_WIDTH = 36,
    POSITION_WIDTH = 10
};

typedef struct display {
    const lexicon *words;
    size_t at[2], line_start[2];
    text_buffer row[3]; /* X, Y and the marks between them */
    int width;
} display;

static int columns_of(const char *text) {
    int columns = 0;
    for (wed_symbol code; *text; columns += (int)abs64(wcwidth((wchar_t)code)))
        text += max64(1, (int64_t)utf8_decode(text, &code));
    return columns;
}

static void end_line(display *out) {
    if (out->width > 0)
        printf("\nX %*zu %s\n  %*s %s\nY %*zu %s\n", POSITION_WIDTH, out->line_start[WED_X],
               out->row[WED_X].items, POSITION_WIDTH, "", out->row[2].items, POSITION_WIDTH,
               out->line_start[WED_Y], out->row[WED_Y].items);
    out->width = 0;
    for (int i = 0; i < 3; i++)
        out->row[i].count = 0;
}

static void add_to_line(display *out, char *const cell[2], char mark) {
    int width = (int)max64(1, max64(columns_of(cell[WED_X]), columns_of(cell[WED_Y])));
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        out->line_start[side] = out->width ? out->line_start[side] : out->at[side];
        buffer_format(&out->row[side], "%s%*s", cell[side], width - columns_of(cell[side]), "");
    }
    buffer_format(&out->row[2], "%-*c", width, mark);
    if ((out->width += width) >= LINE_WIDTH)
        end_line(out);
}

/* A symbol is negative where that side has none. */
static void add_column(display *out, int64_t x_symbol, int64_t y_symbol) {
    const int64_t symbols[2] = {x_symbol, y_symbol};
    bool across = out->words->unit < BY_WORDS;
    char *cell[2], mark = "DIX|"[y_symbol < 0 ? 0 : x_symbol < 0 ? 1 : 2 + (x_symbol == y_symbol)];
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        text_buffer spelt = {0};
        buffer_format(&spelt, symbols[side] < 0 && across ? "-" : "%s", "");
        if (symbols[side] >= 0)
            lexicon_spell(out->words, (wed_symbol)symbols[side], &spelt);
        cell[side] = spelt.items;
    }
    if (across)
        add_to_line(out, cell, mark);
    else
        printf("%*zu %s%*s %c %*zu %s\n", POSITION_WIDTH, out->at[WED_X], cell[WED_X],
               (int)max64(0, SIDE_WIDTH - columns_of(cell[WED_X])), "", mark, POSITION_WIDTH,
               out->at[WED_Y], cell[WED_Y]);
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        out->at[side] += symbols[side] >= 0;
        free(cell[side]);
    }
}

static void add_matches(display *out, const symbol_list *x, size_t end) {
    bool across = out->words->unit < BY_WORDS;
    size_t context = across ? CONTEXT_CHARS : CONTEXT_WORDS, fold_from = out->at[WED_X] + context;
    bool folds = end > fold_from + (across ? LINE_WIDTH / 2 : 1) + context;
    while (out->at[WED_X] < end) {
        if (folds && out->at[WED_X] == fold_from) {
            size_t skipped = end - context - fold_from;
            end_line(out);
            printf("%s%*s... %zu matches ...\n", across ? "\n" : "", POSITION_WIDTH + 3, "",
                   skipped);
            out->at[WED_X] += skipped;
            out->at[WED_Y] += skipped;
        }
        add_column(out, x->items[out->at[WED_X]], x->items[out->at[WED_X]]);
    }
}

void print_side_by_side(const lexicon *words, const symbol_list *x, wed_alignment alignment) {
    display out = {.words = words};
    setlocale(LC_CTYPE, "C.UTF-8"); /* for the widths of characters */
    for (size_t i = 0; i < alignment.count; i++) {
        wed_edit edit = alignment.edits[i];
        add_matches(&out, x, edit.at);
        add_column(&out, edit.kind == WED_INSERT ? WED_GAP : x->items[edit.at],
                   edit.kind == WED_DELETE ? WED_GAP : edit.symbol);
    }
    add_matches(&out, x, x->count);
    end_line(&out);
    for (int i = 0; i < 3; i++)
        free(out.row[i].items);
}
