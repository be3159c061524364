/* The tables of a sheet of claims. */
#include "experiments/report/claims.h"

enum { K_LEAST = 64 }; /* below it, terms of lower order still bend the curves */

const char claims_method[] =
    "An exponent is fitted to the costliest instance at each value, seed by seed, and ± is its 95% "
    "interval. That covers the choice of seeds, not a bend in the curve, which the local slopes "
    "between neighbouring values show. 'raw' is the exponent before any logarithm is divided out, "
    "and 'upper' that over the last three values. A bound is 'reproduced' if the whole interval "
    "lies at most 0.12 above it, "
    "'exceeded' if all of it lies higher, and otherwise 'inconclusive'. A two-sided claim must "
    "also lie at most 0.12 under its bound: "
    "it is 'below' if all of it lies lower, and 'holds' if part of it does. A change of exponent "
    "is 'exceeded' on either side.";

/* Never "-0.00". */
static double shown(double value) { return fabs(value) < 0.005 ? 0 : value; }

void table_add_slope(table *out, estimate found) {
    if (isnan(found.value + found.high))
        table_add_number(out, 2, found.value);
    else
        table_add(out, "%.2f ± %.2f", shown(found.value), found.high - found.value);
    table_add(out, isnan(found.value) ? "" : "%.2f to %.2f", shown(found.local_low),
              shown(found.local_high));
}

static void add_figure(table *out, const judgement *row, double value) {
    bool is_whole = row->said->kind == CLAIM_EXTREME && (value == floor(value) || value >= 100);
    table_add_number(out, is_whole ? 0 : 2, value);
}

static char *describe_limit(const judgement *row) {
    return must_format("at %s %g", row->said->is_at_least ? "least" : "most", row->bound);
}

static char *remark_on(const judgement *row) {
    text_buffer out = buffer_new();
    if (row->said->kind == CLAIM_RATIO && row->found.high > row->found.low * 1.0005)
        buffer_format(&out, "95%%: %.3g to %.3g", row->found.low, row->found.high);
    if (row->remark.count > 0)
        buffer_join(&out, "; ", "%s", row->remark.items);
    return out.items;
}

static void add_claim_row(table *out, const judgement *row) {
    const spec_section *part = &row->said->part;
    const char *title = part_text(part, "title", part->name), *says = part_text(part, "says", "");
    const char *logs = part_text(part, "logs", NULL);
    AUTO_FREE char *quantity = describe_quantity(row->said);
    bool has_slope = claim_has_slope(row->said);
    table_add(out, "%s. %s\nMeasured: %s.", title, says, quantity);
    table_add(out, logs ? "%s. %s Divided by %s." : "%s. %s", title, says, logs);
    table_add(out, "%s", row->said->is_target ? "target" : part->name);
    table_add(out, "%s", row->row);
    table_add(out, "%s", row->said->is_target ? part->name : says);
    table_add(out, "%s", quantity);
    if (has_slope) {
        table_add_slope(out, row->found);
    } else {
        add_figure(out, row, row->found.value);
        table_add(out, "%s", "");
    }
    add_figure(out, row, row->found.value);
    const double numbers[] = {row->found.low, row->found.high, row->raw, row->upper};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        table_add_number(out, 2, numbers[i]);
    if (row->said->kind == CLAIM_RATIO)
        table_take(out, describe_limit(row));
    else if (row->said->kind == CLAIM_UNLIKE)
        table_add(out, isnan(row->bound) ? "" : "not %.2f", row->bound);
    else
        add_figure(out, row, row->bound);
    add_figure(out, row, row->bound);
    table_add(out, "%s", verdict_word(row->said, row->given));
    table_add(out, "%s", part_text(part, "figure", ""))->links_to_figure = true;
    table_take(out, remark_on(row));
    table_add_number(out, 2, has_slope ? row->found.local_low : NAN);
    table_add_number(out, 2, has_slope ? row->found.local_high : NAN);
    table_add_number(out, 0, has_slope && row->found.points ? (double)row->found.samples : NAN);
}

table table_of_claims(const claim_sheet *sheet) {
    static const struct {
        unsigned shown;
        const char *names;
    } columns[] = {{IN_TEXT | AS_HEADING, "statement"},
                   {IN_LATEX | AS_HEADING, "statement"},
                   {IN_TEXT | IN_CSV, "claim"},
                   {IN_ALL, "case"},
                   {IN_CSV, "statement|quantity"},
                   {IN_TEXT | IN_LATEX, "measured|local slopes"},
                   {IN_CSV, "measured|low|high"},
                   {IN_TEXT | IN_CSV, "raw|upper"},
                   {IN_TEXT | IN_LATEX, "bound"},
                   {IN_CSV, "bound"},
                   {IN_ALL, "verdict"},
                   {IN_TEXT | IN_CSV, "figure|remark"},
                   {IN_CSV, "local low|local high|seeds"}};
    table out = {0};
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        table_add_columns(&out, columns[i].shown, columns[i].names);
    FOR_EACH(row, sheet->rows)
        add_claim_row(&out, row);
    return out;
}

void print_targets(FILE *out, const judgement_list *rows) {
    FOR_EACH(row, *rows) {
        if (row->said->kind != CLAIM_RATIO)
            continue;
        AUTO_FREE char *limit = describe_limit(row), *remark = remark_on(row);
        fprintf(out, "%-12s %8.3g  %-13s %s%s%s", verdict_word(row->said, row->given),
                row->found.value, limit, row->said->part.name, *row->row ? ", " : "", row->row);
        fprintf(out, *remark ? " (%s)\n" : "\n", remark);
    }
}

static char *describe_caveats(const judgement_list *rows) {
    text_buffer out = buffer_new();
    const claim *latest = NULL;
    size_t short_rows = 0, small_rows = 0;
    if (part_text(&rows->items->said->part, "note", NULL))
        buffer_format(&out, "%s", part_text(&rows->items->said->part, "note", ""));
    FOR_EACH(row, *rows) {
        short_rows += row->is_short;
        small_rows += !row->is_short && row->least_k < K_LEAST;
        if (row->given != EXCEEDED && row->given != TOO_LOW)
            continue;
        if (row->said != latest)
            buffer_join(&out, ". ", "%s", part_text(&row->said->part, "says", "It"));
        buffer_format(&out, "%s %s%s%s", row->said == latest ? "," : "",
                      verdict_word(row->said, row->given), *row->row ? " at " : "", row->row);
        latest = row->said;
    }
    if (small_rows > 0)
        buffer_join(&out, ". ", "%zu fitted below k = %d", small_rows, K_LEAST);
    if (short_rows > 0)
        buffer_join(&out, ". ", "%zu too short for a verdict; run %s", short_rows,
                    part_text(&rows->items->said->part, "run", "larger sizes"));
    return out.items;
}

static char *count_verdicts(const judgement_list *rows) {
    text_buffer out = buffer_new();
    for (verdict given = REPRODUCED; given <= NOT_MEASURED; given++) {
        size_t count = 0;
        FOR_EACH(row, *rows)
            count += row->given == given;
        if (count > 0 && (given != NOT_MEASURED || out.count > 0))
            buffer_join(&out, ", ", "%zu %s", count, verdict_word(rows->items->said, given));
    }
    return out.items;
}

table table_of_verdicts(const claim_sheet *sheet) {
    table out = table_new("claim|rows|figure|remark");
    for (size_t first = 0, end = 0; first < sheet->rows.count; first = end) {
        const spec_section *part = &sheet->rows.items[first].said->part;
        while (end < sheet->rows.count &&
               !strcmp(sheet->rows.items[end].said->part.name, part->name))
            end++;
        judgement_list rows = {.items = sheet->rows.items + first, .count = end - first};
        AUTO_FREE char *counts = count_verdicts(&rows);
        if (!*counts)
            continue;
        table_add(&out, "%s", part_text(part, "title", part->name));
        table_add(&out, "%s", counts);
        table_add(&out, "%s", part_text(part, "figure", ""))->links_to_figure = true;
        table_take(&out, describe_caveats(&rows));
    }
    return out;
}
