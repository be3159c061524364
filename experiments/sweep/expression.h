/* Arithmetic over named values, by muparser. */
#ifndef EXPERIMENTS_SWEEP_EXPRESSION_H
#define EXPERIMENTS_SWEEP_EXPRESSION_H

#include "gen/support/support.h"

/* NaN for a name that has no number. */
typedef double expression_lookup(const void *scope, const char *name);

/* The variables that the text mentions. */
string_list expression_names(const char *text);
/* A result that is not finite fails, and leaves infinity in *value. */
wed_status expression_evaluate(const char *text, expression_lookup *lookup, const void *scope,
                               double *value, wed_error *error);

#endif
