#include "experiments/sweep/expression.h"

#include <ctype.h>
#include <muParserDLL.h>

#include "shared/number.h"

enum { EXPRESSION_CHARS_MOST = 1000, PARSED_MOST = 16 };

string_list expression_names(const char *text) {
    string_list names = {0};
    while (*text) {
        size_t length = 0;
        while (isalnum((unsigned char)text[length]) || text[length] == '_' ||
               (length > 0 && text[length] == '.' && isdigit((unsigned char)*text)))
            length++;
        if (isalpha((unsigned char)*text) && text[length + strspn(text + length, " ")] != '(')
            LIST_PUSH(names, must(strndup(text, length)));
        text += length ? length : 1;
    }
    return names;
}

/* An expression that muparser has read, with the places of its variables. */
typedef struct parsed {
    char *text;
    muParserHandle_t parser;
    string_list names;
    double *values;
} parsed;

/* Reading costs far more than evaluating, and a figure takes a few expressions of every record. */
static parsed *parse(const char *text) {
    static parsed recent[PARSED_MOST];
    static size_t oldest;
    for (size_t i = 0; i < PARSED_MOST; i++)
        if (recent[i].text && !strcmp(recent[i].text, text))
            return &recent[i];
    parsed *entry = &recent[oldest++ % PARSED_MOST];
    if (!entry->parser)
        entry->parser = must(mupCreate(muBASETYPE_FLOAT));
    mupClearVar(entry->parser);
    free(entry->text);
    free(entry->values);
    string_list_free(&entry->names);
    entry->text = must_copy(text);
    entry->names = expression_names(text);
    entry->values = must_zeroed(entry->names.count, sizeof *entry->values);
    for (size_t i = 0; i < entry->names.count; i++)
        mupDefineVar(entry->parser, entry->names.items[i], &entry->values[i]);
    mupSetExpr(entry->parser, text);
    return entry;
}

static wed_status evaluate(parsed *entry, double *value, wed_error *error) {
    bool failed = mupError(entry->parser);
    double result = failed ? 0 : mupEval(entry->parser);
    if (failed || mupError(entry->parser)) {
        error_write(error, "cannot read '%.80s': %s", entry->text, mupGetErrorMsg(entry->parser));
        free(entry->text); /* so that it is read again, and fails alike */
        entry->text = NULL;
        return WED_INVALID;
    }
    *value = isfinite(result) ? result : INFINITY;
    return isfinite(result)
               ? WED_OK
               : FAIL(error, WED_INVALID, "'%.80s' is not a finite number", entry->text);
}

wed_status expression_evaluate(const char *text, expression_lookup *lookup, const void *scope,
                               double *value, wed_error *error) {
    wed_number literal;
    if (wed_number_parse(text, &literal, NULL) == WED_OK && number_is_finite(literal)) {
        *value = number_to_double(literal);
        return WED_OK;
    }
    if (strlen(text) > EXPRESSION_CHARS_MOST)
        return FAIL(error, WED_LIMIT, "an expression may have %d characters",
                    EXPRESSION_CHARS_MOST);
    parsed *entry = parse(text);
    for (size_t i = 0; i < entry->names.count; i++)
        if (isnan(entry->values[i] = lookup(scope, entry->names.items[i])))
            return FAIL(error, WED_INVALID, "in '%.80s', %s has no numeric value", text,
                        entry->names.items[i]);
    return evaluate(entry, value, error);
}
