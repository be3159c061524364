/* A table in LaTeX, without a package. A tabular breaks neither across pages nor at the margin, so
 * a long table becomes several, and a wide one wraps its texts and then repeats its first column.
 */

#include "experiments/report/table.h"

/* In letters and lines of \footnotesize, for the class article. */
enum {
    LINE_LETTERS = 84,
    HEADING_LETTERS = 52,
    GAP_LETTERS = 1,
    WRAPPED_LEAST = 18,
    WRAPPED_IN_BLOCKS = 40,
    PART_LINES = 36
};

typedef struct column {
    int letters;
    bool wraps;
} column;

/* The columns [from, to), after the leading one. */
typedef struct block {
    const table *listing;
    const column *columns;
    size_t leading, from, to;
} block;

/* Wraps no column below `least` letters. Returns whether all then fit one line. */
static bool fit_columns(const table *listing, column *columns, int least) {
    size_t first = table_has_headings(listing);
    int total = 0;
    for (size_t i = first; i < listing->columns.count; i++) {
        columns[i] = (column){0};
        for (size_t row = 0; row <= table_rows(listing); row++)
            columns[i].letters =
                (int)max64(columns[i].letters, letters_in(table_at(listing, row, i)->text));
        total += columns[i].letters + GAP_LETTERS;
    }
    for (; total > LINE_LETTERS; total--) {
        column *widest = &columns[first];
        for (size_t i = first; i < listing->columns.count; i++)
            widest = columns[i].letters > widest->letters ? &columns[i] : widest;
        if (widest->letters <= least)
            break;
        *widest = (column){.letters = widest->letters - 1, .wraps = true};
    }
    return total <= LINE_LETTERS;
}

static size_t next_column(const block *part, size_t index) {
    return index == part->leading ? part->from : index + 1;
}

static void write_text(FILE *out, const char *opening, const char *text, const char *closing) {
    AUTO_FREE char *escaped = spell_in_latex(text);
    fprintf(out, "%s%s%s", opening, escaped, closing);
}

static void write_row(FILE *out, const block *part, size_t row) {
    for (size_t i = part->leading; i < part->to; i = next_column(part, i)) {
        const char *text = table_at(part->listing, row, i)->text;
        if (table_at(part->listing, row, i)->is_bold) {
            write_text(out, "\\textbf{", text, "}");
        } else if (part->columns[i].wraps) {
            fprintf(out, "\\parbox[t]{%.3f\\linewidth}",
                    (double)part->columns[i].letters / LINE_LETTERS);
            write_text(out, "{\\raggedright ", text, "\\strut}");
        } else {
            write_text(out, "", text, "");
        }
        fputs(next_column(part, i) < part->to ? " & " : " \\\\\n", out);
    }
}

static int lines_of_row(const block *part, size_t row) {
    const char *heading = table_heading_before(part->listing, row);
    int64_t lines = 1;
    for (size_t i = part->leading; i < part->to; i = next_column(part, i))
        if (part->columns[i].wraps) /* a third of a ragged line may stay empty */
            lines = max64(lines,
                          ceil_div(3 * (int64_t)letters_in(table_at(part->listing, row, i)->text),
                                   2 * (int64_t)part->columns[i].letters));
    return (int)lines + (heading ? 1 + letters_in(heading) / HEADING_LETTERS : 0);
}

/* Returns the first row that did not fit. */
static size_t write_tabular(FILE *out, const block *part, size_t row) {
    size_t count = 1 + part->to - part->from;
    fprintf(out,
            "{\\footnotesize\\setlength{\\tabcolsep}{2pt}%%\n\\begin{tabular}{@{}*{%zu}{l}@{}}"
            "\n\\hline\n",
            count);
    write_row(out, part, 0);
    fputs("\\hline\n", out);
    for (int lines = 0; row <= table_rows(part->listing); row++) {
        const char *heading = table_heading_before(part->listing, row);
        if (lines > 0 && lines + lines_of_row(part, row) > PART_LINES)
            break;
        if (!heading && lines == 0 && table_has_headings(part->listing))
            heading = table_at(part->listing, row, 0)->text;
        lines += lines_of_row(part, row);
        if (heading) {
            fprintf(out, "\\multicolumn{%zu}{@{}p{\\columnwidth}@{}}", count);
            write_text(out, "{\\raggedright\\rule{0pt}{3ex}\\itshape ", heading, "} \\\\\n");
        }
        write_row(out, part, row);
    }
    fputs("\\hline\n\\end{tabular}}\n", out);
    return row;
}

/* It takes at least one column, if one is left. */
static size_t end_of_block(const block *part) {
    int total = part->columns[part->leading].letters + GAP_LETTERS;
    size_t to = part->from;
    for (; to < part->listing->columns.count; to++) {
        total += part->columns[to].letters + GAP_LETTERS;
        if (total > LINE_LETTERS && to > part->from)
            break;
    }
    return to;
}

void table_write_latex(FILE *out, const table *listing) {
    AUTO_FREE column *columns = must_zeroed(listing->columns.count, sizeof *columns);
    if (!fit_columns(listing, columns, WRAPPED_LEAST))
        fit_columns(listing, columns, WRAPPED_IN_BLOCKS);
    block part = {.listing = listing, .columns = columns, .leading = table_has_headings(listing)};
    const char *separator = "";
    part.to = part.leading + 1;
    do {
        part.from = part.to;
        part.to = end_of_block(&part);
        size_t row = 1;
        do {
            fputs(separator, out);
            separator = "\\par\\medskip\\noindent\n";
            row = write_tabular(out, &part, row);
        } while (row <= table_rows(listing));
    } while (part.to < listing->columns.count);
}
