#include "gen/io/cells.h"

#include <csv.h>
#include <glib.h>

#include "shared/costs.h"

typedef struct row {
    string_list *cells;
    bool is_complete, is_filled;
} row;

static void take_cell(void *text, size_t length, void *user) {
    row *found = user;
    LIST_PUSH(*found->cells, must(strndup(length ? text : "", length)));
    found->is_filled |= strspn(LAST_OF(*found->cells), found->cells->count > 1 ? "" : " ") < length;
}

static void end_row(int ending, void *user) { (void)ending, ((row *)user)->is_complete = true; }
static int is_never(unsigned char letter) { return (void)letter, 0; }

static int is_padding(unsigned char letter) { return letter == ' '; }

static struct csv_parser parser_for(dialect form, unsigned char options) {
    struct csv_parser parser;
    csv_init(&parser, options);
    csv_set_delim(&parser, (unsigned char)form.separator);
    csv_set_quote(&parser, form.has_quotes ? '"' : '\0');
    csv_set_space_func(&parser, form.has_padding ? is_padding : is_never);
    return parser;
}

string_list cells_as_written(const char *line, dialect form) {
    struct csv_parser parser = parser_for(form, 0);
    string_list cells = {0};
    row found = {.cells = &cells};
    csv_set_blk_size(&parser, strlen(line) + 1);
    csv_parse(&parser, line, strlen(line), take_cell, NULL, &found);
    csv_fini(&parser, take_cell, NULL, &found);
    csv_free(&parser);
    return cells;
}

wed_status cells_next_row(line_reader *lines, dialect form, string_list *cells, long *first_line,
                          wed_error *error) {
    __attribute__((cleanup(csv_free))) struct csv_parser parser =
        parser_for(form, CSV_STRICT | CSV_REPALL_NL);
    row found = {.cells = cells, .is_complete = true};
    for (char *line; !found.is_complete || !found.is_filled;) {
        if (found.is_complete) {
            string_list_free(cells);
            *first_line = lines->number + 1;
        }
        TRY(lines_next(lines, &line, error));
        if (!line && found.is_complete)
            break;
        found.is_complete = false;
        if (!line ||
            csv_parse(&parser, line, strlen(line), take_cell, end_row, &found) < strlen(line))
            return FAIL(error, WED_INVALID,
                        "%s:%ld: a quote is astray, or never closed; write it as \"\" inside a "
                        "quoted cell, or give --quotes no",
                        lines->source.name, *first_line);
        csv_parse(&parser, "\n", 1, take_cell, end_row, &found);
    }
    return WED_OK;
}

/* A lone quote is a label. */
string_list split_cells(const char *line, char separator) {
    AUTO_FREE char *spaced = g_strdelimit(must_copy(line), separator == '\t' ? "" : "\t", ' ');
    string_list cells = cells_as_written(
        spaced, (dialect){separator, strchr(line, '"') != strrchr(line, '"'), true});
    size_t kept = 0;
    FOR_EACH_VALUE(cell, cells)
        if (*cell || separator != ' ')
            cells.items[kept++] = cell;
        else
            free(cell);
    for (cells.count = kept; cells.count > 0 && !*LAST_OF(cells); cells.count--)
        free(LAST_OF(cells));
    return cells;
}

int64_t find_heading(const string_list *cells, const char *headings) {
    FOR_EACH_VALUE(cell, *cells) {
        AUTO_FREE char *padded = must_format("|%s|", cell);
        if (strcasestr(headings, padded))
            return (int64_t)cell_at;
    }
    return -1;
}

void sheet_rows_free(sheet_rows *rows) {
    for (size_t i = 0; i < rows->count; i++)
        string_list_free(&rows->items[i].cells);
    free(rows->items);
    *rows = (sheet_rows){0};
}

wed_status cell_number(const char *cell, wed_number *number, double *rounding, wed_error *error) {
    AUTO_FREE char *text = must_copy(strcmp(cell, "\xe2\x88\x9e") ? cell : "inf");
    char *comma = strchr(text, ',');
    if (comma && !strchr(text, '.') && comma == strrchr(text, ','))
        *comma = '.';
    return number_read(trim(text), number, rounding, error);
}

bool cell_is_number(const char *cell) {
    wed_number number;
    double rounding = 0;
    return cell_number(cell, &number, &rounding, NULL) == WED_OK;
}
