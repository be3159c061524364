#include "gen/io/sequence.h"

#include "gen/support/notes.h"

typedef struct input {
    const sequence_request *request;
    line_reader lines;
    format_guess guess;
    bool is_streamed, has_noted_gaps; /* of many records, only the first with gaps gets a note */
} input;

/* An option as the user would write it. */
#define OPTION(file, name, value) \
    ((file)->request->has_flags ? "--" name " " value : name "=" value)

static const char *name_of(const input *file) { return file->lines.source.name; }
static bool is_text(const input *file) { return file->guess.format == FORMAT_TEXT; }
static bool is_set(const char *option) { return option && *option; }

static wed_status open_input(input *file, text_unit unit, wed_error *error) {
    const sequence_request *request = file->request;
    TRY(lines_open(&file->lines, request->path, request->encoding, error));
    if (strcmp(request->format, "auto") != 0) {
        file->guess = format_by_option(request->format);
        if (!is_text(file) && unit != BY_CHARS)
            return FAIL(error, WED_INVALID, "%s holds residues, not words or lines; leave out %s",
                        format_title(file->guess.format), OPTION(file, "format", "..."));
        return WED_OK;
    }
    TRY(lines_look_ahead(&file->lines, error));
    file->guess = format_guess_from(&file->lines.ahead);
    if (file->guess.foreign && unit != BY_LINES)
        return FAIL(error, WED_INVALID, "%s is %s, or compare it as it stands with %s",
                    name_of(file), file->guess.foreign, OPTION(file, "format", "text"));
    if (unit != BY_CHARS) {
        if (!is_text(file))
            note_once("%s is %s, but words and lines are taken from all of its text", name_of(file),
                      format_title(file->guess.format));
        file->guess = format_by_option("text");
    }
    if (is_set(request->record) && is_text(file) && file->guess.alternative == FORMAT_FASTA)
        file->guess = format_by_option("fasta");
    return WED_OK;
}

static void take_alternative(format_guess *guess) {
    *guess = (format_guess){.format = guess->alternative, .alternative = guess->format};
}

static void settle_by_each_other(input files[2]) {
    for (int side = 0; side < 2; side++) {
        const format_guess *other = &files[!side].guess;
        bool other_is_certain = other->format == other->alternative;
        if (other_is_certain && is_text(&files[side]) != is_text(&files[!side]) &&
            files[!side].lines.ahead.count > 0 && files[side].guess.may_yield)
            take_alternative(&files[side].guess);
    }
    for (int side = 0; side < 2; side++)
        if (files[side].guess.alternative == FORMAT_BARE && !is_text(&files[!side]))
            take_alternative(&files[side].guess);
}

/* Whether both readings of a bare sequence give the same symbols. */
static bool is_one_upper_case_word(const string_list *lines) {
    size_t filled = 0;
    for (size_t i = 0; i < lines->count; i++) {
        if (lines->items[i][strspn(lines->items[i], "ABCDEFGHIJKLMNOPQRSTUVWXYZ*-.")])
            return false;
        filled += *lines->items[i] != '\0';
    }
    return filled <= 1;
}

static void note_doubt(const input *file) {
    const format_guess *guess = &file->guess;
    const string_list *ahead = &file->lines.ahead;
    if (guess->format == guess->alternative)
        return;
    if (guess->alternative == FORMAT_BARE) {
        if (guess->looks_like_nucleotides && (ahead->count > 1 || strchr(ahead->items[0], ' ')))
            note_once(
                "%s was read as plain text, where line breaks, spaces and case count; %s reads it "
                "as a sequence",
                name_of(file), OPTION(file, "format", "bare"));
    } else if (guess->format == FORMAT_BARE) {
        if (!is_one_upper_case_word(ahead))
            note_once(
                "%s was read as a sequence, like the other file, so its line breaks, spaces and "
                "case "
                "do not count; %s reads both as text",
                name_of(file), OPTION(file, "format", "text"));
    } else if (is_text(file)) {
        note_once("%s was read as plain text, though it starts like FASTA; %s reads it as that",
                  name_of(file), OPTION(file, "format", "fasta"));
    } else {
        note_once(
            "%s was read as FASTA, so its '>' line and its case do not count; %s reads it as text",
            name_of(file), OPTION(file, "format", "text"));
    }
}

static wed_status read_text(input *file, lexicon *words, sequence *read, wed_error *error) {
    const sequence_request *request = file->request;
    if (is_set(request->record))
        return FAIL(error, WED_INVALID, "%s is plain text, so it has no record '%s'", name_of(file),
                    request->record);
    char *advice =
        must_format("; name the encoding, as in %s, or compare with %s",
                    OPTION(file, "encoding", "windows-1252"), OPTION(file, "by", "bytes"));
    text_reading reading = {.words = words,
                            .keeps_space = request->keeps_space,
                            .advice = advice,
                            .symbols = &read->symbols,
                            .starts = &read->starts};
    wed_status status = plain_text_read(&file->lines, &reading, error);
    if (status == WED_OK && reading.dropped_space && request->has_flags)
        note_once("blank lines and trailing spaces in %s are ignored; --keep-space counts them",
                  name_of(file));
    free(advice);
    return status;
}

static void keep_residues(input *file, const struct record_match *match, sequence *read) {
    size_t gaps = 0;
    read->symbols.count = 0;
    LIST_RESERVE(read->symbols, match->residues.count);
    for (size_t i = 0; i < match->residues.count; i++) {
        char residue = match->residues.items[i];
        bool is_gap = residue == '-' || residue == '.';
        gaps += is_gap;
        if (!is_gap || !file->request->drops_gaps)
            read->symbols.items[read->symbols.count++] = (wed_symbol)residue;
    }
    memcpy(read->name, match->name, sizeof read->name);
    if (gaps > 0 && !file->request->drops_gaps && !file->has_noted_gaps)
        note_once("%s%s%s holds %zu alignment gaps ('-' or '.'), which count as symbols%s",
                  name_of(file), *match->name ? ": " : "", match->name, gaps,
                  file->request->has_flags ? "; --drop-gaps removes them" : "");
    file->has_noted_gaps |= gaps > 0 && file->is_streamed;
}

static wed_status take_found(input *file, const record_search *search, const record_census *census,
                             sequence *read, wed_error *error) {
    const struct record_match *named = &search->by_name, *numbered = &search->by_number;
    if (!is_set(search->wanted) && census->count != 1)
        return FAIL(error, WED_INVALID,
                    "%s has %zu records (%s); choose one by name or number with %s%s",
                    name_of(file), census->count, census->names.items, OPTION(file, "record", "1"),
                    file->request->has_flags
                        ? ", or with --record-x and --record-y; --all takes every record of Y"
                        : "");
    if (named->count > 1 || named->count + numbered->count == 0)
        return FAIL(
            error, WED_INVALID,
            "%s has %zu records named '%s'; its %zu records are %s, and '#1' chooses the first",
            name_of(file), named->count, search->wanted, census->count, census->names.items);
    if (named->count && numbered->count && named->number != numbered->number)
        note_once("%s: took the record named '%s'; '#%s' chooses by number", name_of(file),
                  search->wanted, search->wanted);
    keep_residues(file, named->count ? named : numbered, read);
    return WED_OK;
}

/* With `count` = 2, both strings come from this file. */
static wed_status read_records(input *file, const sequence_request *requests, size_t count,
                               lexicon *words, sequence *read, wed_error *error) {
    record_search searches[2] = {{.wanted = requests[0].record}};
    bool takes_both = count == 2 && (!is_set(requests[0].record) || !is_set(requests[1].record));
    if (count == 2) {
        searches[0].wanted = is_set(requests[0].record) ? requests[0].record : "#1";
        searches[1].wanted = is_set(requests[1].record) ? requests[1].record : "#2";
    }
    record_census census;
    AUTO_FREE char *advice =
        must_format("; for plain text, give %s", OPTION(file, "format", "text"));
    words->folds_case = true;
    wed_status status =
        records_search(&file->lines, file->guess.format, advice, searches, count, &census, error);
    bool is_half_chosen = is_set(requests[0].record) || is_set(requests[count - 1].record);
    if (status == WED_OK && takes_both && (census.count != 2 || is_half_chosen))
        status =
            FAIL(error, WED_INVALID,
                 "%s has %zu record%s (%s); give a second file, or choose two with --record-x and "
                 "--record-y%s",
                 name_of(file), census.count, census.count == 1 ? "" : "s", census.names.items,
                 file->guess.format == FORMAT_SEQ ? "; --all takes every pair" : "");
    for (size_t i = 0; i < count; i++) {
        if (status == WED_OK)
            status = take_found(file, &searches[i], &census, &read[i], error);
        record_search_free(&searches[i]);
    }
    free(census.names.items);
    return status;
}

static wed_status read_input(input *file, lexicon *words, sequence *read, wed_error *error) {
    note_doubt(file);
    return is_text(file) ? read_text(file, words, read, error)
                         : read_records(file, file->request, 1, words, read, error);
}

static wed_status read_bytes(const char *path, symbol_list *symbols, wed_error *error) {
    AUTO_FREE text_buffer bytes = {0};
    wed_status status = bytes_read_binary(path, &bytes, error);
    LIST_RESERVE(*symbols, bytes.count);
    for (size_t i = 0; i < bytes.count; i++)
        LIST_PUSH(*symbols, (unsigned char)bytes.items[i]);
    return status;
}

wed_status sequence_read(const sequence_request *request, lexicon *words, sequence *read,
                         wed_error *error) {
    if (words->unit == BY_BYTES)
        return read_bytes(request->path, &read->symbols, error);
    input file = {.request = request};
    wed_status status = open_input(&file, words->unit, error);
    if (status == WED_OK)
        status = read_input(&file, words, read, error);
    lines_close(&file.lines);
    return status;
}

static wed_status read_one_file(input *file, const sequence_request requests[2], lexicon *words,
                                sequence read[2], wed_error *error) {
    if (words->unit != BY_CHARS)
        return FAIL(error, WED_INVALID, "--by needs a second file");
    TRY(open_input(file, words->unit, error));
    if (is_text(file))
        return FAIL(error, WED_INVALID,
                    "%s is plain text, and holds no two records; give a second file",
                    name_of(file));
    return read_records(file, requests, 2, words, read, error);
}

static wed_status read_two_files(input files[2], lexicon *words, sequence read[2],
                                 wed_error *error) {
    if (words->unit == BY_BYTES) {
        TRY(read_bytes(files[0].request->path, &read[0].symbols, error));
        return read_bytes(files[1].request->path, &read[1].symbols, error);
    }
    TRY(open_input(&files[0], words->unit, error));
    TRY(open_input(&files[1], words->unit, error));
    settle_by_each_other(files);
    TRY(read_input(&files[0], words, &read[0], error));
    TRY(read_input(&files[1], words, &read[1], error));
    if (is_text(&files[0]) != is_text(&files[1]) && read[0].symbols.count && read[1].symbols.count)
        note_once("%s was read as %s, but %s as %s; --format reads both alike", name_of(&files[0]),
                  format_title(files[0].guess.format), name_of(&files[1]),
                  format_title(files[1].guess.format));
    return WED_OK;
}

wed_status sequence_read_pair(const sequence_request requests[2], lexicon *words, sequence read[2],
                              wed_error *error) {
    input files[2] = {{.request = &requests[0]}, {.request = &requests[1]}};
    wed_status status = requests[1].path ? read_two_files(files, words, read, error)
                                         : read_one_file(&files[0], requests, words, read, error);
    lines_close(&files[0].lines);
    lines_close(&files[1].lines);
    return status;
}

typedef struct stream {
    input *file;
    bool alternates; /* between X and Y */
    sequence *read;
    pair_visitor *visit;
    void *user;
} stream;

static wed_status take_record(void *user, const struct record_match *record, wed_error *error) {
    stream *pairs = user;
    bool is_x = pairs->alternates && record->number % 2 == 1;
    keep_residues(pairs->file, record, &pairs->read[!is_x]);
    return is_x ? WED_OK : pairs->visit(pairs->user, error);
}

static wed_status stream_pairs(input files[2], lexicon *words, stream *pairs, wed_error *error) {
    if (words->unit != BY_CHARS)
        return FAIL(error, WED_INVALID, "--all compares records, so it does not go with --by");
    if (is_set(pairs->file->request->record))
        return FAIL(error, WED_INVALID,
                    "--all takes every record of %s; --record-x chooses that of X",
                    pairs->file->request->path);
    TRY(open_input(&files[0], words->unit, error));
    if (pairs->alternates && files[0].guess.format != FORMAT_SEQ)
        return FAIL(error, WED_INVALID,
                    "%s is no .seq file of pairs, so --all needs a second file, whose records it "
                    "compares with X",
                    name_of(&files[0]));
    if (!pairs->alternates) {
        TRY(open_input(&files[1], words->unit, error));
        if (is_text(&files[1]) && files[1].guess.alternative == FORMAT_FASTA)
            files[1].guess = format_by_option("fasta");
        settle_by_each_other(files);
        if (is_text(&files[1]))
            return FAIL(error, WED_INVALID, "%s is plain text, and has no records for --all",
                        name_of(&files[1]));
        TRY(read_input(&files[0], words, &pairs->read[0], error));
    }
    words->folds_case = pairs->file->is_streamed = true;
    return records_visit(&pairs->file->lines, pairs->file->guess.format, take_record, pairs, error);
}

wed_status sequence_read_pairs(const sequence_request requests[2], lexicon *words, sequence read[2],
                               pair_visitor *visit, void *user, wed_error *error) {
    input files[2] = {{.request = &requests[0]}, {.request = &requests[1]}};
    bool has_two = requests[1].path;
    stream pairs = {&files[has_two], !has_two, read, visit, user};
    wed_status status = stream_pairs(files, words, &pairs, error);
    lines_close(&files[0].lines);
    lines_close(&files[1].lines);
    return status;
}

void sequence_free(sequence *read) {
    free(read->symbols.items);
    free(read->starts.items);
    *read = (sequence){0};
}
