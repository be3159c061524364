#include "gen/io/labels.h"

#include <strings.h>

#define NO_SYMBOL INT64_C(-3)

static size_t find_label(const labelled_sheet *labels, bool of_rows, int64_t symbol) {
    return GPOINTER_TO_SIZE(g_hash_table_lookup(labels->places[of_rows], &symbol));
}

size_t labels_row(const labelled_sheet *labels, int64_t symbol) {
    return find_label(labels, true, symbol);
}

size_t labels_column(const labelled_sheet *labels, int64_t symbol) {
    return find_label(labels, false, symbol);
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
    return lexicon_label(words, label, &symbol) ? symbol : NO_SYMBOL;
}

static wed_status read_side(const labelled_sheet *labels, bool of_rows, bool has_wildcards,
                            int64_t *symbols, wed_error *error) {
    const sheet *table = labels->table;
    size_t count = of_rows ? table->rows.count : sheet_width(table);
    for (size_t i = 1; i < count; i++) {
        const char *label = of_rows ? sheet_cell(table, i, 0) : sheet_cell(table, 0, i);
        long line = table->rows.items[of_rows ? i : 0].line;
        symbols[i] = symbol_of(label, labels->words, has_wildcards);
        if (symbols[i] == NO_SYMBOL)
            return FAIL(
                error, WED_INVALID,
                "%s:%ld: the label '%s' is not one symbol, and a cost is for one; write one "
                "character in UTF-8 or its code as U+0041, or delete that %s",
                table->path, line, label, of_rows ? "row" : "column");
        if (!g_hash_table_insert(labels->places[of_rows], &symbols[i], GSIZE_TO_POINTER(i)))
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
    for (size_t i = 0; i < 2; i++)
        labels->places[i] = g_hash_table_new(g_int64_hash, g_int64_equal);
    if (sheet_width(table) > SHEET_LINES_MOST)
        return FAIL(error, WED_LIMIT, "%s: a table may have at most %d columns", table->path,
                    SHEET_LINES_MOST);
    TRY(read_side(labels, true, has_wildcards, labels->rows, error));
    return read_side(labels, false, has_wildcards, labels->columns, error);
}

void labelled_sheet_free(labelled_sheet *labels) {
    for (size_t i = 0; i < 2; i++)
        g_clear_pointer(&labels->places[i], g_hash_table_destroy);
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
