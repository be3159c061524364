#include "gen/io/labels.h"

#include <strings.h>

#include "gen/support/notes.h"

static size_t find_label(const int64_t *labels, size_t count, int64_t symbol) {
    for (size_t i = 1; i < count; i++)
        if (labels[i] == symbol)
            return i;
    return 0;
}

size_t labels_row(const labelled_sheet *labels, int64_t symbol) {
    return find_label(labels->rows, labels->table->rows.count, symbol);
}

size_t labels_column(const labelled_sheet *labels, int64_t symbol) {
    return find_label(labels->columns, sheet_width(labels->table), symbol);
}

static int64_t symbol_of(const char *label, lexicon *words, bool has_wildcards) {
    /* Spreadsheets guard a leading minus with an apostrophe. Among words, "gap" is a word. */
    bool is_gap = !strcmp(label, "-") || !strcmp(label, "'-") ||
                  (words->unit < BY_WORDS && !strcasecmp(label, "gap"));
    if (has_wildcards && is_gap)
        return WED_GAP;
    if (has_wildcards && !strcmp(label, "*"))
        return WED_ANY;
    wed_symbol symbol;
    return lexicon_label(words, label, &symbol) ? symbol : LABEL_IGNORED;
}

static wed_status read_side(const labelled_sheet *labels, bool of_rows, bool has_wildcards,
                            int64_t *symbols, wed_error *error) {
    const sheet *table = labels->table;
    size_t count = of_rows ? table->rows.count : sheet_width(table);
    for (size_t i = 1; i < count; i++) {
        const char *label = of_rows ? sheet_cell(table, i, 0) : sheet_cell(table, 0, i);
        long line = table->rows.items[of_rows ? i : 0].line;
        symbols[i] = symbol_of(label, labels->words, has_wildcards);
        if (symbols[i] == LABEL_IGNORED && of_rows)
            return FAIL(error, WED_INVALID,
                        "%s:%ld: the label '%s' is not one symbol; write one character in UTF-8, "
                        "or its code as U+0041",
                        table->path, line, label);
        if (symbols[i] == LABEL_IGNORED)
            note_once("%s: the column '%s' is labelled by no symbol, and is ignored", table->path,
                      label);
        else if (find_label(symbols, i, symbols[i]))
            return FAIL(error, WED_INVALID, "%s:%ld: the label '%s' occurs twice%s", table->path,
                        line, label,
                        labels->words->folds_case ? " (residues are compared in upper case)" : "");
    }
    return WED_OK;
}

wed_status labels_read(labelled_sheet *labels, const sheet *table, lexicon *words,
                       bool has_wildcards, wed_error *error) {
    *labels = (labelled_sheet){.table = table,
                               .words = words,
                               .rows = must_zeroed(table->rows.count, sizeof(int64_t)),
                               .columns = must_zeroed(sheet_width(table), sizeof(int64_t))};
    if (sheet_width(table) > SHEET_LINES_MOST)
        return FAIL(error, WED_LIMIT, "%s: a table may have at most %d columns", table->path,
                    SHEET_LINES_MOST);
    TRY(read_side(labels, true, has_wildcards, labels->rows, error));
    return read_side(labels, false, has_wildcards, labels->columns, error);
}

void labels_free(labelled_sheet *labels) {
    free(labels->rows);
    free(labels->columns);
}

wed_status labels_lack(const labelled_sheet *labels, int64_t symbol, bool is_row,
                       const char *remedy, wed_error *error) {
    AUTO_FREE text_buffer spelt = {0};
    if (symbol == WED_GAP) {
        buffer_format(&spelt, "'-', which stands for %s", is_row ? "insertions" : "deletions");
    } else {
        buffer_format(&spelt, "the symbol '");
        lexicon_spell(labels->words, (wed_symbol)symbol, &spelt);
        buffer_format(&spelt, labels->words->unit < BY_WORDS ? "' (U+%04X)" : "'",
                      (unsigned)symbol);
    }
    error_write(error, "%s:%ld: no %s for %s%s", labels->table->path,
                labels->table->rows.items[0].line, is_row ? "row" : "column", spelt.items, remedy);
    return WED_INVALID;
}
