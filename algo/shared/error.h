/* Error messages, and suggestions for misspelt names. */
#ifndef SHARED_ERROR_H
#define SHARED_ERROR_H

#include "shared/base.h"
#include "wed.h"

/* Writes the message, unless `error` is NULL. Arguments may point into the old message. */
PRINTF_LIKE(2, 3) void error_write(wed_error *error, const char *format, ...);

/* Writes the message and yields `status`. A macro, so that analysers see which value returns. */
#define FAIL(error, status, ...) (error_write(error, __VA_ARGS__), (wed_status)(status))

#define TRY(call) \
    do { \
        wed_status tried = (call); \
        if (tried != WED_OK) \
            return tried; \
    } while (0)

/* Finds the nearest of several names: set `typed`, offer each name, then take the text. */
typedef struct suggestion {
    const char *typed;
    int distance;
    char text[96]; /* "; did you mean 'NAME'?", or empty */
} suggestion;

void suggestion_offer(suggestion *nearest, const char *name);

#endif
