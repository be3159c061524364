#include "band/periodic.h"

#include "kernel/minplus.h"

static bool build_powers(context *ctx, periodic *run, int64_t units) {
    run->powers[run->power_count++] = run->unit.band;
    while (!run->settled && INT64_C(1) << run->power_count <= units) {
        const matrix *last = run->powers[run->power_count - 1];
        matrix *square = band_product(ctx, last, last);
        if (!square)
            return false;
        run->settled = matrix_equal(ctx, square, last);
        if (run->settled)
            heap_free(ctx, square);
        else
            run->powers[run->power_count++] = square;
    }
    return true;
}

/* The largest power for `*units`, which is reduced by what that power crosses. */
static const matrix *take_power(const periodic *run, int64_t *units) {
    int top = (int)min64(63 - __builtin_clzll((uint64_t)*units), run->power_count - 1);
    /* Powers of one matrix commute, and a settled one absorbs its own repeats. */
    *units = run->settled && top == run->power_count - 1 ? *units % (INT64_C(1) << top)
                                                         : *units - (INT64_C(1) << top);
    return run->powers[top];
}

static bool multiply_whole(context *ctx, periodic *run, const matrix *first, const matrix *next) {
    matrix *product = band_product(ctx, run->whole ? run->whole : first, next);
    heap_free(ctx, run->whole);
    run->whole = product;
    return product;
}

static bool build_whole(context *ctx, periodic *run, int64_t units, const matrix *tail) {
    const matrix *first = take_power(run, &units);
    while (units > 0)
        if (!multiply_whole(ctx, run, first, take_power(run, &units)))
            return false;
    return !tail || multiply_whole(ctx, run, first, tail);
}

bool periodic_build(context *ctx, periodic *run, const model *w, view text, int64_t from,
                    int64_t to, int64_t period, int64_t half, bool with_whole) {
    *run = (periodic){0};
    int64_t length = to - from, rows = min64(round_up(half, period), length), units = length / rows;
    scratch_mark mark = ctx->scratch;
    int64_t start = max64(from - half, 0);
    const wed_symbol *word = view_read(ctx, text, start, period);
    wed_symbol *repeated = scratch_alloc(ctx, rows + 2 * half, sizeof *repeated);
    if (!word || !repeated)
        return false;
    for (int64_t i = 0; i < rows + 2 * half; i++)
        repeated[i] = word[(from - half + i - start + round_up(half, period)) % period];
    bool built =
        box_build(ctx, &run->unit, w, repeated, rows, half) && build_powers(ctx, run, units);
    box tail = {0}; /* not kept: its parts are also parts of a unit */
    if (built && with_whole)
        built = (length % rows == 0 || box_build(ctx, &tail, w, repeated, length % rows, half)) &&
                build_whole(ctx, run, units, tail.band);
    scratch_release(ctx, mark);
    box_free(ctx, &tail);
    return built;
}

void periodic_free(context *ctx, periodic *run) {
    for (int i = 1; i < run->power_count; i++)
        heap_free(ctx, run->powers[i]);
    heap_free(ctx, run->whole);
    box_free(ctx, &run->unit);
}

const matrix *periodic_matrix(const periodic *run) {
    return run->whole ? run->whole : run->powers[run->power_count - 1];
}

bool periodic_cross(const periodic *run, walk *at, int64_t origin, int64_t from, int64_t to) {
    int64_t rows = run->unit.rows;
    while (from < to && at->alive) {
        int64_t unit_origin = from - (from - origin) % rows, units = (to - from) / rows;
        if (unit_origin < from || units <= 1) {
            int64_t end = min64(to, unit_origin + rows);
            if (!box_cross(&run->unit, at, unit_origin, from, end))
                return false;
            from = end;
            continue;
        }
        int64_t left = units;
        const matrix *power = take_power(run, &left);
        int64_t taken = units - left;
        if (!walk_matrix(at, power, from, from + taken * rows,
                         from + taken / 2 * rows + (taken == 1 ? rows / 2 : 0)))
            return false;
        from += taken * rows;
    }
    return true;
}
