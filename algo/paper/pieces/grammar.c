#include "paper/pieces/grammar.h"

#include <string.h>

#include "runtime/reserve.h"
#include "shared/hash.h"

#define HASH_BASE UINT64_C(0x9e3779b97f4a7c15)

static int32_t add_rule(context *ctx, grammar *words, grammar_rule rule, map *index, uint64_t key) {
    grammar_rule *room =
        heap_reserve(ctx, words->rules, &words->capacity, words->count + 1, sizeof rule);
    if (!room)
        return NO_RULE;
    words->rules = room;
    room[words->count++] = rule;
    return map_put(ctx, index, key, words->count) ? (int32_t)words->count - 1 : NO_RULE;
}

static int32_t leaf_for(context *ctx, grammar *words, const wed_symbol *text, int64_t start,
                        int64_t length) {
    size_t bytes = (size_t)length * sizeof *text;
    uint64_t hash = XXH3_64bits(text + start, bytes);
    int64_t found = map_get(&words->leaf_of_hash, hash) - 1;
    if (found >= 0 && words->rules[found].length == length &&
        !memcmp(text + words->rules[found].start, text + start, bytes))
        return (int32_t)found;
    return add_rule(ctx, words, (grammar_rule){start, length, {NO_RULE, NO_RULE}},
                    &words->leaf_of_hash, hash);
}

/* The rule for `count` rules in a row, the first of which occurs at `start`. */
static int32_t joined(context *ctx, grammar *words, const int32_t *parts, int64_t count,
                      int64_t start) {
    if (count == 1)
        return parts[0];
    int32_t left = joined(ctx, words, parts, count / 2, start);
    if (left == NO_RULE)
        return NO_RULE;
    int64_t left_length = words->rules[left].length;
    int32_t right = joined(ctx, words, parts + count / 2, count - count / 2, start + left_length);
    if (right == NO_RULE)
        return NO_RULE;
    uint64_t key = map_pair_key((uint32_t)left, (uint32_t)right);
    int64_t found = map_get(&words->rule_of_halves, key);
    grammar_rule both = {start, left_length + words->rules[right].length, {left, right}};
    return found ? (int32_t)found - 1 : add_rule(ctx, words, both, &words->rule_of_halves, key);
}

/* The length, from `shortest` to twice that, whose last `shortest` symbols have the least hash. */
static int64_t leaf_length(const wed_symbol *text, int64_t shortest) {
    uint64_t hash = 0, leaving = 1;
    for (int64_t i = 0; i < shortest; i++) {
        hash = hash * HASH_BASE + text[i];
        leaving *= HASH_BASE;
    }
    int64_t best = shortest;
    uint64_t least = mix64(hash);
    for (int64_t length = shortest + 1; length < 2 * shortest; length++) {
        hash = hash * HASH_BASE + text[length - 1] - leaving * text[length - 1 - shortest];
        best = mix64(hash) < least ? length : best;
        least = mix64(hash) < least ? mix64(hash) : least;
    }
    return best;
}

/* How many of the parts make the next rule, of `shortest` symbols to twice that. A cut between two
 * equal parts comes last, as it tells nothing of where the text stands. */
static int64_t group_size(const grammar *words, const int32_t *parts, int64_t count,
                          int64_t shortest) {
    int64_t best = 0, length = 0;
    uint64_t least = UINT64_MAX;
    for (int64_t size = 1; size <= count; size++) {
        length += words->rules[parts[size - 1]].length;
        if (length >= 2 * shortest)
            return best;
        if (length < shortest || size == count)
            continue;
        uint64_t rank = parts[size - 1] == parts[size]
                            ? UINT64_MAX
                            : mix64(map_pair_key((uint32_t)parts[size - 1], (uint32_t)parts[size]));
        best = !best || rank < least ? size : best;
        least = rank < least ? rank : least;
    }
    return count;
}

/* Groups the parts in place, and returns how many are left; 0 on failure. */
static int64_t group(context *ctx, grammar *words, int32_t *parts, int64_t count, int64_t start,
                     int64_t shortest) {
    int64_t groups = 0;
    for (int64_t first = 0, size; first < count; first += size) {
        size = group_size(words, parts + first, count - first, shortest);
        int32_t rule = joined(ctx, words, parts + first, size, start);
        if (rule == NO_RULE)
            return 0;
        parts[groups++] = rule;
        start += words->rules[rule].length;
    }
    return groups;
}

bool grammar_parse(context *ctx, grammar *words, const wed_symbol *text, int64_t from, int64_t to,
                   int64_t shortest, rule_list *out) {
    int64_t least = ctx->tuning->grammar_leaf, count = 0;
    int32_t *room = scratch_reserve(ctx, out->items, &out->capacity,
                                    out->count + (to - from) / least + 1, sizeof *room);
    if (!room)
        return false;
    out->items = room;
    int32_t *parts = room + out->count;
    for (int64_t at = from, length; at < to; at += length) {
        length = to - at < 2 * least ? to - at : leaf_length(text + at, least);
        if ((parts[count++] = leaf_for(ctx, words, text, at, length)) == NO_RULE)
            return false;
    }
    tally(ctx, TEXT_STEPS, to - from);
    for (; count > 1 && least < shortest; least *= 2)
        count = group(ctx, words, parts, count, from, 2 * least);
    out->count += count;
    return ctx->status == WED_OK;
}

void grammar_close(context *ctx, grammar *words) {
    map_free(ctx, &words->leaf_of_hash);
    map_free(ctx, &words->rule_of_halves);
}

void grammar_free(context *ctx, grammar *words) {
    grammar_close(ctx, words);
    heap_free(ctx, words->rules);
    *words = (grammar){0};
}
