#include "gen/io/cost_table.h"

#include "gen/alphabet.h"
#include "shared/number.h"

#define TO_SCORES "; a similarity matrix goes to `dist --scores`"
#define TO_COVER \
    "; add it, add a row and column '*' for all others, or give `dist` a --default-cost"

static bool may_be_absent(const symbol_list *alphabet, int64_t label) {
    return label >= 0 && !(alphabet && alphabet_has(alphabet, (wed_symbol)label));
}

static wed_status add_cell(cost_table *costs, instance *problem, const symbol_list *alphabet,
                           size_t row, size_t column, wed_error *error) {
    const sheet *table = &costs->cells;
    const char *cell = sheet_cell(table, row, column);
    int64_t from = costs->labels.rows[row], to = costs->labels.columns[column];
    bool is_diagonal = from == to && from != WED_ANY;
    bool is_idle = may_be_absent(alphabet, from) || may_be_absent(alphabet, to);
    if (is_diagonal ? from == WED_GAP || !*cell || !strcmp(cell, "-")
                    : !*cell && costs->has_fallback)
        return WED_OK;
    costs->has_holes |= !*cell;
    if (!*cell && is_idle)
        return WED_OK;
    wed_number cost;
    TRY(sheet_number(table, row, column, &cost, &problem->cost_error, error));
    wed_status status = WED_OK;
    bool is_free_gap = cost.num == 0 && (from == WED_GAP || to == WED_GAP);
    costs->has_holes |= is_free_gap;
    if (is_diagonal && cost.num != 0)
        status =
            FAIL(error, WED_INVALID, "a symbol against itself costs 0, not %s" TO_SCORES, cell);
    else if (cost.num < 0)
        status = FAIL(error, WED_INVALID, "a cost cannot be negative" TO_SCORES);
    else
        status = wed_costs_set(
            problem->costs, from, to,
            is_idle && (alphabet ? cost.num == 0 : is_free_gap) ? NUMBER_INFINITY : cost, error);
    if (status != WED_OK)
        sheet_locate(table, row, column, error);
    return status;
}

wed_status cost_table_read(cost_table *costs, instance *problem, const char *path,
                           const symbol_list *alphabet, lexicon *words, const wed_number *fallback,
                           wed_error *error) {
    const labelled_sheet *labels = &costs->labels;
    costs->has_fallback = fallback;
    TRY(sheet_read(&costs->cells, path, error));
    TRY(labels_read(&costs->labels, &costs->cells, words, true, error));
    /* Edits that cannot occur are forbidden, so that the cheapest edit is one of the table's. */
    wed_number rest = fallback ? *fallback : NUMBER_INFINITY;
    if (rest.num <= 0)
        return FAIL(error, WED_INVALID, "--default-cost must be above zero");
    instance_default_costs(problem, rest, rest, rest);
    /* The more wildcards, the earlier, since later rules override. */
    for (int wildcards = 2; wildcards >= 0; wildcards--)
        for (size_t row = 1; row < costs->cells.rows.count; row++)
            for (size_t column = 1; column < sheet_width(&costs->cells); column++)
                if ((labels->rows[row] == WED_ANY) + (labels->columns[column] == WED_ANY) ==
                    wildcards)
                    TRY(add_cell(costs, problem, alphabet, row, column, error));
    return alphabet ? cost_table_check(costs, alphabet, error) : WED_OK;
}

/* The symbols of the alphabet, then WED_GAP and WED_ANY. */
static int64_t label_at(const symbol_list *alphabet, size_t index) {
    return index < alphabet->count    ? alphabet->items[index]
           : index == alphabet->count ? WED_GAP
                                      : WED_ANY;
}

wed_status cost_table_check(cost_table *costs, const symbol_list *alphabet, wed_error *error) {
    const labelled_sheet *labels = &costs->labels;
    for (size_t i = 0; !costs->has_fallback && i <= alphabet->count; i++) {
        int64_t symbol = label_at(alphabet, i), other = symbol == WED_GAP ? WED_GAP : WED_ANY;
        if (!labels_row(labels, symbol) && !labels_row(labels, other))
            return labels_lack(labels, symbol, true, TO_COVER, error);
        if (!labels_column(labels, symbol) && !labels_column(labels, other))
            return labels_lack(labels, symbol, false, TO_COVER, error);
    }
    AUTO(instance) trial = instance_new();
    for (size_t i = 0; costs->has_holes && i < alphabet->count + 2; i++) {
        size_t row = labels_row(labels, label_at(alphabet, i));
        for (size_t j = 0, column; row && j < alphabet->count + 2; j++)
            if ((column = labels_column(labels, label_at(alphabet, j))))
                TRY(add_cell(costs, &trial, alphabet, row, column, error));
    }
    return WED_OK;
}

void cost_table_free(cost_table *costs) {
    labelled_sheet_free(&costs->labels);
    sheet_free(&costs->cells);
}
