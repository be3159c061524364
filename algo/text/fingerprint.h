/* Karp-Rabin fingerprints modulo 2^61 - 1: a string s maps to the sum of s[i] * base^i.
 *
 * For a random base, two distinct strings of length L collide with probability below L / 2^61. */
#ifndef TEXT_FINGERPRINT_H
#define TEXT_FINGERPRINT_H

#include "shared/base.h"
#include "wed.h"

#define FINGERPRINT_PRIME ((UINT64_C(1) << 61) - 1)
enum { FINGERPRINT_LONGEST = 256 };

typedef struct fingerprint {
    uint64_t hash;
    uint64_t power; /* base^length */
} fingerprint;

typedef struct fingerprint_key {
    uint64_t powers[FINGERPRINT_LONGEST + 1];
} fingerprint_key;

#define FINGERPRINT_EMPTY ((fingerprint){0, 1})

static inline uint64_t fingerprint_reduce(uint128 value) {
    uint64_t sum = (uint64_t)(value & FINGERPRINT_PRIME) + (uint64_t)(value >> 61);
    return sum >= FINGERPRINT_PRIME ? sum - FINGERPRINT_PRIME : sum;
}

static inline fingerprint fingerprint_concat(fingerprint left, fingerprint right) {
    return (fingerprint){fingerprint_reduce((uint128)left.power * right.hash + left.hash),
                         fingerprint_reduce((uint128)left.power * right.power)};
}

/* Whether two equally long fragments agree, given the prefixes that end at each of their ends.
 * The ends may come in either order, if it is the same for both. */
static inline bool fingerprint_fragments_agree(fingerprint a_start, fingerprint a_end,
                                               fingerprint b_start, fingerprint b_end) {
    uint64_t a = fingerprint_reduce(a_end.hash + FINGERPRINT_PRIME - a_start.hash);
    uint64_t b = fingerprint_reduce(b_end.hash + FINGERPRINT_PRIME - b_start.hash);
    return fingerprint_reduce((uint128)a * b_start.power) ==
           fingerprint_reduce((uint128)b * a_start.power);
}

/* Draws the base from the system's entropy, so that no input can be prepared against it. */
void fingerprint_key_draw(fingerprint_key *key);
/* For at most FINGERPRINT_LONGEST symbols. */
fingerprint fingerprint_of(const fingerprint_key *key, const wed_symbol *symbols, int64_t length);

#endif
