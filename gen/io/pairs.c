#include "gen/io/pairs.h"

#define BAD(...) LINE_FAIL(&pairs->files->records.lines, error, WED_INVALID, __VA_ARGS__)

static bool has_quotes(const pair_reader *pairs) {
    return pairs->separator == '\t' ? !strcmp(pairs->quotes, "yes") : strcmp(pairs->quotes, "no");
}

/* A number names a column only if all are numbers, and `cells` is then no header. */
static bool find_columns(pair_reader *pairs, const string_list *cells, bool are_numbers) {
    size_t places[COUNT_OF(pairs->places)] = {0};
    FOR_EACH_VALUE(column, pairs->columns) {
        AUTO_FREE char *heading = must_format("|%s|", column);
        int64_t place = are_numbers ? strtoll(column, NULL, 10) - 1 : strings_find(cells, column);
        place = place < 0 && !are_numbers ? find_heading(cells, heading) : place;
        places[column_at] = (size_t)place;
        if (place < 0 || (size_t)place >= cells->count)
            return false;
    }
    memcpy(pairs->places, places, sizeof places);
    pairs->width = cells->count;
    return true;
}

/* A title may stand above a header. */
static wed_status find_first_row(pair_reader *pairs, wed_error *error) {
    line_reader *lines = &pairs->files->records.lines;
    bool are_numbers = true;
    FOR_EACH_VALUE(column, pairs->columns)
        are_numbers &= !column[strspn(column, "0123456789")];
    TRY(lines_look_ahead(lines, error));
    const char given[] = {pairs->separator, 0};
    FOR_EACH_VALUE(line, lines->ahead) {
        char found = 0;
        for (const char *tried = *given ? given : "\t,;"; *tried && found != '\t'; tried++) {
            AUTO(string_list) cells =
                cells_as_written(line, (dialect){*tried, *tried != '\t' || !are_numbers, true});
            if (!find_columns(pairs, &cells, are_numbers))
                continue;
            if (found)
                return FAIL(error, WED_INVALID,
                            "%s:%zu: commas or semicolons could part the cells; give --separator",
                            lines->source.name, line_at + 1);
            found = pairs->separator = *tried;
        }
        lines->number = (long)line_at + (!are_numbers || pairs->has_header);
        if (found && *line == '"' && lines->number > (long)line_at &&
            !strcmp(pairs->quotes, "auto"))
            pairs->quotes = "yes";
        const char padded[] = {found, ' ', '\0'};
        pairs->has_padding = lines->number > (long)line_at && strstr(line, padded);
        if (found)
            return WED_OK;
        if (are_numbers && *line)
            break;
    }
    return lines->ahead.count == 0
               ? WED_OK
               : FAIL(error, WED_INVALID,
                      "%s lacks the columns '%s' and '%s'%s; its first line is: %.200s",
                      lines->source.name, pairs->columns.items[0], pairs->columns.items[1],
                      pairs->columns.count > 2 ? ", or that of --name" : "", lines->ahead.items[0]);
}

static wed_status next_row(pair_reader *pairs, sequence read[2], bool *found, wed_error *error) {
    line_reader *lines = &pairs->files->records.lines;
    AUTO(string_list) cells = {0};
    long first_line;
    TRY(cells_next_row(lines, (dialect){pairs->separator, has_quotes(pairs), pairs->has_padding},
                       &cells, &first_line, error));
    pairs->number = (size_t)first_line;
    *found = cells.count > 0;
    for (size_t i = 0; *found && i < pairs->columns.count; i++) {
        if (pairs->places[i] >= cells.count || (cells.count > pairs->width && *LAST_OF(cells)))
            return BAD("this row has %zu cells, and the first has %zu", cells.count, pairs->width);
        char *cell = cells.items[pairs->places[i]];
        if (pairs->separator == '\t' && !strcmp(pairs->quotes, "auto") && *cell == '"' &&
            (ends_with(cell, "\"") || !strchr(cell + 1, '"')))
            return BAD("these quotes could be text, or a spreadsheet's; give --quotes no to keep "
                       "them, or --quotes yes");
        if (i == 2) {
            g_strlcpy(read->name, cell, sizeof read->name);
            continue;
        }
        read[i].symbols.count = 0;
        TRY(plain_text_append(lines, pairs->files->request.drops_space ? g_strchomp(cell) : cell,
                              pairs->words, &read[i].symbols, error));
    }
    return WED_OK;
}

wed_status pairs_open(pair_reader *pairs, wed_error *error) {
    sequence_file *files = pairs->files, *streamed = &files[pairs->kind == PAIRS_WITH_X];
    bool takes_text = pairs->kind == PAIRS_IN_STEP || pairs->kind == PAIRS_OF_COLUMNS;
    if (pairs->words->unit != BY_CHARS && !(takes_text && pairs->words->unit == BY_WORDS))
        return FAIL(error, WED_INVALID,
                    takes_text ? "many pairs go by chars or by words"
                               : "--all compares records, so it does not go with --by");
    if (streamed->request.record || files[1].request.record)
        return FAIL(error, WED_INVALID,
                    "this takes every record of %s; under --all, --record-x chooses that of X",
                    streamed->request.path);
    if (pairs->kind == PAIRS_OF_COLUMNS)
        files->request.format = "text";
    TRY(sequence_files_open(files, files[1].request.path ? 2 : 1, pairs->words, error));
    if (pairs->kind == PAIRS_OF_SEQ && files->guess.format != FORMAT_SEQ)
        return FAIL(
            error, WED_INVALID,
            "%s is no .seq file of residues, so --all needs a second file; " TEXT_PAIRS_ADVICE,
            files->request.path);
    if (pairs->kind == PAIRS_WITH_X && streamed->guess.format == FORMAT_TEXT)
        return FAIL(error, WED_INVALID, "%s has no records for --all; " TEXT_PAIRS_ADVICE,
                    streamed->request.path);
    if (pairs->kind == PAIRS_WITH_X)
        return sequence_take(files, pairs->words, &pairs->x, error);
    return pairs->kind == PAIRS_OF_COLUMNS ? find_first_row(pairs, error) : WED_OK;
}

wed_status pairs_next(pair_reader *pairs, sequence read[2], bool *found, wed_error *error) {
    if (pairs->kind == PAIRS_OF_COLUMNS)
        return next_row(pairs, read, found, error);
    bool has_x = true;
    if (pairs->kind != PAIRS_WITH_X) {
        TRY(sequence_next(pairs->files, pairs->words, &read[WED_X], &has_x, error));
    } else if (!*read->name) {
        symbols_append(&read->symbols, pairs->x.symbols.items, pairs->x.symbols.count);
        memcpy(read->name, pairs->x.name, sizeof read->name);
    }
    TRY(sequence_next(&pairs->files[pairs->kind != PAIRS_OF_SEQ], pairs->words, &read[WED_Y], found,
                      error));
    if (pairs->kind == PAIRS_IN_STEP && has_x != *found)
        return FAIL(error, WED_INVALID, "%s ends after %zu, but %s goes on",
                    pairs->files[has_x].request.path, pairs->number,
                    pairs->files[!has_x].request.path);
    pairs->number++;
    return WED_OK;
}

void pair_reader_free(pair_reader *pairs) {
    sequence_file_free(&pairs->files[0]);
    sequence_file_free(&pairs->files[1]);
    sequence_free(&pairs->x);
    string_list_free(&pairs->columns);
}
