/* A fragment as one byte per symbol, for wavefronts whose diagonals lie too far apart for the
 * extender's chunks to stay in the processor's cache. */
#ifndef TEXT_BYTE_COPY_H
#define TEXT_BYTE_COPY_H

#include <string.h>

#include "text/rope.h"

enum { BYTES_GLANCE = sizeof(uint64_t) };

/* text[from..to) in scratch, with room for a glance at its end. NULL if a symbol exceeds a byte,
 * and on failure. */
const uint8_t *bytes_of_rope(context *ctx, const rope *text, int64_t from, int64_t to);

/* How many of the next BYTES_GLANCE symbols match; past the end the result is arbitrary. */
static inline int64_t bytes_glance(const uint8_t *left, const uint8_t *right) {
    uint64_t left_word, right_word;
    memcpy(&left_word, left, sizeof left_word);
    memcpy(&right_word, right, sizeof right_word);
    uint64_t differing = left_word ^ right_word;
    if (differing == 0)
        return BYTES_GLANCE;
    bool starts_low = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    return (starts_low ? __builtin_ctzll(differing) : __builtin_clzll(differing)) / 8;
}

#endif
