/* PHYLIP's matrices: square, lower or upper, with a diagonal or without, and perhaps with wrapped
 * rows. In place of the count they may have a header, or nothing. */
#include <strings.h>

#include "gen/io/sheet.h"

typedef enum shape { SQUARE, LOWER, UPPER, LOWER_BARE, UPPER_BARE, UNLABELLED, SHAPES } shape;

typedef struct layout {
    const sheet_rows *rows;
    size_t first, size;
    char *const *labels; /* of the header; may be NULL */
    shape form;
} layout;

/* Returns whether the lines from *line on hold that row. Its values are those of [from, to). */
static bool fill_row(const layout *plan, size_t index, size_t *line, sheet_row *out) {
    bool is_upper = plan->form == UPPER || plan->form == UPPER_BARE;
    size_t from = is_upper ? index + (plan->form == UPPER_BARE) : 0;
    size_t to = plan->form == LOWER ? index + 1 : plan->form == LOWER_BARE ? index : plan->size;
    if (plan->form == UNLABELLED)
        LIST_PUSH(out->cells, must_copy(plan->labels[index]));
    for (size_t empty = 0; *line < plan->rows->count && out->cells.count < 1 + to; ++*line) {
        out->line = out->line ? out->line : plan->rows->items[*line].line;
        FOR_EACH_VALUE(cell, plan->rows->items[*line].cells) {
            bool is_value = out->cells.count > 0;
            if (!*cell && cell_at == 0) /* an indent */
                continue;
            empty += is_value && !*cell;
            /* Empty cells may only stand for the half that is left out. */
            if (*cell && is_value && (!cell_is_number(cell) || (empty && empty != from)))
                return false;
            if (!*cell && out->cells.count > 1 + from)
                return false;
            if (*cell)
                LIST_PUSH(out->cells, must_copy(cell));
            while (*cell && out->cells.count <= from)
                LIST_PUSH(out->cells, must_copy(""));
        }
    }
    return out->cells.count == 1 + to &&
           (!plan->labels || !strcmp(plan->labels[index], out->cells.items[0]));
}

static bool fill(sheet *table, const layout *plan) {
    size_t line = plan->first;
    bool fits = true;
    LIST_PUSH(table->rows, (sheet_row){.line = plan->rows->items[line - (line > 0)].line});
    LIST_PUSH(table->rows.items->cells, must_copy(""));
    for (size_t i = 0; fits && i < plan->size; i++) {
        LIST_PUSH(table->rows, (sheet_row){0});
        if ((fits = fill_row(plan, i, &line, &LAST_OF(table->rows))))
            LIST_PUSH(table->rows.items->cells, must_copy(sheet_cell(table, i + 1, 0)));
    }
    if (!fits || line < plan->rows->count)
        sheet_free(table);
    return table->rows.count > 0;
}

/* Without a count or a header, a triangle's first row could be a title. */
static bool fill_any(sheet *table, layout plan) {
    bool is_announced = plan.first > 0;
    for (; plan.size > 1 && plan.size <= plan.rows->count - plan.first && plan.form < SHAPES;
         plan.form++)
        if ((plan.labels || plan.form != UNLABELLED) && (is_announced || plan.form <= UPPER) &&
            fill(table, &plan))
            return true;
    return false;
}

void triangular_complete(sheet *table, const sheet_rows *rows) {
    enum { TITLE_LINES_MOST = 64 };
    for (size_t first = 1; first < rows->count && first <= TITLE_LINES_MOST; first++) {
        AUTO_FREE string_list above = {0};
        size_t numbers = 0;
        FOR_EACH_VALUE(cell, rows->items[first - 1].cells) {
            numbers += cell_is_number(cell);
            if (*cell)
                LIST_PUSH(above, cell);
        }
        bool has_no_corner = !*rows->items[first - 1].cells.items[0];
        if (above.count == 1 && numbers == 1
                ? fill_any(table,
                           (layout){rows, first, strtoul(*above.items, NULL, 10), NULL, SQUARE})
                : ((numbers < above.count || has_no_corner || first == 1) &&
                   (fill_any(table, (layout){rows, first, above.count, above.items, SQUARE}) ||
                    fill_any(table,
                             (layout){rows, first, above.count - 1, above.items + 1, SQUARE}))))
            return;
    }
    fill_any(table, (layout){rows, 0, rows->count, NULL, SQUARE});
}

/* Its column, by the label as it is or else in the other case; or 0. */
static size_t column_of(const sheet *table, const char *label) {
    int64_t column = strings_find(&table->rows.items->cells, label);
    for (size_t i = 1; column < 0 && i < sheet_width(table); i++)
        column = strcasecmp(sheet_cell(table, 0, i), label) ? -1 : (int64_t)i;
    return (size_t)max64(column, 0);
}

/* Of a label; 0 where it has none. */
typedef struct place {
    size_t row, column;
} place;

static bool is_filled(const sheet *table, const place *from, const place *to) {
    return from->row && to->column && *sheet_cell(table, from->row, to->column);
}

void triangular_mirror(sheet *table) {
    AUTO_FREE LIST(place) labels = {0};
    AUTO_FREE bool *has_row = must_zeroed(sheet_width(table), sizeof(bool));
    for (size_t row = 1; row < table->rows.count; row++) {
        LIST_PUSH(labels, (place){row, column_of(table, sheet_cell(table, row, 0))});
        has_row[LAST_OF(labels).column] = true;
    }
    for (size_t column = 1; column < sheet_width(table); column++)
        if (!has_row[column])
            LIST_PUSH(labels, (place){0, column});
    FOR_EACH(a, labels)
        for (place *b = labels.items; b < a; b++)
            if (is_filled(table, a, b) == is_filled(table, b, a) || (labels.count == 2 && !a->row))
                return;
    /* A triangle without its diagonal may lack a row and a column. */
    FOR_EACH(label, labels) {
        if (!label->row)
            LIST_PUSH(table->rows, (sheet_row){.line = table->rows.items->line});
        size_t row = label->row ? label->row : table->rows.count - 1;
        size_t column = label->column ? label->column : sheet_width(table);
        if (!label->row || !label->column)
            sheet_put(table, label->row ? 0 : row, label->row ? column : 0,
                      sheet_cell(table, label->row, label->column));
        *label = (place){row, column};
    }
    FOR_EACH(a, labels)
        FOR_EACH(b, labels)
            if (!is_filled(table, a, b))
                sheet_put(table, a->row, b->column, sheet_cell(table, b->row, a->column));
}
