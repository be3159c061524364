#include "gen/family/compact.h"

#include "shared/number.h"

/* From the batch's first free symbol on: these, then each part's clocks. */
typedef enum bracket { ROUND_OPEN, ROUND_CLOSE, SQUARE_OPEN, SQUARE_CLOSE, BRACKETS } bracket;

static wed_symbol bracket_symbol(const batch *plan, bracket which) {
    return batch_first_free_symbol(plan) + which;
}

static wed_symbol clock_symbol(const batch *plan, int64_t part, int64_t gadget) {
    return (wed_symbol)(batch_first_free_symbol(plan) + BRACKETS + part * (plan->steps + 1) +
                        gadget);
}

static int64_t gadget_length(const batch *plan) { return 1 + BRACKETS + plan->x + plan->y; }

segment_size compact_size(const batch *plan) {
    return (segment_size){.fixed = gadget_length(plan) + 2,
                          .stretched = plan->steps * gadget_length(plan)};
}

static bool changes(const batch *plan, int64_t step, int64_t column) {
    return step > 0 &&
           batch_symbol(plan, 0, step, column) != batch_symbol(plan, 0, step - 1, column);
}

/* What running one gadget off the main diagonal pays for a step's clock and changed symbols. */
static int64_t step_cost(const batch *plan, int64_t step) {
    int64_t cost = 1;
    for (int64_t column = 0; column < plan->x; column++)
        cost += changes(plan, step, column);
    return cost;
}

wed_number compact_distance(const batch *plan, int64_t weight) {
    int64_t steering = gadget_length(plan) + 2;
    for (int64_t step = 0; step + 1 < plan->steps; step++)
        steering += step_cost(plan, step);
    /* The round brackets and X_i are inserted once, and the square ones deleted with B. */
    int64_t whole = steering + 2 * (plan->x + 2) + plan->y + 2;
    return number_ratio(whole * plan->unit + plan->target + weight, plan->unit);
}

static void allow_gaps(instance *problem, wed_symbol symbol) {
    instance_cost(problem, symbol, WED_GAP, number_whole(1));
    instance_cost(problem, WED_GAP, symbol, number_whole(1));
}

/* A later crossing has paid for more steps, so its clock is that much cheaper to insert. */
static void add_clock_costs(const batch *plan, int64_t part, instance *problem) {
    instance_cost(problem, clock_symbol(plan, part, 0), WED_GAP, number_whole(1));
    for (int64_t step = plan->steps - 1, insertion = 1; step >= 0; step--) {
        wed_symbol clock = clock_symbol(plan, part, step + 1);
        instance_cost(problem, clock, clock_symbol(plan, part, step), number_whole(1));
        instance_cost(problem, WED_GAP, clock, number_whole(insertion));
        insertion += step > 0 ? step_cost(plan, step - 1) : 0;
    }
}

static void add_column_costs(const batch *plan, int64_t part, int64_t column, instance *problem) {
    for (int64_t step = 0; step < plan->steps; step++) {
        wed_symbol symbol = batch_symbol(plan, part, step, column);
        if (changes(plan, step, column))
            instance_cost(problem, symbol, batch_symbol(plan, part, step - 1, column),
                          number_whole(1));
        bool is_new = true;
        for (int64_t earlier = 0; is_new && earlier < step; earlier++)
            is_new = batch_symbol(plan, part, earlier, column) != symbol;
        if (!is_new)
            continue;
        allow_gaps(problem, symbol);
        for (int64_t level = 0; level < plan->levels; level++) {
            wed_number cost = batch_substitution(plan, part, step, column, level);
            if (number_is_finite(cost))
                instance_cost(problem, symbol, SYMBOL_FIRST_OF_Y + column + level, cost);
        }
    }
}

void compact_add_costs(const batch *plan, int64_t from, int64_t to, instance *problem) {
    instance_default_costs(problem, NUMBER_INFINITY, NUMBER_INFINITY, NUMBER_INFINITY);
    for (int64_t row = 0; row < plan->y; row++)
        allow_gaps(problem, (wed_symbol)(SYMBOL_FIRST_OF_Y + row));
    for (bracket round = ROUND_OPEN; round <= ROUND_CLOSE; round++) {
        wed_symbol square = bracket_symbol(plan, round + SQUARE_OPEN);
        allow_gaps(problem, bracket_symbol(plan, round));
        instance_cost(problem, square, WED_GAP, number_whole(1));
        instance_cost(problem, bracket_symbol(plan, round), square, number_whole(1));
    }
    for (int64_t part = from; part < to; part++) {
        add_clock_costs(plan, part, problem);
        for (int64_t column = 0; column < plan->x; column++)
            add_column_costs(plan, part, column, problem);
    }
}

/* G_0 has the string of G_1. */
static void add_gadget(symbol_list *text, const batch *plan, int64_t part, int64_t gadget) {
    LIST_PUSH(*text, clock_symbol(plan, part, gadget));
    LIST_PUSH(*text, bracket_symbol(plan, ROUND_OPEN));
    for (int64_t column = 0; column < plan->x; column++)
        LIST_PUSH(*text, batch_symbol(plan, part, max64(gadget - 1, 0), column));
    LIST_PUSH(*text, bracket_symbol(plan, ROUND_CLOSE));
    LIST_PUSH(*text, bracket_symbol(plan, SQUARE_OPEN));
    for (int64_t row = 0; row < plan->y; row++)
        LIST_PUSH(*text, (wed_symbol)(SYMBOL_FIRST_OF_Y + row));
    LIST_PUSH(*text, bracket_symbol(plan, SQUARE_CLOSE));
}

int64_t compact_add_segment(const batch *plan, int64_t part, int64_t stretch, instance *problem) {
    symbol_list *x = &problem->text[WED_X];
    size_t start = x->count;
    add_gadget(x, plan, part, 0);
    LIST_PUSH(*x, SYMBOL_DOLLAR);
    for (int64_t gadget = 1; gadget <= plan->steps; gadget++)
        for (int64_t copy = 0; copy < stretch; copy++)
            add_gadget(x, plan, part, gadget);
    LIST_PUSH(*x, SYMBOL_DAGGER);
    symbols_append(&problem->text[WED_Y], x->items + start, x->count - start);
    return (int64_t)start;
}

static void move_dollar(instance *problem, int64_t from, int64_t to) {
    instance_edit(problem, OP_DELETE, WED_Y, from, 0);
    instance_edit(problem, OP_INSERT, WED_Y, to, SYMBOL_DOLLAR);
}

void compact_add_round(const batch *plan, int64_t part, int64_t start, instance *problem) {
    move_dollar(problem, start + gadget_length(plan), start);
    instance_expect_within_k(problem, compact_distance(plan, batch_lightest_of_part(plan, part)));
    move_dollar(problem, start, start + gadget_length(plan));
    instance_expect(problem, number_whole(0));
}
