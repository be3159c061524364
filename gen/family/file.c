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
    {"path", "", "a sequence or a text, packed or not", WED_OPTION_TEXT, NULL, 0, 0},
    {"n", "auto", "how long a prefix to take; auto is all", WED_OPTION_INTEGER, "auto", 1,
     (double)WED_MAX_LENGTH},
    {"record", "", "the record's name or number, where there are several", WED_OPTION_TEXT, NULL, 0,
     0},
    {"by", "chars", "what one symbol of plain text is", WED_OPTION_TEXT, TEXT_UNIT_CHOICES, 0, 0},
    {"format", "auto", "the file's format", WED_OPTION_TEXT, SEQUENCE_FORMAT_CHOICES, 0, 0},
    {"encoding", "", "the file's encoding, where it is not Unicode", WED_OPTION_TEXT, NULL, 0, 0},
    OPTIONS_OF_WORKLOADS,
    {0},
};

const family family_file = {"file", "your own sequence or text", options, generate};
