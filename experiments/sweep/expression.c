#include "experiments/sweep/expression.h"

#include <ctype.h>
#include <math.h>
#include <muParserDLL.h>
#include <stdlib.h>
#include <string.h>

#include "core/number.h"

enum { EXPRESSION_CHARS_MOST = 1000 };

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

/* Making a parser costs far more than using one. */
static muParserHandle_t shared_parser(void) {
    static muParserHandle_t parser;
    if (!parser)
        parser = must(mupCreate(muBASETYPE_FLOAT));
    return parser;
}

static wed_status evaluate_with(const char *text, const string_list *names, double *values,
                                double *value, wed_error *error) {
    muParserHandle_t parser = shared_parser();
    mupClearVar(parser);
    for (size_t i = 0; i < names->count; i++) {
        if (isnan(values[i]))
            return FAIL(error, WED_INVALID, "in '%.80s', %s has no numeric value", text,
                        names->items[i]);
        mupDefineVar(parser, names->items[i], &values[i]);
    }
    mupSetExpr(parser, text);
    bool failed = mupError(parser);
    *value = failed ? NAN : mupEval(parser);
    if (failed || mupError(parser))
        return FAIL(error, WED_INVALID, "cannot read '%.80s': %s", text, mupGetErrorMsg(parser));
    return isfinite(*value) ? WED_OK
                            : FAIL(error, WED_INVALID, "'%.80s' is not a finite number", text);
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
    string_list names = expression_names(text);
    double *values = must_zeroed(names.count, sizeof *values);
    for (size_t i = 0; i < names.count; i++)
        values[i] = lookup(scope, names.items[i]);
    wed_status status = evaluate_with(text, &names, values, value, error);
    free(values);
    strings_free(&names);
    return status;
}
