#include "experiments/check/reference.h"
#include "experiments/check/verify.h"
#include "experiments/system/system.h"

#define SHRINK_BUDGET_NS (INT64_C(30) * 1000000000)

/* What a trial leaves out. SPENT applies operations to the strings, and drops them. */
typedef enum portion { OPERATIONS, SPENT, BOTH_STRINGS, ONLY_X, ONLY_Y, RULES, PORTIONS } portion;

static size_t size_of(const instance *problem, portion part) {
    if (part == OPERATIONS || part == SPENT)
        return problem->ops.count;
    if (part == RULES)
        return problem->costs->count;
    return problem->text[part == ONLY_Y ? WED_Y : WED_X].count;
}

static void copy_op(instance *to, op step) {
    edit_list edits = {0};
    FOR_EACH_VALUE(edit, step.edits)
        LIST_PUSH(edits, edit);
    step.edits = edits;
    symbol_list symbols = {0};
    symbols_append(&symbols, step.symbols.items, step.symbols.count);
    step.symbols = symbols;
    LIST_PUSH(to->ops, step);
}

static void close_gap(uint64_t *position, size_t from, size_t to) {
    if (*position >= to)
        *position -= to - from;
    else if (*position > from)
        *position = from;
}

static void drop_symbols(instance *problem, wed_side side, size_t from, size_t to) {
    symbol_list *text = &problem->text[side];
    to = to < text->count ? to : text->count;
    if (from >= to)
        return;
    memmove(text->items + from, text->items + to, (text->count - to) * sizeof *text->items);
    text->count -= to - from;
    FOR_EACH(step, problem->ops) {
        if (step->side != side)
            continue;
        close_gap(&step->at, from, to);
        close_gap(&step->from, from, to);
        close_gap(&step->to, from, to);
        FOR_EACH(edit, step->edits)
            close_gap(&edit->at, from, to);
    }
}

static instance without(const instance *problem, portion part, size_t from, size_t to) {
    instance trial = instance_new();
    AUTO(reference) judge = reference_new(problem);
    trial.k = problem->k;
    for (size_t i = 0; i < problem->costs->count; i++)
        if (part != RULES || i < from || i >= to)
            instance_cost(&trial, problem->costs->rules[i].from, problem->costs->rules[i].to,
                          problem->costs->rules[i].cost);
    for (size_t i = 0; i < problem->ops.count; i++) {
        if (part == SPENT && i < to)
            reference_update(&judge, &problem->ops.items[i]);
        else if (part != OPERATIONS || i < from || i >= to)
            copy_op(&trial, problem->ops.items[i]);
    }
    for (wed_side side = WED_X; side <= WED_Y; side++) {
        symbols_append(&trial.text[side], judge.text[side].items, judge.text[side].count);
        if (part == BOTH_STRINGS || part == (side == WED_X ? ONLY_X : ONLY_Y))
            drop_symbols(&trial, side, from, to);
    }
    return trial;
}

/* Copies the case with the reference's answers. False if an operation no longer fits. */
static bool with_answers(const instance *problem, instance *answered) {
    AUTO(reference) judge = reference_new(problem);
    bool fits = true;
    *answered = without(problem, OPERATIONS, 0, problem->ops.count);
    for (size_t i = 0; fits && i <= problem->ops.count; i++) {
        op step = i ? problem->ops.items[i - 1] : (op){.kind = OP_EXPECT};
        if (!(fits = reference_update(&judge, &step)))
            break;
        AUTO_FREE symbol_list other = reference_other(&judge, &step);
        if (i)
            copy_op(answered, step);
        instance_expect(answered, reference_distance(&judge, &other));
    }
    return fits;
}

static bool try_without(instance *problem, portion part, size_t from, size_t to, wed_config config,
                        unsigned seconds) {
    instance trial = without(problem, part, from, to), answered;
    wed_error why;
    bool fails = with_answers(&trial, &answered) &&
                 verify_isolated(&trial, config, seconds, &why) == VERDICT_WRONG;
    instance_free(&answered);
    instance_free(fails ? problem : &trial);
    *problem = fails ? trial : *problem;
    return fails;
}

void shrink_instance(instance *problem, wed_config config, unsigned seconds) {
    int64_t deadline = clock_ns() + SHRINK_BUDGET_NS;
    for (bool shrunk = true; shrunk;) {
        shrunk = false;
        for (portion part = OPERATIONS; part < PORTIONS; part++) {
            for (size_t run = size_of(problem, part); run > 0; run /= 2) {
                for (size_t from = 0; from < size_of(problem, part) && clock_ns() < deadline;) {
                    bool gone = try_without(problem, part, from, from + run, config, seconds);
                    shrunk |= gone;
                    from += gone ? 0 : run;
                }
            }
        }
    }
    instance answered;
    with_answers(problem, &answered);
    instance_free(problem);
    *problem = answered;
}
