#include "kernel/minplus.h"

#include "kernel/kernels.h"

/* The rows [low, high) of v that are still alive. */
typedef struct live_rows {
    int64_t low, high;
} live_rows;

static live_rows find_live(const int64_t *v, int64_t size, int64_t dead) {
    live_rows live = {0, size};
    while (live.low < size && v[live.low] >= dead)
        live.low++;
    while (live.high > live.low && v[live.high - 1] >= dead)
        live.high--;
    return live;
}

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

bool monge_apply(context *ctx, int64_t *v, const matrix *m, int64_t dead) {
    int64_t size = m->rows;
    live_rows live = find_live(v, size, dead);
    if (live.low >= live.high)
        return true;
    scratch_mark mark = ctx->scratch;
    int64_t *space = scratch_alloc(ctx, 6 * size, sizeof *space);
    if (!space)
        return false;
    smawk run = {*m, v, space, space + size, space + 2 * size, 0};
    int64_t *rows = space + 3 * size;
    for (int64_t row = live.low; row < live.high; row++)
        rows[row - live.low] = row;
    if (m->wide)
        column_minima(&run, rows, live.high - live.low, true);
    else
        column_minima(&run, rows, live.high - live.low, false);
    for (int64_t column = 0; column < size; column++)
        v[column] = min64(run.minimum[column], dead);
    tally(ctx, MATRIX_ENTRIES, run.reads);
    scratch_release(ctx, mark);
    return true;
}

/* The first best middle index rises with both the row and the column (Knuth's bounds). */
SPECIALISED int64_t monotone_product(matrix out, matrix a, matrix b, int64_t *below, bool wide) {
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

bool monge_product(context *ctx, const matrix *out, const matrix *a, const matrix *b) {
    scratch_mark mark = ctx->scratch;
    int64_t *below = scratch_alloc(ctx, b->columns, sizeof *below);
    if (!below)
        return false;
    tally(ctx, MATRIX_ENTRIES,
          2 * (out->wide ? monotone_product(*out, *a, *b, below, true)
                         : monotone_product(*out, *a, *b, below, false)));
    scratch_release(ctx, mark);
    return true;
}

bool band_apply(context *ctx, int64_t *v, const matrix *m, int64_t dead) {
    if (m->rows > ctx->tuning->dense_apply_width)
        return monge_apply(ctx, v, m, dead);
    live_rows live = find_live(v, m->rows, dead);
    int64_t count = live.high - live.low;
    if (count <= 0)
        return true;
    scratch_mark mark = ctx->scratch;
    matrix in = {scratch_alloc(ctx, count, sizeof *v), 1, count, count, m->wide};
    matrix out = {scratch_alloc(ctx, m->stride, sizeof *v), 1, m->columns, m->stride, m->wide};
    if (!in.cells || !out.cells)
        return false;
    for (int64_t i = 0; i < count; i++)
        matrix_set(&in, 0, i, v[live.low + i], m->wide);
    matrix rows = matrix_part(m, live.low, count, 0, m->columns);
    ctx->kernels->by_width[m->wide]->product(&out, &in, &rows);
    for (int64_t j = 0; j < m->columns; j++)
        v[j] = min64(matrix_get(&out, 0, j, m->wide), dead);
    tally(ctx, MATRIX_ENTRIES, count * m->columns);
    scratch_release(ctx, mark);
    return true;
}

matrix *band_product(context *ctx, const matrix *a, const matrix *b) {
    int64_t size = a->rows;
    matrix *out = matrix_new(ctx, size, a->wide, true);
    if (out && size <= ctx->tuning->dense_product_width) {
        ctx->kernels->by_width[a->wide]->product(out, a, b);
        tally(ctx, MATRIX_ENTRIES, size * size * (size + 1));
    } else if (out && !monge_product(ctx, out, a, b)) {
        heap_free(ctx, out);
        return NULL;
    }
    return out;
}
