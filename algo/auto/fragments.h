/* How often each fragment of a fixed length occurs in Y, in a table of small counters.
 *
 * Fragments that share a slot count together, and a counter that has filled up stays full. So a
 * count is never too low, and a slot that reads 1 holds a fragment that occurs once. */
#ifndef AUTO_FRAGMENTS_H
#define AUTO_FRAGMENTS_H

#include "text/rope.h"

enum { FRAGMENT_MOST = 40, FRAGMENT_BATCH = 1024 };

typedef struct fragment_hash {
    int64_t length;
    uint64_t leaving; /* the weight of the symbol that a step drops */
} fragment_hash;

fragment_hash fragment_hash_for(int64_t length);
/* The hashes of the `count` fragments that start at `from` and after. Their high bits are mixed
 * best. `count` is at most FRAGMENT_BATCH. */
void fragment_hashes(context *ctx, fragment_hash kind, const rope *text, int64_t from,
                     int64_t count, uint64_t *hashes);

/* A slot may also be watched, which a change of its count then reports. */
enum { SLOT_COUNT_MOST = 0x7f, SLOT_WATCHED = 0x80 };

typedef struct fragments {
    fragment_hash kind;
    uint8_t *slots;
    int shift;       /* from a hash to its slot */
    int64_t longest; /* the length of Y beyond which the table is too full */
} fragments;

typedef void slot_watcher(void *user, uint64_t slot);

/* Chooses a length at which most fragments of random text with Y's symbols would be unique. */
bool fragments_build(context *ctx, fragments *index, const rope *y);
void fragments_free(context *ctx, fragments *index);
double fragments_bytes(int64_t y_length);
/* Adds or removes, by a `step` of 1 or -1, every fragment that [from, to) lies within or overlaps.
 */
void fragments_count(context *ctx, fragments *index, const rope *y, int64_t from, int64_t to,
                     int step, slot_watcher *watcher, void *user);
/* The share of Y's fragments that are unique, from a sample. */
double fragments_unique_share(context *ctx, const fragments *index, const rope *y);

#endif
