#include <stdlib.h>

#include "gen/alphabet.h"
#include "gen/family/family.h"
#include "gen/io/sequence.h"

static wed_status read_prefix(const option_values *chosen, lexicon *words, symbol_list *text,
                              wed_error *error) {
    const char *encoding = options_text(chosen, "encoding");
    sequence_request request = {.path = options_text(chosen, "path"),
                                .record = options_text(chosen, "record"),
                                .format = options_text(chosen, "format"),
                                .encoding = *encoding ? encoding : NULL};
    if (!*request.path)
        return FAIL(error, WED_INVALID, "the family file needs path=FILE");
    sequence read = {0};
    wed_status status = sequence_read(&request, words, &read, error);
    *text = read.symbols;
    free(read.starts.items);
    TRY(status);
    size_t wanted = (size_t)option_whole_or(chosen, "n", (int64_t)text->count);
    if (wanted > text->count)
        return FAIL(error, WED_INVALID, "n is %zu, but %s has only %zu symbols", wanted,
                    request.path, text->count);
    text->count = wanted;
    return WED_OK;
}

static wed_status generate(const option_values *chosen, instance *problem, wed_error *error) {
    lexicon words = lexicon_by(options_text(chosen, "by"));
    symbol_list text = {0};
    wed_status status = read_prefix(chosen, &words, &text, error);
    if (status == WED_OK)
        status = family_finish(chosen, problem, text, alphabet_of(&text, NULL), &words, error);
    else
        free(text.items);
    lexicon_free(&words);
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
    {0},
};

const family family_file = {.name = "file",
                            .summary = "your own sequence or text",
                            .options = options,
                            .generate = generate,
                            .template_option = "path"};
