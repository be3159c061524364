/* The tables of a sheet of claims. */

#include "experiments/report/claims.h"
#include "experiments/report/fit_tables.h"

static bool is_limit(const judgement *row) { return part_text(row->part, "at_most", NULL); }

static void add_figure(table *out, const judgement *row, double value) {
    table_add_number(out, is_limit(row) && (value == floor(value) || value >= 100) ? 0 : 2, value);
}

static void add_flat_row(table *out, const judgement *row) {
    table_add(out, "%s", row->part->name);
    table_add(out, "%s", row->row);
    table_add(out, "%s", part_text(row->part, "says", ""));
    table_take(out, describe_quantity(row->part));
    add_figure(out, row, row->found.value);
    table_add_number(out, 2, row->found.value - row->found.radius);
    table_add_number(out, 2, row->found.value + row->found.radius);
    table_add_number(out, 2, row->raw);
    table_add_number(out, 2, row->upper);
    add_figure(out, row, row->bound);
    table_add(out, "%s", verdict_word(row->given));
    table_add(out, "%s", part_text(row->part, "figure", ""));
    table_add(out, "%s", row->remark);
}

static void add_heading(table *out, const spec_section *part, bool is_narrow) {
    text_buffer heading = {0};
    buffer_format(&heading, "%s. %s", part_text(part, "title", part->name),
                  part_text(part, "says", ""));
    if (!is_narrow) {
        AUTO_FREE char *quantity = describe_quantity(part);
        buffer_format(&heading, "\nMeasured: %s.", quantity);
    } else if (part_text(part, "logs", NULL)) {
        buffer_format(&heading, " Divided by %s.", part_text(part, "logs", ""));
    }
    table_take(out, heading.items);
}

static void add_row_under_heading(table *out, const judgement *row, bool is_narrow) {
    add_heading(out, row->part, is_narrow);
    if (!is_narrow)
        table_add(out, "%s", row->part->name);
    table_add(out, "%s", row->row);
    if (is_limit(row))
        add_figure(out, row, row->found.value);
    else
        table_add_estimate(out, row->found);
    table_add_number(out, 2, row->raw);
    if (!is_narrow)
        table_add_number(out, 2, row->upper);
    add_figure(out, row, row->bound);
    table_add(out, "%s", verdict_word(row->given));
    if (!is_narrow) {
        table_add(out, "%s", part_text(row->part, "figure", ""));
        table_add(out, "%s", row->remark);
    }
}

table table_of_claims(const claim_sheet *sheet, const char *format) {
    bool is_flat = !strcmp(format, "csv"), is_narrow = table_is_narrow(format);
    const char *header = "statement|claim|case|measured|raw|upper|bound|verdict|figure|remark";
    if (is_flat)
        header =
            "claim|case|statement|quantity|measured|low|high|raw|upper|bound|verdict|figure|remark";
    else if (is_narrow)
        header = "statement|case|measured|raw|bound|verdict";
    table out = table_new(header);
    out.has_headings = !is_flat;
    FOR_EACH(row, sheet->rows) {
        if (is_flat)
            add_flat_row(&out, row);
        else
            add_row_under_heading(&out, row, is_narrow);
    }
    return out;
}

static bool fell_short(const judgement *row) {
    return row->given == EXCEEDED || row->given == TOO_LOW;
}

static char *describe_shortfalls(const judgement *first, const judgement *end) {
    text_buffer out = {0};
    buffer_append(&out, "", 0);
    const spec_section *latest = NULL;
    size_t short_rows = 0;
    for (const judgement *row = first; row < end; row++) {
        short_rows += row->is_short;
        if (!fell_short(row))
            continue;
        if (row->part != latest)
            buffer_format(&out, "%s%s", out.count ? ". " : "", part_text(row->part, "says", "It"));
        buffer_format(&out, "%s %s%s%s", row->part == latest ? "," : "", verdict_word(row->given),
                      *row->row ? " at " : "", row->row);
        latest = row->part;
    }
    if (short_rows > 0)
        buffer_format(&out, "%s%zu too short for a verdict; run %s", out.count ? ". " : "",
                      short_rows, part_text(first->part, "run", "larger sizes"));
    return out.items;
}

static char *count_verdicts(const judgement *first, const judgement *end) {
    static const verdict order[] = {REPRODUCED, EXCEEDED, TOO_LOW, INCONCLUSIVE, NOT_MEASURED};
    text_buffer out = {0};
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        size_t count = 0;
        for (const judgement *row = first; row < end; row++)
            count += row->given == order[i];
        if (count > 0)
            buffer_format(&out, "%s%zu %s", out.count ? ", " : "", count, verdict_word(order[i]));
    }
    return out.items;
}

table table_of_verdicts(const claim_sheet *sheet) {
    table out = table_new("claim|rows|figure|remark");
    for (size_t i = 0, end; i < sheet->rows.count; i = end) {
        const judgement *rows = sheet->rows.items;
        bool is_measured = false;
        for (end = i; end < sheet->rows.count && !strcmp(rows[end].part->name, rows[i].part->name);
             end++)
            is_measured |= rows[end].given != NOT_MEASURED;
        if (!is_measured)
            continue;
        table_add(&out, "%s", part_text(rows[i].part, "title", rows[i].part->name));
        table_take(&out, count_verdicts(rows + i, rows + end));
        table_add(&out, "%s", part_text(rows[i].part, "figure", ""));
        table_take(&out, describe_shortfalls(rows + i, rows + end));
    }
    return out;
}
