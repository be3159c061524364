#include "paper/pieces/periodic.h"

#include <math.h>

#include "kernel/minplus.h"

/* Under DP, a shorter unit would need squarings that cost more than its rows. */
enum { UNIT_ROWS_LEAST = 16 };

/* The squarings cost about as much as this many more rows in the box by DP, or this many products
 * of cores. */
enum { SQUARING_ROWS = 80, SQUARINGS = 10 };
/* Starting a row of a walk costs as much as this many cells, and a cell as much as two in a box. */
enum { ROW_START_CELLS = 144, WALK_CELL_PRICE = 2 };
/* Finding a periodic section and leaving it for each edit cost about this many rows. */
enum { POWERS_START_ROWS = 768 };

int64_t periodic_break_even(const context *ctx, int64_t half, int64_t period) {
    int64_t width = 2 * half + 1;
    double price = (double)((period + SQUARING_ROWS) * width) * (double)width;
    if (works_on_cores(ctx->tuning, half))
        price = fmin(price, (double)((period + UNIT_ROWS_LEAST) * width) *
                                    (double)ctx->tuning->comb_price +
                                SQUARINGS * shared_tiles_price_of_product(ctx, width, 0));
    return (int64_t)(price / (double)(WALK_CELL_PRICE * (ROW_START_CELLS + width))) +
           POWERS_START_ROWS;
}

static int64_t rows_of_power(const periodic *run, int power) { return run->unit.rows << power; }

static bool build_powers(context *ctx, periodic *run, periodic_plan plan) {
    while (!run->settled && run->power_count < POWERS_MOST &&
           rows_of_power(run, run->power_count) <= plan.longest) {
        matrix **last = &run->powers[run->power_count - 1];
        matrix *square = band_product(ctx, *last, *last);
        if (!square)
            return false;
        run->settled = band_equal(ctx, square, *last);
        if (run->settled) {
            heap_free(ctx, square);
            break;
        }
        if (!box_has_tiles(&run->unit) &&
            rows_of_power(run, run->power_count - 1) < plan.shortest_power) {
            heap_free(ctx, *last);
            *last = NULL;
        }
        run->powers[run->power_count++] = square;
    }
    return true;
}

bool periodic_build(context *ctx, periodic *run, const model *w, periodic_plan plan) {
    *run = (periodic){0};
    int64_t least = ctx->tuning->packs ? UNIT_ROWS_LEAST : plan.half;
    int64_t rows = min64(round_up(least, plan.period), plan.longest);
    scratch_mark mark = ctx->scratch;
    wed_symbol *text = scratch_alloc(ctx, rows + 2 * plan.half, sizeof *text);
    if (!text)
        return false;
    for (int64_t i = 0; i < rows + 2 * plan.half; i++)
        text[i] = plan.word[floor_mod(i - plan.half, plan.period)];
    bool built = box_build(ctx, &run->unit, (box_site){w, text, rows, plan.half});
    scratch_release(ctx, mark);
    run->powers[run->power_count++] =
        works_on_cores(ctx->tuning, plan.half) ? monge_store(ctx, run->unit.band) : run->unit.band;
    run->unit.band = NULL;
    /* Only within the band is a settled power that of every whole number of periods. */
    run->stride = run->unit.leaves_band ? rows : min64(rows, plan.period);
    built = built && build_powers(ctx, run, plan);
    for (int i = 0; built && plan.is_stored && i < run->power_count; i++)
        run->powers[i] = monge_store(ctx, run->powers[i]);
    return built;
}

void periodic_free(context *ctx, periodic *run) {
    for (int i = 0; i < run->power_count; i++)
        heap_free(ctx, run->powers[i]);
    box_free(ctx, &run->unit);
    *run = (periodic){0};
}

/* The power that crosses the most of `available` rows, and how many; NULL if none fits. */
static const matrix *longest_power(const periodic *run, int64_t available, int64_t *rows) {
    int power = run->power_count - 1;
    while (power > 0 && rows_of_power(run, power) > available)
        power--;
    *rows = run->settled && power == run->power_count - 1 ? available - available % run->stride
                                                          : rows_of_power(run, power);
    return rows_of_power(run, power) <= available ? run->powers[power] : NULL;
}

bool periodic_cross(const periodic *run, walk *at, int64_t origin, int64_t from, int64_t to) {
    while (from < to && at->alive) {
        int64_t offset = floor_mod(from - origin, run->stride), rows;
        int64_t head = offset ? run->stride - offset : 0;
        const matrix *power = longest_power(run, to - from - head, &rows);
        bool crossed;
        if (power && head == 0) {
            int64_t middle = rows > run->stride ? rows / run->stride / 2 * run->stride : rows / 2;
            crossed = walk_matrix(at, power, from, from + rows, from + middle);
        } else if (box_has_tiles(&run->unit)) {
            rows = min64(to - from, run->stride - offset);
            crossed = box_cross(&run->unit, at, from - offset, from, from + rows);
        } else {
            rows = power ? head : to - from;
            crossed = walk_plain(at, from, from + rows);
        }
        if (!crossed)
            return false;
        from += rows;
    }
    return true;
}

bool periodic_stack(const periodic *run, band_stack *stack, int64_t origin, int64_t from,
                    int64_t to) {
    int64_t end = to - floor_mod(to - origin, run->stride), rows;
    for (const matrix *power; (power = longest_power(run, end - from, &rows)); to = end) {
        if (!stack_rows(stack, end, to) || !stack_matrix(stack, power))
            return false;
        end -= rows;
    }
    return stack_rows(stack, from, to);
}
