/* Two ways to rule ends out. Both read all texts as one string of bytes, and may pass an end that
 * is no hit, but never miss one. */
#ifndef SEARCH_CANDIDATES_H
#define SEARCH_CANDIDATES_H

#include "search/plan.h"

typedef struct text_chunk {
    context *ctx;
    const model *w;
    /* For each end, the lowest byte of the symbol before it. `lead` earlier ones can be read, and
     * SEARCH_LANES * stride + 8 from here on. */
    uint8_t *bytes;
    int64_t count, lead, stride;
    wed_symbol *alphabet; /* of those ends */
    int64_t alphabet_count, alphabet_capacity;
    uint8_t *codes;       /* for the lanes; NULL until they are used */
    uint64_t *candidates; /* a bit for each end */
} text_chunk;

/* Of `count` pieces of a pattern, one costs at most its share of the limit. */
typedef struct pattern_piece {
    search_pattern own;
    int64_t to_end;
    int64_t slack; /* how far a site's end can lie from the piece's diagonal */
} pattern_piece;

static inline pattern_piece piece_of(const search_pattern *pattern, int64_t index, int64_t count) {
    int64_t length = pattern->text.length, from = index * length / count,
            to = (index + 1) * length / count;
    return (pattern_piece){{view_part(pattern->text, from, to), pattern->rows + from,
                            pattern->limit / count, pattern->edits / count, pattern->indels / count,
                            false},
                           length - to,
                           to < length ? pattern->indels : 0};
}

/* The piece may end at [from, to). */
static inline void chunk_mark(const text_chunk *part, const pattern_piece *found, int64_t from,
                              int64_t to) {
    from = max64(from + found->to_end - found->slack, 0);
    for (to = min64(to + found->to_end + found->slack, part->count); from < to;
         from = (from | 63) + 1)
        part->candidates[from / 64] |= UINT64_MAX >> (64 - min64(64, to - from)) << from % 64;
}

/* About as many as the cut-off leaves on random DNA. */
static inline double living_rows(const search_pattern *pattern) {
    return (double)min64(pattern->text.length, 5 * pattern->edits / 2 + 4);
}

/* In lanes.c: the DP itself, on costs that are rounded down to fit a byte, and with the least cost
 * for symbols that share a code. */
void candidates_by_lanes(text_chunk *part, const search_pattern *pattern);

/* In filter.c: an edit spoils at most one of the text's disjoint q-grams, so all the others of a
 * site occur in the pattern, on neighbouring diagonals. False unless it expects to cost less than
 * `rival` cells of plain DP for each symbol. */
bool candidates_by_filter(const text_chunk *part, const search_pattern *pattern, double rival);

#endif
