/* A text as a binary grammar, in which equal fragments mostly get the same rules.
 *
 * Each cut is the best place within a window, by a hash of what surrounds it. So cuts fall into
 * step again soon after a defect, and periodic text has O(log n) rules for each. */
#ifndef PAPER_PIECES_GRAMMAR_H
#define PAPER_PIECES_GRAMMAR_H

#include "runtime/map.h"

enum { NO_RULE = -1 };

typedef struct grammar_rule {
    int64_t start, length; /* of one occurrence */
    int32_t half[2];       /* NO_RULE for a leaf */
} grammar_rule;

/* All zeros is an empty one. */
typedef struct grammar {
    grammar_rule *rules;
    int64_t count, capacity;
    map leaf_of_hash, rule_of_halves; /* 1 + its index */
} grammar;

/* In scratch. All zeros is an empty list. */
typedef struct rule_list {
    int32_t *items;
    int64_t count, capacity;
} rule_list;

/* Appends rules that spell text[from..to). All but the last have at least `shortest` symbols, and
 * less than four times as many; with INT64_MAX there is one. */
bool grammar_parse(context *ctx, grammar *words, const wed_symbol *text, int64_t from, int64_t to,
                   int64_t shortest, rule_list *out);
/* Frees what only parsing needs. */
void grammar_close(context *ctx, grammar *words);
void grammar_free(context *ctx, grammar *words);

#endif
