#include "gen/alphabet.h"
#include "gen/family/family.h"
#include "gen/io/sequence.h"

static wed_status read_sequence(const option_values *chosen, const char *path, const char *record,
                                lexicon *words, symbol_list *text, wed_error *error) {
    const char *encoding = options_text(chosen, "encoding");
    sequence_request request = {.path = path,
                                .record = record,
                                .format = options_text(chosen, "format"),
                                .encoding = *encoding ? encoding : NULL,
                                .drops_space = options_is(chosen, "space", "drop"),
                                .drops_gaps = options_is(chosen, "gaps", "drop")};
    sequence read = {0};
    wed_status status = sequence_read(&request, words, &read, error);
    *text = read.symbols;
    free(read.starts.items);
    return status;
}

static wed_status read_prefixes(const option_values *chosen, lexicon *words, symbol_list *text,
                                symbol_list *other, wed_error *error) {
    const char *path = options_text(chosen, "path"), *against = options_text(chosen, "against");
    if (!*path)
        return FAIL(error, WED_INVALID, "the family file needs path=FILE");
    TRY(read_sequence(chosen, path, options_text(chosen, "record"), words, text, error));
    size_t wanted = (size_t)option_whole_or(chosen, "n", (int64_t)text->count);
    if (wanted > text->count)
        return FAIL(error, WED_INVALID, "n is %zu, but %s has only %zu symbols", wanted, path,
                    text->count);
    text->count = wanted;
    if (!*against)
        return options_is(chosen, "against_record", "")
                   ? WED_OK
                   : FAIL(error, WED_INVALID,
                          "against_record needs against=FILE, which may be path again");
    TRY(read_sequence(chosen, against, options_text(chosen, "against_record"), words, other,
                      error));
    if (!options_is(chosen, "n", "auto") && wanted < other->count)
        other->count = wanted;
    return other->count ? WED_OK : FAIL(error, WED_INVALID, "%s is empty", against);
}

static wed_status generate(const option_values *chosen, instance *problem, wed_error *error) {
    AUTO(lexicon) words = lexicon_by(options_text(chosen, "by"));
    symbol_list text = {0};
    wed_status status = read_prefixes(chosen, &words, &text, &problem->text[WED_Y], error);
    if (status == WED_OK)
        status = family_finish(chosen, problem, text, alphabet_of(&text, &problem->text[WED_Y]),
                               &words, error);
    else
        free(text.items);
    return status;
}

static const wed_option options[] = {
    {.name = "path",
     .initial = "",
     .help = "a sequence or a text, packed or not",
     .type = WED_OPTION_TEXT},
    {.name = "n",
     .initial = "auto",
     .help = "how long a prefix to take; auto is all",
     .type = WED_OPTION_INTEGER,
     .choices = "auto",
     .least = 1,
     .most = (double)WED_MAX_LENGTH},
    {.name = "record",
     .initial = "",
     .help = "the record's name or number, where there are several",
     .type = WED_OPTION_TEXT},
    {.name = "by",
     .initial = "chars",
     .help = "what one symbol of plain text is",
     .type = WED_OPTION_TEXT,
     .choices = TEXT_UNIT_CHOICES},
    {.name = "format",
     .initial = "auto",
     .help = "the file's format",
     .type = WED_OPTION_TEXT,
     .choices = SEQUENCE_FORMAT_CHOICES},
    {.name = "encoding",
     .initial = "",
     .help = "the file's encoding, where it is not Unicode",
     .type = WED_OPTION_TEXT},
    OPTIONS_OF_WORKLOADS,
    {.name = "against",
     .initial = "",
     .help = "a second sequence, as Y; workloads then edit this pair",
     .type = WED_OPTION_TEXT},
    {.name = "against_record",
     .initial = "",
     .help = "its record, where there are several",
     .type = WED_OPTION_TEXT},
    {.name = "space",
     .initial = "drop",
     .help = "the blank lines and trailing spaces of plain text",
     .type = WED_OPTION_TEXT,
     .choices = "drop|keep"},
    {.name = "gaps",
     .initial = "keep",
     .help = "the gaps of aligned sequences, '-' and '.'",
     .type = WED_OPTION_TEXT,
     .choices = "drop|keep"},
    {0},
};

const family family_file = {.name = "file",
                            .summary = "your own sequence or text",
                            .options = options,
                            .generate = generate,
                            .template_option = "path"};
