/* Rows of a band under small integer costs, one cell to a byte (after Suzuki and Kasahara, 2018).
 *
 * A vertex's saving is the cost of deleting and inserting everything before it, less its distance.
 * Savings never fall along a row or a column, and rise by at most one deletion plus one insertion,
 * so their differences fit a byte. Like bits.c, this covers the band by rectangles. */
#include <string.h>

#include "kernel/kernels.h"

enum { DIRECT_SYMBOLS = 256, PAIRS_MOST = 16 * BYTE_TABLES_MOST };

typedef struct alphabet {
    wed_symbol symbols[PAIRS_MOST];
    int64_t gaps[PAIRS_MOST]; /* the cost of deleting or inserting each */
    int count;
} alphabet;

/* False if there are too many symbols. */
static bool encode(const wed_symbol *text, int64_t length, alphabet *known, uint8_t *codes) {
    uint8_t direct[DIRECT_SYMBOLS] = {0}; /* 1 + a code, which is likely that of the symbol */
    for (int64_t i = 0; i < length; i++) {
        int code = direct[text[i] % DIRECT_SYMBOLS] - 1;
        if (code < 0 || known->symbols[code] != text[i]) {
            for (code = 0; code < known->count && known->symbols[code] != text[i];)
                code++;
            if (code == PAIRS_MOST)
                return false;
            known->symbols[code] = text[i];
            known->count += code == known->count;
            direct[text[i] % DIRECT_SYMBOLS] = (uint8_t)(code + 1);
        }
        codes[i] = (uint8_t)code;
    }
    return true;
}

static void fill_savings(const model *w, alphabet *columns, alphabet *rows, uint8_t *savings) {
    for (int j = 0; j < columns->count; j++)
        columns->gaps[j] = model_deletion(w, columns->symbols[j]);
    for (int i = 0; i < rows->count; i++) {
        rows->gaps[i] = model_insertion(w, rows->symbols[i]);
        for (int j = 0; j < columns->count; j++)
            *savings++ =
                (uint8_t)max64(0, columns->gaps[j] + rows->gaps[i] -
                                      model_substitution(w, columns->symbols[j], rows->symbols[i]));
    }
}

/* No true distance exceeds its left neighbour's by more than a deletion, or its right neighbour's
 * by more than an insertion. Values that do are lowered. Returns the first. */
static int64_t read_top(const band_job *job, const alphabet *columns, const uint8_t *codes,
                        uint8_t *across) {
    int64_t *v = job->v, first = 0, last = job->width - 1;
    while (first <= last && v[first] >= job->dead)
        first++;
    if (first > last)
        return job->dead;
    for (int64_t i = first + 1; i <= last; i++)
        v[i] = v[i] < job->dead ? v[i] : v[i - 1] + columns->gaps[codes[i - 1]];
    int64_t right = v[last], insertion = job->w->costliest_insertion;
    for (int64_t i = last - 1; i >= 0; i--) {
        int64_t own = i >= first ? min64(v[i], right + insertion) : right + insertion;
        across[i] = (uint8_t)(columns->gaps[codes[i]] - (right - own));
        right = own;
    }
    return right;
}

bool byte_band_rows(context *ctx, const band_job *job, bool *done) {
    int64_t count = job->row_count + job->width - 1, padded = count + INT64_C(2) * BYTE_LAG_MOST;
    scratch_mark mark = ctx->scratch;
    uint8_t *space = scratch_alloc(ctx, 2 * padded + job->row_count, 1);
    if (!space)
        return false;
    uint8_t *codes = space + BYTE_LAG_MOST, *across = codes + padded,
            *row_codes = space + 2 * padded;
    alphabet columns = {0}, rows = {0};
    *done = encode(job->rows, job->row_count, &rows, row_codes) &&
            encode(job->columns, count, &columns, codes) &&
            rows.count * columns.count <= PAIRS_MOST;
    if (*done) {
        uint8_t savings[PAIRS_MOST] = {0};
        fill_savings(job->w, &columns, &rows, savings);
        memset(space, BYTE_NO_SYMBOL, BYTE_LAG_MOST);
        memset(codes + count, BYTE_NO_SYMBOL, BYTE_LAG_MOST);
        memset(across - BYTE_LAG_MOST, 0, (size_t)padded);
        int64_t corner = read_top(job, &columns, codes, across); /* of the next rectangle */
        for (int64_t from = 0; from < job->row_count; from += BYTE_ROWS_MOST) {
            int64_t height = min64(BYTE_ROWS_MOST, job->row_count - from);
            for (int64_t i = from; i < from + height; i++) {
                corner += rows.gaps[row_codes[i]];
                row_codes[i] = (uint8_t)(row_codes[i] * columns.count);
            }
            ctx->kernels->byte_rows(
                &(byte_job){.savings = savings,
                            .tables = (int)ceil_div((int64_t)rows.count * columns.count, 16),
                            .row_codes = row_codes + from,
                            .column_codes = codes + from,
                            .row_count = height,
                            .column_count = height + job->width - 1,
                            .across = across + from});
            for (int64_t j = from; j < from + height; j++) {
                corner += columns.gaps[codes[j]] - across[j];
                codes[j] = BYTE_NO_SYMBOL;
            }
        }
        for (int64_t i = 0, j = job->row_count; i < job->width; i++, j++) {
            job->v[i] = min64(corner, job->dead);
            corner += j < count ? columns.gaps[codes[j]] - across[j] : 0;
        }
    }
    scratch_release(ctx, mark);
    return true;
}
