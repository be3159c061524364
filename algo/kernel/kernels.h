/* The dense inner loops: one table of functions per instruction set, all with the same results. */
#ifndef KERNEL_KERNELS_H
#define KERNEL_KERNELS_H

#include "kernel/flat.h"
#include "kernel/lanes.h"
#include "kernel/matrix.h"
#include "kernel/strip.h"
#include "runtime/model.h"

enum { BAND_ROWS_MOST = 1024 };

/* Rows of a diagonal band. Before row r, v[i] is the distance to the vertex in front of
 * columns[r + i]. Values at or above `dead` only mean "too far", and come out as `dead`.
 * Deletions have been applied: no v[i + 1] exceeds v[i] plus that of the symbol between them. */
typedef struct band_job {
    const model *w;
    const wed_symbol *columns; /* row_count + width - 1 of them */
    const wed_symbol *rows;
    int64_t row_count, width;
    int64_t dead;
    int64_t *v;
    bool may_lower; /* v may come out nearer the true distances than the band alone gives */
} band_job;

/* The lowest row of a rectangle lags at most BYTE_LAG_MOST columns behind the top one. */
enum { BYTE_LAG_MOST = 256, BYTE_ROWS_MOST = 256, BYTE_TABLES_MOST = 4, BYTE_NO_SYMBOL = 0x80 };

/* A rectangle in differences, for bytes.c. */
typedef struct byte_job {
    const uint8_t *savings; /* [row's code + column's code], in tables of 16 */
    int tables;
    const uint8_t *row_codes,
        *column_codes; /* the columns with BYTE_LAG_MOST to spare on each side */
    int64_t row_count, column_count;
    uint8_t *across; /* by column, with as much to spare: along the top, and then the bottom */
} byte_job;

/* Rows to put on top of a band matrix, for all its targets at once. Adding to each distance the
 * cost of deleting and inserting everything before its vertex makes both gaps free. */
typedef struct prepend_job {
    const matrix *band; /* padded */
    int64_t row_count;
    const int64_t *diagonals;   /* [row][vertex]: the substitution, less both gaps */
    const int64_t *gaps_below;  /* [vertex]: what is added below the rows */
    const int64_t *gaps_on_top; /* and on top of them */
} prepend_job;

/* A rectangle from PRODUCT_SIDE of its inputs, indexed as in paper/pieces/tile.h. Gaps are free
 * here: a diagonal edge gains what it saves over two of them, and a back edge costs its mass. */
typedef struct sources_job {
    const void *const *gains;  /* [row][column], in the lanes of `out` */
    const void *masses_before; /* [input], in those lanes and padded: the sum over its edges */
    int64_t row_count, column_count;
    int64_t first_source;
    int64_t top, left; /* the sources reach no cell above or left of these; one is 0 */
    void *workspace;   /* PRODUCT_SIDE lanes for each input */
    matrix out;        /* [output][input], padded */
} sources_job;

/* The input from which gaps alone lead to this vertex of the border of the cells that are reached.
 */
static inline int64_t input_behind(const sources_job *job, int64_t index) {
    int64_t corner = job->row_count - job->top + job->left;
    if (job->left > 0)
        return index >= corner ? index : job->row_count + min64(index, job->left);
    return job->top == 0 || index <= corner ? index : max64(corner, index - job->column_count);
}

/* The middle indices of a product that can be the best, both ends included. */
typedef struct via_range {
    int64_t first, last;
} via_range;

typedef struct lane_kernels {
    /* For at most BAND_ROWS_MOST rows. */
    bool (*band_rows)(context *ctx, const band_job *job);
    /* The min-plus product, with one range for each PRODUCT_SIDE columns. */
    void (*product_strip)(const matrix *out, const matrix *a, const matrix *b,
                          const via_range *ranges);
    bool (*prepend_rows)(context *ctx, const prepend_job *job);
    void (*cross_from_sources)(const sources_job *job);
    /* Only with lanes of 64 bits. */
    void (*strip_rows)(const strip_job *job);
    int strip_words;
} lane_kernels;

typedef struct kernels {
    const lane_kernels *by_width[2];        /* narrow, wide */
    void (*byte_rows)(const byte_job *job); /* for at most BYTE_ROWS_MOST rows; may be NULL */
    const flat_kernels *flat;
    const search_kernels *search;
} kernels;

/* "best", "plain", "avx2" or "avx512"; NULL if this processor lacks it. */
const kernels *kernels_select(const char *name);
const kernels *kernels_best(void);

extern const lane_kernels plain_lanes, avx2_narrow, avx2_wide, avx512_narrow, avx512_wide;

/* Textbook DP for any number of rows. Unless `table` is NULL it receives v after each row. */
bool plain_band_rows(context *ctx, const band_job *job, int64_t *table);
/* For uniform costs and any number of rows. It may lower a value towards the true distance, also
 * left of where a walk began. */
bool bit_band_rows(context *ctx, const band_job *job);
/* For small integer costs and any number of rows, with the same liberty. Leaves *done false, and
 * the job as it was, if its symbols are too many. */
bool byte_band_rows(context *ctx, const band_job *job, bool *done);
void avx2_byte_rows(const byte_job *job);
void avx512_byte_rows(const byte_job *job);

#endif
