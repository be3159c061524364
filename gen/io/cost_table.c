#include "gen/io/cost_table.h"

#include <stdlib.h>
#include <string.h>

#include "core/number.h"
#include "gen/cost_models.h"
#include "gen/io/lines.h"
#include "gen/io/sheet.h"

typedef struct labelled {
    sheet table;
    int64_t *rows, *columns;
    lexicon *words;
} labelled;

static wed_status labelled_read(labelled *own, const char *path, bool wildcards, wed_error *error) {
    TRY(sheet_read(&own->table, path, error));
    TRY(sheet_labels(&own->table, false, own->words, wildcards, &own->columns, error));
    return sheet_labels(&own->table, true, own->words, wildcards, &own->rows, error);
}

static void labelled_free(labelled *own) {
    sheet_free(&own->table);
    free(own->rows);
    free(own->columns);
}

static size_t row_of(const labelled *own, int64_t symbol) {
    return sheet_find(own->rows, own->table.rows.count, symbol);
}
static size_t column_of(const labelled *own, int64_t symbol) {
    return sheet_find(own->columns, sheet_width(&own->table), symbol);
}

static wed_status lacks(const labelled *own, int64_t symbol, bool row, const char *remedy,
                        wed_error *error) {
    text_buffer spelt = {0};
    if (symbol == WED_GAP) {
        buffer_format(&spelt, "'-', which prices %s", row ? "insertions" : "deletions");
    } else {
        buffer_format(&spelt, "the symbol '");
        lexicon_spell(own->words, (wed_symbol)symbol, &spelt);
        buffer_format(&spelt, own->words->unit < BY_WORDS ? "' (U+%04X)" : "'", (unsigned)symbol);
    }
    error_write(error, "%s:%ld: no %s for %s%s", own->table.path, own->table.rows.items[0].line,
                row ? "row" : "column", spelt.items, remedy);
    free(spelt.items);
    return WED_INVALID;
}

static wed_status check_coverage(const labelled *own, const symbol_list *alphabet,
                                 wed_error *error) {
    static const char remedy[] =
        "; add it, add a row and column '*' for all others, or give a default cost";
    for (size_t i = 0; i <= alphabet->count; i++) {
        int64_t symbol = i < alphabet->count ? alphabet->items[i] : WED_GAP;
        if (!row_of(own, symbol) && (symbol == WED_GAP || !row_of(own, WED_ANY)))
            return lacks(own, symbol, true, remedy, error);
        if (!column_of(own, symbol) && (symbol == WED_GAP || !column_of(own, WED_ANY)))
            return lacks(own, symbol, false, remedy, error);
    }
    return WED_OK;
}

static wed_status add_cell(instance *target, const labelled *own, size_t row, size_t column,
                           bool has_fallback, wed_error *error) {
    const char *cell = sheet_cell(&own->table, row, column);
    int64_t from = own->rows[row], to = own->columns[column];
    bool diagonal = from == to && from != WED_ANY;
    if ((diagonal && (from == WED_GAP || !strcmp(cell, "-"))) ||
        ((diagonal || has_fallback) && !*cell))
        return WED_OK;
    wed_number cost;
    TRY(sheet_number(&own->table, row, column, &cost, error));
    wed_status status = wed_costs_set(target->costs, from, to, cost, error);
    if (diagonal && cost.num != 0)
        status = FAIL(
            error, WED_INVALID,
            "a symbol against itself costs 0, not %s; a similarity matrix goes to --scores", cell);
    if (status != WED_OK) {
        error_write(error, "row '%s', column '%s': %s", sheet_cell(&own->table, row, 0),
                    sheet_cell(&own->table, 0, column), error->message);
        locate_error(error, own->table.path, own->table.rows.items[row].line);
    }
    return status;
}

static wed_status add_costs(instance *target, const labelled *own, const wed_number *fallback,
                            wed_error *error) {
    /* Edits that cannot occur are forbidden, so that the cheapest edit is one of the table's. */
    wed_number rest = fallback ? *fallback : NUMBER_INFINITY;
    TRY(wed_costs_set(target->costs, WED_ANY, WED_ANY, rest, error));
    instance_cost(target, WED_ANY, WED_GAP, rest);
    instance_cost(target, WED_GAP, WED_ANY, rest);
    /* The more wildcards, the earlier, since later rules override. */
    for (int wildcards = 2; wildcards >= 0; wildcards--)
        for (size_t row = 1; row < own->table.rows.count; row++)
            for (size_t column = 1; column < sheet_width(&own->table); column++)
                if ((own->rows[row] == WED_ANY) + (own->columns[column] == WED_ANY) == wildcards)
                    TRY(add_cell(target, own, row, column, fallback, error));
    return WED_OK;
}

wed_status cost_table_read(instance *own, const char *path, const symbol_list *alphabet,
                           lexicon *words, const wed_number *fallback, wed_error *error) {
    labelled file = {.words = words};
    wed_status status = labelled_read(&file, path, true, error);
    if (status == WED_OK)
        status = add_costs(own, &file, fallback, error);
    if (status == WED_OK && !fallback)
        status = check_coverage(&file, alphabet, error);
    labelled_free(&file);
    return status;
}

/* sum += the score of `from` against `to`, times num/den. */
static wed_status add_score(const labelled *own, wed_symbol from, wed_symbol to, wed_number *sum,
                            int64_t num, int64_t den, wed_error *error) {
    size_t row = row_of(own, from), column = column_of(own, to);
    if (!row || !column)
        return lacks(own, row ? to : from, !row, "", error);
    wed_number score;
    TRY(sheet_number(&own->table, row, column, &score, error));
    if (!number_is_finite(score) || !number_add_scaled(sum, score, num, den))
        return FAIL(error, WED_LIMIT,
                    "%s:%ld: the score %s is too large or too fine to add exactly", own->table.path,
                    own->table.rows.items[row].line, sheet_cell(&own->table, row, column));
    return WED_OK;
}

static wed_status convert_gap(instance *target, const labelled *own, wed_side side,
                              wed_symbol symbol, wed_number gap, wed_error *error) {
    char text[WED_NUMBER_CHARS];
    TRY(add_score(own, symbol, symbol, &gap, 1, 2, error));
    size_t row = row_of(own, symbol);
    if (gap.num <= 0)
        return FAIL(error, WED_INVALID,
                    "%s:%ld: cannot convert: a gap against '%s' would cost s(a,a)/2 + g = %s, and "
                    "costs must be positive; raise the gap penalty",
                    own->table.path, own->table.rows.items[row].line,
                    sheet_cell(&own->table, row, 0), wed_number_format(gap, text));
    instance_cost(target, side == WED_X ? symbol : WED_GAP, side == WED_X ? WED_GAP : symbol, gap);
    return WED_OK;
}

static wed_status convert_pair(instance *target, const labelled *own, wed_symbol from,
                               wed_symbol to, wed_error *error) {
    char text[WED_NUMBER_CHARS];
    wed_number cost = {0, 1};
    TRY(add_score(own, from, from, &cost, 1, 2, error));
    TRY(add_score(own, to, to, &cost, 1, 2, error));
    TRY(add_score(own, from, to, &cost, -1, 1, error));
    size_t row = row_of(own, from);
    if (from != to && cost.num <= 0)
        return FAIL(error, WED_INVALID,
                    "%s:%ld: cannot convert: '%s' against '%s' would cost (s(a,a) + s(b,b))/2 - "
                    "s(a,b) = %s, and costs must be positive; "
                    "a pair must score below the mean of its two self-scores",
                    own->table.path, own->table.rows.items[row].line,
                    sheet_cell(&own->table, row, 0), sheet_cell(&own->table, 0, column_of(own, to)),
                    wed_number_format(cost, text));
    instance_cost(target, from, to, cost);
    return WED_OK;
}

static wed_status convert_scores(instance *target, const labelled *own, const symbol_list used[2],
                                 wed_number gap, wed_number *perfect, wed_error *error) {
    instance_cost(target, WED_ANY, WED_ANY, NUMBER_INFINITY);
    instance_cost(target, WED_ANY, WED_GAP, NUMBER_INFINITY);
    instance_cost(target, WED_GAP, WED_ANY, NUMBER_INFINITY);
    *perfect = (wed_number){0, 1};
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        for (size_t i = 0; i < used[side].count; i++) {
            wed_symbol symbol = used[side].items[i];
            int64_t occurrences = 0;
            TRY(convert_gap(target, own, side, symbol, gap, error));
            for (size_t at = 0; at < target->text[side].count; at++)
                occurrences += target->text[side].items[at] == symbol;
            TRY(add_score(own, symbol, symbol, perfect, occurrences, 2, error));
        }
    }
    for (size_t i = 0; i < used[WED_X].count; i++)
        for (size_t j = 0; j < used[WED_Y].count; j++)
            TRY(convert_pair(target, own, used[WED_X].items[i], used[WED_Y].items[j], error));
    return WED_OK;
}

wed_status score_table_read(instance *own, const char *path, wed_number gap, lexicon *words,
                            wed_number *perfect, wed_error *error) {
    labelled file = {.words = words};
    const symbol_list none = {0};
    symbol_list used[2] = {alphabet_of(&own->text[WED_X], &none),
                           alphabet_of(&own->text[WED_Y], &none)};
    wed_status status = labelled_read(&file, path, false, error);
    if (status == WED_OK)
        status = convert_scores(own, &file, used, gap, perfect, error);
    labelled_free(&file);
    free(used[WED_X].items);
    free(used[WED_Y].items);
    return status;
}
