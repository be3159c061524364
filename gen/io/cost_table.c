#include "gen/io/cost_table.h"

#include "gen/alphabet.h"
#include "gen/io/labels.h"
#include "gen/io/lines.h"
#include "shared/number.h"

#define TO_SCORES "; a similarity matrix goes to `dist --scores`"

typedef struct cost_sheet {
    labelled_sheet labels;
    instance *problem;
    const symbol_list *alphabet;
    const wed_number *fallback;
} cost_sheet;

static wed_status check_coverage(const cost_sheet *costs, wed_error *error) {
    static const char remedy[] =
        "; add it, add a row and column '*' for all others, or give `dist` a --default-cost";
    const labelled_sheet *labels = &costs->labels;
    for (size_t i = 0; i <= costs->alphabet->count; i++) {
        int64_t symbol = i < costs->alphabet->count ? costs->alphabet->items[i] : WED_GAP;
        if (!labels_row(labels, symbol) && (symbol == WED_GAP || !labels_row(labels, WED_ANY)))
            return labels_lack(labels, symbol, true, remedy, error);
        if (!labels_column(labels, symbol) &&
            (symbol == WED_GAP || !labels_column(labels, WED_ANY)))
            return labels_lack(labels, symbol, false, remedy, error);
    }
    return WED_OK;
}

static bool is_absent(const cost_sheet *costs, int64_t label) {
    return label >= 0 && !alphabet_has(costs->alphabet, (wed_symbol)label);
}

static wed_status set_cost(const cost_sheet *costs, int64_t from, int64_t to, wed_number cost,
                           const char *cell, wed_error *error) {
    if (from == to && from != WED_ANY && cost.num != 0)
        return FAIL(error, WED_INVALID, "a symbol against itself costs 0, not %s" TO_SCORES, cell);
    if (cost.num < 0)
        return FAIL(error, WED_INVALID, "a cost cannot be negative" TO_SCORES);
    if (cost.num == 0 && (is_absent(costs, from) || is_absent(costs, to)))
        cost = NUMBER_INFINITY;
    return wed_costs_set(costs->problem->costs, from, to, cost, error);
}

static wed_status add_cell(const cost_sheet *costs, size_t row, size_t column, wed_error *error) {
    const sheet *table = costs->labels.table;
    const char *cell = sheet_cell(table, row, column);
    int64_t from = costs->labels.rows[row], to = costs->labels.columns[column];
    bool is_diagonal = from == to && from != WED_ANY;
    bool may_be_empty =
        is_diagonal || costs->fallback || is_absent(costs, from) || is_absent(costs, to);
    if (to == LABEL_IGNORED || (is_diagonal && (from == WED_GAP || !strcmp(cell, "-"))) ||
        (may_be_empty && !*cell))
        return WED_OK;
    wed_number cost;
    TRY(sheet_number(table, row, column, &cost, &costs->problem->cost_error, error));
    wed_status status = set_cost(costs, from, to, cost, cell, error);
    if (status != WED_OK) {
        error_write(error, "row '%s', column '%s': %s", sheet_cell(table, row, 0),
                    sheet_cell(table, 0, column), error->message);
        locate_error(error, table->path, table->rows.items[row].line);
    }
    return status;
}

static wed_status add_costs(const cost_sheet *costs, wed_error *error) {
    const labelled_sheet *labels = &costs->labels;
    /* Edits that cannot occur are forbidden, so that the cheapest edit is one of the table's. */
    wed_number rest = costs->fallback ? *costs->fallback : NUMBER_INFINITY;
    if (rest.num <= 0)
        return FAIL(error, WED_INVALID, "--default-cost must be above zero");
    instance_default_costs(costs->problem, rest, rest, rest);
    /* The more wildcards, the earlier, since later rules override. */
    for (int wildcards = 2; wildcards >= 0; wildcards--)
        for (size_t row = 1; row < labels->table->rows.count; row++)
            for (size_t column = 1; column < sheet_width(labels->table); column++)
                if ((labels->rows[row] == WED_ANY) + (labels->columns[column] == WED_ANY) ==
                    wildcards)
                    TRY(add_cell(costs, row, column, error));
    return costs->fallback ? WED_OK : check_coverage(costs, error);
}

wed_status cost_table_read(instance *problem, const char *path, const symbol_list *alphabet,
                           lexicon *words, const wed_number *fallback, wed_error *error) {
    sheet table;
    cost_sheet costs = {.problem = problem, .alphabet = alphabet, .fallback = fallback};
    wed_status status =
        sheet_read(&table, path, fallback ? HALF_STAYS_EMPTY : HALF_IS_MIRRORED, error);
    if (status == WED_OK)
        status = labels_read(&costs.labels, &table, words, true, error);
    if (status == WED_OK)
        status = add_costs(&costs, error);
    labels_free(&costs.labels);
    sheet_free(&table);
    return status;
}
