/* What the parts of a search share.
 *
 * The texts are taken in chunks. In each, lanes or a filter rule most ends out (chunk.h), and DP or
 * matrices give the exact distance and start of the others (ends.h). sites.h picks what is
 * reported. A value of that DP is a cost times 2^shift plus a start, so the least one has the first
 * start. */
#ifndef SEARCH_PLAN_H
#define SEARCH_PLAN_H

#include "runtime/compiled.h"
#include "text/view.h"

typedef enum search_method {
    METHOD_AUTO,
    METHOD_PLAIN,
    METHOD_LANES,
    METHOD_FILTER,
    METHOD_MATRICES
} search_method;

typedef struct pattern_row {
    wed_symbol symbol;
    int64_t insertion;
    const int64_t *costs_into; /* as model_costs_into */
} pattern_row;

typedef struct search_pattern {
    view text;
    pattern_row *rows;
    int64_t limit;         /* the threshold, or if that is less, the cost of inserting it all */
    int64_t edits, indels; /* the most that the limit pays for */
    bool is_everywhere;    /* every end is within the limit */
} search_pattern;

typedef struct search_plan {
    const model *w;
    search_method method;
    const view *texts;
    const int64_t *offsets; /* of each text's end 0 among the ends of all, and then their number */
    int64_t text_count;
    const search_pattern *patterns;
    int64_t pattern_count;
    int strands, strands_done; /* for the share that is done */
    int shift;
    /* The costs times 2^shift, as they are and with the pattern as X; NULL if they are not needed,
     * or too large. */
    wed_costs *shifted, *transposed;
    wed_number shifted_k;
} search_plan;

/* An end within the limit. */
typedef struct hit {
    int64_t text, pattern, start, end, cost;
} hit;

typedef struct hit_list {
    hit *items;
    int64_t count, capacity;
} hit_list;

/* Some ends of one text, for one pattern. Starts count from `base`, and stay below 2^shift. */
typedef struct end_window {
    context *ctx;
    const search_plan *plan;
    const search_pattern *pattern;
    view text;
    int64_t first, last, base;
    int64_t dead;    /* this value and all above it are beyond the limit */
    int64_t *values; /* by end, from `first` */
} end_window;

/* Shorter patterns gain nothing from vectors along a row. */
enum { LONG_PATTERN = 128 };

#endif
