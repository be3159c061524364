#include "kernel/monotone.h"

typedef struct smawk {
    matrix m;
    const int64_t *v;
    int64_t *minimum, *winner; /* by column */
    int64_t *held;             /* the value of each survivor in its own column */
    int64_t reads;
} smawk;

SPECIALISED int64_t sum_at(smawk *run, int64_t row, int64_t column, bool wide) {
    run->reads++;
    return run->v[row] + matrix_get(&run->m, row, column, wide);
}

/* Keeps at most one candidate row per column of stride - 1, 2 * stride - 1, ... */
SPECIALISED int64_t reduce(smawk *run, const int64_t *rows, int64_t count, int64_t *kept,
                           int64_t stride, bool wide) {
    int64_t top = 0, columns = run->m.columns / stride;
    for (int64_t i = 0; i < count; i++) {
        while (top > 0 && run->held[top - 1] > sum_at(run, rows[i], top * stride - 1, wide))
            top--;
        if (top < columns) {
            run->held[top] = sum_at(run, rows[i], (top + 1) * stride - 1, wide);
            kept[top++] = rows[i];
        }
    }
    return top;
}

/* Solves every other such column, between the winners of its solved neighbours. */
SPECIALISED void interpolate(smawk *run, const int64_t *rows, int64_t count, int64_t stride,
                             bool wide) {
    int64_t i = 0;
    for (int64_t column = stride - 1; column < run->m.columns; column += 2 * stride) {
        int64_t last =
            column + stride < run->m.columns ? run->winner[column + stride] : rows[count - 1];
        int64_t winner = rows[i], best = sum_at(run, winner, column, wide);
        while (rows[i] < last) {
            int64_t sum = sum_at(run, rows[++i], column, wide);
            winner = sum < best ? rows[i] : winner;
            best = min64(best, sum);
        }
        run->minimum[column] = best;
        run->winner[column] = winner;
    }
}

SPECIALISED void column_minima(smawk *run, int64_t *rows, int64_t count, bool wide) {
    int64_t *level_rows[64], level_count[64], *free_space = rows + count;
    int depth = 0;
    for (; INT64_C(1) << depth <= run->m.columns; depth++) {
        if (count > run->m.columns >> depth) {
            count = reduce(run, rows, count, free_space, INT64_C(1) << depth, wide);
            rows = free_space;
            free_space += count;
        }
        level_rows[depth] = rows;
        level_count[depth] = count;
    }
    while (depth-- > 0)
        interpolate(run, level_rows[depth], level_count[depth], INT64_C(1) << depth, wide);
}

bool monotone_apply(context *ctx, const int64_t *v, const matrix *m, int64_t *minima) {
    int64_t size = max64(m->rows, m->columns);
    scratch_mark mark = ctx->scratch;
    int64_t *space = scratch_alloc(ctx, 5 * size, sizeof *space);
    if (!space)
        return false;
    smawk run = {.m = *m, .v = v, .winner = space, .held = space + size};
    run.minimum = minima;
    int64_t *rows = space + 2 * size;
    for (int64_t row = 0; row < m->rows; row++)
        rows[row] = row;
    if (m->wide)
        column_minima(&run, rows, m->rows, true);
    else
        column_minima(&run, rows, m->rows, false);
    tally(ctx, MATRIX_ENTRIES, run.reads);
    scratch_release(ctx, mark);
    return true;
}

/* The first best middle index rises with both the row and the column (Knuth's bounds). */
SPECIALISED int64_t product_by_bounds(matrix out, matrix a, matrix b, int64_t *below, bool wide) {
    int64_t sums = 0;
    for (int64_t j = 0; j < b.columns; j++)
        below[j] = a.columns - 1;
    for (int64_t i = a.rows - 1; i >= 0; i--) {
        int64_t via = 0;
        for (int64_t j = 0; j < b.columns; j++) {
            int64_t best = matrix_get(&a, i, via, wide) + matrix_get(&b, via, j, wide);
            sums += 1 + below[j] - via;
            for (int64_t other = via + 1; other <= below[j]; other++) {
                int64_t sum = matrix_get(&a, i, other, wide) + matrix_get(&b, other, j, wide);
                via = sum < best ? other : via;
                best = min64(best, sum);
            }
            below[j] = via;
            matrix_set(&out, i, j, best, wide);
        }
    }
    return sums;
}

bool monotone_product(context *ctx, const matrix *out, const matrix *a, const matrix *b) {
    scratch_mark mark = ctx->scratch;
    int64_t *below = scratch_alloc(ctx, b->columns, sizeof *below);
    if (!below)
        return false;
    tally(ctx, MATRIX_ENTRIES,
          2 * (out->wide ? product_by_bounds(*out, *a, *b, below, true)
                         : product_by_bounds(*out, *a, *b, below, false)));
    scratch_release(ctx, mark);
    return true;
}
