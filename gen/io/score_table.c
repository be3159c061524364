#include "gen/io/score_table.h"

#include "gen/alphabet.h"
#include "gen/io/labels.h"

#include "gen/support/notes.h"
#include "shared/number.h"

typedef struct conversion {
    labelled_sheet labels;
    instance *problem;
    symbol_list used[2]; /* by wed_side */
    wed_number gap, perfect;
    int places;
    double rounding;
} conversion;

static wed_number as_rounded(conversion *job, wed_number number) {
    return number_round(number, job->places, &job->rounding);
}

/* Protein matrices score a rare residue that they lack, such as U, as the unknown one. */
static wed_symbol scored_as(const conversion *job, wed_symbol symbol) {
    const labelled_sheet *labels = &job->labels;
    bool is_residue = labels->words->folds_case && symbol >= 'A' && symbol <= 'Z';
    if (!is_residue || labels_row(labels, symbol) || labels_column(labels, symbol) ||
        !labels_row(labels, 'X'))
        return symbol;
    note_once("%s has no scores for %c, so it is scored as X", labels->table->path, (char)symbol);
    return 'X';
}

static size_t row_of(const conversion *job, wed_symbol symbol) {
    return labels_row(&job->labels, scored_as(job, symbol));
}

static size_t column_of(const conversion *job, wed_symbol symbol) {
    return labels_column(&job->labels, scored_as(job, symbol));
}

/* sum += the score of `from` against `to`, times `factor`. */
static wed_status add_score(conversion *job, wed_symbol from, wed_symbol to, wed_number factor,
                            wed_number *sum, wed_error *error) {
    const sheet *table = job->labels.table;
    size_t row = row_of(job, from), column = column_of(job, to);
    if (!row || !column)
        return labels_lack(&job->labels, row ? to : from, !row, "", error);
    wed_number score;
    TRY(sheet_number(table, row, column, &score, &job->rounding, error));
    if (!number_is_finite(score) ||
        !number_add_scaled(sum, as_rounded(job, score), factor.num, factor.den))
        return FAIL(error, WED_LIMIT, "%s:%ld: the score %s is too large to add exactly",
                    table->path, table->rows.items[row].line, sheet_cell(table, row, column));
    return WED_OK;
}

static wed_status convert_gap(conversion *job, wed_side side, wed_symbol symbol, wed_error *error) {
    const sheet *table = job->labels.table;
    char text[WED_NUMBER_CHARS];
    wed_number cost = as_rounded(job, job->gap);
    TRY(add_score(job, symbol, symbol, (wed_number){1, 2}, &cost, error));
    size_t row = row_of(job, symbol);
    if (cost.num <= 0)
        return FAIL(error, WED_INVALID,
                    "%s:%ld: cannot convert: a gap against '%s' would cost s(a,a)/2 + g = %s, and "
                    "gaps must cost something; raise --gap",
                    table->path, table->rows.items[row].line, sheet_cell(table, row, 0),
                    wed_number_format(cost, text));
    instance_cost(job->problem, side == WED_X ? symbol : WED_GAP, side == WED_X ? WED_GAP : symbol,
                  cost);
    return WED_OK;
}

static wed_status convert_pair(conversion *job, wed_symbol from, wed_symbol to, wed_error *error) {
    const sheet *table = job->labels.table;
    char text[WED_NUMBER_CHARS];
    wed_number cost = number_whole(0);
    TRY(add_score(job, from, from, (wed_number){1, 2}, &cost, error));
    TRY(add_score(job, to, to, (wed_number){1, 2}, &cost, error));
    TRY(add_score(job, from, to, number_whole(-1), &cost, error));
    size_t row = row_of(job, from);
    if (cost.num < 0)
        return FAIL(error, WED_INVALID,
                    "%s:%ld: cannot convert: '%s' against '%s' would cost (s(a,a) + s(b,b))/2 - "
                    "s(a,b) = %s; no pair may score above the mean of its two self-scores, and a "
                    "table of costs goes to --costs",
                    table->path, table->rows.items[row].line, sheet_cell(table, row, 0),
                    sheet_cell(table, 0, column_of(job, to)), wed_number_format(cost, text));
    instance_cost(job->problem, from, to, cost);
    return WED_OK;
}

static int64_t occurrences_of(const symbol_list *text, wed_symbol symbol) {
    int64_t count = 0;
    for (size_t at = 0; at < text->count; at++)
        count += text->items[at] == symbol;
    return count;
}

static wed_status convert(conversion *job, wed_error *error) {
    wed_costs_free(job->problem->costs);
    job->problem->costs = must(wed_costs_new());
    instance_default_costs(job->problem, NUMBER_INFINITY, NUMBER_INFINITY, NUMBER_INFINITY);
    job->perfect = number_whole(0);
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        for (size_t i = 0; i < job->used[side].count; i++) {
            wed_symbol symbol = job->used[side].items[i];
            wed_number half_count = {occurrences_of(&job->problem->text[side], symbol), 2};
            TRY(convert_gap(job, side, symbol, error));
            TRY(add_score(job, symbol, symbol, half_count, &job->perfect, error));
        }
    }
    for (size_t i = 0; i < job->used[WED_X].count; i++)
        for (size_t j = 0; j < job->used[WED_Y].count; j++)
            TRY(convert_pair(job, job->used[WED_X].items[i], job->used[WED_Y].items[j], error));
    return WED_OK;
}

wed_status score_table_convert(instance *problem, const sheet *table, wed_number gap,
                               lexicon *words, wed_number *perfect, wed_error *error) {
    conversion job = {.problem = problem,
                      .used = {alphabet_of(&problem->text[WED_X], NULL),
                               alphabet_of(&problem->text[WED_Y], NULL)},
                      .gap = gap};
    wed_status status = labels_read(&job.labels, table, words, false, error);
    if (status == WED_OK) {
        job.places = UNROUNDED;
        while ((status = convert(&job, error)) == WED_LIMIT && job.places > 0)
            job.places--;
    }
    *perfect = job.perfect;
    problem->cost_error += 2 * job.rounding; /* a cost has two halves of a score, and a whole one */
    labelled_sheet_free(&job.labels);
    free(job.used[WED_X].items);
    free(job.used[WED_Y].items);
    return status;
}
